//! Runs the `console` examples of the README and of docs/, and follows their links.
//!
//! Each page runs in a folder of its own, where `examples/` is the repository's. A line that starts with
//! `$ ` is a command of `sh`, and the lines after it are what it prints, on either stream; a line `...`
//! stands for any lines. `$ cat FILE` creates the file if it is not there yet, and `$ echo $?` gives the
//! last exit code. `cargo run` of the command line runs the binary under test.
//!
//! `PAGE=regular` runs only the pages whose path holds that word, and `UPDATE=1` rewrites their outputs.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

use std::path::{Path, PathBuf};
use std::{env, fs};

use common::Sandbox;

#[test]
fn the_examples_print_what_the_pages_show() {
    let (root, mut pages) = manual();
    let wanted = env::var("PAGE").unwrap_or_default();
    pages.retain(|page| {
        page.exists() && page.strip_prefix(&root).unwrap().to_string_lossy().contains(&wanted)
    });
    assert!(!pages.is_empty(), "no page matches `{wanted}`");
    let mut faults = Vec::new();
    for path in pages {
        let mut page = Page { sandbox: Sandbox::with(&[]), last_code: 0, faults: Vec::new() };
        std::os::unix::fs::symlink(root.join("examples"), page.sandbox.folder.join("examples")).unwrap();
        let updated = page.run(&fs::read_to_string(&path).unwrap());
        if env::var_os("UPDATE").is_none() {
            faults.extend(page.faults.iter().map(|fault| format!("{}: {fault}", path.display())));
        } else if !page.faults.is_empty() {
            fs::write(path, updated).unwrap();
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn links_lead_to_files_and_headings() {
    let mut broken = Vec::new();
    for path in manual().1 {
        let text = fs::read_to_string(&path).unwrap();
        // The even pieces are outside code, fenced or not.
        let prose: String = text.split("```").step_by(2).flat_map(|it| it.split('`').step_by(2)).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = |page: String| page.lines().filter_map(anchor).any(|it| it == heading);
            if !target.exists() || !(heading.is_empty() || fs::read_to_string(target).is_ok_and(has_heading))
            {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

/// What links call a line, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase();
    Some(title.replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', ""))
}

/// The root of the repository, and the pages.
fn manual() -> (PathBuf, Vec<PathBuf>) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap();
    let mut pages = vec![root.join("README.md")];
    find_pages(&root.join("docs"), &mut pages);
    (root, pages)
}

fn find_pages(folder: &Path, pages: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            find_pages(&path, pages);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
}

struct Page {
    sandbox: Sandbox,
    last_code: i32,
    faults: Vec<String>,
}

impl Page {
    /// Runs the examples, and returns the page as it should be.
    fn run(&mut self, text: &str) -> String {
        let (mut updated, mut in_console) = (String::new(), false);
        let mut lines = text.lines().peekable();
        while let Some(line) = lines.next() {
            updated.extend([line, "\n"]);
            if line.starts_with("```") {
                in_console = line == "```console";
            } else if let Some(command) = command_of(line).filter(|_| in_console) {
                let is_output = |line: &&str| command_of(line).is_none() && !line.starts_with("```");
                let shown: Vec<&str> = std::iter::from_fn(|| lines.next_if(is_output)).collect();
                updated += &self.command(command, &shown);
            }
        }
        updated
    }

    fn command(&mut self, command: &str, shown: &[&str]) -> String {
        let as_shown: String = shown.iter().flat_map(|line| [line, "\n"]).collect();
        if let Some(file) = command.strip_prefix("cat ").filter(|file| !file.contains([' ', '*']))
            && !self.sandbox.folder.join(file).exists()
        {
            self.sandbox.write(file, &as_shown);
            return as_shown;
        }
        let line = command.replace("cargo run -q -p syntagme-cli --", "syntagme");
        let outcome = self.sandbox.shell(&format!("exec 2>&1; (exit {}); {line}", self.last_code));
        self.last_code = outcome.code;
        let printed: Vec<&str> = outcome.stdout.trim_end().lines().collect();
        if agree(&as_shown.trim_end().lines().collect::<Vec<_>>(), &printed)
            && !outcome.stdout.contains("panicked at")
        {
            return as_shown;
        }
        self.faults.push(format!("$ {command}\n--- shown\n{as_shown}--- printed\n{}", outcome.stdout));
        printed.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }
}

/// A trace can start a line with the end marker `$` too, but a column's gap follows that.
fn command_of(line: &str) -> Option<&str> {
    line.strip_prefix("$ ").filter(|rest| !rest.starts_with(' '))
}

fn agree(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=printed.len()).any(|skip| agree(rest, &printed[skip..]))
        }
        Some((line, rest)) => {
            printed.first().is_some_and(|first| first.trim_end() == line.trim_end())
                && agree(rest, &printed[1..])
        }
    }
}
