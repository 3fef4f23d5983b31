//! The formatter and the language server behind `syntagme fmt` and `syntagme lsp`.
//!
//! This library exists for the command, and is not an interface to rely on.
//!
//! `syntax` is the tree that `gram.gram` generates. `format` lays a tree out, `language` answers questions about
//! files in terms of bytes, and `server` speaks the protocol. Whether a grammar is right is always the compiler's word.

mod format;
mod language;
mod server;
#[doc(hidden)]
pub mod syntax;

pub use format::{Refusal, format};
pub use server::{serve, serve_stdio};
