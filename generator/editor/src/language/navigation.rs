//! Declarations, uses and renaming.

use std::sync::Arc;

use super::file::File;
use super::names::{BUILT_IN, Occurrence, Sort, Space};
use super::project::{Files, Project};
use crate::syntax::{self, kind};

/// An occurrence, with its file.
pub type Found = (Arc<File>, Occurrence);

fn among(files: &[Arc<File>], space: Space, name: &str) -> Vec<Found> {
    let mut found = Vec::new();
    for file in files {
        let same = file.occurrences.iter().filter(|it| it.space == space && it.name == name);
        found.extend(same.map(|it| (file.clone(), it.clone())));
    }
    found
}

fn scope(project: &Project, file: &Arc<File>, wanted: &Occurrence) -> Files {
    let mentions =
        |file: &File| file.occurrences.iter().any(|it| it.space == wanted.space && it.name == wanted.name);
    match wanted.space {
        Space::Parameter(_) => vec![file.clone()],
        _ => project.sharing(&file.path, mentions),
    }
}

/// Every occurrence of the same name, declarations included.
pub fn references(project: &Project, file: &Arc<File>, wanted: &Occurrence) -> Vec<Found> {
    among(&scope(project, file, wanted), wanted.space, &wanted.name)
}

pub fn declarations(project: &Project, file: &Arc<File>, wanted: &Occurrence) -> Vec<Found> {
    let files = match wanted.space {
        Space::Parameter(_) => vec![file.clone()],
        _ => project.grammar_of(&file.path),
    };
    let mut found = among(&files, wanted.space, &wanted.name);
    let sort = found.iter().filter_map(|(_, it)| it.declares).min();
    found.retain(|(_, it)| sort.is_some() && it.declares == sort);
    found
}

/// Why a name must stay as it is, if it must.
pub fn check_renamable(project: &Project, file: &Arc<File>, old: &Occurrence) -> Result<(), String> {
    match old.space {
        Space::Literal | Space::Regex => Err("quoted text is no name".to_owned()),
        Space::Mode if old.name == "main" => Err("the lexer always starts in `main`".to_owned()),
        _ if declarations(project, file, old).is_empty() => {
            Err(format!("the grammar does not declare `{}`", old.name))
        }
        _ => Ok(()),
    }
}

/// The places to write the new name in, unless that would change the grammar.
pub fn rename(
    project: &Project,
    file: &Arc<File>,
    old: &Occurrence,
    new: &str,
) -> Result<Vec<Found>, String> {
    check_renamable(project, file, old)?;
    if !is_name(new) {
        return Err(format!("`{new}` cannot be a name"));
    }
    let files = scope(project, file, old);
    let places = among(&files, old.space, &old.name);
    let is_symbol = matches!(old.space, Space::Symbol | Space::Parameter(_));
    let is_reserved =
        if is_symbol { BUILT_IN.contains(&new) } else { old.space == Space::Mode && new == "main" };
    let is_taken = match old.space {
        // A parameter hides a symbol, and a type of its name in the rule's Rust.
        Space::Parameter(start) => {
            let item = file.items().find(|item| item.span().start == start);
            item.is_some_and(|item| item.tokens().any(|token| token.text() == new))
        }
        space => {
            let is_hiding = |it: &Occurrence| is_symbol && it.declares == Some(Sort::Parameter);
            let mut all = files.iter().flat_map(|file| &file.occurrences);
            all.any(|it| it.name == new && (it.space == space || is_hiding(it)))
        }
    };
    if new != old.name && (is_reserved || is_taken) {
        return Err(format!("`{new}` already means something here"));
    }
    Ok(places)
}

fn is_name(text: &str) -> bool {
    let declaration = format!("token {text};");
    let (tree, errors) = syntax::parse(&declaration);
    let mut names = tree.root().descendants().filter(|node| node.kind() == kind::NAME);
    errors.is_empty() && names.any(|name| name.text() == text) && !text.contains('#')
}
