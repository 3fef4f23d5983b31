//! The name under which the crate being built knows the runtime.
//!
//! Cargo tells neither macros nor build scripts of renamed dependencies, so the manifest is searched.
//! Only keys and strings matter here, which spares every user the build of a TOML parser.

use std::path::Path;
use std::{env, fs};

use crate::template::quote;
use proc_macro2::{Ident, Span, TokenStream};

const PACKAGE: &str = "syntagme";

/// `::syntagme`
pub fn usual() -> TokenStream {
    quote!(::syntagme)
}

/// `::syntagme`, or the name that the manifest gives it.
pub fn find() -> TokenStream {
    let name = env::var_os("CARGO_MANIFEST_DIR").and_then(|directory| new_name(Path::new(&directory)));
    let name = Ident::new(&name.as_deref().unwrap_or(PACKAGE).replace('-', "_"), Span::call_site());
    quote!(::#name)
}

fn new_name(directory: &Path) -> Option<String> {
    let mut manifests = directory
        .ancestors()
        .filter_map(|directory| fs::read_to_string(directory.join("Cargo.toml")).ok())
        .map(|text| entries(&text));
    let own = manifests.next()?;
    if let Some(name) = dependencies(&own, false, "package", PACKAGE).next() {
        return Some(name.to_owned());
    }
    let inherited: Vec<_> = dependencies(&own, false, "workspace", "true").collect();
    let root = std::iter::once(own.clone())
        .chain(manifests)
        .find(|entries| entries.iter().any(|entry| entry.key[0] == "workspace"))?;
    dependencies(&root, true, "package", PACKAGE).find(|name| inherited.contains(name)).map(str::to_owned)
}

/// The dependencies, of the workspace or else of the package, that have `field = value`.
fn dependencies<'a>(
    entries: &'a [Entry],
    of_workspace: bool,
    field: &'a str,
    value: &'a str,
) -> impl Iterator<Item = &'a str> {
    entries.iter().filter_map(move |entry| {
        let [.., table, name, last] = &entry.key[..] else { return None };
        let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            && name.chars().all(is_bare);
        let is_wanted = matches!(table.as_str(), "dependencies" | "dev-dependencies")
            && (entry.key[0] == "workspace") == of_workspace
            && last == field
            && entry.value == value;
        (is_name && is_wanted).then_some(name.as_str())
    })
}

/// A value with its whole key, however that is spread over headers, dots and inline tables.
#[derive(Clone)]
struct Entry {
    key: Vec<String>,
    value: String,
}

enum Piece<'a> {
    Word(&'a str),
    Mark(char),
}

fn entries(manifest: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    // The key of the last header, then that of each open inline table.
    let mut tables = vec![Vec::new()];
    let mut key = Vec::new();
    let mut is_value = false;
    let mut array_depth = 0usize;
    let mut rest = manifest;
    while let Some(piece) = next_piece(&mut rest) {
        match piece {
            Piece::Mark('[') if is_value => array_depth += 1,
            Piece::Mark(']') if is_value => array_depth = array_depth.saturating_sub(1),
            _ if array_depth > 0 => {}
            Piece::Mark(']') if !key.is_empty() => tables = vec![std::mem::take(&mut key)],
            Piece::Mark('=') => is_value = true,
            Piece::Mark(mark @ ('{' | '}' | ',' | '\n')) => {
                let finished = std::mem::take(&mut key);
                is_value = false;
                if mark == '{' {
                    tables.push(finished);
                } else if mark == '}' {
                    tables.pop();
                }
            }
            Piece::Word(word) if is_value && !key.is_empty() => {
                entries.push(Entry { key: [tables.concat(), key.clone()].concat(), value: word.to_owned() });
            }
            Piece::Word(word) => key.push(word.to_owned()),
            Piece::Mark(_) => {}
        }
    }
    entries
}

fn next_piece<'a>(rest: &mut &'a str) -> Option<Piece<'a>> {
    if rest.starts_with('#') {
        *rest = &rest[rest.find('\n')?..];
    }
    let first = rest.chars().next()?;
    if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| rest.starts_with(quote)) {
        let inside = &rest[quote.len()..];
        let mut end = 0;
        while !inside.as_bytes().get(end..)?.starts_with(quote.as_bytes()) {
            end += if first == '"' && inside.as_bytes().get(end) == Some(&b'\\') { 2 } else { 1 };
        }
        *rest = &inside[end + quote.len()..];
        return Some(Piece::Word(&inside[..end]));
    }
    if is_bare(first) {
        let (word, after) = rest.split_at(rest.find(|c| !is_bare(c)).unwrap_or(rest.len()));
        *rest = after;
        return Some(Piece::Word(word));
    }
    *rest = &rest[first.len_utf8()..];
    Some(Piece::Mark(first))
}

fn is_bare(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}

#[cfg(test)]
mod tests {
    use super::{PACKAGE, dependencies, entries};

    fn renamed(manifest: &str) -> Option<String> {
        dependencies(&entries(manifest), false, "package", PACKAGE).next().map(str::to_owned)
    }

    #[test]
    fn finds_each_spelling_of_a_renaming() {
        for manifest in [
            "[dependencies]\nmy-lex = { features = [\n'a', # ]\n'b'], package = \"syntagme\" }",
            "\u{feff}[dependencies.my-lex]\r\nversion = '1'\r\npackage = 'syntagme'\r\n",
            "[[bin]]\nname = 'x'\n[dev-dependencies]\n\"my-lex\".package = \"syntagme\"",
            "[target.'cfg(any(a = \"]\"))'.dependencies]\nmy-lex = {\n package = 'syntagme',\n}",
            "dependencies = { a = { path = \"\\\"\" }, my-lex = { package = 'syntagme' } }",
        ] {
            assert_eq!(renamed(manifest).as_deref(), Some("my-lex"), "{manifest}");
        }
    }

    #[test]
    fn passes_over_what_is_no_renaming() {
        for manifest in [
            "[dependencies]\nsyntagme = '1'\n# a = { package = 'syntagme' }",
            "[dependencies]\na = { package = 'syntagme-compiler' }",
            "[build-dependencies]\na = { package = 'syntagme' }",
            "[workspace.dependencies]\na = { package = 'syntagme' }",
            "[package]\ndescription = '''\n[dependencies]\na = { package = 'syntagme' }\n'''",
            "[dependencies]\na = { package = \"syntagme",
        ] {
            assert_eq!(renamed(manifest), None, "{manifest}");
        }
    }
}
