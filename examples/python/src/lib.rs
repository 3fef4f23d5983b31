//! Python 3.11, from the grammar of its language reference (`python.gram`) to the tree of its `ast` module.
//!
//! ```
//! use syntagme_example_python::ast::StmtKind;
//! use syntagme_example_python::{Bump, parse, recover};
//!
//! let arena = Bump::new();
//! let module = parse("match(x)\nmatch (x):\n    case [1, *rest]: print(f'{rest!r:>8}')\n", &arena).unwrap();
//! assert!(matches!(module.body[0].kind, StmtKind::Expr(_)));
//! assert!(matches!(module.body[1].kind, StmtKind::Match { .. }));
//!
//! // Recovery gives every error, and the tree of the rest.
//! let (module, errors) = recover("a = (1 +)\nb = 2\nf() = 3\n", &arena);
//! assert_eq!((module.unwrap().body.len(), errors.len()), (3, 2));
//! ```
//!
//! It accepts what `ast.parse` does, so `return` outside a function is no error. It also accepts a few texts
//! that `ast.parse` refuses:
//!
//! - more than 200 nested brackets, 100 nested blocks or 4,300 digits;
//! - names with letters newer than Unicode 14, and loosely spelt names in `\N{…}`.
//!
//! The lossless tree of [`tree_file`] runs no actions. So it has an f-string as one token, and it allows any
//! expression as a target.

pub mod ast;
mod build;
mod invalid;
pub mod json;
mod source;

mod grammar {
    syntagme::include_grammar!("python");
}

mod fstring {
    syntagme::include_grammar!("fstring");
}

pub use bumpalo::Bump;
pub use grammar::{tree, tree_file};
pub use invalid::{Invalid, Problem};
pub use source::{DecodeError, DecodeProblem, decode};
use syntagme::ParseError;

use crate::ast::{Module, Span};
use crate::build::Builder;

/// A syntax error, or one that an action found.
pub type Error = ParseError<Invalid>;

/// Parses a file, and stops at the first error.
///
/// It uses a bounded stack, which in a debug build is enough for about 70 nested brackets. [`recover`] goes deeper.
pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> Result<Module<'a>, Error> {
    grammar::parse_file(text, &mut builder(text, arena)?).map_err(narrowed)
}

/// Parses a file, and reports all its errors. An `Error` node stands for each part that has no value.
pub fn recover<'a>(text: &'a str, arena: &'a Bump) -> (Option<Module<'a>>, Vec<Error>) {
    let (module, errors) = match builder(text, arena) {
        Ok(mut builder) => grammar::recover_file(text, &mut builder),
        Err(error) => (None, vec![error]),
    };
    (module, errors.into_iter().map(narrowed).collect())
}

fn builder<'a>(text: &'a str, arena: &'a Bump) -> Result<Builder<'a>, Error> {
    match u32::try_from(text.len()) {
        Ok(_) => Ok(Builder::new(text, arena)),
        Err(_) => Err(ParseError::User {
            error: Invalid::new(Span { start: 0, end: 0 }, Problem::TooLong),
            span: 0..0,
        }),
    }
}

/// A failed action has the span of its whole alternative, and its error knows the part at fault.
fn narrowed(error: Error) -> Error {
    match error {
        ParseError::User { error, .. } => ParseError::User { span: error.span(), error },
        syntax => syntax,
    }
}
