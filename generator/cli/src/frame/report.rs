//! The answer of a verb, for people and for scripts.

use std::ops::Range;
use std::path::Path;

use serde_json::{Map, Value};
use syntagme::Tree;

use super::{Diagnostic, Document, Output, Result, Session, Status, outline};

/// What `check`, `parse`, `pump` or `equiv` found.
#[derive(Debug, Default)]
pub struct Report {
    pub status: Status,
    /// Shown without `--json`.
    pub body: Document,
    /// Shown with `--json`.
    pub json: Map<String, Value>,
    /// Shown on standard error, with or without `--json`.
    pub diagnostics: Vec<Diagnostic>,
    /// The faults of a parsed input: listed in the JSON, or else shown on standard error.
    pub errors: Vec<ParseError>,
    /// Shown after the body, or as `tree` in the JSON.
    pub tree: Option<Tree<'static>>,
}

/// A place where an input leaves the language.
#[derive(Debug)]
pub struct ParseError {
    pub span: Range<usize>,
    /// The symbols that could have come there.
    pub expected: Vec<String>,
    pub diagnostic: Diagnostic,
}

impl Report {
    pub fn new(status: impl Into<Status>) -> Self {
        Self { status: status.into(), ..Self::default() }
    }

    /// Sets a field of the JSON.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.json.insert(key.into(), value.into());
        self
    }

    /// Records a fault of the input, and makes the answer no.
    pub fn reject(&mut self, span: Range<usize>, expected: Vec<String>, diagnostic: Diagnostic) {
        self.status = Status::No;
        self.errors.push(ParseError { span, expected, diagnostic });
    }

    /// Shows the warnings, the steps and the report.
    pub fn show(mut self, session: &mut Session, output: &mut Output) -> Result<Status> {
        let steps = session.take_steps();
        output.diagnose(session, &[]);
        if session.settings.json {
            if session.shows_steps() {
                self.set("steps", steps.to_json());
            }
            let object = Value::Object(self.json).to_string();
            match self.tree.as_ref().map(outline::array) {
                Some(tree) => {
                    let fields = &object[..object.len() - 1];
                    output.write_verdict(&format_args!("{fields},\"tree\":{tree}}}\n"))?;
                }
                None => output.write_verdict(&format_args!("{object}\n"))?,
            }
        } else {
            let gap =
                if steps.is_empty() || (self.body.is_empty() && self.tree.is_none()) { "" } else { "\n" };
            output.write_verdict(&[&steps.to_text(), gap, &self.body.to_text()].concat())?;
            self.tree.iter().try_for_each(|tree| output.write_verdict(&format_args!("{tree:#}")))?;
            self.diagnostics.extend(self.errors.into_iter().map(|error| error.diagnostic));
        }
        output.diagnose(session, &self.diagnostics);
        Ok(self.status)
    }

    /// Writes code, a picture or a page to its file, or else to standard output, where steps would spoil it.
    pub fn deliver(
        mut self,
        text: String,
        file: Option<&Path>,
        session: &mut Session,
        output: &mut Output,
    ) -> Result<Status> {
        session.take_steps();
        if file.is_some_and(|file| file != "-") || !session.settings.json {
            output.write_to(file, &text)?;
        }
        self.set("text", text);
        self.show(session, output)
    }
}

/// A number in decimal, as JSON. Readers of JSON round large numbers, so those stay strings.
pub fn exact_number(digits: String) -> Value {
    digits.parse::<u64>().ok().filter(|&number| number < 1 << 53).map_or(digits.into(), Value::from)
}
