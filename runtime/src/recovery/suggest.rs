//! Says a repair as advice, and as an edit of the text.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Edit, Recovery, Repair};
use crate::driver::report::quoted;
use crate::error::Suggestion;
use crate::leaf::Role;

/// A repair that adds more tokens than this is no help to a reader.
const MOST_SUGGESTED: usize = 6;

impl Recovery<'_> {
    pub(super) fn suggest(&self, repair: &Repair) -> Option<Suggestion> {
        let tables = self.stack.tables;
        let next = repair.start + repair.edits.iter().filter(|&&edit| edit == Edit::Delete).count();
        let inserted = |&edit: &Edit| if let Edit::Insert(kind) = edit { Some(kind) } else { None };
        let written: Vec<u16> = repair.edits.iter().filter_map(inserted).collect();
        let span = match *repair.edits.first()? {
            Edit::Insert(kind) if next == repair.start => {
                let at = self.leaves[self.gap(next, kind)].start as usize;
                at..at
            }
            _ => {
                // The rest of a run of text that is no token is junk already.
                let after =
                    self.leaves[self.places[next - 1] + 1..].iter().find(|leaf| leaf.role != Role::Junk)?;
                self.tokens[repair.start].start..after.start as usize
            }
        };
        let is_layout = next > repair.start && self.text[span.clone()].trim().is_empty();
        if written.len() > MOST_SUGGESTED
            || is_layout && tables.irregular(self.tokens[repair.start].kind).is_some()
        {
            return None;
        }
        let old = if is_layout {
            self.reporter.quote(self.tokens[repair.start])
        } else {
            quoted(&self.text[span.clone()])
        };
        let new = written
            .iter()
            .map(|&kind| tables.wording(kind))
            .collect::<Vec<_>>()
            .join(" ")
            .replace("` `", " ");
        let advice = match (next == repair.start, written.is_empty()) {
            (true, _) => format!("insert {new}"),
            (false, true) => format!("remove {old}"),
            (false, false) => format!("replace {old} with {new}"),
        };
        let texts: Option<Vec<&str>> = written.iter().map(|&kind| tables.spelling(kind)).collect();
        let replacement = texts
            .filter(|_| !is_layout)
            .map(|texts| spaced(&self.text[..span.start], &texts, &self.text[span.end..]));
        Some(Suggestion { span, replacement, advice })
    }
}

/// Tokens to stand between two texts, with a space wherever neighbours could run together.
fn spaced(before: &str, tokens: &[&str], after: &str) -> String {
    let stands_alone = |character: char| character.is_whitespace() || "()[]{},;".contains(character);
    let mut text = String::new();
    let mut last = before.chars().next_back();
    for (at, token) in tokens.iter().chain([&after]).enumerate() {
        if let (Some(left), Some(right)) = (last, token.chars().next())
            && !stands_alone(left)
            && !stands_alone(right)
        {
            text.push(' ');
        }
        if at < tokens.len() {
            text.push_str(token);
            last = token.chars().next_back().or(last);
        }
    }
    text
}
