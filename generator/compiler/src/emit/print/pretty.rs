//! Formats tokens for people to read.

use proc_macro2::{Group, TokenStream, TokenTree};

/// A longer string goes on over several lines.
const LONGEST_STRING: usize = 100;

/// `None` if the tokens are not Rust, through a mistake of the user's that rustc will report.
pub fn print(items: TokenStream) -> Option<String> {
    Some(prettyplease::unparse(&syn::parse2(with_short_strings(items)).ok()?))
}

/// Breaks tables and other long strings with `\` at the ends of lines.
fn with_short_strings(tokens: TokenStream) -> TokenStream {
    let shortened = |tree| match tree {
        TokenTree::Group(group) => Group::new(group.delimiter(), with_short_strings(group.stream())).into(),
        TokenTree::Literal(literal) => {
            broken(&literal.to_string()).parse().map_or(literal.into(), TokenTree::Literal)
        }
        other => other,
    };
    tokens.into_iter().map(shortened).collect()
}

fn broken(literal: &str) -> String {
    if !literal.starts_with('"') && !literal.starts_with("b\"") {
        return literal.to_owned();
    }
    let (mut text, mut rest, mut width) = (String::new(), literal, 0);
    while let Some(first) = rest.chars().next() {
        let length = match rest.as_bytes() {
            [b'\\', b'x', ..] => 4,
            [b'\\', b'u', ..] => rest.find('}').map_or(2, |at| at + 1),
            [b'\\', second, ..] if second.is_ascii() => 2,
            _ => first.len_utf8(),
        };
        // Blanks after a broken line would be dropped.
        let is_full = width >= LONGEST_STRING && (first == ' ' || !first.is_whitespace());
        if is_full {
            (text, width) = (text + "\\\n        ", 0);
        }
        text += if is_full && first == ' ' { "\\x20" } else { &rest[..length] };
        (rest, width) = (&rest[length..], width + length);
    }
    text
}
