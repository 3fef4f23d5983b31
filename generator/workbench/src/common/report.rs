//! The answer of a verb, for people and for scripts.

use std::ops::Range;

use serde_json::{Map, Value};
use syntagme::Tree;
use syntagme_theory::grammar::words::Finiteness;

use super::{Diagnostic, Document, Status, count};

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

    /// Sets a field for each size, named by the plural of its noun, and gives them in words.
    pub fn sizes<const N: usize>(&mut self, sizes: [(usize, &str); N]) -> String {
        sizes.iter().for_each(|&(number, noun)| _ = self.set(&format!("{noun}s"), number));
        sizes.map(|(number, noun)| count(number, noun)).join(", ")
    }

    /// Sets `empty` and `finite`, and says the same in words. `lead` stands before the length of the longest word.
    pub fn finiteness(&mut self, size: &Finiteness, lead: &str) -> String {
        self.set("empty", *size == Finiteness::Empty).set("finite", *size != Finiteness::Infinite);
        match size {
            Finiteness::Empty => "empty".into(),
            Finiteness::Finite(longest) => format!("finite{lead} longest word has length {longest}"),
            Finiteness::Infinite => "infinite".into(),
        }
    }

    /// Records a fault of the input, and makes the answer no.
    pub fn reject(&mut self, span: Range<usize>, expected: Vec<String>, diagnostic: Diagnostic) {
        self.status = Status::No;
        self.errors.push(ParseError { span, expected, diagnostic });
    }
}

/// A number in decimal, as JSON. Readers of JSON round large numbers, so those stay strings.
pub fn exact_number(digits: String) -> Value {
    digits.parse::<u64>().ok().filter(|&number| number < 1 << 53).map_or(digits.into(), Value::from)
}
