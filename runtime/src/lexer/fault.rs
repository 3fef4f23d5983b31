//! Why a lexer gave an error.

use core::fmt;

/// The cause of a [`Lexer`](struct@crate::Lexer)'s error.
///
/// It can be a lexer's error type, by `#[lexer(error = syntagme::Fault)]`. An error type of your own
/// is given it if it implements `From<Fault>`. [`Lexer::fault`](crate::Lexer::fault) has it in any case.
///
/// ```
/// # #[cfg(feature = "lexer")] {
/// #[derive(syntagme::Lexer, Debug, PartialEq)]
/// #[lexer(error = syntagme::Fault)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let fault = Token::lexer("?").next().unwrap().unwrap_err();
/// assert_eq!(fault.to_string(), "no token matches this text");
/// # }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// No token matches.
    #[default]
    Unrecognised,
    /// The input ends before the closer of an `until` token, or inside a pushed mode.
    Unclosed,
    /// A line's indentation matches no enclosing block.
    BadDedent,
    /// A callback refused the match.
    Rejected,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unrecognised => "no token matches this text",
            Self::Unclosed => "the input ends before this is closed",
            Self::BadDedent => "this line's indentation matches no enclosing block",
            Self::Rejected => "this token is not valid",
        })
    }
}

impl core::error::Error for Fault {}

/// Makes an `E` of a fault. As methods are looked up by value before by reference,
/// `(&maker).make(fault)` takes [`ByFrom`] where `E` allows it, and [`ByDefault`] elsewhere.
pub struct ErrorMaker<E>(pub core::marker::PhantomData<E>);

/// See [`ErrorMaker`].
pub trait ByFrom<E> {
    /// `E::from(fault)`.
    fn __make(&self, fault: Fault) -> E;
}

impl<E: From<Fault>> ByFrom<E> for ErrorMaker<E> {
    #[inline]
    fn __make(&self, fault: Fault) -> E {
        E::from(fault)
    }
}

/// See [`ErrorMaker`].
pub trait ByDefault<E> {
    /// `E::default()`.
    fn __make(&self, fault: Fault) -> E;
}

impl<E: Default> ByDefault<E> for &ErrorMaker<E> {
    #[inline]
    fn __make(&self, _: Fault) -> E {
        E::default()
    }
}
