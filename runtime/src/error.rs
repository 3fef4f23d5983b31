//! Why a text was refused.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
use alloc::string::String;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::line_index::Position;

/// Why a text was refused, and where.
///
/// It prints as one line, such as ``expected `=`, found `3` at line 1, column 7``.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod bytes {
///     syntagme::grammar! {
///         token Byte -> u8 = r"[0-9]+";
///         pub rule all -> Vec<u8> { "[" bytes:list<Byte, ","> "]" }
///     }
/// }
/// use syntagme::ErrorKind;
///
/// let error = bytes::parse_all("[1,2").unwrap_err();
/// assert_eq!((error.kind(), error.span(), error.opener()), (ErrorKind::Syntax, 4..4, Some(0..1)));
/// assert_eq!(error.message(), "expected `]` to close this `[`, found end of input");
///
/// let error = bytes::parse_all("[1,256]").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 3..6));
/// assert!(error.action_error().unwrap().is::<std::num::ParseIntError>());
/// # }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

/// The stage at which an [`Error`] arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Some text is no token.
    Lexical,
    /// A token, or the end of input, came where it cannot.
    Syntax,
    /// The text nests too deeply, needs too much looking ahead, or is too long for a tree or for one item of a reader.
    Limit,
    /// An action failed; [`Error::action_error`] has its error.
    Action,
}

/// An edit that lets parsing go on. It prints as advice, such as ``insert `)` ``.
///
/// Errors have them only with the `recovery` feature; see [`Error::suggestion`].
///
/// ```
/// # #[cfg(all(feature = "derive", feature = "recovery"))] {
/// mod lists {
///     syntagme::grammar! {
///         token Number -> u8 = r"[0-9]+";
///         #[recover]
///         pub rule numbers -> Vec<u8> { "[" all:list<Number, ","> "]" }
///     }
/// }
///
/// let mut text = String::from("[1,2");
/// let (numbers, errors) = lists::recover_numbers(&text);
/// assert_eq!(numbers, Some(vec![1, 2]));
///
/// let suggestion = errors[0].suggestion().unwrap();
/// text.replace_range(suggestion.span(), suggestion.replacement().unwrap());
/// assert_eq!(text, "[1,2]");
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub(crate) span: Range<usize>,
    pub(crate) replacement: Option<String>,
    pub(crate) advice: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub place: Place,
    pub message: String,
    pub found: Option<&'static str>,
    pub expected: Vec<&'static str>,
    /// An unclosed token, and how much of the message speaks of it.
    pub opener: Option<(Place, usize)>,
    pub suggestion: Option<Suggestion>,
    pub cause: Option<Cause>,
    pub is_incomplete: bool,
}

/// Why a generated parser stopped.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// A syntax or lexical error somewhere, or an action that failed.
    Fault,
    /// A limit was passed before the token that starts here.
    Limit(Limit, usize),
}

/// A limit that a grammar sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// `limit depth`
    Depth,
    /// `limit stack`
    Stack,
    /// `limit look_ahead`
    LookAhead,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Place {
    pub span: Range<usize>,
    pub position: Option<Position>,
}

#[derive(Clone)]
pub(crate) struct Cause(pub Shared<dyn core::error::Error + Send + Sync>);

/// A cause's text is its error's message, which is compared in its stead.
impl PartialEq for Cause {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Cause {}

impl Error {
    pub(crate) fn new(kind: ErrorKind, place: Place, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            place,
            message,
            found: None,
            expected: Vec::new(),
            opener: None,
            suggestion: None,
            cause: None,
            is_incomplete: false,
        }))
    }

    /// The stage at which it arose.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes at fault: a token, text that is no token, or the alternative whose action failed.
    /// At the end of input it is empty.
    pub fn span(&self) -> Range<usize> {
        self.0.place.span.clone()
    }

    /// The line and column, in characters, at which the span starts.
    /// A parser that was given tokens and no text has none.
    pub fn position(&self) -> Option<Position> {
        self.0.place.position
    }

    /// What is wrong, without saying where. It is for people: its wording may change between versions.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// For a syntax error, the token that was found, named as in [`expected`](Self::expected).
    pub fn found(&self) -> Option<&'static str> {
        self.0.found
    }

    /// For a syntax or lexical error, exactly the tokens that could have come here.
    ///
    /// They are named as in the grammar: `Number`, `"+"` with its quotes, and lastly `end of input`.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// The bytes of the token that the message says is not closed, such as a `(`.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.0.opener.as_ref().map(|(place, _)| place.span.clone())
    }

    /// Whether the text only stops too soon, so that more of it could mend this: a prompt should then ask for
    /// another line. That includes a text that ends inside a string, a comment or a mode.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The repair that error recovery made. Only the errors of a `tree_` or a `recover_` function have one.
    pub fn suggestion(&self) -> Option<&Suggestion> {
        self.0.suggestion.as_ref()
    }

    /// The error that an action gave to `?`. Use `downcast_ref` to get its type back.
    pub fn action_error(&self) -> Option<&(dyn core::error::Error + Send + Sync + 'static)> {
        self.0.cause.as_ref().map(|cause| &*cause.0)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, place, opener, .. } = &*self.0;
        match opener {
            Some((opener, split)) => {
                write!(f, "{} at {opener}{} at {place}", &message[..*split], &message[*split..])
            }
            None => write!(f, "{message} at {place}"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &format_args!("{self}"))
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {
    /// An action's error is already in the message, so the chain goes on with that error's source.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.action_error()?.source()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(position) => position.fmt(f),
            None => write!(f, "offset {}", self.span.start),
        }
    }
}

impl Suggestion {
    /// The bytes to replace; empty for an insertion.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text to put there, unless the edit adds a token of no fixed spelling, such as a name.
    pub fn replacement(&self) -> Option<&str> {
        self.replacement.as_deref()
    }
}

impl fmt::Display for Suggestion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.advice)
    }
}
