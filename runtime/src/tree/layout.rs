//! How a tree is stored.
//!
//! Its tokens and nodes are *elements* of one array, in pre-order. But where each level of precedence is a rule, most
//! nodes have one child and no more. Such a node can be a *wrapper*, of which only the kind is kept. It shares all else
//! with the element inside it.

use alloc::boxed::Box;

use crate::leaf::Leaf;

#[derive(Clone)]
pub(super) struct Layout {
    pub elements: Box<[Element]>,
    /// One for each element, or none at all in a tree without wrappers.
    pub chains: Box<[Chain]>,
    /// The kinds of each chain, from the inside out.
    pub wrappers: Box<[u16]>,
}

/// A node or a token. It ends where the element after its descendants starts.
#[derive(Clone, Copy)]
pub(super) struct Element {
    /// Its field is that of its outermost wrapper, if it has any.
    pub leaf: Leaf,
    /// The root is its own.
    pub parent: u32,
    /// The index after its last descendant.
    pub after: u32,
}

const _: () = assert!(size_of::<Element>() == 16);

/// The wrappers around an element.
#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    /// The index of the innermost.
    pub first: u32,
    /// How many it and the chains before it have in all.
    pub total: u32,
}

impl Layout {
    pub fn without_wrappers(elements: Box<[Element]>) -> Self {
        Self { elements, chains: Box::default(), wrappers: Box::default() }
    }

    #[inline]
    fn wrappers_up_to(&self, element: u32) -> u32 {
        self.chains.get(element as usize).map_or(0, |chain| chain.total)
    }

    /// How many wrappers an element has.
    #[inline]
    pub fn height(&self, element: u32) -> u32 {
        self.wrappers_up_to(element) - self.wrappers_up_to(element.saturating_sub(1))
    }

    /// An element's number in pre-order, with the wrappers counted.
    #[inline]
    pub fn number(&self, element: u32) -> usize {
        element as usize + self.wrappers_up_to(element) as usize
    }

    /// The kind of an element's wrapper. The innermost is at height 1.
    #[inline]
    pub fn wrapper(&self, element: u32, height: u32) -> u16 {
        self.wrappers[(self.chains[element as usize].first + height - 1) as usize]
    }

    pub fn heap_size(&self) -> usize {
        size_of_val(&*self.elements) + size_of_val(&*self.chains) + size_of_val(&*self.wrappers)
    }
}
