//! What the grammars' actions call to make nodes.

mod checks;
mod escapes;
mod expressions;
mod fstrings;
pub mod number;
mod statements;
mod strings;

use std::ops::Range;

use bumpalo::Bump;
use unicode_normalization::UnicodeNormalization;

use crate::ast::{Span, Stmt};

/// Bytes of the text that is being parsed, which may be part of an f-string.
type Place = Range<usize>;

/// A list that is still growing.
type List<'a, T> = bumpalo::collections::Vec<'a, T>;

/// A compound statement, or the simple statements of one line.
#[derive(Clone, Copy)]
pub enum Line<'a> {
    One(&'a Stmt<'a>),
    Several(&'a [&'a Stmt<'a>]),
}

/// The context of both grammars.
#[derive(Clone, Copy)]
pub struct Builder<'a> {
    pub arena: &'a Bump,
    text: &'a str,
    /// Where `text` starts in the file.
    base: u32,
    is_ascii: bool,
    /// Where the last token of the last line ends. A compound statement ends there, and not at its dedent.
    line_end: u32,
    /// An address near the stack's top when the parse of the file began.
    stack_start: usize,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, arena: &'a Bump) -> Self {
        Self { arena, text, base: 0, is_ascii: text.is_ascii(), line_end: 0, stack_start: stack_address() }
    }

    /// Gets ready to parse the text again. The nodes of the first try stay in the arena, unused.
    pub fn reset(&mut self) {
        self.line_end = 0;
    }

    #[inline(always)]
    pub fn alloc<T>(&self, value: T) -> &'a mut T {
        self.arena.alloc(value)
    }

    #[inline]
    pub fn with_last<T: Copy>(&self, front: &[T], last: T) -> &'a [T] {
        self.arena.alloc_slice_fill_with(front.len() + 1, |at| front.get(at).copied().unwrap_or(last))
    }

    fn with_first<T: Copy>(&self, first: T, back: &[T]) -> &'a [T] {
        self.arena.alloc_slice_fill_with(back.len() + 1, |at| at.checked_sub(1).map_or(first, |at| back[at]))
    }

    #[inline(always)]
    fn span(&self, at: Place) -> Span {
        Span { start: self.base + at.start as u32, end: self.base + at.end as u32 }
    }

    /// Python compares names in the normal form NFKC.
    #[inline(always)]
    pub fn identifier(&self, text: &'a str) -> &'a str {
        if self.is_ascii || text.is_ascii() { text } else { self.normalised(text) }
    }

    #[cold]
    fn normalised(&self, text: &str) -> &'a str {
        bumpalo::collections::String::from_iter_in(text.nfkc(), self.arena).into_bump_str()
    }
}

fn stack_address() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}
