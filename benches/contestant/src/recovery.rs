//! What a parser makes of a text that may have mistakes, in a form that all parsers share.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::{env, fs};

/// The different files with these extensions in the folders that the arguments name, in a fixed order.
pub fn texts(extensions: &[&str]) -> Vec<String> {
    let entries = env::args().skip(1).flat_map(|folder| fs::read_dir(folder).expect("a folder"));
    let paths = entries.map(|entry| entry.expect("a readable folder").path());
    let paths = paths.filter(|path| extensions.iter().any(|it| path.extension() == Some(it.as_ref())));
    let mut texts: Vec<String> = paths.map(|path| fs::read_to_string(path).expect("a text")).collect();
    texts.sort();
    texts.dedup();
    texts
}

#[derive(Default)]
pub struct Reading {
    pub errors: Vec<Report>,
    /// At every depth, in the order in which they end.
    pub statements: Vec<Statement>,
}

/// The places that an error shows.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub at: Range<usize>,
    pub opener: Option<usize>,
    pub suggestion: Option<usize>,
    pub message: String,
}

pub struct Statement {
    /// Of its tree, without positions.
    pub digest: u64,
    /// Only needed where the text is valid.
    pub span: Range<usize>,
}

/// Gathers the statements of a tree that is being walked.
#[derive(Default)]
pub struct Outliner {
    open: Vec<DefaultHasher>,
    pub statements: Vec<Statement>,
}

impl Outliner {
    pub fn enter(&mut self) {
        self.open.push(DefaultHasher::new());
    }

    /// Adds to what is known of the current node.
    pub fn add(&mut self, fact: impl Hash) {
        if let Some(node) = self.open.last_mut() {
            fact.hash(node);
        }
    }

    /// Ends the current node. A statement gives its span.
    pub fn leave(&mut self, statement: Option<Range<usize>>) {
        let digest = self.open.pop().expect("an open node").finish();
        self.statements.extend(statement.map(|span| Statement { digest, span }));
        self.add(digest);
    }

    /// Ends a node that is known by its kind, its text and its children.
    pub fn leave_as(&mut self, kind: impl Hash, text: &str, span: Range<usize>, is_statement: bool) {
        self.add((kind, span.len(), is_statement.then(|| text.get(span.clone()))));
        self.leave(is_statement.then_some(span));
    }
}
