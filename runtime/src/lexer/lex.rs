//! The trait that the derive implements.

use core::fmt::Debug;

use super::{Lexer, Source};

/// An enum of tokens. `#[derive(Lexer)]` implements it; name it to write code for any such enum.
///
/// It is not to be implemented by hand: it has hidden items, which change without notice.
///
/// ```
/// use syntagme::Lex;
///
/// fn count_errors<'src, T: Lex<'src, Source = str, Extras = ()>>(text: &'src str) -> usize {
///     T::lexer(text).filter(Result::is_err).count()
/// }
/// ```
pub trait Lex<'src>: Sized {
    /// What callbacks find in [`Lexer::extras`]: `()`, or the type of `#[lexer(extras = …)]`.
    type Extras;

    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 'src;

    /// `()`, or the type of `#[lexer(error = …)]`.
    type Error: Clone + Debug + Default + PartialEq + 'src;

    /// What the automaton keeps between tokens: modes, indentation, matches known to fail.
    #[doc(hidden)]
    type __State: Clone + Default;

    /// The next token; the same as `lexer.next()`.
    fn lex(lexer: &mut Lexer<'src, Self>) -> Option<Result<Self, Self::Error>>;

    /// See [`Lexer::demote`].
    #[doc(hidden)]
    fn __demote(self, _lexer: &mut Lexer<'src, Self>) -> Option<Result<Self, Self::Error>> {
        Some(Ok(self))
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer(source: &'src Self::Source) -> Lexer<'src, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    fn lexer_with_extras(source: &'src Self::Source, extras: Self::Extras) -> Lexer<'src, Self> {
        Lexer::with_extras(source, extras)
    }
}
