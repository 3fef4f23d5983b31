//! What readers work within.

use syntagme_compiler::diagnostic::source::{Place, Sources};
use syntagme_theory::Budget;

use super::limits::{Limit, Limits};
use super::{Conventions, Diagnostic};

/// The limits, the texts read so far, and the warnings about them.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub limits: Limits,
    pub conventions: Conventions,
    pub sources: Sources,
    pub warnings: Vec<Diagnostic>,
    /// The defaults that the files read so far have raised for work on them.
    raised: Vec<(&'static str, usize)>,
}

impl Context {
    /// A large default limit is divided by this, where defaults are reduced.
    const REDUCTION: usize = 10;

    /// A file may earn a warning on each of a million lines.
    pub const MOST_WARNINGS: usize = 10_000;

    /// What `--limit` says.
    pub fn given_limit(&self, limit: &Limit) -> Option<usize> {
        self.limits.given.iter().rfind(|(name, _)| *name == limit.name).map(|&(_, value)| value)
    }

    pub fn raise_default(&mut self, limit: &Limit, value: usize) {
        self.raised.push((limit.name, value));
    }

    pub fn limit(&self, limit: &Limit) -> usize {
        let share =
            if self.limits.has_reduced_defaults && limit.default >= 100_000 { Self::REDUCTION } else { 1 };
        let raised = self.raised.iter().filter(|(name, _)| *name == limit.name);
        self.given_limit(limit).unwrap_or(raised.fold(limit.default / share, |most, it| it.1.max(most)))
    }

    /// A fresh allowance for one construction.
    pub fn budget(&self, limit: &Limit) -> Budget {
        Budget::new(limit.unit, self.limit(limit))
    }

    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < Self::MOST_WARNINGS {
            self.warnings.push(warning);
        }
    }

    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.warnings)
    }

    pub fn new(limits: Limits) -> Self {
        Self { limits, ..Self::default() }
    }

    pub fn warn_all(&mut self, warnings: impl IntoIterator<Item = Diagnostic>) {
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }

    /// The line that a diagnostic first points at.
    pub fn line_of(&self, diagnostic: &Diagnostic) -> Option<usize> {
        let Place::File { file, start, .. } = diagnostic.labels.first()?.place else { return None };
        Some(self.sources.file(file).line(start))
    }
}
