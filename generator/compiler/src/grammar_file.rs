//! The grammar file that a build script or a derive names.

use std::path::Path;

use crate::manifest;
use crate::syntax::Loader;

/// Reads it with its imports.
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
