//! Deciding whether `ab` is one symbol or two.

use std::collections::HashSet;

use super::layout::{Layout, RawRule};

use super::tokens::{Kind, Scanner, Spacing, Token, angle_length, is_decoration, is_letter};
use crate::common::word::resembles_epsilon;
use crate::common::{Conventions, Diagnostic, Source};

/// A way to read a file, with a warning if it may well be the wrong one.
type Guess<'a> = (Scanner<'a>, Option<Diagnostic>);

/// The scanner for a file: as `%symbols` says, or else as its rules and the terminals of a reference suggest.
pub fn scanner<'a>(
    layout: &Layout<'a>,
    told: Option<Spacing>,
    conventions: &'a Conventions,
    source: &Source,
) -> Guess<'a> {
    let (alone, warning) = by_its_rules(layout, told, source);
    if told.is_some() || conventions.terminals.is_empty() {
        return (alone, warning);
    }
    let guided = Scanner::new(Spacing::Letters, left_names(layout).chain(conventions.long_terminals()));
    let strangers = |scanner: &Scanner| {
        let (lefts, rights) = super::sides(layout, scanner);
        let names = super::names(&lefts, &rights);
        let symbols = rights.iter().flatten().filter(|token| token.is_symbol()).map(|token| &*token.text);
        symbols
            .filter(|name| names.variable(name).is_none() && !conventions.is_terminal(name))
            .collect::<HashSet<_>>()
            .len()
    };
    let (unknown_alone, unknown_guided) = (strangers(&alone), strangers(&guided));
    if unknown_guided < unknown_alone {
        (guided, None)
    } else {
        (alone, warning.filter(|_| unknown_alone > 0))
    }
}

fn left_names<'a>(layout: &Layout<'a>) -> impl Iterator<Item = &'a str> + Clone {
    layout.rules.iter().map(|rule| rule.left).filter(|left| is_one_name(left))
}

/// Brackets of several characters, such as `(*` and `*)`, where both halves stand between blanks.
fn long_brackets<'a>(layout: &Layout<'a>) -> Vec<&'a str> {
    let pieces = layout.rules.iter().flat_map(|rule| &rule.pieces);
    let fields: HashSet<&str> = pieces.flat_map(|piece| piece.split_whitespace()).collect();
    let is_mark = |letter: char| letter.is_ascii_punctuation() && !"()[]{},;|\"'_".contains(letter);
    let pair = |&opener: &&'a str| {
        let marks =
            opener.strip_prefix(['(', '[', '{']).filter(|it| !it.is_empty() && it.chars().all(is_mark))?;
        let mirrored = marks.chars().rev().collect::<String>() + super::operators::closer(&opener[..1]);
        Some([opener, *fields.get(&*mirrored)?])
    };
    fields.iter().filter_map(pair).flatten().collect()
}

fn by_its_rules<'a>(layout: &Layout<'a>, told: Option<Spacing>, source: &Source) -> Guess<'a> {
    let lefts = left_names(layout);
    if told == Some(Spacing::Words) {
        return (Scanner::new(Spacing::Words, lefts.chain(long_brackets(layout))), None);
    }
    let words = Scanner::new(Spacing::Words, lefts.clone());
    let letters = letter_scanner(&layout.rules, lefts.collect());
    let evidence = Evidence::gather(&layout.rules, &words, &letters);
    let Some(example) = evidence.ambiguous.first().filter(|_| told.is_none()) else { return (letters, None) };
    let glued =
        evidence.glued.iter().copied().filter(|run| !evidence.is_spaced || run.contains(char::is_uppercase));
    let (spacing, example) = match (glued.clone().next(), evidence.is_spaced) {
        (Some(_), false) => match spelled_word(&layout.rules, &letters, source) {
            Some(word) => (Spacing::Letters, word),
            None => return (letters, None),
        },
        (None, true) => match evidence.ambiguous.iter().find(|run| evidence.is_made_of_terminals(run)) {
            Some(run) => (Spacing::Words, *run),
            None => return (words, None),
        },
        (Some(run), true) => {
            let is_compact = |run: &str| {
                let tokens = letters.tokens(&[run]);
                let mut capitals =
                    tokens.iter().filter(|token| token.written.starts_with(char::is_uppercase));
                !is_capitalised_word(run) && capitals.all(|token| letters.knows(token.written))
            };
            (if glued.clone().all(is_compact) { Spacing::Letters } else { Spacing::Words }, run)
        }
        (None, false) => {
            let are_letters = evidence.ambiguous.iter().all(|run| run.chars().all(is_usual));
            (if are_letters { Spacing::Letters } else { Spacing::Words }, *example)
        }
    };
    let (reading, other, scanner) = match spacing {
        Spacing::Words => ("one symbol", "`%symbols letters` to make each letter a symbol", words),
        Spacing::Letters => ("several symbols", "`%symbols words` to part symbols at spaces only", letters),
    };
    let chosen = if spacing == Spacing::Words { "words" } else { "letters" };
    let warning = source.warning(example, format!("reading symbols as {chosen}: `{example}` is {reading}"));
    (
        scanner,
        Some(warning.help(format!("add the line {other}, or `%symbols {chosen}` to keep this reading"))),
    )
}

/// Whether courses use a character as a symbol on its own.
fn is_usual(letter: char) -> bool {
    !letter.is_alphabetic() || "abcdeuvwxyz".contains(letter.to_ascii_lowercase())
}

/// A run of small letters such as `id`, with an unusual letter that never stands alone.
fn spelled_word<'a>(rules: &[RawRule], letters: &Scanner, source: &'a Source) -> Option<&'a str> {
    let is_small = |token: &Token| {
        token.written.starts_with(char::is_lowercase)
            && token.kind == Kind::Name
            && !letters.knows(token.written)
    };
    let mut runs = Vec::new();
    for tokens in rules.iter().map(|rule| letters.tokens(&rule.pieces)) {
        for run in tokens
            .chunk_by(|one, next| is_small(one) && is_small(next) && next.is_glued)
            .filter(|run| is_small(&run[0]))
        {
            runs.extend(
                source
                    .text
                    .get(source.span(run[0].written).start..source.span(run[run.len() - 1].written).end),
            );
        }
    }
    let single: HashSet<char> = runs.iter().filter_map(|run| run.parse().ok()).collect();
    let is_word = |run: &&str| run.chars().any(|letter| !is_usual(letter) && !single.contains(&letter));
    runs.into_iter().filter(|run| run.chars().count() > 1 && !resembles_epsilon(run)).find(is_word)
}

/// Whether a left side is a single name, if symbols are words.
fn is_one_name(left: &str) -> bool {
    let is_bare = !left.contains(|letter: char| letter.is_whitespace() || "|\"".contains(letter))
        && !left.starts_with(['\'', '<']);
    is_bare && !matches!(left, "ε" | "λ" | "∅") || angle_length(left) == Some(left.len())
}

/// `A`, `A'`, `A1`, `A_x` or `<name>`: a single symbol even among letters.
fn is_one_letter(name: &str) -> bool {
    let mut rest = name.chars();
    let is_lettered = rest.next().is_some_and(char::is_alphabetic);
    let is_decorated =
        rest.as_str().starts_with('_') || rest.all(|letter| letter.is_ascii_digit() || is_decoration(letter));
    is_lettered && is_decorated || name.starts_with('<')
}

/// A capital and then small letters only, as `Xa` or `Rest`.
fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().skip(1).all(char::is_lowercase)
}

fn is_capitalised_word(name: &str) -> bool {
    is_capitalised(name) && name.chars().count() > 3
}

/// Among letters, a left side such as `Xa` stays one name unless `X` also stands alone.
fn letter_scanner<'a>(rules: &[RawRule], lefts: Vec<&'a str>) -> Scanner<'a> {
    let candidates = lefts.into_iter().filter(|left| is_one_letter(left) || is_capitalised(left));
    let trial = Scanner::new(Spacing::Letters, candidates.clone());
    let tokens =
        rules.iter().flat_map(|rule| [trial.tokens(&[rule.left]), trial.tokens(&rule.pieces)]).flatten();
    let seen: HashSet<&str> = tokens.map(|token| token.written).collect();
    let initial = |name: &'a str| name.split_inclusive(|_| true).next().unwrap_or(name);
    let kept = candidates
        .filter(|&name| is_one_letter(name) || is_capitalised_word(name) || !seen.contains(initial(name)));
    Scanner::new(Spacing::Letters, kept)
}

#[derive(Default)]
struct Evidence<'a> {
    /// The words that would be several letters.
    ambiguous: Vec<&'a str>,
    /// Those of them in which a variable touches a letter.
    glued: Vec<&'a str>,
    /// Whether spaces part some symbols, or some variable's name is a word.
    is_spaced: bool,
    /// The symbols that are a single character in either reading.
    single: HashSet<&'a str>,
}

impl<'a> Evidence<'a> {
    fn gather(rules: &[RawRule<'a>], words: &Scanner, letters: &Scanner) -> Self {
        let mut evidence = Self::default();
        let mut used = HashSet::from([rules[0].left]);
        for rule in rules {
            let tokens = words.tokens(&rule.pieces);
            evidence.is_spaced |=
                tokens.windows(2).any(|pair| pair.iter().all(Token::is_symbol) && !pair[1].is_glued);
            for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::Punctuation)) {
                used.insert(token.written);
                evidence.weigh(token.written, !words.knows(token.written), letters);
            }
        }
        for rule in rules {
            let is_word = rule.left.chars().filter(|letter| letter.is_lowercase()).count() > 2
                || rule.left.starts_with('<');
            evidence.is_spaced |= is_word && used.contains(rule.left);
            for token in words.tokens(&[rule.left]) {
                evidence.weigh(token.written, !used.contains(token.written) && !is_word, letters);
            }
        }
        evidence
    }

    fn weigh(&mut self, run: &'a str, may_be_glued: bool, letters: &Scanner) {
        let parts = letters.tokens(&[run]);
        if parts.len() == 1 {
            self.single.insert(run);
            return;
        }
        self.ambiguous.push(run);
        if may_be_glued && run.starts_with(is_letter) && parts.iter().any(|part| letters.knows(part.written))
        {
            self.glued.push(run);
        }
    }

    /// Whether a word is spelled with symbols that also stand alone, as `ab` beside `a` and `b`.
    fn is_made_of_terminals(&self, run: &str) -> bool {
        run.starts_with(is_letter) && run.split_inclusive(|_| true).all(|letter| self.single.contains(letter))
    }
}
