//! The name under which the crate being built knows the runtime.
//!
//! Cargo tells neither macros nor build scripts of renamed dependencies, so the manifest is searched.

use std::path::Path;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::manifest::{self, Entry};

const PACKAGE: &str = "syntagme";

/// `::syntagme`
pub fn usual() -> TokenStream {
    quote!(::syntagme)
}

/// `::syntagme`, or the name that the manifest gives it.
pub fn find() -> TokenStream {
    let name = new_name(&manifest::directory());
    let name = Ident::new(&name.as_deref().unwrap_or(PACKAGE).replace('-', "_"), Span::call_site());
    quote!(::#name)
}

fn new_name(directory: &Path) -> Option<String> {
    let mut manifests = manifest::upwards(directory);
    let own = manifests.next()?;
    if has_usual_name(&own) {
        return None;
    }
    if let Some(name) = dependencies(&own, false, "package", PACKAGE).next() {
        return Some(name.to_owned());
    }
    let inherited: Vec<_> = dependencies(&own, false, "workspace", "true").collect();
    let root = std::iter::once(own.clone())
        .chain(manifests)
        .find(|entries| entries.iter().any(|entry| entry.key[0] == "workspace"))?;
    dependencies(&root, true, "package", PACKAGE).find(|name| inherited.contains(name)).map(str::to_owned)
}

/// Then a renamed one can only be another version, as during an upgrade.
fn has_usual_name(entries: &[Entry]) -> bool {
    let is_it = |pair: &[String]| pair[0] == "dependencies" && pair[1] == PACKAGE;
    entries.iter().any(|entry| entry.key[0] != "workspace" && entry.key.windows(2).any(is_it))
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
            && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '-'));
        let is_wanted = matches!(table.as_str(), "dependencies" | "dev-dependencies")
            && (entry.key[0] == "workspace") == of_workspace
            && last == field
            && entry.value == value;
        (is_name && is_wanted).then_some(name.as_str())
    })
}

#[cfg(test)]
mod tests {
    use super::manifest::entries;
    use super::{PACKAGE, dependencies, has_usual_name};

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
            "description = \"\"\"Parses \"calc\"\"\"\"\n[dependencies]\nmy-lex = { package = 'syntagme' }",
            "dependencies = { a = { path = \"\\\"\" }, my-lex = { package = 'syntagme' } }",
        ] {
            assert_eq!(renamed(manifest).as_deref(), Some("my-lex"), "{manifest}");
        }
    }

    #[test]
    fn the_usual_name_comes_before_a_renaming() {
        let old = "[dependencies]\nold = { package = 'syntagme', version = '1' }\n";
        assert!(has_usual_name(&entries(&format!("{old}syntagme = '2'"))));
        assert!(!has_usual_name(&entries(&format!("{old}[workspace.dependencies]\nsyntagme = '2'"))));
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
