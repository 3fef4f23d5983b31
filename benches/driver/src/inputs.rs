//! The inputs of `inputs.toml`. Each becomes a folder of documents under `inputs/`, on first use.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::synthetic::Synthetic;
use crate::tenfold::Tenfold;
use crate::{files, preprocess};

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Single = 1,
    Tenfold = 10,
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Input {
    Packaged {
        from: Package,
        files: Vec<String>,
        #[serde(default)]
        tenfold: Tenfold,
        /// Flags for `gcc -E`, if the files are to go through it.
        preprocess: Option<Vec<String>>,
        /// Whether to keep all that the headers add.
        #[serde(default)]
        with_headers: bool,
    },
    Synthetic {
        synthetic: Synthetic,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Package {
    Debian(String),
    /// A name and an exact version.
    Crate(String, String),
    /// The same.
    Npm(String, String),
}

pub fn folder(name: &str, scale: Scale) -> Result<PathBuf> {
    let suffix = if scale == Scale::Tenfold { "-x10" } else { "" };
    files::cached(format!("inputs/{name}{suffix}").into(), |folder| {
        eprintln!("Preparing the input {name}{suffix}");
        let inputs: BTreeMap<String, Input> = files::read_toml("inputs.toml".as_ref())?;
        match inputs.get(name).with_context(|| format!("inputs.toml has no `{name}`"))? {
            Input::Synthetic { synthetic } => {
                Ok(fs::write(folder.join(name), synthetic.text(scale as usize))?)
            }
            Input::Packaged { from, files, tenfold, preprocess, with_headers } => {
                let root = from.fetch()?;
                copy_documents(&root, files, folder, |name| {
                    let text = match preprocess {
                        Some(flags) if *with_headers => Some(preprocess::whole(&root, name, flags)?),
                        Some(flags) => preprocess::own_part(&root, name, flags)?,
                        None => Some(files::read(&root.join(name))?),
                    };
                    Ok(text.map(|text| if scale == Scale::Tenfold { tenfold.of(&text) } else { text }))
                })
            }
        }
    })
}

pub fn bytes(folder: &Path) -> Result<u64> {
    files::matching(folder, "*")?.iter().map(|path| Ok(path.metadata()?.len())).sum()
}

fn copy_documents(
    root: &Path,
    patterns: &[String],
    folder: &Path,
    read: impl Fn(&Path) -> Result<Option<String>>,
) -> Result<()> {
    for pattern in patterns {
        let paths = files::matching(root, pattern)?;
        ensure!(!paths.is_empty(), "{} has no {pattern}", root.display());
        for path in paths {
            let name = path.strip_prefix(root)?;
            let Some(text) = read(name)? else { continue };
            fs::write(folder.join(name.to_string_lossy().replace('/', "-")), text)?;
        }
    }
    Ok(())
}

impl Package {
    /// The folder of the package's files. Nothing is installed.
    fn fetch(&self) -> Result<PathBuf> {
        match self {
            Self::Debian(name) => files::cached(format!("inputs/packages/{name}").into(), |folder| {
                files::output(Command::new("apt-get").args(["download", "-qq", name]).current_dir(folder))
                    .context("if the package is unknown, run `apt-get update`")?;
                for archive in files::matching(folder, "*.deb")? {
                    files::output(Command::new("dpkg-deb").arg("--extract").arg(archive).arg(folder))?;
                }
                Ok(())
            }),
            Self::Crate(name, version) => fetch_crate(name, version),
            Self::Npm(name, version) => files::cached(format!("inputs/packages/{name}").into(), |folder| {
                let package = format!("{name}@{version}");
                let archive = files::output(
                    Command::new("npm").args(["pack", "--silent", &package]).current_dir(folder),
                )?;
                files::output(
                    Command::new("tar")
                        .args(["-xzf", archive.trim(), "--strip-components=1"])
                        .current_dir(folder),
                )?;
                Ok(())
            }),
        }
    }
}

/// Cargo downloads the dependencies of a manifest when asked where they are.
fn fetch_crate(name: &str, version: &str) -> Result<PathBuf> {
    let folder = Path::new("inputs/packages").join(name);
    files::make_empty(&folder)?;
    let manifest = format!(
        "[workspace]\n[package]\nname = 'fetch'\nedition = '2024'\n[lib]\npath = 'none.rs'\n\
         [dependencies]\n{name} = {{ version = '={version}', default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let metadata =
        files::output(Command::new("cargo").args(["metadata", "--format-version=1"]).current_dir(folder))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let package =
        metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == name);
    let root = package.and_then(|package| Path::new(package["manifest_path"].as_str()?).parent());
    Ok(root.with_context(|| format!("Cargo does not say where {name} is"))?.to_owned())
}
