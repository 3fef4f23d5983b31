//! Replaces names in the user's code, and leaves the rest as it was typed.

use proc_macro2::{Delimiter, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parse;
use syn::{Item, Lifetime};

use super::length_of;
use crate::read::Code;
use crate::read::token::{Kind, Token, from_stream, starts_with};

/// A word, between the other tokens of its brackets.
struct Site<'a> {
    before: &'a [Token],
    word: &'a str,
    after: &'a [Token],
}

impl Site<'_> {
    fn follows(&self, operator: &str) -> bool {
        self.before
            .len()
            .checked_sub(operator.len())
            .is_some_and(|at| starts_with(&self.before[at..], operator))
    }

    /// Whether it is neither a field, a lifetime nor a later part of a path.
    fn starts_path(&self) -> bool {
        !self.follows("::") && !self.follows("'") && (!self.follows(".") || self.follows(".."))
    }
}

/// Whether an item inside the code has names of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Items {
    Rewritten,
    Kept,
}

fn rewrite(code: &Code, items: Items, replace: &dyn Fn(Site<'_>) -> Option<TokenStream>) -> Code {
    Code::new(&rewritten(code.tokens(), items, replace)).unwrap_or_else(|| code.clone())
}

fn rewritten(
    tokens: &[Token],
    items: Items,
    replace: &dyn Fn(Site<'_>) -> Option<TokenStream>,
) -> Vec<Token> {
    let (mut output, mut at) = (Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        let starts_item =
            matches!(token.word(), Some("fn" | "struct" | "enum" | "union" | "trait" | "impl" | "type"));
        if items == Items::Kept
            && starts_item
            && let Some(length) = item_length(&tokens[at..])
        {
            output.extend_from_slice(&tokens[at..at + length]);
            at += length;
            continue;
        }
        let site = token.word().map(|word| Site { before: &tokens[..at], word, after: &tokens[at + 1..] });
        match (site.and_then(replace), &token.kind) {
            (Some(replacement), _) => {
                let first = output.len();
                for new in from_stream(replacement, 0).unwrap_or_default() {
                    let gap = if output.len() == first { token.gap } else { new.gap };
                    output.push(Token { place: token.place, gap, ..new });
                }
            }
            (None, Kind::Group(group)) => {
                output.push(token.regrouped(group, rewritten(&group.tokens, items, replace)))
            }
            (None, _) => output.push(token.clone()),
        }
        at += 1;
    }
    output
}

/// The length of the item at the start of `tokens`, if it has generic parameters, which hide those outside it.
fn item_length(tokens: &[Token]) -> Option<usize> {
    tokens.iter().take(3).find(|token| token.is_punct('<'))?;
    let end =
        tokens.iter().position(|token| token.is_punct(';') || token.group(Delimiter::Brace).is_some())?;
    Some(length_of(tokens, Item::parse).unwrap_or(end + 1))
}

/// Puts types in place of the parameters of a rule.
pub fn substitute(code: &Code, arguments: &[(&str, impl ToTokens)]) -> Code {
    rewrite(code, Items::Kept, &|site| {
        let (_, argument) = arguments.iter().find(|(name, _)| site.word == *name && site.starts_path())?;
        Some(if starts_with(site.after, "::") { quote!(<#argument>) } else { quote!(#argument) })
    })
}

pub fn rename_lifetime(code: &Code, old: &str, new: &Lifetime) -> Code {
    rewrite(code, Items::Rewritten, &|site| {
        (site.word == old && site.follows("'")).then(|| new.ident.to_token_stream())
    })
}

/// Makes the paths that start with the crate `old` start with `new`.
pub fn rename_root(code: &Code, old: &str, new: &TokenStream) -> Code {
    let is_root = |site: &Site<'_>| site.word == old && site.starts_path() && starts_with(site.after, "::");
    rewrite(code, Items::Rewritten, &|site| is_root(&site).then(|| new.clone()))
}

/// `gen` is a name in edition 2021, but a keyword in what our macros write.
pub fn with_raw_gen(code: &Code) -> Code {
    rewrite(code, Items::Rewritten, &|site| (site.word == "gen").then(|| quote!(r#gen)))
}

/// A derive has no module of its own, so the module around its type stands for `super`.
pub fn one_module_up(code: &Code) -> Code {
    rewrite(code, Items::Rewritten, &|site| {
        (site.word == "super" && site.starts_path()).then(|| quote!(self))
    })
}
