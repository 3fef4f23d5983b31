//! Fetches the inputs, builds the contestants, races them and prints the tables.

mod files;
mod inputs;
mod machine;
mod options;
mod preprocess;
mod programs;
mod race;
mod reports;
mod statistics;
mod suite;
mod synthetic;
mod table;
mod tenfold;

use std::io::{self, Write};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::Parser;

use inputs::Scale;
use options::{Options, Task};
use suite::{Measure, Suite};
use table::Table;

fn main() -> Result<()> {
    let options = Options::parse();
    files::enter_benches()?;
    let suites = |measure| suite::selected(&options, measure);
    let tables = match options.task {
        Task::Speed => reports::speed(&suites(Some(Measure::Speed))?, &options)?,
        Task::Growth => reports::growth(&suites(Some(Measure::Growth))?, &options)?,
        Task::Size => reports::size(&suites(Some(Measure::Size))?, &options)?,
        Task::Figures => reports::figures(&suites(Some(Measure::Figures))?, &options)?,
        Task::BuildTime => reports::build_time(&options)?,
        Task::All => all(&suites(None)?, &options)?,
        Task::Prepare => return prepare(&suites(None)?, &options),
        Task::Repeat => return repeat(&suites(None)?, &options),
    };
    let machine = machine::description();
    let output =
        if options.json { table::json(&machine, &tables) } else { table::markdown(&machine, &tables) };
    Ok(io::stdout().write_all(output.as_bytes())?)
}

fn all(suites: &[Suite], options: &Options) -> Result<Vec<Table>> {
    let with = |measure| suites.iter().filter(|suite| suite.has(measure)).cloned().collect::<Vec<_>>();
    let mut tables = reports::speed(&with(Measure::Speed), options)?;
    tables.extend(reports::growth(&with(Measure::Growth), options)?);
    tables.extend(reports::size(&with(Measure::Size), options)?);
    tables.extend(reports::figures(&with(Measure::Figures), options)?);
    if options.suites.is_empty() {
        tables.extend(reports::build_time(options)?);
    }
    Ok(tables)
}

fn prepare(suites: &[Suite], options: &Options) -> Result<()> {
    programs::idle(options.profiles()[0], options)?;
    for suite in suites {
        for input in &suite.inputs {
            inputs::folder(input, Scale::Single)?;
        }
        for profile in options.profiles() {
            programs::of_suite(suite, profile, options)?;
        }
    }
    Ok(())
}

fn repeat(suites: &[Suite], options: &Options) -> Result<()> {
    let [suite] = suites else { bail!("`repeat` takes one suite") };
    let programs = programs::of_suite(suite, options.profiles()[0], options)?;
    for input in &suite.inputs {
        eprintln!("{} on {input}", programs[0].name);
        let mut words: Vec<_> = options.tool.iter().map(Into::into).collect();
        words.extend([programs[0].path.clone(), inputs::folder(input, Scale::Single)?]);
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).arg(options.rounds.unwrap_or(10).to_string()).envs(race::STEADY_ALLOCATOR);
        let status = command.status().with_context(|| format!("cannot run {}", words[0].display()))?;
        ensure!(status.success(), "{} failed: {status}", words[0].display());
    }
    Ok(())
}
