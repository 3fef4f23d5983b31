//! Answers the editor's requests.

use std::sync::Arc;

use lsp_server::{ErrorCode, Request, Response};
use serde_json::{Map, Value, json};

use super::protocol::{self, Lines};
use super::{Grammar, Server};
use crate::language::file::File;
use crate::language::hover::{self, Summaries};
use crate::language::names::Occurrence;
use crate::language::navigation::{self, Found};
use crate::language::problems::Location;
use crate::language::{completion, highlight, outline};

type Answer = Result<Value, (ErrorCode, String)>;

/// A request about one document.
struct Question<'a> {
    server: &'a Server,
    file: &'a Arc<File>,
    lines: Lines<'a>,
    parameters: &'a Value,
}

impl Server {
    pub(super) fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        // These must not miss a file that has only just been made.
        if ["textDocument/references", "textDocument/rename"].contains(&method.as_str()) {
            self.project.search();
        }
        self.start_checks();
        match self.dispatch(&method, &params) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn dispatch<'a>(&'a self, method: &str, parameters: &'a Value) -> Answer {
        let answer: fn(&Question<'a>) -> Answer = match method {
            "textDocument/definition" => Question::definition,
            "textDocument/references" => Question::references,
            "textDocument/prepareRename" => Question::prepare_rename,
            "textDocument/rename" => Question::rename,
            "textDocument/hover" => Question::hover,
            "textDocument/completion" => Question::completion,
            "textDocument/documentSymbol" => Question::outline,
            "textDocument/semanticTokens/full" => Question::semantic_tokens,
            "textDocument/formatting" => Question::formatting,
            "textDocument/codeAction" => Question::quick_fixes,
            _ => return Err((ErrorCode::MethodNotFound, format!("the server has no method `{method}`"))),
        };
        let uri = parameters["textDocument"]["uri"].as_str().ok_or_else(|| missing("textDocument.uri"))?;
        let file = self.project.file(&self.path(uri));
        let file = file.ok_or_else(|| refused(format!("{uri} is not open")))?;
        answer(&Question { server: self, file, lines: Lines::new(file.text()), parameters })
    }
}

fn missing(parameter: &str) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, format!("the request has no valid `{parameter}`"))
}

fn refused(reason: String) -> (ErrorCode, String) {
    (ErrorCode::RequestFailed, reason)
}

impl Question<'_> {
    fn offset(&self) -> Result<usize, (ErrorCode, String)> {
        self.lines.offset(&self.parameters["position"]).ok_or_else(|| missing("position"))
    }

    /// Answers with nothing where the cursor is on no name.
    fn about_name(&self, answer: impl FnOnce(&Occurrence) -> Answer) -> Answer {
        self.file.occurrence_at(self.offset()?).map_or(Ok(Value::Null), answer)
    }

    fn grammar(&self) -> Option<&Grammar> {
        self.server.grammars.get(&self.server.documents.get(&self.file.path)?.root)
    }

    /// For each file, its URI and what `each` makes of the range of each occurrence in it.
    fn by_file(&self, found: &[Found], each: impl Fn(&str, Value) -> Value) -> Vec<(String, Vec<Value>)> {
        let files = found.chunk_by(|(one, _), (other, _)| one.path == other.path).map(|found| {
            let (uri, lines) = (self.server.uri(&found[0].0.path), Lines::new(found[0].0.text()));
            let values = found.iter().map(|(_, name)| each(&uri, lines.range(&name.span))).collect();
            (uri, values)
        });
        files.collect()
    }

    fn locations(&self, found: &[Found]) -> Value {
        let files = self.by_file(found, |uri, range| json!({ "uri": uri, "range": range }));
        files.into_iter().flat_map(|(_, locations)| locations).collect()
    }

    fn definition(&self) -> Answer {
        let offset = self.offset()?;
        if let Some(import) = self.file.imports.iter().find(|import| import.span.contains(&offset)) {
            return Ok(self
                .server
                .location(&Location { path: import.path.clone(), span: 0..0 })
                .into_iter()
                .collect());
        }
        self.about_name(|name| {
            Ok(self.locations(&navigation::declarations(&self.server.project, self.file, name)))
        })
    }

    fn references(&self) -> Answer {
        self.about_name(|name| {
            let mut found = navigation::references(&self.server.project, self.file, name);
            if self.parameters["context"]["includeDeclaration"] == false {
                let sort = found.iter().filter_map(|(_, it)| it.declares).min();
                found.retain(|(_, it)| sort.is_none() || it.declares != sort);
            }
            Ok(self.locations(&found))
        })
    }

    fn prepare_rename(&self) -> Answer {
        self.about_name(|name| {
            navigation::check_renamable(&self.server.project, self.file, name).map_err(refused)?;
            Ok(self.lines.range(&name.span))
        })
    }

    fn rename(&self) -> Answer {
        let new = self.parameters["newName"].as_str().ok_or_else(|| missing("newName"))?;
        self.about_name(|name| {
            let found = navigation::rename(&self.server.project, self.file, name, new).map_err(refused)?;
            let files = self.by_file(&found, |_, range| json!({ "range": range, "newText": new }));
            let changes: Map<_, _> = files.into_iter().map(|(uri, edits)| (uri, edits.into())).collect();
            Ok(json!({ "changes": changes }))
        })
    }

    fn hover(&self) -> Answer {
        let none = Summaries::new();
        let summaries = self.grammar().map_or(&none, |grammar| &grammar.summaries);
        self.about_name(|name| {
            let text = hover::describe(&self.server.project, self.file, name, summaries);
            let range = self.lines.range(&name.span);
            Ok(text
                .map(|text| json!({ "contents": { "kind": "markdown", "value": text }, "range": range }))
                .into())
        })
    }

    fn completion(&self) -> Answer {
        let candidates = completion::candidates(&self.server.project, self.file, self.offset()?).into_iter();
        Ok(candidates
            .map(|(word, sort)| json!({ "label": word, "kind": protocol::completion_kind(sort) }))
            .collect())
    }

    fn outline(&self) -> Answer {
        let symbols = outline::entries(self.file).map(|entry| {
            json!({
                "name": entry.name.name,
                "detail": entry.value_type.unwrap_or_default(),
                "kind": protocol::symbol_kind(entry.sort),
                "range": self.lines.range(&entry.span),
                "selectionRange": self.lines.range(&entry.name.span),
            })
        });
        Ok(symbols.collect())
    }

    /// Five numbers for each token, whose place is counted from the one before. No token may span two lines.
    fn semantic_tokens(&self) -> Answer {
        let (mut data, mut last) = (Vec::new(), (0, 0));
        for (span, class) in highlight::classes(&self.server.project, self.file) {
            let mut start = span.start;
            for part in self.file.text()[span].split_inclusive('\n') {
                let (line, column) = self.lines.line_and_column(start);
                let length = part.trim_end_matches(['\r', '\n']).encode_utf16().count();
                if length > 0 {
                    let step = if line == last.0 { column - last.1 } else { column };
                    data.extend([line - last.0, step, length, protocol::token_type(class), 0]);
                    last = (line, column);
                }
                start += part.len();
            }
        }
        Ok(json!({ "data": data }))
    }

    /// A file with syntax errors gets no edit, and no complaint each time that it is saved.
    fn formatting(&self) -> Answer {
        let text = self.file.text();
        let formatted = crate::format("", text).ok().filter(|formatted| formatted != text);
        // A byte-order mark has no position, so it stays.
        let edit =
            |formatted: String| self.lines.edit(&(0..text.len()), formatted.trim_start_matches('\u{feff}'));
        Ok(formatted.into_iter().map(edit).collect())
    }

    fn quick_fixes(&self) -> Answer {
        let line = |end: &str| self.parameters["range"][end]["line"].as_u64().ok_or_else(|| missing("range"));
        let (first, last) = (line("start")?, line("end")?);
        let line_of = |offset| self.lines.line_and_column(offset).0 as u64;
        let problems = self.grammar().into_iter().flat_map(|grammar| grammar.problems.iter().flatten());
        let actions = problems.filter_map(|problem| {
            let (fix, Location { path, span }) = (problem.fix.as_ref()?, problem.place.as_ref()?);
            let is_asked =
                *path == self.file.path && line_of(span.start) <= last && first <= line_of(span.end);
            is_asked.then(|| {
                json!({
                    "title": fix.title,
                    "kind": "quickfix",
                    "diagnostics": [self.server.diagnostic(problem, self.file, &self.lines, false)],
                    "edit": { "changes": { self.server.uri(path): [self.lines.edit(&fix.span, &fix.text)] } },
                })
            })
        });
        Ok(actions.collect())
    }
}
