//! TOML 1.0.0, from the grammar of its specification (`toml.gram`) to a tree of values.
//!
//! ```
//! use syntagme_example_toml::{Value, parse, recover};
//!
//! let document = parse("[package]\nname = 'demo'\nversion.workspace = true").unwrap();
//! assert_eq!(document.get(["package", "version", "workspace"]), Some(&Value::Boolean(true)));
//!
//! // Recovery gives every error, and the values that are sound.
//! let (document, errors) = recover("a = 1\na = 2\nb = [1 2]\nc = 3");
//! assert_eq!(errors.len(), 2);
//! assert_eq!(document.unwrap().get(["c"]), Some(&Value::Integer(3)));
//! ```

mod builder;
mod datetime;
mod document;
mod json;
mod mistake;
mod numbers;
mod strings;

pub use builder::Builder;
pub use datetime::{Date, Datetime, Offset, Time};
pub use document::{Document, Table, TableId, Value};
pub use mistake::Mistake;

/// The generated parser, with the lossless tree.
pub mod grammar {
    syntagme::include_grammar!("toml");
}

/// The values of a text, or its first error.
pub fn parse(text: &str) -> Result<Document<'_>, syntagme::Error> {
    grammar::parse_toml(text, &mut Builder::default())
}

/// The values of a text, as far as it can be repaired, and all its errors.
pub fn recover(text: &str) -> (Option<Document<'_>>, Vec<syntagme::Error>) {
    grammar::recover_toml(text, &mut Builder::default())
}
