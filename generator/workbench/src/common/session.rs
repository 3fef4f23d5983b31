//! The state of one piece of work.

use std::ops::{Deref, DerefMut};

use syntagme_notations::common::Context;

use super::{Document, Result};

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
}

/// A reader's [`Context`], whose fields and methods it shares, with the settings and the steps to show.
#[derive(Debug, Default)]
pub struct Session {
    context: Context,
    pub settings: Settings,
    steps: Document,
}

impl Deref for Session {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.context
    }
}

impl DerefMut for Session {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.context
    }
}

impl Session {
    pub fn new(context: Context, settings: Settings) -> Self {
        Self { context, settings, steps: Document::default() }
    }

    /// One with the same settings, conventions and limits, that has read nothing.
    pub fn fresh(&self) -> Self {
        let mut context = Context::new(self.limits.clone());
        context.conventions = self.conventions.clone();
        Self::new(context, self.settings.clone())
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

    /// A step that is only a few sentences under a heading.
    pub fn explain(&mut self, heading: &str, how: &str) {
        self.step(|steps| _ = steps.heading(heading).text(how));
    }

    /// Does work that may change the settings and limits, then puts them back.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = (self.settings.clone(), self.limits.clone());
        let result = work(self);
        (self.settings, self.limits) = before;
        result
    }

    /// Does side work whose steps are not shown.
    pub fn silently<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|session| {
            session.settings.steps = false;
            work(session)
        })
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
