//! The Language Server Protocol.
//!
//! Requests and syntax errors are answered on the thread that receives them. The rest of a check can take
//! seconds, so `checker` runs it on another.

mod checker;
mod diagnostics;
mod protocol;
mod requests;

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crossbeam_channel::{RecvError, select};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::checker::{Checker, Finished};
use crate::language::file::identity;
use crate::language::hover::Summaries;
use crate::language::problems::{self, Problem};
use crate::language::project::{Files, Project};

/// Serves the editor at the other end of standard input and output.
pub fn serve_stdio() -> Result<(), String> {
    let (connection, threads) = Connection::stdio();
    let outcome = serve(connection);
    // The thread that reads may be waiting still, unless the editor has left.
    match outcome {
        Err(error) if error != GONE => Err(error),
        _ => threads.join().map_err(|error| format!("cannot talk to the editor: {error}")).and(outcome),
    }
}

const GONE: &str = "the editor left without asking for a shutdown";

/// Serves one editor until it leaves. The error says how it broke the protocol.
pub fn serve(connection: Connection) -> Result<(), String> {
    let fault = |error: lsp_server::ProtocolError| match error.channel_is_disconnected() {
        true => GONE.to_owned(),
        false => error.to_string(),
    };
    let (id, parameters) = connection.initialize_start().map_err(fault)?;
    let about = json!({ "name": "syntagme", "version": env!("CARGO_PKG_VERSION") });
    let greeting = json!({ "capabilities": protocol::capabilities(), "serverInfo": about });
    connection.initialize_finish(id, greeting).map_err(fault)?;

    let mut server = Server {
        connection,
        project: Project::default(),
        documents: BTreeMap::new(),
        grammars: HashMap::new(),
        checker: Checker::new(),
    };
    let folders =
        parameters["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    server.project.folders =
        folders.chain([&parameters["rootUri"]]).filter_map(Value::as_str).map(protocol::path).collect();
    server.project.folders.dedup();
    server.run()
}

struct Server {
    connection: Connection,
    project: Project,
    documents: BTreeMap<PathBuf, Document>,
    /// Those of the open documents, by their first file.
    grammars: HashMap<PathBuf, Grammar>,
    checker: Checker,
}

/// A file that is open in the editor.
struct Document {
    /// As the editor spells it.
    uri: String,
    version: Value,
    /// The first file of the grammar that it is checked in.
    root: PathBuf,
}

#[derive(Default)]
struct Grammar {
    files: Files,
    /// `None` while a check of these files has found nothing yet.
    problems: Option<Vec<Problem>>,
    has_syntax_errors: bool,
    /// From the last version that had any.
    summaries: Summaries,
}

impl Server {
    fn run(&mut self) -> Result<(), String> {
        let (messages, reports) = (self.connection.receiver.clone(), self.checker.finished.clone());
        let mut is_shut_down = false;
        loop {
            let first = select! {
                recv(messages) -> message => message,
                recv(reports) -> finished => {
                    finished.into_iter().for_each(|finished| self.take_report(finished));
                    continue;
                }
            };
            let first = match first {
                Ok(first) => first,
                Err(RecvError) if is_shut_down => return Ok(()),
                Err(RecvError) => return Err(GONE.to_owned()),
            };
            // All that has piled up is taken before any check starts.
            for message in std::iter::once(first).chain(messages.try_iter()) {
                match message {
                    Message::Notification(it) if it.method == "exit" => {
                        return if is_shut_down { Ok(()) } else { Err(GONE.to_owned()) };
                    }
                    Message::Request(Request { id, .. }) if is_shut_down => {
                        let message = "the server is shutting down".to_owned();
                        self.send(Response::new_err(id, ErrorCode::InvalidRequest as i32, message));
                    }
                    Message::Request(Request { id, method, .. }) if method == "shutdown" => {
                        is_shut_down = true;
                        self.send(Response::new_ok(id, ()));
                    }
                    Message::Request(request) => {
                        let response = self.answer(request);
                        self.send(response);
                    }
                    Message::Notification(notification) => self.take_note(&notification),
                    Message::Response(_) => {}
                }
            }
            self.start_checks();
        }
    }

    /// If the editor has gone, the next wait for a message says so.
    fn send(&self, message: impl Into<Message>) {
        _ = self.connection.sender.send(message.into());
    }

    fn take_note(&mut self, Notification { method, params }: &Notification) {
        let document = &params["textDocument"];
        let uri = document["uri"].as_str().unwrap_or_default();
        let path = self.path(uri);
        let last_change = params["contentChanges"].as_array().and_then(|changes| changes.last());
        match (method.as_str(), last_change.unwrap_or(document)["text"].as_str()) {
            ("textDocument/didOpen" | "textDocument/didChange", Some(text)) => {
                self.project.edit(&path, &protocol::with_plain_line_ends(text));
                let (uri, version) = (uri.to_owned(), document["version"].clone());
                let root = self.documents.remove(&path).map(|known| known.root);
                if root.is_none() {
                    self.project.search();
                }
                self.documents.insert(path, Document { uri, version, root: root.unwrap_or_default() });
            }
            ("textDocument/didClose", _) => {
                self.project.close(&path);
                self.documents.remove(&path);
                self.send(diagnostics::notification(uri, &Value::Null, Vec::new()));
            }
            ("textDocument/didSave" | "workspace/didChangeWatchedFiles", _) => self.project.search(),
            _ => {}
        }
    }

    /// Checks each grammar of an open document in which some file has changed.
    fn start_checks(&mut self) {
        self.project.refresh();
        let (mut known, mut changed) = (std::mem::take(&mut self.grammars), Vec::new());
        for (path, document) in &mut self.documents {
            let files = self.project.grammar_of(path);
            let root = files[0].path.clone();
            if std::mem::replace(&mut document.root, root.clone()) != root {
                changed.push(root.clone());
            }
            let grammar =
                self.grammars.entry(root.clone()).or_insert_with(|| known.remove(&root).unwrap_or_default());
            if !grammar.files.iter().map(Arc::as_ptr).eq(files.iter().map(Arc::as_ptr)) {
                let errors = problems::of_syntax(&files);
                let had_errors = std::mem::replace(&mut grammar.has_syntax_errors, !errors.is_empty());
                // Otherwise what the editor shows stays until the check ends, and does not flicker.
                grammar.problems = (had_errors || !errors.is_empty()).then_some(errors);
                grammar.files = files.clone();
                self.checker.start(files);
                changed.push(root);
            }
        }
        changed.sort();
        changed.dedup();
        changed.iter().for_each(|root| self.publish(root));
    }

    fn take_report(&mut self, Finished { files, report }: Finished) {
        let root = &files[0].path;
        let is_current =
            |it: &&mut Grammar| it.files.iter().map(Arc::as_ptr).eq(files.iter().map(Arc::as_ptr));
        if let Some(grammar) = self.grammars.get_mut(root).filter(is_current) {
            grammar.problems = Some(report.problems);
            if let Some(summaries) = report.summaries {
                grammar.summaries = summaries;
            }
            self.publish(root);
        }
    }

    /// An open document keeps its path, though saving or deleting its file can change the canonical one.
    fn path(&self, uri: &str) -> PathBuf {
        let open = self.documents.iter().find(|(_, document)| document.uri == uri);
        open.map_or_else(|| identity(&protocol::path(uri)), |(path, _)| path.clone())
    }

    fn uri(&self, path: &Path) -> String {
        self.documents.get(path).map_or_else(|| protocol::uri(path), |document| document.uri.clone())
    }
}
