//! The answers to questions.

use super::{Failure, Side};

/// The answer to a question. Of several answers, the greatest is the worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Accepted, no conflict, proved equal, done.
    #[default]
    Yes,
    /// Undecided within the bound.
    Undecided,
    /// Rejected, a conflict, different, the form does not exist.
    No,
    /// Wrong usage, a malformed description, or a limit reached.
    Error,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl From<&Failure> for Status {
    fn from(failure: &Failure) -> Self {
        match failure {
            Failure::Invalid(_) | Failure::OverBudget(_) | Failure::Unsupported => Self::Error,
            Failure::Impossible(_) => Self::No,
            Failure::Undecided(_) => Self::Undecided,
            Failure::Stopped => Self::Yes,
        }
    }
}

/// What is known of whether two languages are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `proof` ends the sentence "They are equal: …"; the details go in the steps.
    Equal { proof: String },
    /// Only `side` has the witness: a word, or a term as a single item.
    Different { witness: Vec<String>, side: Side, is_shortest: bool },
    /// Only `side` has a word that is too long to print.
    DifferentOnLongWord { described: String, side: Side },
    /// They have the same words up to a length, if any, and agree on a number of longer samples.
    Undecided { same_up_to: Option<usize>, samples: usize },
}
