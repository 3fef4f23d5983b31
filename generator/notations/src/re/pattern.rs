//! Rewrites an expression as people type it into the syntax that regex-syntax reads.

use std::ops::Range;

use super::long_letter;
use crate::common::limits::STEPS;
use crate::common::{Context, Result, Source, scan};

/// Letters of several characters are given characters from this private plane on.
const FIRST_PRIVATE: u32 = 0x10_0000;

/// A pattern, with the place in the source that each of its bytes came from.
#[derive(Debug, Default)]
pub struct Pattern {
    pub text: String,
    origins: Vec<Range<usize>>,
}

/// The character that stands for a letter of the declared alphabet.
pub fn character_of(letter: &str, position: usize) -> char {
    match letter.chars().next() {
        Some(only) if only.len_utf8() == letter.len() => only,
        _ => char::from_u32(FIRST_PRIVATE + position as u32).unwrap_or(char::MAX),
    }
}

impl Pattern {
    /// Drops blanks, and spells out `ε`, `∅`, `∪` and the like unless they are letters of the alphabet.
    pub fn of_lines(
        lines: &[&str],
        alphabet: &[String],
        source: &Source,
        context: &mut Context,
    ) -> Result<Self> {
        let conventions = &context.conventions;
        let long = |(at, letter): (usize, &String)| Some((long_letter(letter)?, character_of(letter, at)));
        let mut long_letters: Vec<(String, char)> = alphabet.iter().enumerate().filter_map(long).collect();
        // The terminals of a reference need no angle brackets.
        let bare = |name: &str| {
            Some((name.to_owned(), character_of(name, alphabet.iter().position(|it| it == name)?)))
        };
        let bare_letters = Vec::from_iter(conventions.long_terminals().filter_map(bare));
        let may_open =
            |text: &str| text.starts_with('<') || bare_letters.iter().any(|it| text.starts_with(&it.0));
        long_letters.extend(bare_letters.iter().cloned());
        long_letters.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        let openers: usize = lines
            .iter()
            .map(|line| if bare_letters.is_empty() { line.matches('<').count() } else { line.len() })
            .sum();
        context.budget(&STEPS).spend(openers.saturating_mul(long_letters.len()) / 4)?;
        let is_letter = |text: &str| alphabet.binary_search_by(|letter| letter.as_str().cmp(text)).is_ok();
        let (mut pattern, mut first_blank) = (Self::default(), None);
        for line in lines {
            let mut rest = *line;
            while !rest.is_empty() {
                let named = may_open(rest)
                    .then(|| long_letters.iter().find(|long| rest.starts_with(&long.0)))
                    .flatten();
                let (piece, after) =
                    rest.split_at(named.map_or_else(|| piece_length(rest), |long| long.0.len()));
                let character = named.map(|long| long.1.to_string());
                let meaning = match piece {
                    _ if named.is_some() => character.as_deref().unwrap_or(piece),
                    "+" if conventions.plus_is_union && starts_operand(after) => "|",
                    "/" if conventions.has_slash_choice() => "|",
                    "^" if after.starts_with('*') => "",
                    "^+" => "+",
                    "\\epsilon" | "\\varepsilon" => "()",
                    "+" if line[..line.len() - rest.len()].ends_with(' ') && after.starts_with(' ') => {
                        let error =
                            source.error(piece, "a `+` between blanks could mean either of two things");
                        return Err(error.help("write `a|b` for a union, and `a+` for one or more; `grade` has `--plus-is-union`").into());
                    }
                    "ε" => "()",
                    "∅" => "[a&&b]",
                    _ if is_letter(piece) => piece,
                    " " | "\t" => {
                        let is_between_letters = line[..line.len() - rest.len()]
                            .ends_with(char::is_alphanumeric)
                            && after.trim_start().starts_with(char::is_alphanumeric);
                        first_blank =
                            first_blank.or(Some(piece).filter(|_| is_between_letters && alphabet.is_empty()));
                        ""
                    }
                    "λ" => "()",
                    "∪" => "|",
                    "·" | "⋅" | "∘" => "",
                    "⁺" => "+",
                    "Σ" => "(?s:.)",
                    _ => piece,
                };
                pattern.push(meaning, source.span(piece));
                rest = after;
            }
        }
        if let Some(blank) = first_blank {
            let warning =
                source.warning(blank, "blanks are only layout here, and each character is a letter");
            context.warn(
                warning.help("write `[ ]` for a space, or `<if>` for a letter `if` of the `%alphabet` line"),
            );
        }
        Ok(pattern)
    }

    fn push(&mut self, text: &str, origin: Range<usize>) {
        self.text += text;
        self.origins.resize(self.text.len(), origin);
    }

    /// The bytes of the source that a part of the pattern came from.
    pub fn origin(&self, span: &regex_syntax::ast::Span) -> Range<usize> {
        let Some(last) = self.origins.len().checked_sub(1) else { return 0..0 };
        let first = span.start.offset.min(last);
        self.origins[first].start..self.origins[span.end.offset.saturating_sub(1).clamp(first, last)].end
    }
}

fn starts_operand(text: &str) -> bool {
    text.trim_start().starts_with(|first| !")|∪+*?{".contains(first))
}

/// The length of the escape, the class or the one character that a text starts with.
pub fn piece_length(text: &str) -> usize {
    if let Some(piece) = scan::prefix(text, &["\\epsilon", "\\varepsilon", "^+"]) {
        return piece.len();
    }
    let (mut characters, mut depth) = (text.char_indices().peekable(), 0_usize);
    while let Some((_, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' => {
                depth += 1;
                characters.next_if(|next| next.1 == '^');
                characters.next_if(|next| next.1 == ']');
            }
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 {
            break;
        }
    }
    characters.next().map_or(text.len(), |(at, _)| at)
}
