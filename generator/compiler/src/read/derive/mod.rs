//! Reads what the derives are given: the enum of `#[derive(Lexer)]`, and the type of `#[derive(Parser)]`.

mod arguments;
pub(crate) mod attributes;
pub(crate) mod definition;
pub(crate) mod generics;
mod indentation;
pub(crate) mod item;
mod names;
mod options;
#[cfg(feature = "parser")]
pub(crate) mod parser_item;
pub(crate) mod plan;
mod priority;
pub(crate) mod soft;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;

fn error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).at(place)
}
