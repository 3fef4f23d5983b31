//! Files as the caller hands them over, and the way to those that they name.

use std::fmt::Debug;
use std::rc::Rc;

use syntagme_compiler::read::encoding::{Decoded, decode};
use syntagme_compiler::read::gram;

use super::limits::STEPS;
use std::borrow::Cow;

use super::{Context, Diagnostic, Failure, Result, Source, latex, tidy};

/// The name and the contents of a file, in any encoding.
#[derive(Debug)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Without one, the file may name no other.
    pub loader: Option<Rc<dyn Loader>>,
}

/// Finds the files that one file names.
pub trait Loader: Debug {
    /// The file of a substitution's `@name`.
    fn load(&self, name: &str, context: &Context) -> Result<File>;

    /// Has `reader` read the text of a `.gram` file, with its imports.
    fn read_gram(&self, text: &str, reader: &mut gram::Loader);
}

impl File {
    pub fn new(name: &str, contents: impl AsRef<[u8]>) -> Self {
        Self { name: name.to_owned(), bytes: contents.as_ref().to_vec(), loader: None }
    }

    /// Its text, made [`tidy`] if it is one that people type.
    pub fn source(&self, tidies: bool, context: &mut Context) -> Result<Source> {
        self.rewritten(tidies, |text| text.into(), context)
    }

    /// Its tidy text, with the signs that its LaTeX stands for.
    pub fn source_from_latex(&self, context: &mut Context) -> Result<Source> {
        self.rewritten(true, latex::plain, context)
    }

    fn rewritten(
        &self,
        tidies: bool,
        rewrite: fn(&str) -> Cow<'_, str>,
        context: &mut Context,
    ) -> Result<Source> {
        // Before the text is decoded and its lines are indexed, which takes many times its size.
        context.budget(&STEPS).spend(self.bytes.len())?;
        let (name, decoded) = (&self.name, self.decoded()?);
        if let Some(at) = decoded.guessed_at {
            let line = decoded.text[..at].matches('\n').count() + 1;
            let character: String = decoded.text[at..].chars().take(1).collect();
            let message =
                format!("{name} is not UTF-8; read as Windows-1252, its line {line} has `{character}`");
            context
                .warn(Diagnostic::warning(message).help("if that is not what you typed, save it as UTF-8"));
        }
        let plain = |text: &str| context.conventions.with_plain_epsilon(tidy(&rewrite(text)));
        let text = if tidies { plain(&decoded.text) } else { decoded.text };
        Ok(Source { loader: self.loader.clone(), ..Source::new(name, text, context) })
    }

    pub fn decoded(&self) -> Result<Decoded> {
        decode(&self.bytes).map_err(|reason| Failure::usage(format!("cannot read {}: {reason}", self.name)))
    }
}

/// What stands before and after the last dot of a file's own name, without its folders.
pub fn stem_and_extension(name: &str) -> (&str, Option<&str>) {
    let own = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let parts = own.rsplit_once('.').filter(|(stem, _)| !stem.is_empty());
    parts.map_or((own, None), |(stem, extension)| (stem, Some(extension)))
}
