//! The JavaScript example: verdicts, trees, errors and the command.

mod acorn;
mod command;
mod trees;
mod verdicts;

use syntagme_example_javascript::ast::{Goal, Program};
use syntagme_example_javascript::{Arena, Context, Error, grammar};

/// The program or one error. An unoptimised build takes too long to recover from thousands of errors.
fn parse_without_recovery<'a>(arena: &'a Arena, text: &'a str, goal: Goal) -> Result<Program<'a>, Error> {
    let mut context = Context::new(arena, text, goal);
    let parsed = match goal {
        Goal::Script => grammar::parse_script(text, &mut context),
        Goal::Module => grammar::parse_module(text, &mut context),
    };
    let program = parsed.map_err(Error::Syntax)?;
    context.into_errors().pop().map_or(Ok(program), Err)
}
