//! Lays a tree out, given the tokens that a parser takes and the rules that it ends.
//!
//! Rules end bottom-up, so the elements are first listed in post-order, as *pieces*. One backward pass then turns
//! that into pre-order. A piece is a leaf, or a [`Role::Parent`] whose `start` is the index of its first descendant.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, take};

use super::Element;
use crate::leaf::{Leaf, Role};

pub(super) struct Builder {
    /// Trivia come here with the token after them, so that they stay out of the nodes that end before it.
    pub pieces: Vec<Leaf>,
    /// The first piece of the last symbol that is not yet part of another.
    top: u32,
    /// The same for the symbols before that one. The first entry stands for none.
    below: Vec<u32>,
    /// Room for the pieces and symbols that follow a rule which ends late.
    later: (Vec<Leaf>, Vec<u32>),
}

impl Builder {
    #[inline]
    pub fn with_capacity(pieces: usize) -> Self {
        let (pieces, below) = (Vec::with_capacity(pieces), Vec::with_capacity(64));
        Self { pieces, top: 0, below, later: Default::default() }
    }

    /// Whether one blank comes before a token cannot be predicted, so this takes no branch.
    #[inline(always)]
    pub fn push_if(&mut self, is_there: bool, leaf: Leaf) {
        let count = self.pieces.len() + usize::from(is_there);
        self.pieces.push(leaf);
        self.pieces.truncate(count);
    }

    /// The pieces from here on belong to a new symbol.
    #[inline(always)]
    pub fn start_symbol(&mut self) {
        self.below.push(replace(&mut self.top, self.pieces.len() as u32));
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

    /// Puts a node around the last symbol, which is one token or one node.
    #[inline(always)]
    pub fn wrap(&mut self, kind: u16) {
        self.pieces.push(Leaf { kind, role: Role::Parent, field: 0, start: self.top });
    }

    /// Puts a node around the last symbol, whatever it is. `end` gives the offset after the pieces.
    #[inline(always)]
    pub fn enclose(&mut self, kind: u16, end: impl FnOnce() -> u32) {
        match self.pieces.get(self.top as usize) {
            Some(first) if first.role == Role::Token => {}
            Some(_) => self.top += leave_out_trivia(&mut self.pieces[self.top as usize..]),
            None => return self.pieces.push(Leaf { kind, role: Role::Node, field: 0, start: end() }),
        }
        self.wrap(kind);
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
            let piece = &mut self.pieces[after as usize - 1];
            if piece.field == 0 {
                piece.field = field;
            }
            after = if piece.role == Role::Parent { piece.start } else { after - 1 };
        }
    }

    /// Sets the last `delay` tokens aside while `complete` ends a rule before them. It gets the offset after that rule.
    #[inline(always)]
    pub fn before_last(&mut self, delay: usize, end: u32, complete: impl FnOnce(&mut Self, u32)) {
        let (mut pieces, mut symbols) = take(&mut self.later);
        for _ in 0..delay {
            symbols.push(replace(&mut self.top, self.below.pop().unwrap_or(0)));
        }
        let before = &self.pieces[..symbols[delay - 1] as usize];
        let split = before.iter().rposition(|piece| !piece.role.is_extra()).map_or(0, |last| last + 1);
        pieces.extend_from_slice(&self.pieces[split..]);
        self.pieces.truncate(split);
        complete(self, pieces.first().map_or(end, |next| next.start));
        while let Some(first) = symbols.pop() {
            self.below.push(replace(&mut self.top, first + (self.pieces.len() - split) as u32));
        }
        self.pieces.append(&mut pieces);
        self.later = (pieces, symbols);
    }

    /// Takes the last node away, and gives its kind.
    pub fn take_root(&mut self) -> Option<u16> {
        self.pieces.pop().map(|root| root.kind)
    }

    /// Puts a root around all the pieces. In pre-order, a piece comes after its ancestors, and after the pieces that
    /// ended before it began.
    pub fn finish(self, root: u16) -> Box<[Element]> {
        let pieces = &self.pieces[..];
        let count = u32::try_from(pieces.len() + 1).expect("fewer than four thousand million nodes");
        let root = Element { leaf: Leaf::new(root, Role::Node, 0), parent: 0, after: count };
        let mut elements = vec![root; count as usize].into_boxed_slice();
        let (mut parent, mut depth) = (0, 1);
        let (mut spine, mut outer) = (Spine { first: u32::MAX, start: 0, parent, depth }, Vec::new());
        for (at, &piece) in (0..count - 1).zip(pieces).rev() {
            let after = at + depth + 1;
            if piece.role == Role::Parent {
                let first = piece.start;
                if first != spine.first {
                    let start = pieces[first as usize].start;
                    outer.push(replace(&mut spine, Spine { first, start, parent, depth }));
                }
                let leaf = Leaf { role: Role::Node, start: spine.start, ..piece };
                elements[(first + depth) as usize] = Element { leaf, parent, after };
                (parent, depth) = (first + depth, depth + 1);
            } else {
                elements[(at + depth) as usize] = Element { leaf: piece, parent, after };
                if at == spine.first {
                    (parent, depth) = (spine.parent, spine.depth);
                    spine = outer.pop().unwrap_or(spine);
                }
            }
        }
        elements
    }
}

/// The nodes that start with one leaf, each the first child of the one before.
#[derive(Clone, Copy)]
struct Spine {
    /// That leaf's piece, and its offset.
    first: u32,
    start: u32,
    /// The parent and the depth of the outermost.
    parent: u32,
    depth: u32,
}

/// A node that starts with empty symbols has the trivia before its first token among its pieces.
/// Moves them in front of the empty nodes, and says how many they are.
#[cold]
fn leave_out_trivia(pieces: &mut [Leaf]) -> u32 {
    let empties = pieces.iter().take_while(|piece| matches!(piece.role, Role::Node | Role::Parent)).count();
    let trivia = pieces[empties..].iter().take_while(|piece| piece.role.is_extra()).count();
    if empties > 0 && trivia > 0 {
        let start = pieces[empties + trivia].start;
        for piece in &mut pieces[..empties] {
            piece.start = if piece.role == Role::Parent { piece.start + trivia as u32 } else { start };
        }
        pieces[..empties + trivia].rotate_left(empties);
    }
    trivia as u32
}
