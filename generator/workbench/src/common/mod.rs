//! What every verb shares.
//!
//! A verb works on a [`Description`] within a [`Session`], which holds the limits and gathers warnings
//! and steps. It answers with a [`Report`] or a [`Failure`].

mod document;
mod offers;
mod options;
pub mod outline;
mod report;
mod session;
mod verdict;

pub use document::{Block, Document};
pub(crate) use offers::form;
pub use offers::{Form, Offer, Operands, Operator, Second, explained, offer};
pub use options::{Derivation, ParseOptions, WordSink, Words};
pub use report::{ParseError, Report, exact_number};
pub use session::{Session, Settings};
pub use syntagme_notations::common::{Diagnostic, Failure, File, Result, Source};
pub use syntagme_notations::common::{
    abridged, count, limits, natural_key, set, tidy, unknown_name, with_suggestion, word,
};
pub use syntagme_notations::description::Description;
pub use syntagme_theory::Side;
pub use verdict::{Comparison, Status};
