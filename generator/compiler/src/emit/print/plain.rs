//! Writes tokens with a statement on each line, so that rustc quotes short ones.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

pub fn print(items: TokenStream) -> String {
    let mut text = String::new();
    sequence(items, true, &mut text);
    text
}

fn sequence(tokens: TokenStream, has_lines: bool, text: &mut String) {
    let (mut is_joint, mut follows_word) = (true, false);
    for tree in tokens {
        let clings = match &tree {
            TokenTree::Punct(punct) => {
                matches!(punct.as_char(), ',' | ';') || (follows_word && ".:?<>".contains(punct.as_char()))
            }
            TokenTree::Group(group) => {
                group.delimiter() != Delimiter::Brace && (follows_word || text.ends_with('#'))
            }
            TokenTree::Ident(_) => text.ends_with("::") || text.ends_with(['.', '<', '&']),
            TokenTree::Literal(_) => false,
        };
        if !is_joint && !clings && !text.ends_with('\n') {
            text.push(' ');
        }
        (is_joint, follows_word) = (false, matches!(tree, TokenTree::Ident(_)));
        match tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{\n", "\n}\n"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                };
                text.push_str(open);
                sequence(group.stream(), group.delimiter() == Delimiter::Brace, text);
                text.push_str(if text.ends_with('\n') { close.trim_start() } else { close });
            }
            TokenTree::Punct(punct) => {
                text.push(punct.as_char());
                is_joint = punct.spacing() == Spacing::Joint;
                text.extend((has_lines && punct.as_char() == ';').then_some('\n'));
            }
            other => text.push_str(&other.to_string()),
        }
    }
}
