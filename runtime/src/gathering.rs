//! Lists whose items wait on a stack, so that each list is made once, at its exact size.
//!
//! A parser has one stack for each type of item. An inner list is whole before the outer one gets its next item, so
//! the items of each list lie together.

use alloc::vec::{Drain, Vec};
use core::mem::{self, ManuallyDrop};

/// The bytes that a stack starts with.
const FIRST_ROOM: usize = 512;

/// From this many bytes, a list that has its stack to itself is not copied.
const LARGE_LIST: usize = u16::MAX as usize;

/// Where the items of an unfinished list lie. Whatever is above them belongs to lists that were given up.
#[derive(Clone, Copy, Debug)]
pub struct Gathering {
    start: usize,
    end: usize,
}

impl Gathering {
    /// A list without items.
    #[inline(always)]
    pub fn on<T>(stack: &[T]) -> Self {
        Self { start: stack.len(), end: stack.len() }
    }

    /// A list of one item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<T>(item: T, stack: &mut Vec<T>) -> Self {
        Self::on(stack).and(item, stack)
    }

    /// The list with one more item.
    ///
    /// The item stays in registers until it is stored in its place. A plain `push` keeps it in memory, to
    /// drop it should growing panic, and reading back what was just written in pieces stalls the processor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn and<T>(self, item: T, stack: &mut Vec<T>) -> Self {
        let item = ManuallyDrop::new(item);
        while stack.len() != self.end || self.end == stack.capacity() {
            make_room(stack, self.end);
        }
        stack.push(ManuallyDrop::into_inner(item));
        Self { end: self.end + 1, ..self }
    }

    /// Takes the items off the stack. Of several lists, the last must be taken first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn items<T>(self, stack: &mut Vec<T>) -> Drain<'_, T> {
        if stack.len() != self.end {
            make_room(stack, self.end);
        }
        stack.drain(self.start..)
    }

    /// The same, as a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn into_vec<T>(self, stack: &mut Vec<T>) -> Vec<T> {
        if stack.len() != self.end || (self.start == 0 && size_of_val(&stack[..]) >= LARGE_LIST) {
            return self.into_rare_vec(stack);
        }
        stack.split_off(self.start)
    }

    #[cold]
    #[inline(never)]
    fn into_rare_vec<T>(self, stack: &mut Vec<T>) -> Vec<T> {
        stack.truncate(self.end);
        let mut list = if self.start == 0 { mem::take(stack) } else { stack.split_off(self.start) };
        list.shrink_to_fit();
        list
    }
}

#[cold]
#[inline(never)]
fn make_room<T>(stack: &mut Vec<T>, end: usize) {
    assert!(end <= stack.len(), "a list was made before one that lay above it");
    stack.truncate(end);
    stack.reserve(if stack.capacity() == 0 { FIRST_ROOM.div_ceil(size_of::<T>()) } else { 1 });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_that_were_given_up_leave_no_trace() {
        let stack = &mut Vec::new();
        let outer = Gathering::of(1, stack);
        Gathering::of(8, stack).and(9, stack);
        let outer = outer.and(2, stack);
        let inner = Gathering::of(3, stack);
        Gathering::of(7, stack);
        assert_eq!(inner.into_vec(stack), [3]);
        Gathering::of(6, stack);
        assert!(outer.items(stack).eq([1, 2]));
        assert_eq!(*stack, []);
    }

    #[test]
    fn a_list_has_its_exact_size_wherever_it_lay() {
        for (below, length) in [(0, 3), (2, 3), (0, LARGE_LIST + 1), (2, LARGE_LIST + 1)] {
            let stack = &mut alloc::vec![0; below];
            let list =
                (0..length).fold(Gathering::on(stack), |list, item| list.and(item, stack)).into_vec(stack);
            assert!(list.iter().copied().eq(0..length));
            assert_eq!((list.capacity(), stack.len()), (length, below));
        }
    }

    #[test]
    fn items_may_have_no_size() {
        let stack = &mut Vec::new();
        assert_eq!(Gathering::of((), stack).and((), stack).into_vec(stack), [(), ()]);
    }
}
