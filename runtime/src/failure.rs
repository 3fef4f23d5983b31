//! The errors that the user's own code gives: in a box, or as the type that the grammar names.

use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::error::{Cause, Error};

/// What an action that uses `?` fails with, in a grammar that names no error type.
pub type AnyError = Box<dyn core::error::Error + Send + Sync>;

/// What actions or an outside lexer have failed with, and where.
pub type Failures<E> = Vec<(Range<usize>, E)>;

/// Why a text was refused by a grammar that declares `error E;`.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod names {
///     #[derive(Debug, PartialEq)]
///     pub struct Reserved<'src>(pub &'src str);
///
///     syntagme::grammar! {
///         error Reserved<'src>;
///         pub rule name -> &str {
///             name:r"[a-z]+" => if name == "self" { return Err(Reserved(name)) } else { name }
///         }
///     }
/// }
/// use syntagme::ParseError;
///
/// assert_eq!(names::parse_name("self"), Err(ParseError::User { error: names::Reserved("self"), span: 0..4 }));
/// assert!(matches!(names::parse_name("1"), Err(ParseError::Parser(_))));
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseError<E> {
    /// A lexical or syntax error, or a limit.
    Parser(Error),
    /// An action, a conversion or an outside lexer failed.
    User {
        /// What it failed with.
        error: E,
        /// The bytes of the alternative or the token.
        span: Range<usize>,
    },
}

impl<E> ParseError<E> {
    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Parser(error) => error.span(),
            Self::User { span, .. } => span.clone(),
        }
    }

    /// See [`Error::is_incomplete`].
    pub fn is_incomplete(&self) -> bool {
        matches!(self, Self::Parser(error) if error.is_incomplete())
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parser(error) => error.fmt(f),
            Self::User { error, span } => write!(f, "{error} at offset {}", span.start),
        }
    }
}

impl<E: core::error::Error> core::error::Error for ParseError<E> {
    /// The user's error is already in the message, so the chain goes on with its source.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Parser(_) => None,
            Self::User { error, .. } => error.source(),
        }
    }
}

/// The error that a caller gets, from ours and from the user's if that is its cause.
pub fn boxed(mut error: Error, cause: Option<AnyError>) -> Error {
    if let Some(cause) = cause {
        error.0.message = cause.to_string();
        error.0.cause = Some(Cause(cause.into()));
    }
    error
}

/// The same, for a grammar that names its error type.
pub fn typed<E>(error: Error, cause: Option<E>) -> ParseError<E> {
    match cause {
        Some(cause) => ParseError::User { error: cause, span: error.span() },
        None => ParseError::Parser(error),
    }
}

/// The same, where only an [`Error`] can be given. The user's type may borrow, and need not have any words.
pub fn without_cause<E>(mut error: Error, cause: Option<E>) -> Error {
    if cause.is_some() {
        error.0.message = "an action has refused this".to_string();
    }
    error
}

/// Notes that an action has failed.
#[cold]
#[inline(never)]
pub fn failed<E>(failures: &mut Failures<E>, span: Range<usize>, error: E) {
    failures.push((span, error));
}
