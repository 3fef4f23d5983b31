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
        let fault = |error: &Error| Fault { offset: error.span().start, message: error.message().to_owned() };
        let program = faultless((program, errors.iter().map(fault).collect()))?;
        let statements = program.body.directives.len() + program.body.statements.len();
        Ok(match job.wants_json {
            true => estree::json(&program),
            false => format!("statements: {statements}, comments: {}", program.comments.len()),
        })
    })
}
