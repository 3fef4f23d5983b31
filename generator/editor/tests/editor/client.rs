//! An editor's side of the protocol, with the server on another thread.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, thread};

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    connection: Connection,
    pub folder: PathBuf,
    texts: HashMap<String, String>,
    version: i32,
    /// The parameters of each `publishDiagnostics` that no test has looked at.
    pub published: Vec<Value>,
}

impl Client {
    /// In a workspace of its own, whose path needs escapes in a URI.
    pub fn start(name: &str, files: &[(&str, &str)]) -> Self {
        let folder =
            Path::new(env!("CARGO_TARGET_TMPDIR")).canonicalize().unwrap().join(format!("editor é {name}"));
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("parts")).unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
        let (connection, theirs) = Connection::memory();
        thread::spawn(|| syntagme_editor::serve(theirs));
        let texts = files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
        let mut client = Self { connection, folder, texts, version: 0, published: Vec::new() };
        client.request("initialize", json!({ "capabilities": {}, "rootUri": client.uri("") })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.join(name).display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub fn notify(&self, method: &str, parameters: Value) {
        self.connection.sender.send(Notification::new(method.to_owned(), parameters).into()).unwrap();
    }

    fn receive(&mut self) -> Message {
        let message =
            self.connection.receiver.recv_timeout(Duration::from_secs(120)).expect("the server is silent");
        if let Message::Notification(notification) = &message {
            self.published.push(notification.params.clone());
        }
        message
    }

    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, String> {
        self.connection.sender.send(Request::new(1.into(), method.to_owned(), parameters).into()).unwrap();
        loop {
            if let Message::Response(response) = self.receive() {
                return response.response_result.map_err(|error| error.message);
            }
        }
    }

    /// Opens or changes a document, and leaves the disk alone.
    pub fn edit(&mut self, name: &str, text: &str) {
        self.version += 1;
        self.texts.insert(name.to_owned(), text.to_owned());
        let document = json!({ "uri": self.uri(name), "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    pub fn text(&self, name: &str) -> &str {
        &self.texts[name]
    }

    /// Waits until a document has this many diagnostics, and gives each as its text and its message.
    pub fn diagnostics(&mut self, name: &str, count: usize) -> Vec<(String, String)> {
        loop {
            let uri = self.uri(name);
            let is_wanted =
                |it: &Value| it["uri"] == uri && it["diagnostics"].as_array().unwrap().len() == count;
            if let Some(at) = self.published.iter().position(is_wanted) {
                let all = self.published.drain(..=at).next_back().unwrap()["diagnostics"].take();
                let pair = |it: &Value| {
                    (self.at(name, &it["range"]).to_owned(), it["message"].as_str().unwrap().to_owned())
                };
                return all.as_array().unwrap().iter().map(pair).collect();
            }
            self.receive();
            // Shown only if the test fails.
            eprintln!("{}", self.published.last().unwrap());
        }
    }

    /// Asks with the cursor where `marked`, a part of the document, has a `^`.
    pub fn ask(&mut self, method: &str, name: &str, marked: &str, mut more: Value) -> Result<Value, String> {
        let text = self.text(name);
        let before = &text[..text.find(&marked.replace('^', "")).unwrap() + marked.find('^').unwrap()];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        more["range"] = json!({ "start": position, "end": position });
        more["position"] = position;
        more["textDocument"] = json!({ "uri": self.uri(name) });
        self.request(&format!("textDocument/{method}"), more)
    }

    fn span(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let [start, end] = ["start", "end"].map(|end| {
            let [line, character] =
                ["line", "character"].map(|key| range[end][key].as_u64().unwrap() as usize);
            let line_start: usize = self.text(name).split_inclusive('\n').take(line).map(str::len).sum();
            let units: Vec<u16> = self.text(name)[line_start..].encode_utf16().take(character).collect();
            line_start + String::from_utf16(&units).unwrap().len()
        });
        start..end
    }

    pub fn at(&self, name: &str, range: &Value) -> &str {
        &self.text(name)[self.span(name, range)]
    }

    fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    /// Each as `file:line text`.
    pub fn locations(&self, locations: &Value) -> Vec<String> {
        let describe = |it: &Value| {
            let name = self.name(it["uri"].as_str().unwrap());
            format!("{name}:{} {}", it["range"]["start"]["line"], self.at(&name, &it["range"]))
        };
        locations.as_array().unwrap().iter().map(describe).collect()
    }

    pub fn apply(&mut self, workspace_edit: &Value) {
        for (uri, edits) in workspace_edit["changes"].as_object().unwrap() {
            let name = self.name(uri);
            let mut text = self.text(&name).to_owned();
            for edit in edits.as_array().unwrap().iter().rev() {
                text.replace_range(self.span(&name, &edit["range"]), edit["newText"].as_str().unwrap());
            }
            self.edit(&name, &text);
        }
    }
}
