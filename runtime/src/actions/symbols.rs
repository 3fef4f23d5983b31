//! The symbols that wait for their rule to end, with their values.

use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum What {
    Token,
    Marker,
    Variable(usize),
}

pub(super) struct Symbol<V> {
    pub what: What,
    pub value: Option<V>,
    /// Its first byte, or `usize::MAX` if it covers none.
    pub start: usize,
    /// The end of the last token up to here that covers any.
    pub end: usize,
    /// The numbers of its tokens.
    pub tokens: Range<usize>,
    /// Whether something was left out of its value.
    pub is_damaged: bool,
    pub has_text: bool,
    pub has_supposed: bool,
}

impl<V> Symbol<V> {
    /// A variable made of these, with no value yet.
    pub fn around(children: &[Self], variable: usize, end_before: usize, first_token: usize) -> Self {
        Self {
            what: What::Variable(variable),
            value: None,
            start: first_start(children),
            end: children.last().map_or(end_before, |last| last.end),
            tokens: first_token..children.last().map_or(first_token, |last| last.tokens.end),
            is_damaged: false,
            has_text: children.iter().any(|child| child.has_text),
            has_supposed: children.iter().any(|child| child.has_supposed),
        }
    }

    pub fn is_sound(&self) -> bool {
        self.value.is_some() && !self.is_damaged
    }
}

fn first_start<V>(symbols: &[Symbol<V>]) -> usize {
    symbols.iter().map(|symbol| symbol.start).find(|&start| start != usize::MAX).unwrap_or(usize::MAX)
}

/// The symbols of a production, as generated code reads them. Gap `i` is just before symbol `i`.
pub struct Symbols<'a, V> {
    all: &'a mut [Symbol<V>],
    end_before: usize,
    pub(super) has_left_out: bool,
}

impl<'a, V> Symbols<'a, V> {
    pub(super) fn new(all: &'a mut [Symbol<V>], end_before: usize) -> Self {
        Self { all, end_before, has_left_out: false }
    }

    /// Moves a symbol's value out, if it has one.
    pub fn take(&mut self, position: usize) -> Option<V> {
        self.all[position].value.take()
    }

    /// The bytes between two gaps.
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        crate::support::span(
            first_start(&self.all[from..]),
            self.all[..to].last().map_or(self.end_before, |last| last.end),
        )
    }

    /// Notes that a list or an option has left an item out.
    pub fn leave_out(&mut self) {
        self.has_left_out = true;
    }
}
