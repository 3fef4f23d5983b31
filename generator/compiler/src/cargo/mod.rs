//! Where the compiler meets Cargo: build scripts, procedural macros and the manifest.

#[cfg(feature = "parser")]
pub(crate) mod builder;
#[cfg(feature = "parser")]
mod grammar;
#[cfg(feature = "derive")]
pub mod lexer_macro;
mod lints;
mod manifest;
#[cfg(all(feature = "derive", feature = "parser"))]
pub mod parser_macros;
pub mod runtime_path;
