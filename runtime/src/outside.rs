//! Tokens that come from an iterator instead of a text.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Deref, Range};

use crate::driver::input::{Input, NoHooks};
use crate::failure::Failures;
use crate::lexeme::{Irregular, Lexeme};

/// A token of type `T` with the bytes that it covers, as a grammar with `extern` tokens takes it.
///
/// | Form | As from |
/// |---|---|
/// | `(T, Range<usize>)`, `(usize, T, usize)` | a list of tokens |
/// | `(Result<T, E>, Range<usize>)` | [`Lexer::spanned`](crate::Lexer::spanned), or logos |
/// | `Result<(usize, T, usize), E>` | a lexer written for LALRPOP |
///
/// An `Err` is reported as unrecognised text, unless the grammar names an error type: see [`FallibleToken`].
/// The trait is sealed: `map` other items to one of these.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod letters {
///     syntagme::grammar! {
///         extern char { Letter -> char = letter @ 'a'..='z' => letter; "," = ','; }
///         pub rule all -> Vec<char> { list<Letter, ","> }
///     }
/// }
///
/// let tokens = "a,b".char_indices().map(|(at, letter)| (letter, at..at + 1));
/// assert_eq!(letters::parse_all(tokens), Ok(vec!['a', 'b']));
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "a parser cannot take `{Self}` for a `{T}` with its span",
    note = "give it `(token, start..end)` or `(start, token, end)`, as a lexer's `spanned()` does"
)]
pub trait SpannedToken<T>: Parts<T> {}

#[diagnostic::do_not_recommend]
impl<T, S: Parts<T>> SpannedToken<T> for S {}

pub trait Parts<T> {
    /// The token, unless the lexer failed, and its place, if that is known.
    fn into_parts(self) -> (Option<T>, Option<Range<usize>>);
}

impl<T> Parts<T> for (T, Range<usize>) {
    fn into_parts(self) -> (Option<T>, Option<Range<usize>>) {
        (Some(self.0), Some(self.1))
    }
}

impl<T, E> Parts<T> for (Result<T, E>, Range<usize>) {
    fn into_parts(self) -> (Option<T>, Option<Range<usize>>) {
        (self.0.ok(), Some(self.1))
    }
}

impl<T> Parts<T> for (usize, T, usize) {
    fn into_parts(self) -> (Option<T>, Option<Range<usize>>) {
        (Some(self.1), Some(self.0..self.2))
    }
}

impl<T, E> Parts<T> for Result<(usize, T, usize), E> {
    fn into_parts(self) -> (Option<T>, Option<Range<usize>>) {
        self.map_or((None, None), Parts::into_parts)
    }
}

/// A [`SpannedToken`] for a grammar that declares `error E;`. Its lexer's errors, if it has any, convert into `E`.
#[diagnostic::on_unimplemented(
    message = "a parser cannot take `{Self}` for a `{T}` with its span, or an error that converts into `{E}`",
    note = "give it `(token, start..end)` or `(start, token, end)`; for a lexer's errors, implement `From` for `{E}`"
)]
pub trait FallibleToken<T, E>: Outcome<T, E> {}

#[diagnostic::do_not_recommend]
impl<T, E, S: Outcome<T, E>> FallibleToken<T, E> for S {}

pub trait Outcome<T, E> {
    /// The token or the error, and its place, if that is known.
    fn into_outcome(self) -> (Result<T, E>, Option<Range<usize>>);
}

impl<T, E> Outcome<T, E> for (T, Range<usize>) {
    fn into_outcome(self) -> (Result<T, E>, Option<Range<usize>>) {
        (Ok(self.0), Some(self.1))
    }
}

impl<T, E, Theirs: Into<E>> Outcome<T, E> for (Result<T, Theirs>, Range<usize>) {
    fn into_outcome(self) -> (Result<T, E>, Option<Range<usize>>) {
        (self.0.map_err(Into::into), Some(self.1))
    }
}

impl<T, E> Outcome<T, E> for (usize, T, usize) {
    fn into_outcome(self) -> (Result<T, E>, Option<Range<usize>>) {
        (Ok(self.1), Some(self.0..self.2))
    }
}

impl<T, E, Theirs: Into<E>> Outcome<T, E> for Result<(usize, T, usize), Theirs> {
    fn into_outcome(self) -> (Result<T, E>, Option<Range<usize>>) {
        self.map_or_else(|error| (Err(error.into()), None), Outcome::into_outcome)
    }
}

/// The same tokens, with the lexer's errors put aside.
pub fn keeping_errors<T, E>(
    tokens: impl IntoIterator<Item = impl FallibleToken<T, E>>,
    errors: &mut Failures<E>,
) -> impl Iterator<Item = (Result<T, ()>, Range<usize>)> {
    let mut reached = 0;
    tokens.into_iter().map(move |token| {
        let (token, span) = token.into_outcome();
        let span = span.unwrap_or(reached..reached);
        reached = span.end;
        (token.map_err(|error| errors.push((span.clone(), error))), span)
    })
}

/// After so many errors in a row, a lexer is taken to be stuck.
const MOST_ERRORS_IN_A_ROW: usize = 1000;

/// All the tokens at once, for a parser that looks ahead or recovers.
pub fn gathered<T>(tokens: impl Iterator<Item = (Lexeme, Option<T>)>) -> (Vec<Lexeme>, Vec<Option<T>>) {
    let mut errors = 0;
    let goes_on = |(_, token): &(Lexeme, Option<T>)| {
        errors = if token.is_some() { 0 } else { errors + 1 };
        errors <= MOST_ERRORS_IN_A_ROW
    };
    tokens.take_while(goes_on).unzip()
}

/// The same, after a parser has stopped. `read` is what its cursor has seen, and `copies` are of those tokens.
pub fn gathered_after<T>(
    read: Vec<Lexeme>,
    copies: Vec<Option<T>>,
    rest: impl Iterator<Item = (Lexeme, Option<T>)>,
) -> (Vec<Lexeme>, Vec<Option<T>>) {
    // An iterator that has ended may not be asked again.
    let rest = (read.len() == copies.len()).then_some(rest);
    gathered(read.into_iter().zip(copies).chain(rest.into_iter().flatten()))
}

/// Each token with its kind, where `end` is the kind of the end of input.
pub fn classified<T>(
    tokens: impl IntoIterator<Item = impl SpannedToken<T>>,
    kind_of: impl Fn(&T) -> Option<u16>,
    end: u16,
) -> impl Iterator<Item = (Lexeme, Option<T>)> {
    let mut reached = 0;
    tokens.into_iter().map(move |token| {
        let (token, span) = token.into_parts();
        let span = span.unwrap_or(reached..reached);
        reached = span.end;
        let kind = token.as_ref().and_then(&kind_of).unwrap_or(Irregular::Unrecognised.kind(end));
        (Lexeme { kind, start: span.start, end: span.end }, token)
    })
}

/// A parser's position among outside tokens.
pub struct OutsideCursor<'a, T> {
    /// The next token's kind.
    pub kind: u16,
    /// The next token's first byte.
    pub start: usize,
    tokens: &'a mut dyn Iterator<Item = (Lexeme, Option<T>)>,
    next: (Lexeme, Option<T>),
    end: u16,
    /// An iterator cannot be run twice, so the search for an error replays these.
    seen: Vec<Lexeme>,
}

impl<'a, T> OutsideCursor<'a, T> {
    /// Stands at the first token.
    pub fn new(tokens: &'a mut dyn Iterator<Item = (Lexeme, Option<T>)>, end: u16) -> Self {
        let mut cursor = Self {
            kind: end,
            start: 0,
            tokens,
            next: (Lexeme { kind: end, start: 0, end: 0 }, None),
            end,
            seen: Vec::new(),
        };
        cursor.take();
        cursor
    }

    /// Passes over the next token, and gives its start, its end and itself.
    pub fn take(&mut self) -> Option<(usize, usize, T)> {
        let Lexeme { start, end, .. } = self.next.0;
        let following = self.tokens.next().unwrap_or((Lexeme { kind: self.end, start: end, end }, None));
        (self.kind, self.start) = (following.0.kind, following.0.start);
        self.seen.push(following.0);
        Some((start, end, core::mem::replace(&mut self.next, following).1?))
    }

    /// Puts a look-ahead's marker before the next token, if one belongs there. `input` has all the tokens.
    pub fn supply(&mut self, input: &mut Input<'_>, acceptable: &[u8]) {
        let at = self.seen.len() - 1;
        let next = Lexeme { kind: self.next.0.kind, start: at, end: at + 1 };
        let accepts = &mut |kind| crate::support::has_bit(acceptable, 0, kind);
        self.kind = input.decide(next, accepts, &mut NoHooks).kind;
    }

    /// Passes over such a marker.
    pub fn take_marker(&mut self, input: &mut Input<'_>) {
        input.note(self.kind, self.seen.len() - 1);
        self.kind = self.next.0.kind;
    }

    /// Every token that has been read from the iterator, and the end of input if that has been.
    pub fn into_lexemes(self) -> Vec<Lexeme> {
        self.seen
    }
}

/// Copies tokens of type `T` if that is `Clone`. Otherwise its methods do not apply, and calls reach `NoCopier`'s.
pub struct Copier<T>(NoCopier<T>);

/// What a [`Copier`] falls back on.
pub struct NoCopier<T>(PhantomData<fn() -> T>);

impl<T> Copier<T> {
    /// The only one.
    pub const NEW: Self = Self(NoCopier(PhantomData));
}

impl<T: Clone> Copier<T> {
    /// It can.
    #[inline(always)]
    pub fn can_copy(&self) -> bool {
        true
    }

    /// A clone.
    #[inline(always)]
    pub fn copy(&self, token: &Option<T>) -> Option<T> {
        token.clone()
    }
}

impl<T> NoCopier<T> {
    /// It cannot.
    #[inline(always)]
    pub fn can_copy(&self) -> bool {
        false
    }

    /// Nothing.
    pub fn copy(&self, _: &Option<T>) -> Option<T> {
        None
    }
}

impl<T> Deref for Copier<T> {
    type Target = NoCopier<T>;

    #[inline(always)]
    fn deref(&self) -> &NoCopier<T> {
        &self.0
    }
}
