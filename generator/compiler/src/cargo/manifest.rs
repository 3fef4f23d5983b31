//! Reads the `Cargo.toml` of the crate being built.

use std::mem::take;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml_parser::Source;
use toml_parser::parser::{Event, EventKind, RecursionGuard, parse_document};

/// How deep arrays and inline tables are read.
const DEEPEST: u32 = 80;

/// The folder that paths in attributes and build scripts start from. Outside Cargo it is empty: the current one.
pub fn directory() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// A value with its whole key, however that is spread over headers, dots and inline tables.
#[derive(Clone)]
pub struct Entry {
    pub key: Vec<String>,
    pub value: String,
}

/// The manifests in a folder and above it, nearest first.
pub fn upwards(directory: &Path) -> impl Iterator<Item = Vec<Entry>> {
    let texts = directory.ancestors().filter_map(|folder| fs::read_to_string(folder.join("Cargo.toml")).ok());
    texts.map(|text| entries(&text))
}

/// The values outside arrays. Cargo has checked the text.
pub fn entries(manifest: &str) -> Vec<Entry> {
    let source = Source::new(manifest);
    let (mut entries, mut key, mut arrays) = (Vec::new(), Vec::new(), 0_usize);
    // The key of the last header, then that of each open inline table.
    let mut tables = vec![Vec::new()];
    let mut receive = |event: Event| {
        let (mut text, raw) = (String::new(), source.get(event));
        match (event.kind(), raw) {
            (EventKind::ArrayOpen, _) => arrays += 1,
            (EventKind::ArrayClose, _) => (arrays, key) = (arrays.saturating_sub(1), Vec::new()),
            _ if arrays > 0 => {}
            (EventKind::StdTableClose | EventKind::ArrayTableClose, _) => tables = vec![take(&mut key)],
            (EventKind::InlineTableOpen, _) => tables.push(take(&mut key)),
            (EventKind::InlineTableClose, _) => drop(tables.pop()),
            (EventKind::SimpleKey, Some(raw)) => {
                raw.decode_key(&mut text, &mut ());
                key.push(text);
            }
            (EventKind::Scalar, Some(raw)) if !key.is_empty() => {
                let mut error = None;
                _ = raw.decode_scalar(&mut text, &mut error);
                let entry = Entry { key: [tables.concat(), take(&mut key)].concat(), value: text };
                entries.extend(error.is_none().then_some(entry));
            }
            _ => {}
        }
    };
    parse_document(&source.lex().into_vec(), &mut RecursionGuard::new(&mut receive, DEEPEST), &mut ());
    entries
}
