//! Where a piece of a grammar came from.

use std::ops::Range;

/// A file among the [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A place in the user's input.
///
/// Inside a procedural macro, tokens parsed from a string have no position, so places in files are
/// byte ranges of our own.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// Bytes of a file.
    File { file: FileId, start: usize, end: usize },
    /// Tokens that rustc handed to a macro.
    Tokens(proc_macro2::Span),
}

impl Place {
    pub fn in_file(file: FileId, bytes: Range<usize>) -> Self {
        Self::File { file, start: bytes.start, end: bytes.end }
    }

    /// Where rustc is to point. It knows no place in a file.
    pub fn span(self) -> proc_macro2::Span {
        match self {
            Self::Tokens(span) => span,
            Self::File { .. } => proc_macro2::Span::call_site(),
        }
    }

    /// From here to the end of `last`, or just here where spans cannot be joined.
    pub fn to(self, last: Self) -> Self {
        match (self, last) {
            (Self::File { file, start, .. }, Self::File { file: other, end, .. })
                if file == other && start <= end =>
            {
                Self::File { file, start, end }
            }
            (Self::Tokens(first), Self::Tokens(last)) => Self::Tokens(first.join(last).unwrap_or(first)),
            _ => self,
        }
    }
}

/// The text of a file, and its name as messages show it.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// The line of a byte, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}

/// The files that a grammar was read from.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        let text = text.into();
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        self.files.push(SourceFile { name: name.into(), text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0 as usize]
    }
}
