//! JSON to a borrowed tree, with a derived parser.
//!
//! ```
//! use syntagme_example_json::{Value, parse};
//!
//! assert_eq!(parse(r#"{"a": [1e3]}"#)?, Value::Object(vec![("a", Value::Array(vec![Value::Number(1000.0)]))]));
//! assert_eq!(parse("[1,\n 2,]").unwrap_err().span(), 7..8);
//! # Ok::<(), syntagme::Error>(())
//! ```

#![forbid(unsafe_code)]

use std::io::BufRead;

use syntagme::{ReadError, Reader};

#[derive(syntagme::Parser)]
#[grammar = "src/json.gram"]
struct Json;

#[derive(syntagme::Parser)]
#[grammar = "src/lines.gram"]
struct Lines;

/// A JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'src> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// The nearest `f64`.
    Number(f64),
    /// The text between the quotes, with its escapes as written.
    String(&'src str),
    /// The items.
    Array(Vec<Value<'src>>),
    /// The members in their order, repeated names included.
    Object(Vec<(&'src str, Value<'src>)>),
}

/// Parses a JSON text.
pub fn parse(text: &str) -> Result<Value<'_>, syntagme::Error> {
    Json::parse_value(text)
}

/// Reads the next value of JSON Lines, or gives `None` at the end. It borrows from the reader.
pub fn read(reader: &mut Reader<impl BufRead>) -> Result<Option<Value<'_>>, ReadError> {
    Lines::read_line(reader)
}

/// Checks a JSON text without allocating.
pub fn validate(text: &str) -> Result<(), syntagme::Error> {
    Json::parse_valid(text)
}
