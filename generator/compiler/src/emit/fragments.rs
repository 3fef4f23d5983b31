//! Small pieces of Rust that lexer code and parser code are both made of.

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// The label of a node's loop or block.
pub fn label(role: &str, node: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{role}_{node}"));
    quote!(#tick #name)
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Forced inlining only slows a debug build down, and swells its frames.
pub fn inline_when_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
