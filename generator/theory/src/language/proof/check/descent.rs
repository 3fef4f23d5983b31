//! Why claims may use each other in circles.
//!
//! Were a claim false, a word that refutes it, with its derivation from the left side, would give such a word
//! for a claim that it uses, and so on for ever. That cannot be if something shrinks round every circle. The
//! word never grows, so it is enough that it gets shorter once. Otherwise a part of the derivation must get
//! smaller, and never larger.

use std::ops::Range;

use super::joint::Joint;
use crate::grammar::Symbol;
use crate::graph::Components;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Smaller,
    Same,
    Unknown,
}

/// The sizes of the whole derivation, of the tree of the first symbol, and of the tree of the last.
pub const MEASURES: usize = 3;

/// What becomes of a word and its derivation, from a claim to one that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Descent {
    ShorterWord,
    Derivation([Change; MEASURES]),
}

fn same_if(is_kept: bool) -> Change {
    if is_kept { Change::Same } else { Change::Unknown }
}

impl Descent {
    /// To a claim about a part of a form.
    pub fn to_part(joint: &Joint, form: &[Symbol], part: Range<usize>) -> Self {
        if form[..part.start].iter().chain(&form[part.end..]).any(|&symbol| !joint.is_nullable(symbol)) {
            return Self::ShorterWord;
        }
        let whole = if part.len() < form.len() { Change::Smaller } else { Change::Same };
        let [first, last] =
            [part.start == 0, part.end == form.len()].map(|has| same_if(has && !part.is_empty()));
        Self::Derivation([whole, first, last])
    }

    /// To a claim about `case`, in which the variable at a position of a form has given way to a rule.
    pub fn to_case(form: &[Symbol], at: usize, case: &[Symbol]) -> Self {
        let expanded = if case.len() < form.len() { Change::Unknown } else { Change::Smaller };
        let [first, last] =
            [at == 0, at + 1 == form.len()].map(|is_it| if is_it { expanded } else { Change::Same });
        Self::Derivation([Change::Smaller, first, last])
    }

    /// To a claim about a form in which these parts have been replaced.
    pub fn past(form: &[Symbol], parts: &[Range<usize>]) -> Self {
        let first = same_if(parts.iter().all(|part| part.start > 0));
        Self::Derivation([Change::Unknown, first, same_if(parts.iter().all(|part| part.end < form.len()))])
    }
}

/// Whether every endless path is impossible. For each claim, `uses` has those that it rests on.
pub fn is_well_founded(uses: &[Vec<(usize, Descent)>]) -> bool {
    let mut edges = Vec::new();
    for (from, uses) in uses.iter().enumerate() {
        for &(to, descent) in uses {
            if let Descent::Derivation(changes) = descent {
                edges.push((from, to, changes));
            }
        }
    }
    while !edges.is_empty() {
        let (mut successors, before) = (vec![Vec::new(); uses.len()], edges.len());
        edges.iter().for_each(|&(from, to, _)| successors[from].push(to));
        let circles = Components::new(&successors);
        edges.retain(|&(from, to, _)| circles.of(from) == circles.of(to));
        let mut may_grow = vec![[false; MEASURES]; uses.len()];
        for (from, _, changes) in &edges {
            (0..MEASURES).for_each(|at| may_grow[circles.of(*from)][at] |= changes[at] == Change::Unknown);
        }
        edges.retain(|(from, _, changes)| {
            (0..MEASURES).all(|at| changes[at] != Change::Smaller || may_grow[circles.of(*from)][at])
        });
        if edges.len() == before {
            return false;
        }
    }
    true
}
