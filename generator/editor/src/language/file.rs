//! One version of one file, with all that can be known without the others.

use std::ops::Range;
use std::path::{Path, PathBuf};

use syntagme::{Error, Node, Tree};

use super::names::{self, Occurrence};
use crate::syntax::{self, kind};

pub struct File {
    /// As [`identity`] gives it.
    pub path: PathBuf,
    pub tree: Tree<'static>,
    pub errors: Vec<Error>,
    pub occurrences: Vec<Occurrence>,
    pub imports: Vec<Import>,
}

pub struct Import {
    pub path: PathBuf,
    pub span: Range<usize>,
}

/// The one path of a file that may have several. The compiler tells files apart in the same way.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl File {
    pub fn new(path: PathBuf, text: &str) -> Self {
        let (tree, errors) = syntax::parse(text);
        let tree = tree.into_owned();
        let folder = path.parent().unwrap_or(&path);
        let quoted = tree.root().descendants().filter(|node| node.kind() == kind::IMPORT);
        let imports = quoted
            .filter_map(|import| syntax::child(import, kind::TEXT)?.tokens().find(syntax::is_written))
            .map(|text| Import { path: identity(&folder.join(syntax::unquoted(text))), span: text.span() })
            .collect();
        Self { occurrences: names::occurrences(tree.root()), imports, path, tree, errors }
    }

    pub fn text(&self) -> &str {
        self.tree.text()
    }

    pub fn items(&self) -> impl Iterator<Item = Node<'_>> {
        self.tree.root().children().filter(|node| node.kind() == kind::ITEM)
    }

    pub fn has_entry_point(&self) -> bool {
        let mut rules =
            self.items().filter_map(syntax::declaration).filter(|it| it.kind() == kind::RULE_DECLARATION);
        rules.any(|rule| syntax::child(rule, kind::VISIBILITY).is_some())
    }

    /// The name under a cursor, or else the one that ends there.
    pub fn occurrence_at(&self, offset: usize) -> Option<&Occurrence> {
        self.occurrences.iter().rfind(|it| it.span.start <= offset && offset <= it.span.end)
    }
}
