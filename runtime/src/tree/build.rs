//! Runs the tables over a text's lexemes and lays the tree out.
//!
//! Rules end bottom-up, so elements are first listed in post-order; one backward pass then turns
//! that into pre-order.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::Element;
use crate::driver::step::{Fed, Moves, feed};
use crate::driver::tables::for_trees::Flat;
use crate::driver::tables::{Reduction, Tables};
use crate::driver::walker::Walker;
use crate::leaf::{Leaf, Role};

/// An element in post-order.
#[derive(Clone, Copy)]
struct Piece {
    leaf: Leaf,
    descendants: u32,
    /// How many nodes have it as their first descendant.
    opens: u32,
}

impl From<Leaf> for Piece {
    #[inline(always)]
    fn from(leaf: Leaf) -> Self {
        Self { leaf, descendants: 0, opens: 0 }
    }
}

/// What the parser made of some leaves.
pub(super) struct Draft {
    pub is_accepted: bool,
    pub deepest: u32,
    pieces: Vec<Piece>,
    /// The first piece of the first symbol.
    first: usize,
    /// The first leaf that is not a piece.
    placed: usize,
}

/// Parses leaves, which end with the end of input.
pub(super) fn parse(tables: &Tables, entry: usize, leaves: &[Leaf]) -> Draft {
    match Flat::of(tables) {
        Some(flat) => run(tables, flat, entry, leaves),
        None => run(tables, tables, entry, leaves),
    }
}

/// The vectors stay local and the rare cases are given slices, so that their lengths can live in registers.
#[inline(never)]
fn run(tables: &Tables, moves: impl Moves, entry: usize, leaves: &[Leaf]) -> Draft {
    let mut pieces: Vec<Piece> = Vec::with_capacity(2 * leaves.len());
    // The first piece of each symbol that is not yet part of another.
    let mut symbols: Vec<u32> = Vec::with_capacity(64);
    let mut walker = Walker::new(tables, entry);
    // Trivia wait for the token after them, so that they stay out of the nodes that end before it.
    let mut placed = 0;
    let fed = loop {
        let next = next_token(leaves, placed);
        let fed = feed(
            moves,
            &mut walker,
            leaves[next].kind,
            #[inline(always)]
            |_, reduction| match reduction.length() {
                None => {}
                Some(length) if reduction.delay() == 0 => {
                    complete(tables, reduction, length, &mut pieces, &mut symbols, || leaves[placed].start);
                }
                Some(length) => {
                    (pieces, symbols) = complete_late(
                        tables,
                        reduction,
                        length,
                        take(&mut pieces),
                        take(&mut symbols),
                        leaves[placed].start,
                    )
                }
            },
        );
        if fed != Fed::Shifted {
            break fed;
        }
        // Whether one blank comes before a token cannot be predicted, so it takes no branch.
        let count = pieces.len() + usize::from(next > placed);
        pieces.push(leaves[placed].into());
        pieces.truncate(count);
        while placed + 1 < next {
            placed += 1;
            pieces.push(leaves[placed].into());
        }
        symbols.push(pieces.len() as u32);
        if leaves[next].role != Role::Marker {
            pieces.push(leaves[next].into());
        }
        placed = next + 1;
    };
    let first = symbols.first().map_or(0, |&first| first as usize);
    Draft { is_accepted: fed == Fed::Accepted, deepest: walker.deepest, pieces, first, placed }
}

#[inline(always)]
fn next_token(leaves: &[Leaf], from: usize) -> usize {
    let mut next = from + usize::from(leaves[from].role.is_extra());
    while leaves[next].role.is_extra() {
        next += 1;
    }
    next
}

/// Makes the last `length` symbols one. `end` gives the offset after them.
#[inline(always)]
fn complete(
    tables: &Tables,
    reduction: Reduction,
    length: usize,
    pieces: &mut Vec<Piece>,
    symbols: &mut Vec<u32>,
    end: impl FnOnce() -> u32,
) {
    let base = symbols.len() - length;
    if length == 0 {
        symbols.push(pieces.len() as u32);
    }
    if reduction.has_fields() {
        label(tables, reduction, pieces, &symbols[base..]);
    }
    symbols.truncate(base + 1);
    let Some(kind) = reduction.node() else { return };
    let first = &mut symbols[base];
    let start = match pieces.get_mut(*first as usize) {
        Some(piece) if piece.leaf.role == Role::Token => {
            piece.opens += 1;
            piece.leaf.start
        }
        Some(_) => {
            *first += leave_out_trivia(&mut pieces[*first as usize..]);
            pieces[*first as usize].opens += 1;
            pieces[*first as usize].leaf.start
        }
        None => end(),
    };
    let leaf = Leaf { kind, role: Role::Node, field: 0, start };
    pieces.push(Piece { leaf, descendants: pieces.len() as u32 - *first, opens: 0 });
}

/// Completes a rule after which some tokens have already been shifted.
#[inline(never)]
fn complete_late(
    tables: &Tables,
    reduction: Reduction,
    length: usize,
    mut pieces: Vec<Piece>,
    mut symbols: Vec<u32>,
    end: u32,
) -> (Vec<Piece>, Vec<u32>) {
    let later = symbols.split_off(symbols.len() - reduction.delay());
    let before = &pieces[..later[0] as usize];
    let split = before.iter().rposition(|piece| !piece.leaf.role.is_extra()).map_or(0, |last| last + 1);
    let tail = pieces.split_off(split);
    complete(tables, reduction, length, &mut pieces, &mut symbols, || {
        tail.first().map_or(end, |next| next.leaf.start)
    });
    symbols.extend(later.iter().map(|first| first + (pieces.len() - split) as u32));
    pieces.extend(tail);
    (pieces, symbols)
}

/// Gives the outermost pieces of each bound symbol its field, unless an inner binding has.
#[inline(never)]
fn label(tables: &Tables, reduction: Reduction, pieces: &mut [Piece], symbols: &[u32]) {
    for (position, field) in tables.fields(reduction) {
        let mut after = symbols.get(position + 1).map_or(pieces.len() as u32, |&next| next);
        while after > symbols[position] {
            let piece = &mut pieces[after as usize - 1];
            if piece.leaf.field == 0 {
                piece.leaf.field = field;
            }
            after -= piece.descendants + 1;
        }
    }
}

/// A node that starts with empty symbols has the trivia before its first token among its pieces.
/// Moves them in front of the empty nodes, and says how many they are.
#[cold]
fn leave_out_trivia(pieces: &mut [Piece]) -> u32 {
    let empties = pieces.iter().take_while(|piece| piece.leaf.role == Role::Node).count();
    let trivia = pieces[empties..].iter().take_while(|piece| piece.leaf.role.is_extra()).count();
    if empties > 0 && trivia > 0 {
        let start = pieces[empties + trivia].leaf.start;
        pieces[..empties].iter_mut().for_each(|piece| piece.leaf.start = start);
        pieces[..empties + trivia].rotate_left(empties);
    }
    trivia as u32
}

impl Draft {
    /// Stretches the root over the whole text. What was not accepted is junk under an error node.
    pub fn finish(self, tables: &Tables, leaves: &[Leaf]) -> Box<[Element]> {
        let Self { is_accepted, mut pieces, first, placed, .. } = self;
        let root = pieces.pop_if(|_| is_accepted);
        if let Some(piece) = pieces.get_mut(first).filter(|_| is_accepted) {
            piece.opens -= 1;
        }
        for &leaf in leaves[placed..leaves.len() - 1].iter().filter(|leaf| leaf.role != Role::Marker) {
            let role = if leaf.role == Role::Token { Role::Junk } else { leaf.role };
            pieces.push(Leaf { role, ..leaf }.into());
        }
        let kind = root.map_or(tables.error_kind(), |root| root.leaf.kind);
        pre_order(&pieces, Leaf { kind, role: Role::Node, field: 0, start: 0 })
    }
}

/// In pre-order, a piece comes after its ancestors and after the pieces that ended before it began.
fn pre_order(pieces: &[Piece], root: Leaf) -> Box<[Element]> {
    let count = u32::try_from(pieces.len() + 1).expect("fewer than four thousand million nodes");
    let mut elements = vec![Element { leaf: root, parent: 0, after: count }; count as usize];
    let mut ancestors = vec![0; 64];
    let mut depth = 1;
    for (at, piece) in pieces.iter().enumerate().rev() {
        let index = at as u32 - piece.descendants + depth as u32;
        if depth == ancestors.len() {
            ancestors.resize(2 * depth, 0);
        }
        let (parent, after) = (ancestors[depth - 1], index + piece.descendants + 1);
        elements[index as usize] = Element { leaf: piece.leaf, parent, after };
        ancestors[depth] = index;
        depth = depth + usize::from(piece.descendants > 0) - piece.opens as usize;
    }
    elements.into_boxed_slice()
}
