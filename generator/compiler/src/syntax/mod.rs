//! Reads `.gram` text, or the tokens of `grammar!`, into declarations.
//!
//! Rust code inside a grammar is only delimited, never parsed: that spares every user's build a Rust
//! parser, and leaves the errors in it to rustc.

pub mod ast;
mod code;
mod hints;
mod input;
mod items;
mod load;
mod rules;
mod rust;
mod scan;
mod settings;
mod token;
mod tokens;
mod uses;

pub use code::Code;
pub use load::Loader;
