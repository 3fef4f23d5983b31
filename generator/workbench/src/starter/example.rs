//! Finds a text that a grammar accepts and one that it rejects, for a starter crate's tests.

use regex_syntax::hir::{Class, Hir, HirKind};
use syntagme::__private::scan::Lexemes;
use syntagme_compiler::analysis::tables::shortest_words;
use syntagme_compiler::lexer::pattern::regex::parse_regex;
use syntagme_compiler::lexer::spec::{LexerSpec, Pattern};
use syntagme_compiler::lower::TokenSource;
use syntagme_notations::gram::GramFile;
use syntagme_theory::grammar::FirstSets;

/// Texts that read well, tried before one is made from a token's pattern.
const USUAL: [&str; 7] = ["1", "x", "\"text\"", "'x'", "1.5", "X", "\n"];

/// A short sentence of the first entry. It is a guess, kept only if the parser agrees.
pub fn accepted(file: &GramFile) -> Option<String> {
    let (expansion, lexer) = (&file.checked.expansion, file.lexer().ok()?);
    let TokenSource::Text(spec) = &file.checked.vocabulary.source else { return None };
    let word = shortest_words(&expansion.grammar, &FirstSets::new(&expansion.grammar))
        [expansion.entries[0].index()]
    .take();
    let text_of = |&kind: &usize| {
        let is_it = |text: &&str| {
            Lexemes::new(lexer.tables(), text)
                .next()
                .is_some_and(|it| (it.kind.into(), it.end) == (kind, text.len()))
        };
        USUAL
            .into_iter()
            .find(is_it)
            .map(str::to_owned)
            .or_else(|| sample(spec, spec.tokens[kind].pattern.as_ref()?))
    };
    let tokens: Vec<String> = word.iter().flatten().filter_map(text_of).collect();
    [tokens.join(" "), tokens.concat(), String::new()]
        .into_iter()
        .find(|text| first_error(file, text).is_none())
}

/// A text with an error, and the byte at which that is.
pub fn rejected(file: &GramFile, accepted: &str) -> Option<(String, usize)> {
    ["@", ")", "\0"]
        .into_iter()
        .map(|junk| format!("{accepted}{junk}"))
        .find_map(|text| Some((text.clone(), first_error(file, &text)?)))
}

fn first_error(file: &GramFile, text: &str) -> Option<usize> {
    file.tree(0, text).ok()?.1.first().map(|error| error.span().start)
}

fn sample(spec: &LexerSpec, pattern: &Pattern) -> Option<String> {
    match pattern {
        Pattern::Literal(text, _) => Some(text.clone()),
        Pattern::Spellings(texts) => texts.first().cloned(),
        Pattern::Regex(regex, place) => Some(shortest(&parse_regex(spec, regex, *place, false).ok()?)),
        Pattern::Intersection(first, _) | Pattern::Difference(first, _) => sample(spec, first),
        _ => None,
    }
}

fn shortest(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).into_owned(),
        HirKind::Class(Class::Unicode(class)) => {
            let has =
                |wanted: &char| class.iter().any(|range| (range.start()..=range.end()).contains(wanted));
            "x1X".chars().find(has).or(class.iter().next().map(|range| range.start())).into_iter().collect()
        }
        HirKind::Repetition(repetition) => shortest(&repetition.sub).repeat(repetition.min as usize),
        HirKind::Capture(capture) => shortest(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).collect(),
        HirKind::Alternation(choices) => {
            choices.iter().map(shortest).min_by_key(String::len).unwrap_or_default()
        }
        _ => String::new(),
    }
}
