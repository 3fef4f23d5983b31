//! Cutting the sides of a rule into symbols.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use crate::common::plain_digits;
use crate::common::scan::{quoted_field, run_end};

/// Whether `ab` is one symbol or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    Words,
    Letters,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Letters and digits, a name in angle brackets, or whatever is a left side.
    Name,
    Quoted,
    Punctuation,
    Bar,
    Epsilon,
    /// `∅`, which derives nothing.
    Nothing,
    /// `[a-z_]`: any of these characters.
    Class(Vec<char>),
    UnclosedQuote,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub written: &'a str,
    pub text: Cow<'a, str>,
    /// Whether it touches the token before it.
    pub is_glued: bool,
}

impl Token<'_> {
    /// Whether this is one of these characters, not in quotes.
    pub fn is_among(&self, marks: &str) -> bool {
        self.kind == Kind::Punctuation && self.written.len() == 1 && marks.contains(self.written)
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Quoted | Kind::Punctuation)
    }
}

/// A way of reading, with the names that it keeps whole.
pub struct Scanner<'a> {
    spacing: Spacing,
    names: HashSet<Cow<'a, str>>,
    /// The first byte and the length of each name.
    lengths: BTreeSet<(u8, usize)>,
    has_angles: bool,
}

/// No name in angle brackets is longer, which keeps the search for a `>` short.
const LONGEST_NAME: usize = 1000;

impl<'a> Scanner<'a> {
    pub fn new(spacing: Spacing, names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names: HashSet<Cow<str>> = names.into_iter().map(Cow::from).collect();
        // `A1` is `A₁` too, unless it can be `A` and then `1`.
        let plain = |name: &Cow<str>| {
            let stem = name.trim_end_matches(|last| matches!(last, '₀'..='₉'));
            (stem != name && !names.contains(stem)).then(|| Cow::from(plain_digits(name)))
        };
        names.extend(Vec::from_iter(names.iter().filter_map(plain)));
        let lengths = names.iter().filter_map(|name| Some((name.bytes().next()?, name.len()))).collect();
        let has_angles = names.iter().any(|name| angle_length(name) == Some(name.len()));
        Self { spacing, names, lengths, has_angles }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn tokens<'t>(&self, pieces: &[&'t str]) -> Vec<Token<'t>> {
        let mut tokens = Vec::new();
        for piece in pieces {
            let (mut rest, mut is_glued) = (piece.trim_start(), false);
            while !rest.is_empty() {
                let token = self.token(rest, is_glued);
                let after = &rest[token.written.len()..];
                rest = if token.kind == Kind::UnclosedQuote { "" } else { after.trim_start() };
                is_glued = rest.len() == after.len() && token.kind != Kind::Bar;
                tokens.push(token);
            }
        }
        tokens
    }

    fn token<'t>(&self, rest: &'t str, is_glued: bool) -> Token<'t> {
        let token =
            |kind, length| Token { kind, written: &rest[..length], text: rest[..length].into(), is_glued };
        let first = rest.chars().next().unwrap_or(' ');
        if let Some(length) = self.known_name(rest) {
            return token(Kind::Name, length);
        }
        if let Some(length) =
            angle_length(rest).filter(|_| self.has_angles && rest[1..].starts_with(is_letter))
        {
            return token(Kind::Name, length);
        }
        if let Some((members, length)) = class(rest) {
            return token(Kind::Class(members), length);
        }
        let stands_alone = |word: &&str| {
            !is_glued && rest.strip_prefix(*word).is_some_and(|after| !after.starts_with(is_letter))
        };
        if let Some(word) = ["%empty", "epsilon", "\\epsilon", "\\varepsilon"].into_iter().find(stands_alone)
        {
            return token(Kind::Epsilon, word.len());
        }
        match first {
            '|' => token(Kind::Bar, 1),
            '∅' => token(Kind::Nothing, first.len_utf8()),
            '"' | '\'' => quoted(rest, is_glued).unwrap_or_else(|| token(Kind::UnclosedQuote, 1)),
            _ if is_letter(first) => {
                let length = self.name_length(rest, first);
                token(if matches!(&rest[..length], "ε" | "λ") { Kind::Epsilon } else { Kind::Name }, length)
            }
            _ => token(Kind::Punctuation, self.punctuation_length(rest, first)),
        }
    }

    /// The longest left side that the text starts with.
    fn known_name(&self, rest: &str) -> Option<usize> {
        let first = rest.bytes().next()?;
        self.lengths.range((first, 0)..=(first, rest.len())).rev().map(|&(_, length)| length).find(
            |&length| {
                let Some(name) = rest.get(..length).filter(|name| self.knows(name)) else { return false };
                let is_cut_short = |next: char| {
                    let ends_in_letter = name.ends_with(is_letter) || name.ends_with('\'');
                    ends_in_letter
                        && (is_decoration(next) || self.spacing == Spacing::Words && is_letter(next))
                };
                !rest[length..].starts_with(is_cut_short)
            },
        )
    }

    fn name_length(&self, rest: &str, first: char) -> usize {
        if self.spacing == Spacing::Letters {
            return if first.is_alphabetic() {
                run_end(rest, first.len_utf8(), is_decoration)
            } else {
                first.len_utf8()
            };
        }
        let mut end = run_end(rest, 0, |letter| is_letter(letter) || is_decoration(letter));
        // `end-of-file` is one name, but `a-b` and `id-expr` are three symbols.
        while rest[end..].starts_with('-') && end > 2 {
            let next = run_end(rest, end + 1, is_letter);
            if next < end + 3 || self.knows(&rest[end + 1..next]) {
                break;
            }
            end = next;
        }
        end
    }

    /// Brackets and separators stand alone; among words, other marks run together, as in `:=`.
    fn punctuation_length(&self, rest: &str, first: char) -> usize {
        let joins = |letter: char| letter.is_ascii_punctuation() && !"()[]{},;|\"'_".contains(letter);
        if !joins(first) || self.spacing == Spacing::Letters && !rest.starts_with("...") {
            return first.len_utf8();
        }
        let opens_name = |at: usize| self.has_angles && angle_length(&rest[at..]).is_some();
        rest.char_indices()
            .skip(1)
            .find(|&(at, letter)| !joins(letter) || opens_name(at))
            .map_or(rest.len(), |(at, _)| at)
    }
}

pub fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// A prime or a subscript digit, which belongs to the letter before it.
pub fn is_decoration(letter: char) -> bool {
    matches!(letter, '\'' | '₀'..='₉')
}

/// The length of the `<noun phrase>` that a text starts with.
pub fn angle_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('<')?;
    let (end, _) =
        rest.char_indices().take(LONGEST_NAME).find(|&(_, letter)| matches!(letter, '<' | '>' | '|'))?;
    let name = &rest[..end];
    (rest[end..].starts_with('>') && name.trim() == name && name.contains(is_letter)).then_some(end + 2)
}

fn quoted(rest: &str, is_glued: bool) -> Option<Token<'_>> {
    // Manuals write a backslash between quotes without escaping it.
    let is_backslash = ["'\\'", "\"\\\""].iter().any(|lone| {
        rest.strip_prefix(lone).is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace))
    });
    let (written, text) = if is_backslash {
        (&rest[..3], "\\".into())
    } else {
        quoted_field(rest).map(|field| (field.written, field.text))?
    };
    Some(Token { kind: if text.is_empty() { Kind::Epsilon } else { Kind::Quoted }, written, text, is_glued })
}

/// The characters from `first` to `last`, if these are in order and both digits or letters of one case.
pub fn range(first: char, last: char) -> Option<Vec<char>> {
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    (first < last && kinds.iter().any(|is_kind| is_kind(&first) && is_kind(&last)))
        .then(|| (first..=last).collect())
}

/// The members and the length of the `[a-z_]` that a text starts with: ranges, and perhaps some marks.
fn class(text: &str) -> Option<(Vec<char>, usize)> {
    let mut rest = text.strip_prefix('[')?.as_bytes();
    let mut members = Vec::new();
    loop {
        match *rest {
            [b']', ..] => break,
            [first, b'-', last, ..] if first.is_ascii_alphanumeric() => {
                members.extend(range(first.into(), last.into())?);
                rest = &rest[3..];
            }
            [mark, ..] if b"_$.+-".contains(&mark) => {
                members.push(mark.into());
                rest = &rest[1..];
            }
            _ => return None,
        }
    }
    members.iter().any(char::is_ascii_alphanumeric).then(|| (members, text.len() - rest.len() + 1))
}
