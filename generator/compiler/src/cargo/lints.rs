//! Finds the lints that the crate being built denies or forbids.

extern crate proc_macro;

use std::fs;

use super::manifest;
use crate::emit::lints::Lints;

/// Reads the manifest, the usual crate roots, and the file that a macro is called from.
pub fn find() -> Lints {
    let caller = proc_macro::is_available().then(|| proc_macro::Span::call_site().local_file()).flatten();
    let (directory, mut lints) = (manifest::directory(), Lints::default());
    let roots = ["src/lib.rs", "src/main.rs"].map(|root| directory.join(root));
    for text in roots.into_iter().chain(caller).filter_map(|path| fs::read_to_string(path).ok()) {
        lints.forbidden.extend(in_attributes(&text, "forbid("));
        lints.denied.extend(in_attributes(&text, "deny("));
    }
    let manifests =
        directory.ancestors().filter_map(|folder| fs::read_to_string(folder.join("Cargo.toml")).ok());
    for text in manifests {
        lints.forbidden.extend(in_manifest(&text, "\"forbid\""));
        lints.denied.extend(in_manifest(&text, "\"deny\""));
    }
    lints
}

fn is_name(text: &&str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_:".contains(&byte))
}

fn in_attributes(text: &str, level: &str) -> Vec<String> {
    let is_attribute =
        |before: &str| before.rsplit('\n').next().is_some_and(|line| line.trim_start().starts_with('#'));
    let starts = text.match_indices(level).filter(|&(at, _)| is_attribute(&text[..at]));
    let lists = starts.filter_map(|(at, _)| text[at + level.len()..].split(')').next());
    lists.flat_map(|list| list.split(',')).map(str::trim).filter(is_name).map(str::to_owned).collect()
}

/// Lines such as `unused = "deny"` or `unused = { level = "deny" }`, under `[lints.rust]` or `[lints.clippy]`.
fn in_manifest(text: &str, level: &str) -> Vec<String> {
    let (mut tool, mut found) = (None, Vec::new());
    for line in text.lines().map(str::trim) {
        if line.starts_with('[') {
            tool = [("lints.rust]", ""), ("lints.clippy]", "clippy::")]
                .into_iter()
                .find(|(table, _)| line.contains(table));
        } else if let (Some((_, prefix)), Some((name, value))) = (tool, line.split_once('=')) {
            let name = name.trim().replace('-', "_");
            found.extend(
                (value.contains(level) && is_name(&name.as_str())).then(|| format!("{prefix}{name}")),
            );
        }
    }
    found
}
