//! What every notation shares.

pub mod alphabet;
mod context;
mod conventions;
mod failure;
mod file;
pub mod latex;
pub mod limits;
pub mod scan;
mod source;
mod typography;
pub mod word;
mod wording;

pub use context::Context;
pub use conventions::Conventions;
pub use failure::{Failure, Result};
pub use file::{File, Loader, stem_and_extension};
pub use source::Source;
pub use syntagme_compiler::diagnostic::Diagnostic;
pub use syntagme_compiler::diagnostic::suggest::{closest, with_suggestion};
pub use typography::{is_superscript, natural_key, plain_digits, tidy};
pub use wording::{abridged, count, set, unknown_name};
