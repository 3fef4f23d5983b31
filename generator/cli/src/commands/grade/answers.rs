//! Finds the answers among files and folders.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use syntagme_workbench::common::{Failure, Result, natural_key};

/// The files named, and those anywhere under the folders named, in order and each once.
///
/// In folders, hidden files and the `others` that the command uses are passed over.
pub fn find<'a>(named: &[PathBuf], others: impl Iterator<Item = &'a Path>) -> Result<Vec<PathBuf>> {
    let others: Vec<PathBuf> = others.filter_map(|path| path.canonicalize().ok()).collect();
    let (mut answers, mut seen) = (Vec::new(), HashSet::new());
    for path in named {
        let mut found = vec![path.clone()];
        if path.is_dir() {
            found = files_under(path)?;
            found.retain(|file| !file.canonicalize().is_ok_and(|file| others.contains(&file)));
            found.sort_by_cached_key(|file| natural_key(&file.to_string_lossy()));
        }
        answers.extend(found.into_iter().filter(|file| seen.insert(file.clone())));
    }
    Ok(answers)
}

/// Links to folders are not followed, as they may go round.
fn files_under(root: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        let entries = match fs::read_dir(&folder) {
            Ok(entries) => entries,
            Err(error) if folder == root => {
                return Err(Failure::usage(format!("cannot read {}: {error}", root.display())));
            }
            // It gets a row that says so.
            Err(_) => {
                files.push(folder);
                continue;
            }
        };
        for entry in entries.flatten().filter(|entry| !is_clutter(&entry.file_name().to_string_lossy())) {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.path());
            } else if entry.path().is_file() || !entry.path().exists() {
                files.push(entry.path());
            }
        }
    }
    Ok(files)
}

/// What editors, archivers and file browsers leave behind.
fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || name.ends_with('~') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}
