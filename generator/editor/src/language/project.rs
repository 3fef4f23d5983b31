//! The grammar files that are open or near at hand, and which of them import which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use syntagme_compiler::read::encoding::decode;
use syntagme_compiler::read::gram::MOST_BYTES;

use super::file::{File, identity};

/// How many files and folders one search looks at, nearest first.
const MOST_ENTRIES: usize = 20_000;

/// Files that are read together. The first leads to the others.
pub type Files = Vec<Arc<File>>;

#[derive(Default)]
pub struct Project {
    /// The editor's workspace.
    pub folders: Vec<PathBuf>,
    open: BTreeMap<PathBuf, Arc<File>>,
    saved: BTreeMap<PathBuf, (Stamp, Arc<File>)>,
    /// What the last search found.
    nearby: BTreeSet<PathBuf>,
}

/// Tells whether a file has changed.
type Stamp = (Option<SystemTime>, u64);

impl Project {
    /// From now on this text stands for the file.
    pub fn edit(&mut self, path: &Path, text: &str) {
        self.open.insert(path.to_owned(), Arc::new(File::new(path.to_owned(), text)));
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
    }

    pub fn file(&self, path: &Path) -> Option<&Arc<File>> {
        self.open.get(path).or_else(|| Some(&self.saved.get(path)?.1))
    }

    /// Looks for grammars in the workspace and beside the open files, since any of them may import one.
    pub fn search(&mut self) {
        let beside = self.open.keys().filter_map(|path| Some((path.parent()?.to_owned(), false)));
        let mut pending: std::collections::VecDeque<_> =
            beside.chain(self.folders.iter().map(|folder| (folder.clone(), true))).collect();
        let mut allowance = MOST_ENTRIES;
        self.nearby.clear();
        while let Some((folder, descends)) = pending.pop_front() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(allowance) {
                allowance -= 1;
                let (path, name) = (entry.path(), entry.file_name());
                let is_made =
                    name == "target" || name == "node_modules" || name.as_encoded_bytes().starts_with(b".");
                if path.extension().is_some_and(|extension| extension == "gram") {
                    self.nearby.insert(identity(&path));
                } else if descends && !is_made && entry.file_type().is_ok_and(|sort| sort.is_dir()) {
                    pending.push_back((path, true));
                }
            }
        }
    }

    /// Reads again what has changed on the disk, and forgets what nothing leads to.
    pub fn refresh(&mut self) {
        let mut known = std::mem::take(&mut self.saved);
        let mut pending: Vec<PathBuf> = self.open.keys().chain(&self.nearby).cloned().collect();
        let mut seen = BTreeSet::new();
        while let Some(path) = pending.pop() {
            if !seen.insert(path.clone()) {
                continue;
            }
            if !self.open.contains_key(&path) {
                self.saved.extend(read(&path, known.remove(&path)).map(|saved| (path.clone(), saved)));
            }
            pending.extend(
                self.file(&path).into_iter().flat_map(|file| &file.imports).map(|it| it.path.clone()),
            );
        }
    }

    /// A file and all that it imports.
    pub fn with_imports(&self, path: &Path) -> Files {
        let mut files: Files = self.file(path).into_iter().cloned().collect();
        let mut next = 0;
        while let Some(file) = files.get(next).cloned() {
            for imported in file.imports.iter().filter_map(|import| self.file(&import.path)) {
                if !contains(&files, &imported.path) {
                    files.push(imported.clone());
                }
            }
            next += 1;
        }
        files
    }

    /// Each file that leads to this one, with all that it imports.
    fn importers(&self, path: &Path) -> impl Iterator<Item = Files> {
        let all = self.open.keys().chain(self.saved.keys());
        all.map(|root| self.with_imports(root)).filter(move |files| contains(files, path))
    }

    /// The grammar that a file is checked in: its own if it has an entry point, or else the largest that imports it.
    pub fn grammar_of(&self, path: &Path) -> Files {
        if self.file(path).is_some_and(|file| file.has_entry_point()) {
            return self.with_imports(path);
        }
        self.importers(path).max_by_key(|files| (files[0].has_entry_point(), files.len())).unwrap_or_default()
    }

    /// The files in which a name of this one can mean the same thing, itself first.
    ///
    /// They are those of each grammar that holds it, and of each other grammar that shares a file which `mentions` it.
    pub fn sharing(&self, path: &Path, mentions: impl Fn(&File) -> bool) -> Files {
        let mut files: Files = self.file(path).into_iter().cloned().collect();
        let mut next = 0;
        while let Some(file) = files.get(next).cloned() {
            if next == 0 || mentions(&file) {
                for other in self.importers(&file.path).flatten() {
                    if !contains(&files, &other.path) {
                        files.push(other);
                    }
                }
            }
            next += 1;
        }
        files
    }
}

fn contains(files: &Files, path: &Path) -> bool {
    files.iter().any(|file| file.path == path)
}

/// What cannot be read is left for the compiler to explain.
fn read(path: &Path, known: Option<(Stamp, Arc<File>)>) -> Option<(Stamp, Arc<File>)> {
    let metadata = fs::metadata(path).ok().filter(|it| it.is_file() && it.len() <= MOST_BYTES as u64)?;
    let stamp = (metadata.modified().ok(), metadata.len());
    known.filter(|known| known.0 == stamp).or_else(|| {
        let text = decode(&fs::read(path).ok()?).ok()?.text;
        Some((stamp, Arc::new(File::new(path.to_owned(), &text))))
    })
}
