//! Parses TOML files. `--json` prints their values in the tagged JSON of toml-test.

use std::process::ExitCode;

use syntagme_example_command::{faultless, run};
use syntagme_example_toml::recover;

fn main() -> ExitCode {
    run(env!("CARGO_PKG_NAME"), |job| {
        let document = faultless(recover(job.text))?;
        Ok(if job.wants_json {
            document.to_tagged_json()
        } else {
            let keys = document.root().entries().len();
            format!("{keys} key{} at the top", if keys == 1 { "" } else { "s" })
        })
    })
}
