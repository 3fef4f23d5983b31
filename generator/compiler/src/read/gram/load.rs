//! Reads a grammar together with the files that it imports.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use proc_macro2::{Span, TokenStream};

use super::ast::Declarations;
use super::items::{Import, ItemReader, Seen};
use super::scan::scan;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::{Place, Sources};
use crate::read::encoding::{Decoded, decode};
use crate::read::input::Input;
use crate::read::token::{self, DEEPEST, Token};

/// For a grammar with all its imports. A byte can become a token, which takes hundreds of bytes.
pub const MOST_BYTES: usize = 2 << 20;

/// What has been read so far.
#[derive(Debug, Default)]
pub struct Loader {
    pub declarations: Declarations,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// Each file that was read or looked for: the result depends on them.
    pub files: Vec<PathBuf>,
    /// Whether some file could not be read at all, so that its names are unknown.
    pub is_incomplete: bool,
    /// Whether the disk is left alone. An import is then only noted in `files`.
    pub is_sealed: bool,
    /// Texts that stand in for those on the disk, by canonical path: what an editor has not saved.
    pub unsaved: HashMap<PathBuf, String>,
    /// What relative paths start from. Messages leave it out.
    directory: PathBuf,
    identities: Vec<PathBuf>,
    bytes_read: usize,
    seen: Seen,
}

impl Loader {
    pub fn new(directory: impl Into<PathBuf>) -> Self {
        Self { directory: directory.into(), ..Self::default() }
    }

    pub fn read_file(&mut self, path: &Path) {
        self.file(path, None, 0);
    }

    /// Reads the text of the file at `path`, which the caller has opened.
    pub fn read_text(&mut self, path: &Path, text: &str) {
        if !self.is_sealed {
            self.identities.extend(self.directory.join(path).canonicalize());
        }
        self.text(path, Decoded { text: text.to_owned(), guessed_at: None }, 0);
    }

    /// Reads the input of a macro.
    pub fn read_tokens(&mut self, stream: TokenStream) {
        match token::from_stream(stream, 0) {
            Ok(tokens) => self.items(&tokens, Path::new(""), 0),
            Err(error) => self.give_up(error),
        }
    }

    fn give_up(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.is_incomplete = true;
    }

    fn file(&mut self, path: &Path, import: Option<Place>, depth: usize) {
        let full = self.directory.join(path);
        if self.is_sealed {
            self.is_incomplete = true;
            return self.files.push(full);
        }
        let identity = full.canonicalize().unwrap_or_else(|_| full.clone());
        if self.identities.contains(&identity) {
            return;
        }
        let decoded = match self.unsaved.remove(&identity) {
            Some(text) => Ok(Decoded { text, guessed_at: None }),
            None => contents(&full).and_then(|bytes| decode(&bytes).map_err(io::Error::other)),
        };
        self.identities.push(identity);
        self.files.push(full);
        match decoded {
            Ok(decoded) => self.text(path, decoded, depth),
            Err(cause) => {
                let error = Diagnostic::error(format!("cannot read `{}`: {cause}", path.display()));
                self.give_up(import.into_iter().fold(error, Diagnostic::at));
            }
        }
    }

    fn text(&mut self, path: &Path, Decoded { text, guessed_at }: Decoded, depth: usize) {
        self.bytes_read += text.len();
        if self.bytes_read > MOST_BYTES {
            return self.give_up(Diagnostic::error(format!(
                "cannot read `{}`: {}",
                path.display(),
                too_large()
            )));
        }
        let file = self.sources.add(path.display().to_string(), &text);
        if let Some(at) = guessed_at {
            let place = Place::in_file(file, at..at + text[at..].chars().next().map_or(0, char::len_utf8));
            let warning =
                Diagnostic::warning("this file is not UTF-8, and was read as Windows-1252").at(place);
            self.diagnostics.push(warning.help("save it as UTF-8"));
        }
        match scan(&text, file, &mut self.diagnostics) {
            Some(tokens) => self.items(&tokens, path.parent().unwrap_or(path), depth),
            None => self.is_incomplete = true,
        }
    }

    fn items(&mut self, tokens: &[Token], folder: &Path, depth: usize) {
        let previous = tokens.first().map_or(Place::Tokens(Span::call_site()), |first| first.place);
        let mut input = Input::new(tokens, previous);
        loop {
            let (declarations, errors, seen) =
                (&mut self.declarations, &mut self.diagnostics, &mut self.seen);
            match (ItemReader { declarations, errors, seen, is_imported: depth > 0 }).read(&mut input) {
                None => return,
                Some(Import { place, .. }) if depth >= DEEPEST => {
                    let error = Diagnostic::error(format!("imports nest more than {DEEPEST} deep")).at(place);
                    self.give_up(error.help("import this file from the first one instead"));
                }
                Some(Import { path, place }) => self.file(&folder.join(path), Some(place), depth + 1),
            }
        }
    }
}

fn too_large() -> io::Error {
    io::Error::other(format!("a grammar with its imports takes at most {} MiB", MOST_BYTES >> 20))
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    if metadata.len() > MOST_BYTES as u64 {
        return Err(too_large());
    }
    fs::read(path)
}
