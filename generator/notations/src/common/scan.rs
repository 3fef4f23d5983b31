//! The scanning that the notations share: names, quotes, arrows and keywords.

use std::borrow::Cow;

use super::plain_digits;
use super::word::is_epsilon;

/// A stretch of a line between blanks, or between quotes.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    /// As it stands in the source, quotes and all.
    pub written: &'a str,
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
}

impl<'a> Field<'a> {
    pub fn bare(text: &'a str) -> Self {
        Self { written: text, text: text.into(), is_quoted: false }
    }

    /// Whether this is the word, not in quotes.
    pub fn is(&self, word: &str) -> bool {
        !self.is_quoted && self.text == word
    }

    /// The state or stack symbol that it names: `q₀` is `q0`, unless it is quoted.
    pub fn name(&self) -> String {
        if self.is_quoted { self.text.to_string() } else { plain_digits(&self.text) }
    }

    pub fn is_epsilon(&self) -> bool {
        !self.is_quoted && is_epsilon(&self.text)
    }
}

/// Cuts a text at its blanks. A quote opens a field only if it is closed; otherwise it is a character.
pub fn fields(text: &str) -> Vec<Field<'_>> {
    let mut fields = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let field = first_field(rest, || run_end(rest, 0, |next| !next.is_whitespace()));
        rest = rest[field.written.len()..].trim_start();
        fields.push(field);
    }
    fields
}

/// The `"…"` or `'…'` that a text starts with.
pub fn quoted_field(text: &str) -> Option<Field<'_>> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let (mut characters, mut inside) = (text[1..].chars(), String::new());
    loop {
        inside.push(match characters.next().filter(|&character| character != '\n')? {
            character if character == quote => break,
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                other => other,
            },
            character => character,
        });
    }
    let written = &text[..text.len() - characters.as_str().len()];
    Some(Field { written, text: inside.into(), is_quoted: true })
}

/// The positions of a line that are outside quotes, each with the rest of the line.
pub fn unquoted(line: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut at, mut follows_name) = (0, false);
    let mut unclosed = Vec::new();
    std::iter::from_fn(move || {
        loop {
            let rest = &line[at..];
            let first = rest.chars().next()?;
            let is_prime = first == '\'' && follows_name;
            follows_name = is_prime || first.is_alphanumeric();
            if matches!(first, '"' | '\'') && !is_prime && !unclosed.contains(&first) {
                match quoted_field(rest) {
                    Some(field) => {
                        at += field.written.len();
                        continue;
                    }
                    None => unclosed.push(first),
                }
            }
            at += first.len_utf8();
            return Some((line.len() - rest.len(), rest));
        }
    })
}

/// The field between quotes that a text starts with, or else the bare one of the given length.
pub fn first_field(text: &str, bare_length: impl FnOnce() -> usize) -> Field<'_> {
    quoted_field(text).unwrap_or_else(|| Field::bare(&text[..bare_length()]))
}

/// The length of the sign that a text starts with, or else of the name that runs until `ends` holds of the rest.
/// A character that ends a name at once is a sign by itself.
pub fn name_or_sign(text: &str, signs: &[&str], ends: impl Fn(&str) -> bool) -> usize {
    match text.char_indices().find(|&(at, _)| ends(&text[at..])).map_or(text.len(), |(at, _)| at) {
        0 => prefix(text, signs).map_or(text.ceil_char_boundary(1), str::len),
        length => length,
    }
}

/// The first of these that a text starts with, as a slice of it.
pub fn prefix<'a>(text: &'a str, choices: &[&str]) -> Option<&'a str> {
    choices.iter().find(|&choice| text.starts_with(choice)).map(|choice| &text[..choice.len()])
}

/// Where the run of characters ends that starts at `from`.
pub fn run_end(text: &str, from: usize, takes: impl Fn(char) -> bool) -> usize {
    text[from..].find(|character| !takes(character)).map_or(text.len(), |length| from + length)
}

/// What stands before a slice of a text.
pub fn before<'a>(text: &'a str, part: &str) -> &'a str {
    &text[..part.as_ptr().addr() - text.as_ptr().addr()]
}

pub const ARROWS: &[&str] = &["->", "→"];

pub fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// The two sides of the first of these arrows in `part`, which is a slice of the line.
pub fn around_arrow<'a>(line: &'a str, part: &str, arrows: &[&str]) -> Option<(&'a str, &'a str)> {
    let (at, arrow) = arrows.iter().filter_map(|arrow| Some((part.find(arrow)?, arrow))).min()?;
    let at = before(line, part).len() + at;
    Some((&line[..at], &line[at + arrow.len()..]))
}

/// The two sides of a line's first arrow that is not between quotes.
pub fn split_at_arrow<'a>(line: &'a str, arrows: &[&str]) -> Option<(&'a str, &'a str)> {
    let mut bare = fields(line).into_iter().filter(|field| !field.is_quoted);
    bare.find_map(|field| around_arrow(line, field.written, arrows))
}

/// Whether a line opens as `δ(p, a) = q` does.
pub fn is_call(line: &str) -> bool {
    line.starts_with("δ(") || line.starts_with("delta(")
}

/// The word that may be a line's keyword, and the rest.
pub fn split_keyword(line: &str) -> (&str, &str) {
    line.split_at(line.find([' ', '\t', ':', '=']).unwrap_or(line.len()))
}

/// What a keyword lists, without a `:` or `=` before it.
pub fn listed(rest: &str) -> &str {
    rest.strip_prefix([':', '=']).or(rest.strip_prefix(" = ")).unwrap_or(rest)
}

pub fn within(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Cuts a text into pieces of at most `longest` bytes, the shortest first, and says whether other ways exist.
pub fn pieces(text: &str, longest: usize, is_piece: impl Fn(&str) -> bool) -> Option<(Vec<&str>, bool)> {
    // For each suffix: in how many ways it splits, and where its shortest first piece ends.
    let mut ways = vec![(0_u8, 0); text.len() + 1];
    ways[text.len()].0 = 1;
    for start in (0..text.len()).rev() {
        for end in (start + 1..=text.len().min(start + longest)).rev() {
            if ways[end].0 > 0 && text.get(start..end).is_some_and(&is_piece) {
                ways[start] = (ways[start].0.saturating_add(ways[end].0), end);
            }
        }
    }
    let starts = std::iter::successors(Some(0), |&start| Some(ways[start].1).filter(|&end| end < text.len()));
    (ways[0].0 > 0).then(|| (starts.map(|start| &text[start..ways[start].1]).collect(), ways[0].0 > 1))
}
