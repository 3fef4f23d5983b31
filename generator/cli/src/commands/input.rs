//! The input that `draw` and `report` parse.

use std::path::PathBuf;

use syntagme_workbench::common::{Description, Failure, Result, Session, Source};

use super::operand::{Operand, file_input, one_standard_input};

/// The one input whose parse is pictured.
#[derive(Debug, clap::Args)]
pub struct Input {
    /// A text or a word to parse
    #[arg(long, allow_hyphen_values = true)]
    pub text: Option<String>,
    /// A file to parse, in place of `--text`
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub input: Option<PathBuf>,
    /// The entry point of a .gram file that parses it [default: its first]
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
}

impl Input {
    pub fn read(
        &self,
        operand: &Operand,
        description: &Description,
        session: &mut Session,
    ) -> Result<Option<Source>> {
        one_standard_input(self.input.as_deref().into_iter().chain([&*operand.file]))?;
        match (&self.text, &self.input) {
            (Some(text), _) => Ok(Some(description.input(text, session))),
            (_, Some(path)) => file_input(path, description, session)?
                .map(Some)
                .map_err(|error| Failure::impossible(error.diagnostic)),
            _ if self.rule.is_some() => Err(Failure::usage("`--rule` goes with `--text` or `--input`")),
            _ => Ok(None),
        }
    }
}
