//! Builds a tree by running the tables over leaves.

use super::build::Builder;
use super::layout::Layout;
use crate::driver::step::{Fed, Moves, feed};
use crate::driver::tables::for_trees::Flat;
use crate::driver::tables::{Reduction, Tables};
use crate::driver::walker::Walker;
use crate::leaf::{Leaf, Role};

/// What the parser made of some leaves.
pub(super) struct Draft {
    pub is_accepted: bool,
    pub deepest: u32,
    builder: Builder,
    /// The first leaf that the builder does not have.
    placed: usize,
}

impl Draft {
    /// Parses leaves, which end with the end of input.
    pub fn new(tables: &Tables, entry: usize, leaves: &[Leaf]) -> Self {
        match Flat::of(tables) {
            Some(flat) => run(tables, flat, entry, leaves),
            None => run(tables, tables, entry, leaves),
        }
    }

    /// Stretches the root over the whole text. What was not accepted is junk under an error node.
    pub fn finish(self, tables: &Tables, leaves: &[Leaf]) -> Layout {
        let Self { is_accepted, mut builder, placed, .. } = self;
        let root = if is_accepted { builder.take_root() } else { None };
        for &leaf in leaves[placed..leaves.len() - 1].iter().filter(|leaf| leaf.role != Role::Marker) {
            let role = if leaf.role == Role::Token { Role::Junk } else { leaf.role };
            builder.push(Leaf { role, ..leaf });
        }
        builder.finish(root.unwrap_or(tables.error_kind()))
    }
}

#[inline(never)]
fn run(tables: &Tables, moves: impl Moves, entry: usize, leaves: &[Leaf]) -> Draft {
    let (mut builder, mut walker) = (Builder::with_capacity(2 * leaves.len(), 0), Walker::new(tables, entry));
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
                    complete(&mut builder, tables, reduction, length, || leaves[placed].start);
                }
                Some(length) => complete_late(&mut builder, tables, reduction, length, leaves[placed].start),
            },
        );
        if fed != Fed::Shifted {
            break fed;
        }
        while placed + 1 < next {
            builder.push(leaves[placed]);
            placed += 1;
        }
        if leaves[next].role == Role::Marker {
            leaves[placed..next].iter().for_each(|&junk| builder.push(junk));
            builder.start_symbol();
        } else {
            builder.shift(placed < next, leaves[placed], leaves[next]);
        }
        placed = next + 1;
    };
    Draft { is_accepted: fed == Fed::Accepted, deepest: walker.deepest, builder, placed }
}

#[inline(always)]
fn next_token(leaves: &[Leaf], from: usize) -> usize {
    let mut next = from + usize::from(leaves[from].role.is_extra());
    while leaves[next].role.is_extra() {
        next += 1;
    }
    next
}

#[inline(always)]
fn complete(
    builder: &mut Builder,
    tables: &Tables,
    rule: Reduction,
    length: usize,
    end: impl FnOnce() -> u32,
) {
    if rule.has_fields() {
        label(builder, tables, rule, length);
    }
    builder.join(length);
    if let Some(kind) = rule.node() {
        builder.enclose(kind, end);
    }
}

#[inline(never)]
fn complete_late(builder: &mut Builder, tables: &Tables, rule: Reduction, length: usize, end: u32) {
    builder.before_last(rule.delay(), end, |builder, end| complete(builder, tables, rule, length, || end));
}

#[inline(never)]
fn label(builder: &mut Builder, tables: &Tables, rule: Reduction, length: usize) {
    tables.fields(rule).for_each(|(position, field)| builder.label(length, position, field));
}
