//! Lays a tree out, given the tokens that a parser takes and the rules that it ends.
//!
//! Rules end bottom-up, so the elements are first listed in post-order, as *pieces*. One backward pass then turns
//! that into pre-order.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::mem::{replace, take};

use super::layout::{Chain, Element, Layout};
use crate::leaf::{Leaf, Role};

#[derive(Clone, Copy)]
struct Piece {
    /// For a [`Role::Parent`], the `start` is how many pieces it holds.
    leaf: Leaf,
    /// Its wrappers are those from this one up to the next piece's.
    first_wrapper: u32,
}

pub(super) struct Builder {
    /// Trivia come here with the token after them, so that they stay out of the nodes that end before it.
    pieces: Vec<Piece>,
    wrappers: Vec<u16>,
    /// The first piece of the last symbol that is not yet part of another.
    top: u32,
    /// The same for the symbols before that one. The first entry stands for none.
    below: Vec<u32>,
    /// Room for the leaves and symbols that follow a rule which ends late.
    later: (Vec<Leaf>, Vec<u32>),
}

impl Builder {
    #[inline]
    pub fn with_capacity(pieces: usize, wrappers: usize) -> Self {
        let (pieces, wrappers) = (Vec::with_capacity(pieces), Vec::with_capacity(wrappers));
        Self { pieces, wrappers, top: 0, below: Vec::with_capacity(64), later: Default::default() }
    }

    #[inline(always)]
    fn piece(&self, leaf: Leaf) -> Piece {
        Piece { leaf, first_wrapper: self.wrappers.len() as u32 }
    }

    #[inline(always)]
    pub fn push(&mut self, leaf: Leaf) {
        self.pieces.push(self.piece(leaf));
    }

    /// The pieces from here on belong to a new symbol.
    #[inline(always)]
    pub fn start_symbol(&mut self) {
        self.below.push(replace(&mut self.top, self.pieces.len() as u32));
    }

    /// Adds a token as a new symbol. Whether `trivia` stands before it cannot be predicted, so that takes no branch.
    #[inline(always)]
    pub fn shift(&mut self, has_trivia: bool, trivia: Leaf, token: Leaf) {
        let at = self.pieces.len() + usize::from(has_trivia);
        let pair = [self.piece(select_unpredictable(has_trivia, trivia, token)), self.piece(token)];
        self.pieces.extend_from_slice(&pair);
        self.pieces.truncate(at + 1);
        self.below.push(replace(&mut self.top, at as u32));
    }

    /// Makes the last `length` symbols one.
    #[inline(always)]
    pub fn join(&mut self, length: usize) {
        match length {
            0 => self.start_symbol(),
            1 => {}
            _ => {
                let height = self.below.len() + 1 - length;
                self.top = self.below[height];
                self.below.truncate(height);
            }
        }
    }

    /// Puts a node around the last symbol, which is one token or one node, and has no field yet.
    #[inline(always)]
    pub fn wrap(&mut self, kind: u16) {
        self.wrappers.push(kind);
    }

    /// Puts a node around the last symbol, whatever it is. `end` gives the offset after the pieces.
    #[inline(always)]
    pub fn enclose(&mut self, kind: u16, end: impl FnOnce() -> u32) {
        match self.pieces.get(self.top as usize) {
            Some(first) if first.leaf.role == Role::Token => {}
            Some(_) => self.top += leave_out_trivia(&mut self.pieces[self.top as usize..]),
            None => return self.push(Leaf { kind, role: Role::Node, field: 0, start: end() }),
        }
        self.push(Leaf { kind, role: Role::Parent, field: 0, start: self.pieces.len() as u32 - self.top });
    }

    /// Gives a field to the outermost pieces of one of the last `length` symbols, unless an inner binding has.
    #[inline(always)]
    pub fn label(&mut self, length: usize, position: usize, field: u8) {
        let first_piece = |position: usize| match length - position {
            0 => self.pieces.len() as u32,
            1 => self.top,
            from_top => self.below[self.below.len() + 1 - from_top],
        };
        let (first, mut after) = (first_piece(position), first_piece(position + 1));
        while after > first {
            let leaf = &mut self.pieces[after as usize - 1].leaf;
            if leaf.field == 0 {
                leaf.field = field;
            }
            after -= 1 + select_unpredictable(leaf.role == Role::Parent, leaf.start, 0);
        }
    }

    /// Sets the last `delay` tokens aside while `complete` ends a rule before them. It gets the offset after that rule.
    #[inline(always)]
    pub fn before_last(&mut self, delay: usize, end: u32, complete: impl FnOnce(&mut Self, u32)) {
        let (mut leaves, mut symbols) = take(&mut self.later);
        for _ in 0..delay {
            symbols.push(replace(&mut self.top, self.below.pop().unwrap_or(0)));
        }
        let before = &self.pieces[..symbols[delay - 1] as usize];
        let split = before.iter().rposition(|piece| !piece.leaf.role.is_extra()).map_or(0, |last| last + 1);
        leaves.extend(self.pieces.drain(split..).map(|piece| piece.leaf));
        complete(self, leaves.first().map_or(end, |next| next.start));
        while let Some(first) = symbols.pop() {
            self.below.push(replace(&mut self.top, first + (self.pieces.len() - split) as u32));
        }
        leaves.drain(..).for_each(|leaf| self.push(leaf));
        self.later = (leaves, symbols);
    }

    /// Takes the last node away, and gives its kind.
    pub fn take_root(&mut self) -> Option<u16> {
        match self.pieces.last()?.first_wrapper == self.wrappers.len() as u32 {
            true => self.pieces.pop().map(|root| root.leaf.kind),
            false => self.wrappers.pop(),
        }
    }

    /// Puts a root around all the pieces.
    pub fn finish(self, root: u16) -> Layout {
        let Self { pieces, wrappers, .. } = self;
        let count = pieces.len() + 1;
        u32::try_from(count + wrappers.len()).expect("fewer than four thousand million nodes");
        let root = Element { leaf: Leaf::new(root, Role::Node, 0), parent: 0, after: count as u32 };
        let mut elements = vec![root; count].into_boxed_slice();
        if wrappers.is_empty() {
            in_pre_order(&pieces, &mut elements, |_, _| {});
            return Layout::without_wrappers(elements);
        }
        let (mut chains, mut end) = (vec![Chain::default(); count].into_boxed_slice(), wrappers.len() as u32);
        in_pre_order(&pieces, &mut elements, |index, first| {
            chains[index] = Chain { first, total: replace(&mut end, first) - first };
        });
        let mut total = 0;
        for chain in &mut chains {
            total += chain.total;
            chain.total = total;
        }
        Layout { elements, chains, wrappers: wrappers.into_boxed_slice() }
    }
}

/// Fills the elements after the root, from the last piece to the first. `placed` hears of each one's index and
/// first wrapper.
#[inline(never)]
fn in_pre_order(pieces: &[Piece], elements: &mut [Element], mut placed: impl FnMut(usize, u32)) {
    // Where the next leaf goes, and the innermost node around it.
    let (mut last, mut parent) = (pieces.len(), 0);
    for &Piece { leaf, first_wrapper } in pieces.iter().rev() {
        let element = Element { leaf, parent: parent as u32, after: last as u32 + 1 };
        if leaf.role == Role::Parent {
            parent = last - leaf.start as usize;
            elements[parent] = element;
            placed(parent, first_wrapper);
            continue;
        }
        elements[last] = element;
        placed(last, first_wrapper);
        last -= 1;
        // The nodes that start with this leaf are now whole.
        while last == parent && last > 0 {
            let node = &mut elements[last];
            (node.leaf.role, node.leaf.start) = (Role::Node, leaf.start);
            (last, parent) = (last - 1, node.parent as usize);
        }
    }
}

/// A node that starts with empty symbols has the trivia before its first token among its pieces.
/// Moves them in front of the empty nodes, and says how many they are.
#[cold]
fn leave_out_trivia(pieces: &mut [Piece]) -> u32 {
    let empties =
        pieces.iter().take_while(|piece| matches!(piece.leaf.role, Role::Node | Role::Parent)).count();
    let trivia = pieces[empties..].iter().take_while(|piece| piece.leaf.role.is_extra()).count();
    if empties > 0 && trivia > 0 {
        let (start, first_wrapper) = (pieces[empties + trivia].leaf.start, pieces[0].first_wrapper);
        let innermost = pieces[..empties].iter_mut().filter(|piece| piece.leaf.role == Role::Node);
        innermost.for_each(|piece| piece.leaf.start = start);
        pieces[empties..][..trivia].iter_mut().for_each(|piece| piece.first_wrapper = first_wrapper);
        pieces[..empties + trivia].rotate_left(empties);
    }
    trivia as u32
}
