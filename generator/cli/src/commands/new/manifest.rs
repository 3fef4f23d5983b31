//! A starter crate's `Cargo.toml`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use syntagme_workbench::common::{Diagnostic, Result};
use syntagme_workbench::starter::CrateFile;

/// Where the crate gets Syntagme from.
#[derive(Debug)]
pub enum Dependency {
    Released,
    Path(PathBuf),
    Git(String),
}

/// Names that Cargo refuses for a program, or that Syntagme's own crates have.
const TAKEN: [&str; 9] = [
    "build",
    "deps",
    "examples",
    "incremental",
    "syntagme",
    "syntagme-cli",
    "syntagme-compiler",
    "syntagme-macros",
    "syntagme-theory",
];

pub fn manifest(folder: &Path, name: Option<&str>, dependency: &Dependency) -> Result<CrateFile> {
    let absolute = folder.canonicalize().or_else(|_| std::path::absolute(folder)).unwrap_or_default();
    let is_legal = |character: char| character.is_ascii_alphanumeric() || matches!(character, '-' | '_');
    let from_folder =
        || absolute.file_name().unwrap_or_default().to_string_lossy().replace(|it| !is_legal(it), "-");
    let name = name.map_or_else(from_folder, str::to_owned);
    if !name.starts_with(|first: char| first.is_ascii_alphabetic())
        || !name.chars().all(is_legal)
        || TAKEN.contains(&name.as_str())
    {
        let error = Diagnostic::error(format!("a crate cannot be called `{name}`"));
        return Err(error
            .help("give it another name with `--name`: a letter, then letters, digits, `-` or `_`")
            .into());
    }
    let (runtime, compiler) = (dependency.source("runtime")?, dependency.source("generator/compiler")?);
    let mut text = format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         [dependencies]\nsyntagme = {{ {runtime}, features = [\"snippets\"] }}\n\n\
         [build-dependencies]\nsyntagme-compiler = {{ {compiler} }}\n"
    );
    let has_workspace = |above: &Path| {
        fs::read_to_string(above.join("Cargo.toml")).is_ok_and(|text| text.contains("[workspace"))
    };
    if absolute.ancestors().skip(1).any(has_workspace) {
        text += "\n# Remove this to join the workspace around this folder.\n[workspace]\n";
    }
    Ok(("Cargo.toml".into(), text))
}

impl Dependency {
    /// The key that finds the crate which a checkout has in `member`. JSON's strings are TOML's too.
    fn source(&self, member: &str) -> Result<String> {
        Ok(match self {
            Self::Released => format!("version = \"{}\"", env!("CARGO_PKG_VERSION")),
            Self::Git(url) if !url.contains("://") => {
                let error =
                    Diagnostic::error(format!("Cargo needs a URL for a git repository, and `{url}` is none"));
                return Err(error
                    .help("write `https://host/path`, `ssh://git@host/path` or `file:///path`")
                    .into());
            }
            Self::Git(url) => format!("git = {}", Value::from(url.as_str())),
            Self::Path(root) => {
                let folder =
                    std::path::absolute(root.join(member)).ok().filter(|it| it.join("Cargo.toml").is_file());
                let Some(folder) = folder.as_deref().and_then(Path::to_str) else {
                    let error =
                        Diagnostic::error(format!("{} is not a checkout of Syntagme", root.display()));
                    return Err(error.note(format!("it has no {member}/Cargo.toml")).into());
                };
                format!("path = {}", Value::from(folder))
            }
        })
    }
}
