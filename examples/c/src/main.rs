//! Parses files of preprocessed C. `--json` prints their syntax trees.

use std::process::ExitCode;

use syntagme_example_c::{Bump, recover, to_json};
use syntagme_example_command::{faultless, run};

fn main() -> ExitCode {
    run(env!("CARGO_PKG_NAME"), |job| {
        let arena = Bump::new();
        let declarations = faultless(recover(job.text, &arena))?;
        Ok(match declarations.len() {
            _ if job.wants_json => to_json(declarations),
            1 => "1 declaration".to_owned(),
            count => format!("{count} declarations"),
        })
    })
}
