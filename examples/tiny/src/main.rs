//! Runs the Tiny program in a file, or else what is typed at a prompt.

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(path) = std::env::args().nth(1) else {
        let output = std::io::stdout();
        let Err(error) = tiny::prompt(std::io::stdin().lock(), &output, output.is_terminal()) else {
            return ExitCode::SUCCESS;
        };
        eprintln!("{error}");
        return ExitCode::from(2);
    };
    let text = match std::fs::read_to_string(&path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::from(2);
        }
    };
    let mut print = |line: String| _ = writeln!(std::io::stdout(), "{line}");
    let outcome =
        tiny::compile(&text).and_then(|program| program.run(&mut print).map_err(|fault| vec![fault]));
    let Err(diagnostics) = outcome else { return ExitCode::SUCCESS };
    for diagnostic in diagnostics {
        eprint!("{}", diagnostic.render(&path, &text, std::io::stderr().is_terminal()));
    }
    ExitCode::FAILURE
}
