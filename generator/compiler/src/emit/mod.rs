//! Writes Rust: a `parser` with its `lexer` for a grammar, or a `derived_lexer` for an enum.

#[cfg(feature = "derive")]
pub(crate) mod derived_lexer;
mod flow;
mod fragments;
mod kinds;
pub mod lexer;
pub mod lints;
#[cfg(feature = "parser")]
pub mod parser;
#[cfg(feature = "parser")]
pub mod print;
