//! The errors that actions find.

use std::fmt;
use std::ops::Range;

use crate::ast::{Context, Span};

/// Text that the grammar allows and Python does not. It is one word, to keep actions' results small.
#[derive(Clone, Debug, PartialEq)]
pub struct Invalid(Box<(Span, Problem)>);

/// What is wrong with it.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    /// This kind of expression cannot be assigned to, or deleted.
    Target(Context, &'static str),
    /// `a, b += 1`, or `a, b: int`.
    SeveralTargets,
    /// `(a).b: int`.
    PartlyInParentheses,
    /// `(a.b := 1)`.
    NamedTarget,
    /// `f(a=1, b)`.
    PositionalAfterKeyword,
    /// `f(**a, *b)`.
    PositionalAfterUnpacking,
    /// `def f(a=1, b)`.
    MissingDefault,
    /// `case 1 as _`, `case _.a`, or `case C(a, _=b)`.
    Wildcard,
    /// `"a" b"b"`.
    MixedStrings,
    /// `b"é"`.
    BytesNotAscii,
    /// An escape with this letter lacks its digits, or names no character.
    Escape(char),
    /// A syntax error inside an f-string. Its own span counts from the start of the part that was parsed.
    InFString(syntagme::Error),
    /// F-strings inside f-strings have used up the stack.
    TooDeep,
    /// Spans cannot count the text's bytes.
    TooLong,
}

impl Invalid {
    #[cold]
    pub(crate) fn new(span: Span, problem: Problem) -> Self {
        Self(Box::new((span, problem)))
    }

    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        self.0.0.range()
    }

    /// What is wrong with them.
    pub fn problem(&self) -> &Problem {
        &self.0.1
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.problem() {
            Problem::Target(Context::Del, what) => return write!(f, "cannot delete {what}"),
            Problem::Target(_, what) => return write!(f, "cannot assign to {what}"),
            Problem::SeveralTargets => "only a name, an attribute or a subscript can be the target here",
            Problem::PartlyInParentheses => {
                "an annotated target cannot start with another target in parentheses"
            }
            Problem::NamedTarget => "only a name can stand before `:=`",
            Problem::PositionalAfterKeyword => "a positional argument cannot follow a keyword argument",
            Problem::PositionalAfterUnpacking => "only keyword arguments can follow a `**` argument",
            Problem::MissingDefault => "this parameter needs a default, since the one before it has one",
            Problem::Wildcard => "`_` is the wildcard in a pattern, and cannot be a name here",
            Problem::MixedStrings => "cannot join bytes and a string",
            Problem::BytesNotAscii => "bytes can only hold ASCII characters",
            Problem::Escape('N') => "expected the name of a character in braces after `\\N`",
            Problem::Escape('x') => "expected two hexadecimal digits after `\\x`",
            Problem::Escape('u') => "expected four hexadecimal digits after `\\u`",
            Problem::Escape(_) => "expected eight hexadecimal digits, up to 0010FFFF, after `\\U`",
            Problem::InFString(error) => return write!(f, "in this f-string: {}", error.message()),
            Problem::TooDeep => "this f-string is nested too deeply",
            Problem::TooLong => "the text is longer than 4 GiB",
        })
    }
}

impl std::error::Error for Invalid {}
