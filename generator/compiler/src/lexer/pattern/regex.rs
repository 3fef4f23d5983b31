//! Reads patterns into regex-syntax's intermediate form.

use std::collections::HashMap;

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir};

use super::subpatterns::expand;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::lexer::spec::LexerSpec;

/// For all of a lexer's regular expressions, in bytes.
const MOST_WEIGHT: usize = 2_000_000;
/// A Unicode class is parsed to hundreds of ranges, and folding its case visits each character.
const CLASS_WEIGHT: usize = 100;
const FOLDED_WEIGHT: usize = 2_000;

/// Parses a regular expression, with the lexer's subpatterns filled in.
#[allow(clippy::result_large_err)]
pub fn parse_regex(
    spec: &LexerSpec,
    regex: &str,
    place: Place,
    ignores_case: bool,
) -> Result<Hir, Diagnostic> {
    Reader::new(spec).parse(regex, place, ignores_case)
}

/// Parses the regular expressions of one lexer, within a bound on them all.
pub(crate) struct Reader<'a> {
    pub(crate) spec: &'a LexerSpec,
    pub(super) subpatterns: HashMap<&'a str, &'a str>,
    weight: usize,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(spec: &'a LexerSpec) -> Self {
        let subpatterns = spec.subpatterns.iter().rev().map(|it| (&*it.name, &*it.regex)).collect();
        Self { spec, subpatterns, weight: 0 }
    }

    /// Whether the bound has been passed, and reported.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.weight > MOST_WEIGHT
    }

    #[allow(clippy::result_large_err)]
    pub(crate) fn parse(&mut self, regex: &str, place: Place, ignores_case: bool) -> Result<Hir, Diagnostic> {
        let mut expanded = String::new();
        let outcome = expand(self, regex, &mut Vec::new(), &mut expanded);
        self.weight += weight(&expanded, ignores_case);
        outcome.map_err(|message| Diagnostic::error(message).at(place))?;
        if self.is_exhausted() {
            let message = format!("with this one, the regular expressions take over {MOST_WEIGHT} bytes");
            let note = format!(
                r"subpatterns are filled in, and a class such as `\w` counts as {CLASS_WEIGHT}, or as {FOLDED_WEIGHT} if case is ignored"
            );
            return Err(Diagnostic::error(message).at(place).note(note));
        }
        translate(self.spec, regex, &expanded, place, ignores_case)
    }
}

fn weight(regex: &str, ignores_case: bool) -> usize {
    let sets_flag = |flags: &str| flags.bytes().take_while(u8::is_ascii_alphabetic).any(|flag| flag == b'i');
    let is_folded = ignores_case || regex.split("(?").skip(1).any(sets_flag);
    let is_class = |pair: &&[u8]| pair[0] == b'\\' && b"wWpPSD".contains(&pair[1]);
    let classes = regex.as_bytes().windows(2).filter(is_class).count();
    regex.len() + classes * if is_folded { FOLDED_WEIGHT } else { CLASS_WEIGHT }
}

#[allow(clippy::result_large_err)]
fn translate(
    spec: &LexerSpec,
    regex: &str,
    expanded: &str,
    place: Place,
    ignores_case: bool,
) -> Result<Hir, Diagnostic> {
    let mut parser = ParserBuilder::new()
        .utf8(!spec.is_bytes)
        .unicode(!spec.matches_bytes)
        .case_insensitive(ignores_case)
        .build();
    parser.parse(expanded).map_err(|error| {
        let (cause, span) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            _ => return Diagnostic::error(error.to_string()).at(place),
        };
        let (from, to) = (span.start.offset, span.end.offset);
        let error = Diagnostic::error(format!("invalid regular expression: {cause}"));
        let error = match within_raw_string(place, regex, from, to).filter(|_| expanded == regex) {
            Some(place) => error.at(place),
            None => error.at(place).note(format!(
                "at `{}`, after `{}`",
                &expanded[from..to],
                tail(&expanded[..from])
            )),
        };
        if cause.starts_with("look-around") {
            error.help("`followed_by` and `not_followed_by` give a token trailing context")
        } else if cause.starts_with("backreferences") {
            error.help("`until` runs a token on to a closer that repeats part of its opener")
        } else if cause.starts_with("repetition") && names_in_braces(expanded) {
            error.help("declare `subpattern name`, and write `(?&name)` for `{name}`")
        } else if regex.len() <= 2 && !regex.contains('\\') {
            error.help(format!("to match this very text, write it as a literal: {regex:?}"))
        } else {
            error
        }
    })
}

/// Whether a definition is used as in lex: `{digit}`.
fn names_in_braces(regex: &str) -> bool {
    let opens_name = |&(at, _): &(usize, &str)| regex[at + 1..].starts_with(char::is_alphabetic);
    let is_escape =
        |at: usize| [r"\", r"\p", r"\P", r"\x", r"\u", r"\b"].iter().any(|it| regex[..at].ends_with(it));
    regex.match_indices('{').filter(opens_name).any(|(at, _)| !is_escape(at))
}

fn tail(text: &str) -> &str {
    &text[text.char_indices().rev().nth(20).map_or(0, |(at, _)| at)..]
}

/// The place of some bytes of a regular expression, given that of the raw string that spells it.
fn within_raw_string(place: Place, regex: &str, from: usize, to: usize) -> Option<Place> {
    let Place::File { file, start, end } = place else { return None };
    let hashes = (end - start).checked_sub(regex.len() + 3)? / 2;
    let inside = start + 2 + hashes;
    Some(Place::in_file(file, inside + from..inside + to))
}

/// A literal. One in bytes or in ASCII ignores only ASCII's case, so that `select` is never spelt with a long s.
pub(crate) fn literal(bytes: &[u8], is_text: bool, ignores_case: bool) -> Hir {
    if !ignores_case {
        return Hir::literal(bytes);
    }
    let of_byte = |&byte: &u8| {
        let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
        class.case_fold_simple();
        Hir::class(Class::Bytes(class))
    };
    let of_char = |letter: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
        class.case_fold_simple();
        Hir::class(Class::Unicode(class))
    };
    Hir::concat(match str::from_utf8(bytes) {
        Ok(text) if is_text && !text.is_ascii() => text.chars().map(of_char).collect(),
        _ => bytes.iter().map(of_byte).collect(),
    })
}
