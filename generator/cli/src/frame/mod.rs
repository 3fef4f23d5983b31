//! What every notation and every verb shares.
//!
//! A [`Family`] registers notations. A [`Notation`] reads a [`Source`] into a [`Description`], whose
//! methods are the verbs. They work within a [`Session`], which holds the limits and gathers warnings
//! and steps, and they answer with a [`Report`] or a [`Failure`].

pub mod alphabet;
mod description;
mod document;
mod failure;
mod family;
pub mod jflap;
pub mod limits;
mod load;
pub mod mapping;
pub mod outline;
mod output;
mod recognise;
mod report;
mod session;
mod source;
mod suggest;
mod typography;
pub mod word;

pub use description::{Comparison, Derivation, Description, ParseOptions, WordSink, with_stand_in};
pub use document::{Block, Document, count, set};
pub use failure::{Failure, Result, Status};
pub use family::{Family, Form, JflapType, Notation, Offer, Operands, Operation, Requirement, Second};
pub use family::{forms, notations, operations, requirements};
pub use limits::Limit;
pub use load::{load, load_bytes, notation_named, notation_of, read_bytes, read_source};
pub use output::{Output, replace_file};
pub use recognise::recognise;
pub use report::{ParseError, Report, exact_number};
pub use session::{Session, Settings};
pub use source::Source;
pub use suggest::{closest, unknown_name};
pub use syntagme_compiler::diagnostic::Diagnostic;
pub use syntagme_theory::Side;
pub use typography::{is_superscript, natural_key, plain_digits, tidy};

/// Readers limit how deeply a description nests, so that this much stack is ample even in a debug build.
pub const STACK_BYTES: usize = 64 << 20;

/// What belongs to no one family.
pub const FAMILY: Family = Family {
    notations: &[jflap::NOTATION],
    limits: &[limits::STATES, limits::RULES, limits::STEPS, limits::FILE_BYTES],
    ..Family::EMPTY
};
