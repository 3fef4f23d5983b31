//! The automata of atomic formulas.
//!
//! A position variable stands for the first position marked on its track, children coming before
//! their parent. Later marks are ignored rather than refused, so no automaton spends states on
//! them, and a quantifier need only ask for one mark at least.

use super::diagram::{Builder, Diagram, Test};
use super::symbolic::{Construction, Symbolic};
use crate::numbering::index_in;
use crate::{Budget, OverBudget};

/// What is said of a first track, and perhaps of a second.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Atom {
    Constant(bool),
    Marked,
    Symbol(usize),
    In,
    Subset,
    Equal,
    Child(usize),
    Ancestor,
}

/// What an atom's automaton knows of a term.
#[derive(Clone, Copy, PartialEq)]
struct Summary {
    marked: [bool; 2],
    second_at_root: bool,
    holds: bool,
}

/// Where a track's first mark is.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Under(usize),
    Here,
    Nowhere,
}

impl Atom {
    /// Its automaton. The symbol `blank`, before a word's first letter, is no position.
    pub(super) fn automaton<'a>(
        self,
        tracks: [u32; 2],
        arities: &'a [usize],
        blank: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Symbolic<'a>, OverBudget> {
        let construction =
            AtomAutomaton { atom: self, tracks, blank, states: Vec::new(), builder: Builder::default() };
        Symbolic::explore(arities, construction, budget)
    }

    fn summary(self, symbol: usize, children: &[Summary], bits: [bool; 2]) -> Summary {
        let [first, second] =
            [0, 1].map(|track| match children.iter().position(|child| child.marked[track]) {
                Some(place) => Mark::Under(place),
                None if bits[track] => Mark::Here,
                None => Mark::Nowhere,
            });
        let holds = match (self, first, second) {
            (Self::Constant(value), ..) => value,
            (Self::Subset, ..) => children.iter().all(|child| child.holds) && (!bits[0] || bits[1]),
            (Self::Marked | Self::Symbol(_) | Self::In, Mark::Under(place), _) => children[place].holds,
            (_, Mark::Under(place), _) => first == second && children[place].holds,
            (Self::Marked, Mark::Here, _) | (Self::Equal, Mark::Here, Mark::Here) => true,
            (Self::Symbol(wanted), Mark::Here, _) => symbol == wanted,
            (Self::In, Mark::Here, _) => bits[1],
            (Self::Ancestor, Mark::Here, Mark::Under(_)) => true,
            (Self::Child(wanted), Mark::Here, Mark::Under(place)) => {
                place == wanted && children[place].second_at_root
            }
            _ => false,
        };
        let positions = match self {
            Self::Constant(_) | Self::Subset => 0,
            Self::Marked | Self::Symbol(_) | Self::In => 1,
            Self::Equal | Self::Child(_) | Self::Ancestor => 2,
        };
        let marked = [positions > 0 && first != Mark::Nowhere, positions > 1 && second != Mark::Nowhere];
        Summary {
            marked,
            second_at_root: matches!(self, Self::Child(_)) && !marked[0] && second == Mark::Here,
            holds,
        }
    }
}

struct AtomAutomaton {
    atom: Atom,
    tracks: [u32; 2],
    blank: Option<usize>,
    states: Vec<Summary>,
    builder: Builder,
}

impl Construction for AtomAutomaton {
    fn transition(
        &mut self,
        symbol: usize,
        children: &[usize],
        budget: &mut Budget,
    ) -> Result<Diagram, OverBudget> {
        budget.spend(1)?;
        let children: Vec<Summary> = children.iter().map(|&child| self.states[child]).collect();
        let mut leaf =
            |bits| Diagram::leaf(index_in(&mut self.states, self.atom.summary(symbol, &children, bits)));
        let [first, second] = self.tracks;
        if Some(symbol) == self.blank {
            return Ok(leaf([false; 2]));
        }
        if first == second {
            return Ok(self.builder.test(first, leaf([false; 2]), leaf([true; 2])));
        }
        let [low, high] = [false, true].map(|outer| {
            let [low, high] =
                [false, true].map(|inner| leaf(if first < second { [outer, inner] } else { [inner, outer] }));
            self.builder.test(first.max(second), low, high)
        });
        Ok(self.builder.test(first.min(second), low, high))
    }

    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn finish(self) -> (Vec<Test>, Vec<bool>) {
        (self.builder.tests, self.states.iter().map(|summary| summary.holds).collect())
    }
}
