//! Rewrites the rules of a grammar file with types and actions. All else in the file stays as it is,
//! and so do the attributes and comments between alternatives.

use std::ops::Range;

use syntagme_compiler::diagnostic::source::{FileId, Place};
use syntagme_compiler::read::gram::ast::Rule;

use super::model::{Definition, Variant};
use super::types::Types;

const WIDEST_LINE: usize = 100;

pub fn rewrite(
    file: FileId,
    text: &str,
    rules: &[Rule],
    definitions: &[Definition],
    types: &Types<'_>,
) -> String {
    let bytes = |place: Place| match place {
        Place::File { file: other, start, end } if other == file => Some(start..end),
        _ => None,
    };
    let (mut rewritten, mut copied) = (String::new(), 0);
    for (at, rule) in rules.iter().enumerate() {
        let Some(name) = bytes(rule.name.place) else { continue };
        rewritten += &text[copied..name.start];
        rewritten += &heading(at, definitions, types);
        let mut reader = Reader {
            text,
            at: rule
                .parameters
                .last()
                .or(rule.flags.last())
                .and_then(|last| bytes(last.place))
                .unwrap_or(name)
                .end,
            has_seen_brace: false,
        };
        let mut comments = reader.past(",]>={|");
        let is_long_form = reader.has_seen_brace;
        let places = rule.alternatives.iter().filter_map(|alternative| bytes(alternative.place));
        for (Range { start, end }, variant) in places.zip(&definitions[at].variants) {
            let attributes = &text[reader.at.min(start)..start];
            rewritten += &format!("{comments}\n    {attributes}{}", alternative(at, variant, types));
            reader.at = end;
            comments = reader.past(if is_long_form { "," } else { "|" });
        }
        rewritten += &format!("{comments}\n}}");
        copied = reader.at + 1;
        copied += usize::from(is_long_form && text[copied..].starts_with(';'));
        for (choice, definition) in
            definitions.iter().enumerate().skip(rules.len()).filter(|(_, it)| it.declaration == at)
        {
            rewritten += &format!("\n\nrule {}", heading(choice, definitions, types));
            rewritten.extend(
                definition
                    .variants
                    .iter()
                    .map(|variant| format!("\n    {}", alternative(choice, variant, types))),
            );
            rewritten += "\n}";
        }
        // One-line rules are often written with no blank line between them.
        let rest = text[copied..].trim_start_matches([' ', '\r']);
        if rest.strip_prefix('\n').is_some_and(|next| next.starts_with(|first: char| !first.is_whitespace()))
        {
            rewritten.push('\n');
        }
    }
    rewritten + &text[copied..]
}

fn heading(at: usize, definitions: &[Definition], types: &Types<'_>) -> String {
    let Definition { rule, flags, parameters, .. } = &definitions[at];
    let flags = if flags.is_empty() { String::new() } else { format!("[{}]", flags.join(", ")) };
    let parameters =
        if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) };
    format!("{rule}{flags}{parameters} -> {} {{", types.rule_type(at))
}

fn alternative(at: usize, variant: &Variant, types: &Types<'_>) -> String {
    let (symbols, action) = (&variant.symbols, types.action(at, variant));
    let gap = if symbols.len() + action.len() + 9 > WIDEST_LINE { "\n        " } else { " " };
    format!("{symbols} =>{gap}{action},")
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    has_seen_brace: bool,
}

impl Reader<'_> {
    /// Moves past blanks, comments and some punctuation, and gives the comments as they are to be written.
    fn past(&mut self, punctuation: &str) -> String {
        let (mut comments, mut gap) = (String::new(), " ");
        loop {
            let rest = &self.text[self.at..];
            let length = comment_length(rest);
            match rest.chars().next() {
                _ if length > 0 => comments.extend([gap, rest[..length].trim_end()]),
                Some('\n') => gap = "\n    ",
                Some(next) if next.is_whitespace() || punctuation.contains(next) => {
                    self.has_seen_brace |= next == '{'
                }
                _ => return comments,
            }
            self.at += length.max(rest.ceil_char_boundary(1));
        }
    }
}

/// The length of the comment that a text starts with, or 0.
fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find('\n').unwrap_or(text.len());
    }
    let (mut depth, mut at) = (0, 0);
    while at < text.len() {
        match &text.as_bytes()[at..] {
            [b'/', b'*', ..] => (depth, at) = (depth + 1, at + 2),
            _ if depth == 0 => break,
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    at
}
