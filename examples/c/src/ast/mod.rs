//! The syntax tree. Its nodes live in an arena, and its names and constants are slices of the text.
//!
//! The fields are named after the parts of the standard's rules. `Error` stands where recovery could read nothing.
#![allow(missing_docs)]

mod declarations;
mod expressions;
mod keywords;
mod statements;

use std::ops::Range;

pub use declarations::*;
pub use expressions::*;
pub use keywords::*;
pub use statements::*;

/// The bytes that a node covers. Parentheses around the node are no part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// A text whose offsets do not fit is refused when it ends.
    #[inline]
    pub(crate) fn new(bytes: Range<usize>) -> Self {
        Self { start: bytes.start as u32, end: bytes.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// String literals that stand side by side, each with its quotes.
pub type Strings<'a> = &'a [&'a str];
