//! Errors and warnings about a grammar, collected so that all are reported at once.

pub mod compile_error;
#[cfg(feature = "parser")]
mod excerpt;
pub mod source;
pub mod suggest;

#[cfg(feature = "parser")]
use annotate_snippets::{Group, Level, Renderer};

use self::source::Place;
#[cfg(feature = "parser")]
use self::source::Sources;

/// How many errors, and how many warnings, are worth showing at once.
pub const MOST_SHOWN: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// An underlined place, with what to say under it (which may be nothing).
#[derive(Clone, Debug)]
pub struct Label {
    pub place: Place,
    pub text: String,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first is where the fault is; the others explain it.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The name that was probably meant, which an editor can put in place of the one at fault.
    pub correction: Option<Box<str>>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            correction: None,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn at(self, place: Place) -> Self {
        self.label(place, "")
    }

    pub fn label(mut self, place: Place, text: impl Into<String>) -> Self {
        self.labels.push(Label { place, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message with a snippet of each file that it points into, as rustc would print it.
    #[cfg(feature = "parser")]
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&self.message));
        let excerpts = excerpt::around(&self.labels, sources);
        for excerpt in &excerpts {
            group = group.element(excerpt.snippet());
        }
        let group = group
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        excerpt::mend_headings(&excerpts, &renderer.render(&[group]))
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// The first warnings and the first errors, each sort with a count of those left out.
pub fn shown(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut shown = Vec::new();
    for (severity, noun) in [(Severity::Warning, "warnings"), (Severity::Error, "errors")] {
        let mut all = diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
        shown.extend(all.by_ref().take(MOST_SHOWN).cloned());
        let more = all.count();
        shown.extend(
            (more > 0)
                .then(|| Diagnostic { severity, ..Diagnostic::error(format!("{noun} not shown: {more}")) }),
        );
    }
    shown
}
