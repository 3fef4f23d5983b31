//! Parses Python files, and prints their errors, or their trees as JSON.

use std::borrow::Cow;
use std::process::ExitCode;

use syntagme::ParseError;
use syntagme_example_command::{Fault, Undecodable, faultless, run_decoding};
use syntagme_example_python::{Bump, Error, decode, json, recover};

fn main() -> ExitCode {
    let mut arena = Bump::new();
    run_decoding("syntagme-example-python", text_of, |job| {
        arena.reset();
        let (module, errors) = recover(job.text, &arena);
        let module = faultless((module, errors.into_iter().map(fault).collect()))?;
        Ok(match module.body.len() {
            _ if job.wants_json => json::write(&module),
            1 => "1 statement".to_owned(),
            count => format!("{count} statements"),
        })
    })
}

fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    decode(bytes).map_err(|error| Undecodable { message: error.to_string(), before: error.before })
}

fn fault(error: Error) -> Fault {
    match error {
        ParseError::Parser(error) => error.into(),
        ParseError::User { error, span } => Fault::new(span.start, error),
    }
}
