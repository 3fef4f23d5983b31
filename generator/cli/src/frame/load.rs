//! The one way that files are read.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use syntagme_compiler::read::encoding::decode;

use super::limits::{FILE_BYTES, STEPS};
use super::recognise::recognise;
use super::{Description, Diagnostic, Failure, Notation, Result, Session, Source};
use super::{closest, notations, tidy, unknown_name};

/// Reads a description in the notation that `from` names, or else that its extension does.
pub fn load(path: &Path, from: Option<&str>, session: &mut Session) -> Result<Box<dyn Description>> {
    let (_, bytes) = read_bytes(path, session)?;
    load_bytes(path, &bytes, from, session)
}

/// Like [`load`], for a file whose bytes have been read.
pub fn load_bytes(
    path: &Path,
    bytes: &[u8],
    from: Option<&str>,
    session: &mut Session,
) -> Result<Box<dyn Description>> {
    // Before the text is decoded and its lines are indexed, which takes many times its size.
    session.budget(&STEPS).spend(bytes.len())?;
    let read = |notation: &Notation, session: &mut Session| {
        let source = decoded(path, name_of(path), bytes, notation.is_tidied, session)?;
        (notation.read)(&source, session)
    };
    let recognised = || {
        let decoded = decode(bytes).map_err(|reason| undecodable(&name_of(path), reason))?;
        Ok::<_, Failure>(recognise(&tidy(&decoded.text)).and_then(named))
    };
    let notation = match (from, notation_of(path)) {
        (Some(from), _) => notation_named(from)?,
        // A `.txt` is a grammar if it reads as one, and otherwise may be anything that was handed in as text.
        (None, Some(grammar)) if grammar.extensions.contains(&"txt") && is_txt(path) => {
            let Some(other) = recognised()?.filter(|other| other.extensions != grammar.extensions) else {
                return read(grammar, session);
            };
            match session.tentatively(|session| Ok(read(grammar, session).ok()))? {
                Some(description) => return Ok(description),
                None => other,
            }
        }
        (None, Some(notation)) => notation,
        (None, None) => recognised()?.ok_or_else(|| unknown_notation(path, &name_of(path)))?,
    };
    read(notation, session)
}

/// Reads a file that people type, other than a description: decoded and tidied.
pub fn read_source(path: &Path, session: &mut Session) -> Result<Source> {
    let (name, bytes) = read_bytes(path, session)?;
    session.budget(&STEPS).spend(bytes.len())?;
    decoded(path, name, &bytes, true, session)
}

/// The name to show for a file, or for standard input if it is `-`, and its bytes.
pub fn read_bytes(path: &Path, session: &Session) -> Result<(String, Vec<u8>)> {
    let most = (session.limit(&FILE_BYTES) as u64).saturating_add(1);
    let mut bytes = Vec::new();
    let outcome = if path == "-" {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    outcome.map_err(|error| unreadable(path, &error))?;
    session.budget(&FILE_BYTES).spend(bytes.len())?;
    Ok((name_of(path), bytes))
}

/// The notation that a file's extension stands for, in any case.
pub fn notation_of(path: &Path) -> Option<&'static Notation> {
    let notation = named(path.extension()?.to_str()?)?;
    // Notepad saves `answer.fa` as `answer.fa.txt`.
    let inner = || named(Path::new(path.file_stem()?).extension()?.to_str()?);
    Some(is_txt(path).then(inner).flatten().unwrap_or(notation))
}

/// The notation that `--from` names.
pub fn notation_named(name: &str) -> Result<&'static Notation> {
    Ok(named(name).ok_or_else(|| unknown_name("notation", name, extensions()))?)
}

fn is_txt(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"))
}

fn name_of(path: &Path) -> String {
    if path == "-" { "<stdin>".into() } else { path.display().to_string() }
}

fn named(extension: &str) -> Option<&'static Notation> {
    let extension = extension.trim_start_matches('.');
    notations().find(|notation| notation.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension)))
}

fn extensions() -> impl Iterator<Item = &'static str> {
    notations().flat_map(|notation| notation.extensions).copied()
}

fn decoded(path: &Path, name: String, bytes: &[u8], tidies: bool, session: &mut Session) -> Result<Source> {
    let decoded = decode(bytes).map_err(|reason| undecodable(&name, reason))?;
    if let Some(at) = decoded.guessed_at {
        let line = decoded.text[..at].matches('\n').count() + 1;
        let character: String = decoded.text[at..].chars().take(1).collect();
        let message = format!("{name} is not UTF-8; read as Windows-1252, its line {line} has `{character}`");
        session.warn(Diagnostic::warning(message).help("if that is not what you typed, save it as UTF-8"));
    }
    let text = if tidies { tidy(&decoded.text) } else { decoded.text };
    Ok(Source { path: (path != "-").then(|| path.to_owned()), ..Source::new(name, text, session) })
}

fn undecodable(name: &str, reason: impl std::fmt::Display) -> Failure {
    Failure::usage(format!("cannot read {name}: {reason}"))
}

fn unknown_notation(path: &Path, name: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("cannot tell which notation {name} is in"))
        .note(format!("the notations are {}", extensions().collect::<Vec<_>>().join(", ")));
    match path.extension().and_then(|typed| closest(typed.to_str()?, extensions())) {
        Some(extension) => {
            error.help(format!("did you mean `.{extension}`? Rename it, or add `--from {extension}`"))
        }
        None => error.help("name it with `--from`"),
    }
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
