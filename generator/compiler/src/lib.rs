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
pub mod cargo;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod lexer;
#[cfg(feature = "parser")]
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod read;

#[cfg(feature = "parser")]
pub use cargo::builder::{Builder, Error, build};
#[cfg(feature = "parser")]
pub use read::gram::Engine;
