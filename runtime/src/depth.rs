//! Keeps a recursive-descent parser within its nesting limit and its stack.

use crate::error::{Limit, Stop};

/// An address further below the floor than this is not on our stack: sanitisers move locals elsewhere.
const LARGEST_FRAME: usize = usize::MAX >> if usize::BITS > 32 { 38 } else { 6 };

/// How many items of right-recursive lists may wait on the machine's stack. Later ones use the heap.
const LONGEST_CHAIN: u32 = 24;

/// What is left of a parse's allowance. A parse that fails need not give any back.
#[derive(Debug)]
pub struct Depth {
    levels: usize,
    links: u32,
    floor: usize,
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0_u8;
    (&raw const local).addr()
}

impl Depth {
    /// Allows so many levels below the caller, in so many bytes of stack.
    #[inline]
    pub fn new(limit: usize, bytes: usize) -> Self {
        Self { levels: limit, links: LONGEST_CHAIN, floor: stack_address().saturating_sub(bytes) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_stack(&self) -> bool {
        cfg!(miri) || self.floor.wrapping_sub(stack_address()) >= LARGEST_FRAME
    }

    /// Why [`enter`](Self::enter) has refused, before the token at `at`.
    #[cold]
    pub fn refusal(&self, at: usize) -> Stop {
        Stop::Limit(if self.levels == 0 { Limit::Depth } else { Limit::Stack }, at)
    }

    /// Goes one level deeper, if that is allowed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self) -> bool {
        let is_allowed = self.levels > 0 && self.has_stack();
        if is_allowed {
            self.levels -= 1;
        }
        is_allowed
    }

    /// Undoes [`enter`](Self::enter).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave(&mut self) {
        self.levels += 1;
    }

    /// Puts one more item of a right-recursive list on the machine's stack, if that is allowed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn link(&mut self) -> bool {
        let is_allowed = self.links > 0 && self.has_stack();
        if is_allowed {
            self.links -= 1;
        }
        is_allowed
    }

    /// Undoes [`link`](Self::link).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unlink(&mut self) {
        self.links += 1;
    }
}
