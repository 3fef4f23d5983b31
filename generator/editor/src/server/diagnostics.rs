//! Sends problems to the documents that they belong in.

use std::ops::Range;
use std::path::Path;

use lsp_server::Notification;
use serde_json::{Value, json};
use syntagme_compiler::diagnostic::Severity;

use super::Server;
use super::protocol::Lines;
use crate::language::file::File;
use crate::language::problems::{Location, Problem};

pub fn notification(uri: &str, version: &Value, diagnostics: Vec<Value>) -> Notification {
    let mut parameters = json!({ "uri": uri, "diagnostics": diagnostics });
    if !version.is_null() {
        parameters["version"] = version.clone();
    }
    Notification::new("textDocument/publishDiagnostics".to_owned(), parameters)
}

impl Server {
    /// To each open document of the grammar that starts at `root`.
    pub(super) fn publish(&self, root: &Path) {
        let Some(problems) = self.grammars.get(root).and_then(|grammar| grammar.problems.as_ref()) else {
            return;
        };
        for (path, document) in self.documents.iter().filter(|(_, document)| document.root == root) {
            let Some(file) = self.project.file(path) else { continue };
            let lines = Lines::new(file.text());
            let shown =
                problems.iter().filter_map(|problem| self.diagnostic(problem, file, &lines, path == root));
            self.send(notification(&document.uri, &document.version, shown.collect()));
        }
    }

    /// A problem as one file shows it. The first file of a grammar also shows the errors of the others.
    pub(super) fn diagnostic(
        &self,
        problem: &Problem,
        file: &File,
        lines: &Lines<'_>,
        is_root: bool,
    ) -> Option<Value> {
        let is_error = problem.severity == Severity::Error;
        let (mut message, mut related) = (problem.message.clone(), problem.related.clone());
        let span = match &problem.place {
            Some(place) if place.path == file.path => place.span.clone(),
            None if is_root => 0..0,
            Some(place) if is_root && is_error => {
                message = format!("in {}: {message}", place.path.file_name().unwrap_or_default().display());
                related.insert(0, (place.clone(), "the error is here".to_owned()));
                self.import_of(file, &place.path)
            }
            _ => return None,
        };
        let related = related
            .iter()
            .filter_map(|(place, text)| Some(json!({ "location": self.location(place)?, "message": text })));
        Some(json!({
            "range": lines.range(&span),
            "severity": if is_error { 1 } else { 2 },
            "source": "syntagme",
            "message": message,
            "relatedInformation": related.collect::<Vec<_>>(),
        }))
    }

    /// The import that leads from a file to another.
    fn import_of(&self, file: &File, other: &Path) -> Range<usize> {
        let leads = |path: &Path| self.project.with_imports(path).iter().any(|file| file.path == other);
        file.imports.iter().find(|import| leads(&import.path)).map_or(0..0, |import| import.span.clone())
    }

    pub(super) fn location(&self, Location { path, span }: &Location) -> Option<Value> {
        let lines = Lines::new(self.project.file(path)?.text());
        Some(json!({ "uri": self.uri(path), "range": lines.range(span) }))
    }
}
