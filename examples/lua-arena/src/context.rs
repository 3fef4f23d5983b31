//! What the actions build with.

use bumpalo::Bump;
use rustc_hash::FxHashSet;

use crate::ast::{BinOp, Exp, Name, Text};

/// An arena, and the names that are in it. One context serves any number of texts.
#[derive(Debug)]
pub struct Context<'a> {
    pub(crate) arena: &'a Bump,
    names: FxHashSet<&'a [u8]>,
}

impl<'a> Context<'a> {
    /// A context that knows no name yet.
    pub fn new(arena: &'a Bump) -> Self {
        Self { arena, names: FxHashSet::default() }
    }

    /// The one name with this spelling.
    #[inline]
    pub fn name(&mut self, spelling: &[u8]) -> Name<'a> {
        Name(Text(self.names.get(spelling).copied().unwrap_or_else(|| {
            let kept = self.text(spelling).0;
            self.names.insert(kept);
            kept
        })))
    }

    #[inline]
    pub(crate) fn text(&self, bytes: &[u8]) -> Text<'a> {
        Text(self.arena.alloc_slice_copy(bytes))
    }

    /// Nothing in an arena is dropped, so it takes only what needs no dropping.
    #[inline]
    pub(crate) fn keep<T: Copy>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    #[inline]
    pub(crate) fn binary(&self, left: Exp<'a>, operator: BinOp, right: Exp<'a>) -> Exp<'a> {
        Exp::Binary(operator, self.keep((left, right)))
    }
}
