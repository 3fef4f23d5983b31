//! Finds the lint levels that the crate being built sets. Cargo tells neither macros nor build scripts.

extern crate proc_macro;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::manifest;
use crate::emit::lints::Lints;

/// How deep a build script looks for the files that include its parsers.
const DEEPEST_FOLDER: usize = 8;

/// Reads the manifest, rustc's flags, and the attributes in the files of the modules that are around a parser.
pub fn find() -> Lints {
    let (directory, mut lints) = (manifest::directory(), Lints::default());
    let mut sites = Vec::new();
    if proc_macro::is_available() {
        sites.extend(
            proc_macro::Span::call_site().local_file().and_then(|file| std::path::absolute(file).ok()),
        );
        // A macro runs inside rustc.
        in_flags(env::args_os().filter_map(|flag| flag.into_string().ok()), &mut lints);
    } else if env::var_os("OUT_DIR").is_some() {
        for folder in ["src", "tests", "examples", "benches"] {
            find_includers(&directory.join(folder), DEEPEST_FOLDER, &mut sites);
        }
        in_manifest(&directory, &mut lints);
        let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
        in_flags(flags.split('\x1f').map(str::to_owned), &mut lints);
    }
    // Clippy's own flags reach neither in any other way.
    in_flags(
        env::var("CLIPPY_ARGS").unwrap_or_default().split("__CLIPPY_HACKERY__").map(str::to_owned),
        &mut lints,
    );
    for text in around(sites, &directory).into_iter().filter_map(|path| fs::read_to_string(path).ok()) {
        in_attributes(&text, &mut lints);
    }
    lints
}

fn find_includers(folder: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        if path.extension().is_some_and(|extension| extension == "rs") && path.is_file() {
            let includes = |text: String| text.contains("include_grammar") || text.contains("OUT_DIR");
            found.extend(fs::read_to_string(&path).is_ok_and(includes).then_some(path));
        } else if depth > 0 && !path.join("Cargo.toml").exists() {
            find_includers(&path, depth - 1, found);
        }
    }
}

/// Some files, and those that may hold the modules around them.
fn around(sites: Vec<PathBuf>, package: &Path) -> BTreeSet<PathBuf> {
    let folders =
        sites.iter().flat_map(|site| site.ancestors().skip(1).take_while(|it| it.starts_with(package)));
    let parents = |folder: &Path| {
        ["mod.rs", "lib.rs", "main.rs"]
            .map(|name| folder.join(name))
            .into_iter()
            .chain([folder.with_extension("rs")])
    };
    folders.flat_map(parents).chain(sites.iter().cloned()).collect()
}

fn note(level: &str, lint: &str, lints: &mut Lints) {
    let list = match level {
        "forbid" | "F" => &mut lints.forbidden,
        "deny" | "D" => &mut lints.denied,
        "allow" | "A" => &mut lints.allowed,
        _ => return,
    };
    let lint = lint.trim().replace('-', "_");
    let name = lint.strip_prefix("clippy::").unwrap_or(&lint);
    if name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        list.push(lint);
    }
}

/// Each attribute that starts a line, with those in a `cfg_attr`. Only an inner one is taken to allow anything.
fn in_attributes(text: &str, lints: &mut Lints) {
    let mut lines =
        text.trim_start_matches('\u{feff}').lines().map(|line| line.split("//").next().unwrap_or(line));
    while let Some(line) = lines.find(|line| line.trim_start().starts_with('#')) {
        let mut attribute = line.trim_start().to_owned();
        while !attribute.contains(']')
            && let Some(line) = lines.next()
        {
            attribute += line;
        }
        for level in ["forbid", "deny"].into_iter().chain(attribute.starts_with("#!").then_some("allow")) {
            let rests =
                attribute.match_indices(level).map(|(at, _)| attribute[at + level.len()..].trim_start());
            let lists = rests.filter_map(|rest| rest.strip_prefix('('));
            let names = lists.flat_map(|list| list.split([')', '"']).next().unwrap_or(list).split(','));
            names.for_each(|name| note(level, name, lints));
        }
    }
}

/// `-D lint`, `-Dlint`, `--deny lint` or `--deny=lint`, and the like.
fn in_flags(mut flags: impl Iterator<Item = String>, lints: &mut Lints) {
    while let Some(flag) = flags.next() {
        let (level, lint) = match (flag.strip_prefix("--"), flag.strip_prefix('-')) {
            (Some(long), _) => long.split_once('=').unwrap_or((long, "")),
            (None, short) => short.and_then(|short| short.split_at_checked(1)).unwrap_or_default(),
        };
        match (level, lint) {
            ("forbid" | "F" | "deny" | "D" | "allow" | "A", "") => {
                note(level, &flags.next().unwrap_or_default(), lints)
            }
            _ => note(level, lint, lints),
        }
    }
}

/// The package's `[lints]`, or those that it takes from its workspace.
fn in_manifest(package: &Path, lints: &mut Lints) {
    let mut table: &[&str] = &["lints"];
    for entries in manifest::upwards(package) {
        let inherits = entries.iter().any(|entry| entry.key == ["lints", "workspace"]);
        table = if inherits { &["workspace", "lints"] } else { table };
        for manifest::Entry { key, value } in &entries {
            let key: Vec<&str> = key.iter().map(String::as_str).collect();
            match key.strip_prefix(table) {
                Some(["rust", name] | ["rust", name, "level"]) => note(value, name, lints),
                Some(["clippy", name] | ["clippy", name, "level"]) => {
                    note(value, &format!("clippy::{name}"), lints)
                }
                _ => {}
            }
        }
        if table.len() == 1 || entries.iter().any(|entry| entry.key[0] == "workspace") {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Lints, in_attributes, in_flags};

    #[test]
    fn reads_attributes_however_they_are_laid_out() {
        let mut lints = Lints::default();
        let text = "\u{feff}#![forbid(forbidden, a)] #![allow(e)]\r\n// #![deny(x)]\n#![cfg_attr(\n  test,\n  deny(b, // why\n  \
                    clippy::c, reason = \"x, y\")\n)]\n  #[deny (d, other::x)] #[allow(x)]\nfn f() { deny(x) }";
        in_attributes(text, &mut lints);
        assert_eq!(
            [lints.forbidden, lints.denied, lints.allowed],
            [&["forbidden", "a"][..], &["b", "clippy::c", "d"], &["e"]]
        );
    }

    #[test]
    fn reads_each_spelling_of_a_flag() {
        let mut lints = Lints::default();
        let flags = "rustc -D a-a -Db --deny c --cfg x --deny=clippy::d -Fe -Cx - --";
        in_flags(flags.split(' ').map(str::to_owned), &mut lints);
        assert_eq!([lints.forbidden, lints.denied], [&["e"][..], &["a_a", "b", "c", "clippy::d"]]);
    }
}
