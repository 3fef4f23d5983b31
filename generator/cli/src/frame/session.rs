//! The state of one piece of work.

use syntagme_compiler::diagnostic::source::Sources;
use syntagme_theory::Budget;

use super::{Diagnostic, Document, Limit, Result};

/// The options that any verb may look at.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub steps: bool,
    pub json: bool,
    /// Use the construction of the textbooks where the default is a cleverer one.
    pub textbook: bool,
    /// The longest word that a search looks at; each search has its own default.
    pub max_length: Option<usize>,
    pub seed: u64,
    /// The limits that the user set, by name.
    pub limits: Vec<(&'static str, usize)>,
    /// Grading has many answers to get through, and gives each a part of the default limits.
    pub is_frugal: bool,
}

/// The files read so far, and the warnings and steps to show at the end.
#[derive(Debug, Default)]
pub struct Session {
    pub settings: Settings,
    pub sources: Sources,
    warnings: Vec<Diagnostic>,
    steps: Document,
    /// The defaults that the files read so far have raised for work on them.
    raised: Vec<(&'static str, usize)>,
}

impl Session {
    /// A frugal session has this fraction of each large default limit.
    const FRUGAL_SHARE: usize = 10;

    /// A file may earn a warning on each of a million lines.
    pub const MOST_WARNINGS: usize = 10_000;

    pub fn new(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// What `--limit` says.
    pub fn given_limit(&self, limit: &Limit) -> Option<usize> {
        self.settings.limits.iter().rfind(|(name, _)| *name == limit.name).map(|&(_, value)| value)
    }

    pub fn raise_default(&mut self, limit: &Limit, value: usize) {
        self.raised.push((limit.name, value));
    }

    pub fn limit(&self, limit: &Limit) -> usize {
        let share = if self.settings.is_frugal && limit.default >= 100_000 { Self::FRUGAL_SHARE } else { 1 };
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

    pub fn shows_steps(&self) -> bool {
        self.settings.steps
    }

    /// Adds to the work that `--steps` shows. Without that flag, `write` is not called.
    pub fn step(&mut self, write: impl FnOnce(&mut Document)) {
        if self.shows_steps() {
            write(&mut self.steps);
        }
    }

    /// Does side work whose steps are not shown.
    pub fn silently<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let shown = std::mem::replace(&mut self.settings.steps, false);
        let result = work(self);
        self.settings.steps = shown;
        result
    }

    /// Does work that may find that it does not apply, and then leaves no step or warning behind.
    pub fn tentatively<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<Option<T>>) -> Result<Option<T>> {
        let (steps, warnings) = (self.steps.clone(), self.warnings.len());
        let outcome = work(self);
        if matches!(outcome, Ok(None)) {
            self.steps = steps;
            self.warnings.truncate(warnings);
        }
        outcome
    }

    pub fn take_steps(&mut self) -> Document {
        std::mem::take(&mut self.steps)
    }
}
