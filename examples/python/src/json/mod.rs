//! The tree as JSON, in the shape of Python's `ast` module.
//!
//! A node is an object with its class as `_type`, and Python's fields, less those for type comments. `start` and
//! `end` count bytes of the text in UTF-8. An operator or a context is just its name, such as `"Add"`.
//!
//! A constant that JSON lacks is an object too: `{"_type":"Ellipsis"}`, `{"_type":"complex","imag":2.0}`,
//! `{"_type":"bytes","hex":"ff"}`, and beyond 64 bits `{"_type":"int","literal":"0x1_0000_0000_0000_0000"}`.

mod nodes;

use std::fmt::Write;

use syntagme_example_command::json::{self, Shape};

use crate::ast::{Module, Span, Text};

type Json<'a> = Shape<'a, Child<'a>>;

/// A value inside another.
enum Child<'a> {
    Now(Json<'a>),
    /// A node that is looked into only when its turn comes.
    Later(&'a dyn ToJson),
}

trait ToJson {
    fn to_json(&self) -> Json<'_>;
}

/// The JSON of a module, on one line.
pub fn write(module: &Module<'_>) -> String {
    json::write(Child::Later(module), |child| match child {
        Child::Now(value) => value,
        Child::Later(node) => node.to_json(),
    })
}

fn object<'a, const N: usize>(
    class: &'a str,
    span: Option<Span>,
    fields: [(&'a str, Child<'a>); N],
) -> Json<'a> {
    let mut members = Vec::with_capacity(3 + N);
    members.push(("_type", Child::Now(Json::String(class.into()))));
    if let Some(Span { start, end }) = span {
        members.push(("start", Child::Now(Json::Number(start.into()))));
        members.push(("end", Child::Now(Json::Number(end.into()))));
    }
    members.extend(fields);
    Json::Object(members)
}

impl ToJson for Text<'_> {
    fn to_json(&self) -> Json<'_> {
        if let Some(text) = self.as_str() {
            return Json::String(text.into());
        }
        // Only an escape can stand for a surrogate, so this rare string is all escapes.
        let mut quoted = String::from('"');
        for unit in self.encode_utf16() {
            _ = write!(quoted, "\\u{unit:04x}");
        }
        Json::Verbatim((quoted + "\"").into())
    }
}
