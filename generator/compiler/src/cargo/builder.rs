//! Generating a parser from a build script.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs, io, process};

use proc_macro2::Span;

use super::{grammar, manifest};
use crate::analysis::Findings;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::emit::print::Layout;
use crate::read::gram::Engine;

/// Generates the parser of a grammar file, for `syntagme::include_grammar!` to include by the file's stem.
///
/// The path is relative to `Cargo.toml`. If the grammar has mistakes, this prints them all and ends the
/// build script; a [`Builder`] returns them instead.
///
/// ```no_run
/// syntagme_compiler::build("src/calc.gram");
/// ```
pub fn build(path: impl AsRef<Path>) {
    if let Err(error) = Builder::new().build(path) {
        eprintln!("{error}");
        process::exit(1);
    }
}

/// Generates parsers, with options that override the grammar's own. Paths are relative to `Cargo.toml`.
///
/// ```no_run
/// use syntagme_compiler::{Builder, Engine};
///
/// Builder::new().engine(Engine::Lr).name("calc_lr").build("src/calc.gram")?;
/// # Ok::<(), syntagme_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    engine: Option<Engine>,
    depth_limit: Option<usize>,
    name: Option<String>,
}

/// Why no parser was generated. It prints as rustc's messages do, with `{}` and with `{:?}`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    report: String,
}

/// The files that this build script has written, each with its grammar.
static WRITTEN: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());

impl Builder {
    /// The grammar's own options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces an engine, as `engine lr;` does.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine: Some(engine), ..self }
    }

    /// Sets how deep the input may nest, as `limit depth 1000;` does. It must be 1 or more.
    pub fn depth_limit(self, levels: usize) -> Self {
        Self { depth_limit: Some(levels), ..self }
    }

    /// Sets the name that `include_grammar!` takes, which is otherwise the file's stem.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Writes the parser into Cargo's `OUT_DIR`, and gives the path of the file.
    ///
    /// Cargo is told of the warnings, and to run the script again when the grammar, an import or
    /// `Cargo.toml` changes. As after any `rerun-if-changed`, other files no longer rerun it unless it names them.
    pub fn build(&self, path: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let path = path.as_ref();
        let (findings, source) = self.compile(path)?;
        // Cargo refuses the newer `cargo::` from a package that declares a `rust-version` before 1.77.
        // The code names the runtime as the manifest does, and a renaming alone reruns no script.
        if manifest::directory().join("Cargo.toml").is_file() {
            println!("cargo:rerun-if-changed=Cargo.toml");
        }
        for file in &findings.files {
            println!("cargo:rerun-if-changed={}", file.display().to_string().replace(['\n', '\r'], " "));
        }
        let source = source.ok_or_else(|| Error::of(&findings))?;
        for warning in findings.shown() {
            for line in warning.render(&findings.sources, false).trim_start_matches("warning: ").lines() {
                println!("cargo:warning={line}");
            }
        }
        let output = self.output(path)?;
        replace(&output, &source)
            .map_err(|cause| Error::new(format!("cannot write `{}`: {cause}", output.display())))?;
        Ok(output)
    }

    /// The parser's source, which is what [`build`](Self::build) writes. Nothing is printed.
    ///
    /// In a program that Cargo does not run, there is no `Cargo.toml` to start from, and the path is relative
    /// to the current directory.
    pub fn generate(&self, path: impl AsRef<Path>) -> Result<String, Error> {
        let (findings, source) = self.compile(path.as_ref())?;
        source.ok_or_else(|| Error::of(&findings))
    }

    fn compile(&self, path: &Path) -> Result<(Findings, Option<String>), Error> {
        if self.depth_limit == Some(0) {
            return Err(Error::new("`Builder::depth_limit` takes a number from 1 up".to_owned()));
        }
        let mut loader = grammar::load(path);
        let declarations = &mut loader.declarations;
        declarations.engine =
            self.engine.map(|engine| (engine, Place::Tokens(Span::call_site()))).or(declarations.engine);
        declarations.limits.depth =
            self.depth_limit.map(|levels| levels.min(u32::MAX as usize)).or(declarations.limits.depth);
        Ok(grammar::compile(loader, |job| job.file(Layout::Plain)))
    }

    fn output(&self, grammar: &Path) -> Result<PathBuf, Error> {
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| Error::new("`OUT_DIR` is not set: `build` is for build scripts".to_owned()))?;
        let name = self
            .name
            .clone()
            .unwrap_or_else(|| grammar.file_stem().unwrap_or_default().to_string_lossy().into_owned());
        if name.contains(['/', '\\', ':']) {
            return Err(Error::new(format!("`{name}` is a path; give `Builder::name` a plain name")));
        }
        let output = Path::new(&folder).join(format!("{name}.rs"));
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, other)) = written.iter().find(|(file, other)| *file == output && other != grammar) {
            let (other, grammar) = (other.display(), grammar.display());
            return Err(Error::new(format!(
                "`{other}` and `{grammar}` are both named `{name}`; give one a `Builder::name`"
            )));
        }
        written.push((output.clone(), grammar.to_owned()));
        Ok(output)
    }
}

/// Leaves an equal file alone, and never leaves half of one.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let partial = path.with_extension("rs.partial");
    fs::write(&partial, text)?;
    fs::rename(&partial, path)
}

impl Error {
    fn new(message: String) -> Self {
        Self { report: Diagnostic::error(message).render(&Default::default(), false) }
    }

    fn of(findings: &Findings) -> Self {
        let rendered: Vec<String> =
            findings.shown().iter().map(|it| it.render(&findings.sources, false)).collect();
        Self { report: rendered.join("\n\n") }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

/// `unwrap` and a `main` that returns a `Result` both print this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
