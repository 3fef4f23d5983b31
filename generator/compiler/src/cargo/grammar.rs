//! Loads and compiles the grammar of the crate being built.

use std::path::Path;

use super::{lints, manifest, runtime_path};
use crate::analysis::{self, Findings};
use crate::diagnostic::Diagnostic;
use crate::emit::lexer::Host;
use crate::emit::parser::Job;
use crate::read::gram::Loader;

/// Reads the file that a build script or a derive names, with its imports.
pub fn load(path: &Path) -> Loader {
    let directory = manifest::directory();
    let mut loader = Loader::new(&directory);
    loader.read_file(path);
    if path.is_relative()
        && !directory.join(path).exists()
        && let Some(error) = loader.diagnostics.pop()
    {
        // Other generators start from `src`.
        let in_src = Path::new("src").join(path);
        let guess = if directory.join(&in_src).is_file() {
            format!(": write `{}`", in_src.display())
        } else {
            String::new()
        };
        loader.diagnostics.push(error.help(format!("the path is relative to Cargo.toml{guess}")));
    }
    loader
}

/// Checks a grammar and, if it has no error, has `write` make its code for the crate being built.
pub fn compile<T>(
    loader: Loader,

    write: impl FnOnce(&Job<'_>) -> Result<T, Box<Diagnostic>>,
) -> (Findings, Option<T>) {
    let (mut findings, checked) = analysis::check(loader);
    let Some((checked, engines)) = &analysis::finish(checked, &mut findings) else { return (findings, None) };
    let host = Host { runtime: runtime_path::find(), lints: lints::find() };
    let code = write(&Job { checked, engines, sources: &findings.sources, host });
    let code = code.map_err(|error| findings.diagnostics.push(*error)).ok();
    (findings, code)
}
