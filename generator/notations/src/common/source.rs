//! A text being read, and places in it.

use std::ops::Range;
use std::rc::Rc;

use syntagme_compiler::diagnostic::source::{FileId, Place};

use super::{Context, Diagnostic, Loader};

/// A file, standard input or the text of an option.
///
/// Readers cut `text` into slices, and point at a fault by handing the slice back.
#[derive(Clone, Debug)]
pub struct Source {
    pub id: FileId,
    /// As messages show it.
    pub name: String,
    pub loader: Option<Rc<dyn Loader>>,
    pub text: String,
}

impl Source {
    /// Makes a text known to the context, so that diagnostics can show its lines.
    pub fn new(name: impl Into<String>, text: impl Into<String>, context: &mut Context) -> Self {
        let (name, text) = (name.into(), text.into());
        Self { id: context.sources.add(name.clone(), text.clone()), name, loader: None, text }
    }

    /// The bytes that a slice of `text` covers; the end of the text for any other string.
    pub fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let is_inside = start <= self.text.len() && part.len() <= self.text.len() - start;
        if is_inside { start..start + part.len() } else { self.text.len()..self.text.len() }
    }

    pub fn place(&self, part: &str) -> Place {
        self.place_of(self.span(part))
    }

    pub fn place_of(&self, bytes: Range<usize>) -> Place {
        Place::in_file(self.id, bytes)
    }

    /// An error that underlines a slice of `text`.
    pub fn error(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self.place(part))
    }

    pub fn warning(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(message).at(self.place(part))
    }

    /// The lines of a course notation, trimmed, without blank lines and `#` comments.
    pub fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
    }

    /// Says that a line above the description was passed over.
    pub fn title_warning(&self, line: &str) -> Diagnostic {
        self.warning(line, "this line is taken as a title").help("start it with `#` to make it a comment")
    }
}
