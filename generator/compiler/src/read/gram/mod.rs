//! Reads `.gram` text, or the tokens of `grammar!`, into declarations.

pub mod ast;
mod attributes;
mod engine;
mod hints;
mod items;
mod load;
mod rules;
mod scan;
mod settings;
mod token_declarations;

pub use engine::Engine;
pub use load::{Loader, MOST_BYTES};
