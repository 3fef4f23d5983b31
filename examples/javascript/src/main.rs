//! Checks scripts and modules, or prints their ESTree.

use std::process::ExitCode;

use syntagme_example_command::{Fault, faultless, run};
use syntagme_example_javascript::ast::Goal;
use syntagme_example_javascript::{Arena, Error, estree, parse};

fn main() -> ExitCode {
    let mut arena = Arena::new();
    run("syntagme-example-javascript", |job| {
        arena.reset();
        let is_module = job.path.extension().is_some_and(|extension| extension == "mjs");
        let (program, errors) = parse(&arena, job.text, if is_module { Goal::Module } else { Goal::Script });
        let fault = |error| match error {
            Error::Syntax(error) => error.into(),
            Error::Early(span, message) => Fault::new(span.range().start, message),
        };
        let program = faultless((program, errors.into_iter().map(fault).collect()))?;
        let statements = program.body.directives.len() + program.body.statements.len();
        Ok(match job.wants_json {
            true => estree::json(&program),
            false => format!("statements: {statements}, comments: {}", program.comments.len()),
        })
    })
}
