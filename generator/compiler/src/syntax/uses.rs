//! Splits a `use` item into one for each name, so that files which import the same name can be joined.

use proc_macro2::Delimiter;

use super::Code;
use super::token::Token;

/// A longer path is left as it is: it would be copied for each name.
const LONGEST_PREFIX: usize = 64;

/// `prefix` is `use` and the path so far, and `tree` is the rest.
pub fn split(prefix: &[Token], tree: &[Token], items: &mut Vec<Code>) {
    let (prefix, tree) = match (prefix, tree) {
        // In `a::{self}`, it means `a`.
        ([path @ .., _, _], [first, rest @ ..]) if path.len() > 1 && first.word() == Some("self") => {
            (path, rest)
        }
        _ => (prefix, tree),
    };
    let whole = [prefix, tree].concat();
    match tree.last().and_then(|last| last.group(Delimiter::Brace)) {
        Some(names) if whole.len() <= LONGEST_PREFIX => {
            for name in names.tokens.split(|token| token.is_punct(',')).filter(|name| !name.is_empty()) {
                split(&whole[..whole.len() - 1], name, items);
            }
        }
        _ => items.extend(Code::new(&whole)),
    }
}
