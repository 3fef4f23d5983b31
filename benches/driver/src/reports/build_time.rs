//! Wall-clock times of debug builds of the crates in `projects/`, on all cores, in interleaved rounds.

use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Result, ensure};
use serde::Deserialize;

use crate::files;
use crate::options::Options;
use crate::statistics::median;
use crate::table::{Cell, Table};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Duels {
    duels: Vec<Duel>,
}

/// Two crates that do the same job.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Duel {
    name: String,
    title: String,
    ours: Project,
    peer: Project,
    /// The greatest share of the peer's time that ours should take.
    share: f64,
    /// A time that meets the target whatever the peer's is.
    #[serde(default)]
    enough_seconds: f64,
    /// A text of both grammars and its replacement. With it, what is timed is the rebuild.
    edit: Option<(String, String)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Project {
    folder: String,
    /// The build script finds a copy of it, which is ours to edit, in the variable `GRAMMAR`.
    grammar: Option<PathBuf>,
    /// A dependency that is built afresh at each round, where the other side rebuilds after an edit.
    clean: Option<String>,
}

pub fn build_time(options: &Options) -> Result<Vec<Table>> {
    let columns = ["Build", "Ours, s", "Peer", "Peer, s", "Share", "Target", "Met"];
    let mut table = Table::new("Debug builds", &columns);
    let Duels { duels } = files::read_toml("projects/duels.toml".as_ref())?;
    let names: Vec<_> = duels.iter().map(|duel| duel.name.as_str()).collect();
    ensure!(names.iter().any(|name| options.wants_suite(name)), "the builds are {}", names.join(", "));
    for duel in duels.iter().filter(|duel| options.wants_suite(&duel.name)) {
        let [ours, peer] = duel.median_seconds(options.rounds.unwrap_or(3))?;
        table.push([
            Cell::text(&duel.title),
            Cell::number(ours, 1),
            Cell::text(&duel.peer.folder),
            Cell::number(peer, 1),
            Cell::number(ours / peer, 2),
            Cell::number(duel.share, 2),
            Cell::verdict(ours / peer <= duel.share || ours <= duel.enough_seconds),
        ]);
    }
    Ok(vec![table])
}

impl Duel {
    fn median_seconds(&self, rounds: u32) -> Result<[f64; 2]> {
        let projects = [&self.ours, &self.peer];
        for project in projects {
            files::output(&mut project.cargo("fetch")?)?;
            if self.edit.is_some() {
                project.copy_grammar(None)?;
                project.build()?;
            }
        }
        let mut seconds = [Vec::new(), Vec::new()];
        for round in 0..rounds {
            for (project, seconds) in projects.iter().zip(&mut seconds) {
                if self.edit.is_none() {
                    files::make_empty(&project.scratch()?)?;
                }
                if let Some(package) = &project.clean {
                    files::output(project.cargo("clean")?.args(["--package", package]))?;
                }
                // The edit is made, then undone, and so on.
                project.copy_grammar(self.edit.as_ref().filter(|_| round % 2 == 0))?;
                seconds.push(project.build()?);
            }
        }
        for project in projects {
            files::output(&mut project.cargo("run")?)?;
        }
        Ok(seconds.map(|seconds| median(&seconds)))
    }
}

impl Project {
    fn scratch(&self) -> Result<PathBuf> {
        Ok(path::absolute(Path::new("target/projects").join(&self.folder))?)
    }

    fn grammar_copy(&self) -> Result<PathBuf> {
        let name = self.grammar.as_deref().and_then(Path::file_name).unwrap_or_default();
        Ok(self.scratch()?.join("grammar").join(name))
    }

    fn copy_grammar(&self, edit: Option<&(String, String)>) -> Result<()> {
        let Some(grammar) = &self.grammar else { return Ok(()) };
        let mut text = files::read(grammar)?;
        if let Some((old, new)) = edit {
            ensure!(text.contains(old), "{} has no `{old}` to edit", grammar.display());
            text = text.replacen(old, new, 1);
        }
        let folder = self.scratch()?.join("grammar");
        fs::create_dir_all(&folder)?;
        // It may import its neighbours.
        for neighbour in files::matching(grammar.parent().unwrap_or(grammar), "*.gram")? {
            let (copy, text) =
                (folder.join(neighbour.file_name().unwrap_or_default()), files::read(&neighbour)?);
            if files::read(&copy).ok().as_ref() != Some(&text) {
                fs::write(copy, text)?;
            }
        }
        Ok(fs::write(self.grammar_copy()?, text)?)
    }

    fn build(&self) -> Result<f64> {
        eprintln!("Building projects/{}", self.folder);
        let start = Instant::now();
        files::output(self.cargo("build")?.arg("--offline"))?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// Cargo with its default profiles, and without a compiler cache.
    fn cargo(&self, verb: &str) -> Result<Command> {
        let mut cargo = Command::new("cargo");
        cargo.args([verb, "--quiet"]).current_dir(Path::new("projects").join(&self.folder));
        for (name, _) in
            env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("CARGO_PROFILE_"))
        {
            cargo.env_remove(name);
        }
        cargo
            .env("RUSTC_WRAPPER", "")
            .env("CARGO_TARGET_DIR", self.scratch()?)
            .env("GRAMMAR", self.grammar_copy()?);
        Ok(cargo)
    }
}
