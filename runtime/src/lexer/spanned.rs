//! A lexer whose items come with their spans.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Span};

/// What [`Lexer::spanned`] returns. The lexer's methods and extras stay within reach through it.
pub struct SpannedIter<'src, T: Lex<'src>>(pub(super) Lexer<'src, T>);

impl<'src, T: Lex<'src>> Iterator for SpannedIter<'src, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next()?;
        Some((token, self.0.span()))
    }
}

impl<'src, T: Lex<'src, Extras: Clone>> Clone for SpannedIter<'src, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'src, T: Lex<'src, Source: Debug, Extras: Debug>> Debug for SpannedIter<'src, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

impl<'src, T: Lex<'src>> Deref for SpannedIter<'src, T> {
    type Target = Lexer<'src, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'src, T: Lex<'src>> DerefMut for SpannedIter<'src, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
