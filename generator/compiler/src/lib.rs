//! Compiles Syntagme grammars to Rust, from a build script.
//!
//! Make this crate a build dependency, and `syntagme`, of the same version, an ordinary one.
//! The `main` of `build.rs` names each grammar:
//!
//! ```no_run
//! syntagme_compiler::build("src/calc.gram");
//! ```
//!
//! The crate then includes its parser with `mod calc { syntagme::include_grammar!("calc"); }`, and has a
//! function `calc::parse_expr(text)` for `pub rule expr`. Editing the grammar rebuilds the crate.
//!
//! A [`Builder`] sets the [`Engine`], the nesting limit or the name, and returns mistakes as an [`Error`].
//! Items that these pages do not show serve the macros and the command line, and change without notice.

#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod compile_error;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod conflicts;
#[cfg(feature = "derive")]
#[doc(hidden)]
pub mod derive;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod flow;
#[doc(hidden)]
pub mod lexer;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod lower;
#[cfg(all(feature = "derive", feature = "parser"))]
#[doc(hidden)]
pub mod parser_macros;
#[doc(hidden)]
pub mod runtime_path;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod string_literal;
#[doc(hidden)]
pub mod suggest;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod syntax;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod tables;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod text;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod tree;

#[cfg(feature = "parser")]
mod builder;
#[cfg(feature = "parser")]
mod engine;
#[cfg(feature = "parser")]
mod excerpt;
mod fragments;
#[cfg(feature = "parser")]
mod grammar_file;
mod manifest;
mod template;

#[cfg(feature = "parser")]
pub use builder::{Builder, Error, build};
#[cfg(feature = "parser")]
pub use engine::Engine;
