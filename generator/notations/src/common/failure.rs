//! The ways that work stops early.

use syntagme_theory::OverBudget;
use syntagme_theory::tree::TreeError;

use super::{Diagnostic, limits};

/// The result of reading, and of any work on what was read.
pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// Why there is no result. `?` makes one of a [`Diagnostic`], a list of them, or an [`OverBudget`].
#[derive(Debug)]
pub enum Failure {
    /// Wrong usage or a malformed description.
    Invalid(Vec<Diagnostic>),
    /// What was asked for does not exist for this input.
    Impossible(Box<Diagnostic>),
    /// A search ended with no answer either way.
    Undecided(Box<Diagnostic>),
    OverBudget(OverBudget),
    /// This kind of description does not have the verb; one that stands in for it may.
    Unsupported,
    /// Whoever takes the results one by one wants no more.
    Stopped,
}

impl Failure {
    /// Wrong usage, with no place to point at.
    pub fn usage(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }

    /// The answer is no, for this reason.
    pub fn impossible(reason: Diagnostic) -> Self {
        Self::Impossible(Box::new(reason))
    }

    pub fn undecided(reason: Diagnostic) -> Self {
        Self::Undecided(Box::new(reason))
    }

    pub fn into_diagnostics(self) -> Vec<Diagnostic> {
        match self {
            Self::Invalid(diagnostics) => diagnostics,
            Self::Impossible(reason) | Self::Undecided(reason) => vec![*reason],
            Self::OverBudget(over) => vec![limits::refusal(over)],
            Self::Unsupported => vec![Diagnostic::error("this does not apply to such a description")],
            Self::Stopped => Vec::new(),
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(vec![diagnostic])
    }
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self::Invalid(diagnostics)
    }
}

impl From<OverBudget> for Failure {
    fn from(over: OverBudget) -> Self {
        Self::OverBudget(over)
    }
}

impl From<TreeError> for Failure {
    fn from(error: TreeError) -> Self {
        match error {
            TreeError::OverBudget(over) => over.into(),
            TreeError::NotLinear(_) => Self::impossible(
                Diagnostic::error(format!("tree languages are closed under linear homomorphisms only, and {error}"))
                    .note("m(x) -> f(x, x) maps the chains of m to the balanced trees, which no automaton recognises"),
            ),
            _ => Self::usage(error.to_string()),
        }
    }
}
