//! The one way that files are read.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use syntagme_compiler::read::gram;
use syntagme_notations::common::limits::FILE_BYTES;
use syntagme_notations::common::{Context, Loader, closest};
use syntagme_notations::notation::{self, Notation};
use syntagme_workbench::common::{Description, Diagnostic, File, Result};

/// Finds the files that the file at this path names, from its folder.
#[derive(Debug)]
struct Beside(PathBuf);

impl Loader for Beside {
    fn load(&self, name: &str, context: &Context) -> Result<File> {
        read(&self.0.parent().unwrap_or(Path::new("")).join(name), context)
    }

    fn read_gram(&self, text: &str, reader: &mut gram::Loader) {
        reader.read_text(&self.0, text);
    }
}

/// For a text that is in no file, names are found from the current folder.
pub fn loader(path: &Path) -> Option<Rc<dyn Loader>> {
    Some(Rc::new(Beside(path.to_owned())))
}

/// Reads a description in the notation that `from` names, or else that its extension does.
pub fn load(path: &Path, from: Option<&str>, context: &mut Context) -> Result<Description> {
    notation::read(&read(path, context)?, from, context)
}

/// Reads a file, or standard input if it is `-`.
pub fn read(path: &Path, context: &Context) -> Result<File> {
    let most = (context.limit(&FILE_BYTES) as u64).saturating_add(1);
    let mut bytes = Vec::new();
    let outcome = if path == "-" {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    outcome.map_err(|error| unreadable(path, &error))?;
    context.budget(&FILE_BYTES).spend(bytes.len())?;
    Ok(with_bytes(path, bytes))
}

pub fn with_bytes(path: &Path, bytes: Vec<u8>) -> File {
    let path = if path == "-" { Path::new("<stdin>") } else { path };
    File { name: path.display().to_string(), bytes, loader: loader(path) }
}

pub fn notation_of(path: &Path) -> Option<&'static Notation> {
    notation::notation_of(&path.to_string_lossy())
}

fn unreadable(path: &Path, error: &io::Error) -> Diagnostic {
    let cannot = |reason: &str| Diagnostic::error(format!("cannot read {}: {reason}", path.display()));
    match error.kind() {
        io::ErrorKind::NotFound => match similar_file(path) {
            Some(similar) => cannot("there is no such file").help(format!("did you mean {similar}?")),
            None => cannot("there is no such file"),
        },
        _ if path.is_dir() => cannot("it is a folder"),
        _ => cannot(&error.to_string()),
    }
}

fn similar_file(path: &Path) -> Option<String> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = folder.read_dir().ok()?.take(10_000);
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).collect();
    names.sort();
    let name = closest(path.file_name()?.to_str()?, names.iter().map(String::as_str))?;
    Some(path.with_file_name(name).display().to_string())
}
