//! The steps of a derived `lex`.

use core::mem::{self, ManuallyDrop};

use super::callback::{Outcome, SkipOutcome, Text};
pub use super::callback::{Verdict, call};
use super::source::sealed::Bytes;
use super::{Fault, Lex, Lexer};
use crate::lexeme::{Irregular, Lexeme};

/// For a glob import, of which no part counts as unused.
pub mod makers {
    pub use super::super::fault::{ByDefault, ByFrom, ErrorMaker};
}

type Item<'src, T> = Option<Result<T, <T as Lex<'src>>::Error>>;

/// Moves to the next lexeme and gives its kind, which is `end` where the lexer has to stop.
#[inline(always)]
pub fn advance<'src, T: Lex<'src>>(
    lexer: &mut Lexer<'src, T>,
    end: u16,
    scan: impl FnOnce(&mut T::__State, &[u8], usize) -> Lexeme,
    open_at: impl FnOnce(&T::__State, &[u8], usize) -> Option<usize>,
) -> u16 {
    let bytes = lexer.source.as_byte_slice();
    let lexeme = if lexer.is_partial
        && let Some(start) = open_at(&lexer.state, bytes, lexer.end)
    {
        Lexeme { kind: end, start, end: start }
    } else {
        scan(&mut lexer.state, bytes, lexer.end)
    };
    (lexer.start, lexer.end) = (lexeme.start, lexeme.end);
    lexeme.kind
}

/// Whether [`pick`] is worth it for so many tokens. Unless it is optimised, it copies them all.
pub const fn suits_a_table<T>(count: usize) -> bool {
    count * size_of::<T>() <= if cfg!(debug_assertions) { 256 } else { 16_384 }
}

/// `tokens[kind]`, for tokens that need not be `Copy`. On a constant, it compiles to one load.
#[inline(always)]
pub fn pick<T, const COUNT: usize>(tokens: [T; COUNT], kind: u16, filler: T) -> T {
    mem::replace(&mut ManuallyDrop::new(tokens)[usize::from(kind)], filler)
}

/// The item for a token.
#[inline(always)]
pub fn token<T, E>(token: T) -> Option<Result<T, E>> {
    Some(Ok(token))
}

/// What the value of a variant's callback means. The variant comes first so that it settles `Field`,
/// and a mismatch is blamed on the callback.
#[inline(always)]
pub fn verdict<'src, T: Lex<'src>, Field>(
    variant: impl FnOnce(Field) -> T,
    value: impl Outcome<'src, T, Field>,
) -> Verdict<T, T::Error> {
    value.verdict(variant)
}

/// The token of a variant with a field and no callback.
#[inline(always)]
pub fn with_text<T, E, Field>(variant: impl FnOnce(Field) -> T, text: impl Text<Field>) -> Verdict<T, E> {
    Verdict::Emit(variant(text.into_field()))
}

/// What the value of a skip's callback means.
#[inline(always)]
pub fn skip_verdict<'src, T: Lex<'src>>(value: impl SkipOutcome<'src, T>) -> Verdict<T, T::Error> {
    value.verdict()
}

/// The item for a verdict, or `None` for a skip.
#[inline(always)]
pub fn settle<'src, T: Lex<'src>>(
    lexer: &mut Lexer<'src, T>,
    verdict: Verdict<T, T::Error>,
    error: impl FnOnce(&mut Lexer<'src, T>) -> T::Error,
) -> Item<'src, T> {
    match verdict {
        Verdict::Emit(token) => Some(Ok(token)),
        Verdict::Skip => None,
        Verdict::Fail(error) => refuse(lexer, Fault::Rejected, |_| error),
        Verdict::Reject => refuse(lexer, Fault::Rejected, error),
    }
}

/// The item for a fault.
#[inline(always)]
pub fn refuse<'src, T: Lex<'src>>(
    lexer: &mut Lexer<'src, T>,
    fault: Fault,
    error: impl FnOnce(&mut Lexer<'src, T>) -> T::Error,
) -> Item<'src, T> {
    lexer.fault = fault;
    Some(Err(error(lexer)))
}

/// The fault that an irregular kind stands for; `None` for layout.
#[inline]
pub fn fault_of(kind: u16, end: u16) -> Option<Fault> {
    match Irregular::from_kind(kind, end)? {
        Irregular::Layout => None,
        Irregular::Unrecognised => Some(Fault::Unrecognised),
        Irregular::Unclosed => Some(Fault::Unclosed),
        Irregular::BadDedent => Some(Fault::BadDedent),
    }
}

/// Whether a stretch of layout is a line break, rather than a byte-order mark.
#[inline]
pub fn is_line_break<'src, T: Lex<'src>>(lexer: &Lexer<'src, T>) -> bool {
    lexer.source.as_byte_slice().get(lexer.span()) != Some("\u{feff}".as_bytes())
}

/// Keeps its first block if there is an allocator, and else its second.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ({ $($with:tt)* } $without:tt) => { $($with)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_alloc {
    ($with:tt { $($without:tt)* }) => { $($without)* };
}
