//! Finds the statements of any syntax tree in what `Debug` prints for it.

use std::fmt::Debug;

use contestant::recovery::{Outliner, Statement};

/// Each pair of brackets is a node, named by the word before it. `is_statement` gets a node's name and its parent's.
/// A `Span` gives its parent's place, and other numbers are left out, since they may be positions.
pub fn statements(tree: impl Debug, is_statement: fn(&str, &str) -> bool) -> Vec<Statement> {
    let text = format!("{tree:?}");
    let (bytes, mut outliner) = (text.as_bytes(), Outliner::default());
    let (mut open, mut word, mut at) = (vec![("", 0..0)], "", 0);
    while at < bytes.len() {
        let start = at;
        at += 1;
        match bytes[start] {
            b'{' if word == "Span" => {
                at += text[at..].find('}').expect("the end of a span") + 1;
                let mut numbers = text[start..at].split([' ', ',']).filter_map(|part| part.parse().ok());
                open.last_mut().expect("a parent").1 =
                    numbers.next().unwrap_or(0)..numbers.next().unwrap_or(0);
            }
            b'(' | b'[' | b'{' => {
                outliner.enter();
                open.push((word, 0..0));
            }
            b')' | b']' | b'}' => {
                let (name, span) = open.pop().expect("an open bracket");
                outliner.leave(is_statement(name, open[open.len() - 1].0).then_some(span));
            }
            quote @ (b'"' | b'\'') => {
                while bytes[at] != quote {
                    at += 1 + usize::from(bytes[at] == b'\\');
                }
                at += 1;
                outliner.add(&text[start..at]);
            }
            b'A'..=b'Z' | b'a'..=b'z' => {
                while at < bytes.len() && (bytes[at].is_ascii_alphanumeric() || bytes[at] == b'_') {
                    at += 1;
                }
                word = &text[start..at];
                outliner.add(word);
            }
            _ => {}
        }
    }
    outliner.statements
}
