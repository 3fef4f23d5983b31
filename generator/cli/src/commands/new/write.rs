//! Puts a starter crate on the disk.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use syntagme_workbench::common::{Diagnostic, Failure, Result, Session};
use syntagme_workbench::starter::CrateFile;
use syntagme_workbench::verbs;

use crate::files;

/// Writes all the files or none, and gives their paths. A `.gitignore` is added where there is none.
pub fn write(folder: &Path, files: &[CrateFile]) -> Result<Vec<PathBuf>> {
    let exists = |path: &str| folder.join(path).symlink_metadata().is_ok();
    if let Some((path, _)) = files.iter().find(|(path, _)| exists(path)) {
        let error =
            Diagnostic::error(format!("{} exists, so nothing was written", folder.join(path).display()));
        return Err(error.help("name a new or empty folder").into());
    }
    let ignore = (".gitignore".to_owned(), "/target\n".to_owned());
    let mut written = Vec::new();
    for (path, text) in files.iter().chain((!exists(&ignore.0)).then_some(&ignore)) {
        let path = folder.join(path);
        if let Err(error) = create(&path, text, &mut written) {
            written.iter().for_each(|path| _ = fs::remove_file(path));
            return Err(Failure::usage(format!("cannot write {}: {error}", path.display())));
        }
    }
    Ok(written)
}

fn create(path: &Path, text: &str, created: &mut Vec<PathBuf>) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut file = fs::File::create_new(path)?;
    created.push(path.to_owned());
    file.write_all(text.as_bytes())
}

/// Gives the faults of the grammar as it was rewritten. A choice that has become a rule may conflict.
pub fn check_written(grammar: &Path) -> Vec<String> {
    let session = &mut Session::default();
    let Err(failure) =
        files::load(grammar, Some("gram"), session).and_then(|file| verbs::generate(&file, session))
    else {
        return Vec::new();
    };
    let diagnostics = session.take_warnings().into_iter().chain(failure.into_diagnostics());
    diagnostics.filter(Diagnostic::is_error).map(|error| error.render(&session.sources, false)).collect()
}

/// Where a grammar and its imports go: as they lie to one another, so that the imports still hold.
pub fn layout<'a>(files: impl Iterator<Item = &'a Path>) -> Vec<String> {
    let place = |file: &Path| {
        let folder = file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let name = file.file_name().filter(|&name| name != "<stdin>" && name != "-.gram");
        folder.canonicalize().unwrap_or_default().join(name.unwrap_or("grammar.gram".as_ref()))
    };
    let files: Vec<PathBuf> = files.map(place).collect();
    let root = files[0].ancestors().skip(1).find(|root| files.iter().all(|file| file.starts_with(root)));
    let relative = |file: &PathBuf| {
        let parts = root.and_then(|root| file.strip_prefix(root).ok()).unwrap_or(file).iter();
        Vec::from_iter(parts.map(|part| part.to_string_lossy())).join("/")
    };
    files.iter().map(relative).collect()
}
