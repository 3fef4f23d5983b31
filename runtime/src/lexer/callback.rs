//! What callbacks may return, and what each such value means.

use super::{Lex, Lexer};

/// Returned by a callback to pass over its match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that keeps some matches and passes over others.
///
/// ```
/// # #[cfg(feature = "lexer")] {
/// use syntagme::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token<'src> {
///     #[regex("#.*\n", |lexer| lexer.slice().strip_prefix("##").map_or(Filter::Skip, Filter::Emit))]
///     DocComment(&'src str),
/// }
///
/// assert!(Token::lexer("# skipped\n## kept\n").eq([Ok(Token::DocComment(" kept\n"))]));
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token with this value, which is `()` for a variant without a field.
    Emit(T),
    /// Passes over the match.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Gives a token with this value, which is `()` for a variant without a field.
    Emit(T),
    /// Passes over the match.
    Skip,
    /// Gives this error, converted to the lexer's error type.
    Error(E),
}

/// The callback that passes over every match: `#[regex(r"\s+", syntagme::skip)]`.
#[inline]
pub fn skip<'src, T: Lex<'src>>(_: &mut Lexer<'src, T>) -> Skip {
    Skip
}

/// Runs a closure, whose parameter gets its type this way.
#[inline]
pub fn call<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// What becomes of a match.
pub enum Verdict<T, E> {
    /// It is this token.
    Emit(T),
    /// It is passed over.
    Skip,
    /// It is this error.
    Fail(E),
    /// It is an error that the lexer makes.
    Reject,
}

/// What the callback of a variant of `T` may return. `Field` is `()` if the variant has none.
#[diagnostic::on_unimplemented(
    message = "the callback of a token whose value is `{Field}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the value, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "an error must convert `Into` the lexer's, which is `()` without `#[lexer(error = …)]`; `.ok()` drops it",
    note = "for a variant without a field, `bool`, `Skip` and a whole token will do too"
)]
pub trait Outcome<'src, T: Lex<'src>, Field> {
    /// What it means, given the variant's constructor.
    fn verdict(self, variant: impl FnOnce(Field) -> T) -> Verdict<T, T::Error>;
}

/// What the callback of a `skip` may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
pub trait SkipOutcome<'src, T: Lex<'src>> {
    /// What it means.
    fn verdict(self) -> Verdict<T, T::Error>;
}

/// The matched text, where it is the field of a variant that has no callback.
#[diagnostic::on_unimplemented(
    message = "a token without a callback holds its text, a `{Self}`, and not a `{Field}`",
    label = "needs a callback",
    note = "make the value in one, as in `#[regex(\"…\", |lexer| lexer.slice().parse().ok())]`"
)]
pub trait Text<Field> {
    /// Itself.
    fn into_field(self) -> Field;
}

// Were there only one `impl`, rustc would report mismatched types instead.
#[diagnostic::do_not_recommend]
impl<'src> Text<&'src str> for &'src str {
    #[inline(always)]
    fn into_field(self) -> Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<'src> Text<&'src [u8]> for &'src [u8] {
    #[inline(always)]
    fn into_field(self) -> Self {
        self
    }
}

/// One row for each type: its parameters, the field that it suits, and what its values mean.
macro_rules! outcomes {
    ($(
        <$($parameter:ident $(: $bound:ident)?),*> $type:ty, $field:ty, $variant:pat =>
        { $($value:pat => $verdict:expr),* }
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'src, T: Lex<'src>, $($parameter $(: $bound<T::Error>)?),*> Outcome<'src, T, $field> for $type {
            #[inline]
            fn verdict(self, $variant: impl FnOnce($field) -> T) -> Verdict<T, T::Error> {
                match self { $($value => $verdict),* }
            }
        }
    )*};
}

outcomes! {
    <V> V, V, variant => { value => Verdict::Emit(variant(value)) }
    <V> Option<V>, V, variant => { Some(value) => Verdict::Emit(variant(value)), None => Verdict::Reject }
    <V, E: Into> Result<V, E>, V, variant => {
        Ok(value) => Verdict::Emit(variant(value)),
        Err(error) => Verdict::Fail(error.into())
    }
    <V> Filter<V>, V, variant => {
        Filter::Emit(value) => Verdict::Emit(variant(value)),
        Filter::Skip => Verdict::Skip
    }
    <V, E: Into> FilterResult<V, E>, V, variant => {
        FilterResult::Emit(value) => Verdict::Emit(variant(value)),
        FilterResult::Skip => Verdict::Skip,
        FilterResult::Error(error) => Verdict::Fail(error.into())
    }
    <> bool, (), variant => { true => Verdict::Emit(variant(())), false => Verdict::Reject }
    <> Skip, (), _ => { Skip => Verdict::Skip }
    <E: Into> Result<Skip, E>, (), _ => { Ok(Skip) => Verdict::Skip, Err(error) => Verdict::Fail(error.into()) }
    <> T, (), _ => { token => Verdict::Emit(token) }
    <E: Into> Result<T, E>, (), _ => {
        Ok(token) => Verdict::Emit(token),
        Err(error) => Verdict::Fail(error.into())
    }
    <> Filter<T>, (), _ => { Filter::Emit(token) => Verdict::Emit(token), Filter::Skip => Verdict::Skip }
    <E: Into> FilterResult<T, E>, (), _ => {
        FilterResult::Emit(token) => Verdict::Emit(token),
        FilterResult::Skip => Verdict::Skip,
        FilterResult::Error(error) => Verdict::Fail(error.into())
    }
}

macro_rules! skip_outcomes {
    ($($type:ty),*) => {$(
        impl<'src, T: Lex<'src>> SkipOutcome<'src, T> for $type {
            #[inline]
            fn verdict(self) -> Verdict<T, T::Error> {
                Verdict::Skip
            }
        }

        impl<'src, T: Lex<'src>, E: Into<T::Error>> SkipOutcome<'src, T> for Result<$type, E> {
            #[inline]
            fn verdict(self) -> Verdict<T, T::Error> {
                self.map_or_else(|error| Verdict::Fail(error.into()), |_| Verdict::Skip)
            }
        }
    )*};
}

skip_outcomes!((), Skip);
