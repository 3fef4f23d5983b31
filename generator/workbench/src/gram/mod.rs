//! The verbs on Syntagme's own grammar files.

mod check;
mod lex;
mod parse;

use syntagme_compiler::analysis::conflicts;
use syntagme_compiler::diagnostic::has_errors;
use syntagme_compiler::emit::lexer::Host;
use syntagme_compiler::emit::parser::Job;
use syntagme_compiler::emit::print::Layout;
use syntagme_notations::gram::GramFile;

use crate::common::{Failure, Result, Session};

pub use check::check;
pub use lex::lex;
pub use parse::parse;

/// Rust source.
pub fn generate(file: &GramFile, session: &mut Session) -> Result<String> {
    let (checked, engines) = (&file.checked, file.rules()?);
    let mut diagnostics = checked.engine_diagnostics(engines);
    diagnostics.extend(conflicts::diagnostics(&checked.conflicts(engines, &session.sources)));
    let last_error = has_errors(&diagnostics).then(|| diagnostics.pop()).flatten();
    session.warn_all(diagnostics);
    if let Some(error) = last_error {
        return Err(Failure::impossible(error));
    }
    let runtime = syntagme_compiler::cargo::runtime_path::usual();
    Ok(Job { checked, engines, sources: &session.sources, host: Host { runtime, lints: Default::default() } }
        .file(Layout::Pretty)
        .map_err(|error| *error)?)
}
