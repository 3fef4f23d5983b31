//! `syntagme completions`.

use clap::CommandFactory;
use clap::builder::PossibleValuesParser;
use syntagme_notations::notation;
use syntagme_workbench::common::{Result, Status};
use syntagme_workbench::grade::requirements;
use syntagme_workbench::verbs::{OPERATIONS, forms};

use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  source <(syntagme completions bash)
  syntagme completions fish > ~/.config/fish/completions/syntagme.fish";

/// Print the script that makes a shell complete this command
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    shell: clap_complete::Shell,
}

pub fn run(arguments: Arguments, output: &mut Output) -> Result<Status> {
    let mut command = super::Arguments::command().mut_subcommands(|verb| verb.mut_args(with_choices));
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "syntagme", &mut script);
    output.write(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}

/// These arguments are checked against the libraries' tables, which clap does not otherwise see.
fn with_choices(argument: clap::Arg) -> clap::Arg {
    let mut choices: Vec<&str> = match argument.get_id().as_str() {
        "to" => forms().map(|form| form.name).collect(),
        "operation" => OPERATIONS.iter().map(|operation| operation.name).collect(),
        "require" => requirements::names().collect(),
        "from" => notation::extensions().collect(),
        _ => return argument,
    };
    choices.sort_unstable();
    choices.dedup();
    argument.value_parser(PossibleValuesParser::new(choices))
}
