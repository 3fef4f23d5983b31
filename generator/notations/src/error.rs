//! Errors and warnings that stand by themselves, apart from the texts that they quote.

use std::fmt;

use syntagme_compiler::diagnostic::MOST_SHOWN;

use crate::common::{Context, Diagnostic, Failure};

/// An error or a warning. It displays as the command line shows it, with the line that it points at.
#[derive(Clone, Debug)]
pub struct Message {
    text: String,
    line: Option<usize>,
    rendered: String,
}

impl Message {
    #[doc(hidden)]
    pub fn all(diagnostics: &[Diagnostic], context: &Context) -> Vec<Self> {
        let message = |diagnostic: &Diagnostic| Self {
            text: diagnostic.message.clone(),
            line: context.line_of(diagnostic),
            rendered: diagnostic.render(&context.sources, false),
        };
        diagnostics.iter().take(MOST_SHOWN).map(message).collect()
    }

    /// What it says, in one sentence.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that it points at, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

/// Why there is no result: a malformed text, a request that does not apply, or a limit reached.
#[derive(Clone, Debug)]
pub struct Error {
    messages: Vec<Message>,
    is_limit: bool,
}

impl Error {
    #[doc(hidden)]
    pub fn new(failure: Failure, context: &Context) -> Self {
        let is_limit = matches!(failure, Failure::OverBudget(_));
        Self { messages: Message::all(&failure.into_diagnostics(), context), is_limit }
    }

    /// The faults, or the first few of many.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// Whether the work stopped at a limit, which [`Reader::limit`](crate::Reader::limit) can raise.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.messages.iter().map(Message::to_string)).join("\n"))
    }
}

impl std::error::Error for Error {}
