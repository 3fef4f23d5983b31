//! An LR automaton with its choices made.

use super::items::{Item, Items};
use super::lalr::{Lookaheads, Reductions};
use super::lr0::{Automaton, State};
use crate::BitSet;
use crate::grammar::{Move, Symbol, Terminal, Variable};
use crate::machine::StateId;

/// A cell of the table where the grammar allows several moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The cell's row.
    #[doc(hidden)]
    pub state: StateId,
    /// The cell's column.
    pub lookahead: Terminal,
    /// What the grammar allows, sorted.
    pub moves: Vec<Move>,
    /// What the preferences leave, sorted: none is a syntax error, and several are a conflict.
    pub kept: Vec<Move>,
}

/// An LR automaton and its table. The entries' states come first, in order.
#[derive(Clone, Debug)]
pub struct Parser {
    pub(super) items: Items,
    /// Without the shifts that lost.
    pub(super) automaton: Automaton,
    /// Without the look-aheads on which they lost.
    pub(super) reductions: Vec<Reductions>,
    pub(super) choices: Vec<Choice>,
}

/// Picks among the moves of a state on a look-ahead.
type Chooser<'a> = dyn Fn(usize, Terminal, &[Move]) -> Vec<Move> + 'a;

/// The look-aheads on which a state has several moves, with those moves.
pub(super) fn contested(items: &Items, state: &State, reductions: &Reductions) -> Vec<(Terminal, Vec<Move>)> {
    let shifts = state.shifts_and_gotos(items)[0];
    if reductions.len() + usize::from(!shifts.is_empty()) < 2 {
        return Vec::new();
    }
    let mut shifted = BitSet::new(items.width);
    for &(terminal, _) in shifts {
        shifted.insert(terminal);
    }
    let (mut once, mut twice) = (shifted.clone(), BitSet::new(items.width));
    for (_, lookaheads) in reductions {
        let mut again = lookaheads.clone();
        again.intersect_with(&once);
        twice.union_with(&again);
        once.union_with(lookaheads);
    }
    let cell = |terminal| (Terminal::new(terminal), moves(shifted.contains(terminal), reductions, terminal));
    twice.iter().map(cell).collect()
}

fn moves(shifts: bool, reductions: &Reductions, terminal: usize) -> Vec<Move> {
    let mut moves = if shifts { vec![Move::Shift] } else { Vec::new() };
    for (rule, lookaheads) in reductions {
        if lookaheads.contains(terminal) {
            moves.push(Move::Reduce(*rule));
        }
    }
    moves
}

impl Parser {
    pub(super) fn new(
        items: Items,
        mut automaton: Automaton,
        mut reductions: Vec<Reductions>,
        choose: &Chooser<'_>,
    ) -> Self {
        let mut cells = vec![Vec::new(); reductions.len()];
        for (at, state) in automaton.states.iter_mut().enumerate() {
            let mut lost_shifts = BitSet::new(items.width);
            for (lookahead, moves) in contested(&items, state, &reductions[at]) {
                let kept = choose(at, lookahead, &moves);
                debug_assert!(kept.is_sorted());
                if kept.first() != Some(&Move::Shift) {
                    lost_shifts.insert(lookahead.index());
                }
                for (rule, lookaheads) in &mut reductions[at] {
                    if kept.binary_search(&Move::Reduce(*rule)).is_err() {
                        lookaheads.remove(lookahead.index());
                    }
                }
                cells[at].push((lookahead, moves, kept));
            }
            if !cells[at].is_empty() {
                state
                    .transitions
                    .retain(|&(symbol, _)| symbol >= items.width || !lost_shifts.contains(symbol));
            }
        }
        let order = automaton.trim(items.entries.len());
        let mut choices = Vec::new();
        for (at, &old) in order.iter().enumerate() {
            for (lookahead, moves, kept) in std::mem::take(&mut cells[old]) {
                choices.push(Choice { state: StateId::new(at), lookahead, moves, kept });
            }
        }
        let reductions = order.iter().map(|&old| std::mem::take(&mut reductions[old])).collect();
        Self { items, automaton, reductions, choices }
    }

    /// The number of states. As in Bison, the one after the end of input counts.
    pub fn state_count(&self) -> usize {
        self.automaton.states.len()
    }

    /// Every cell where the grammar allows several moves, by state and look-ahead.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub(super) fn choices_of(&self, state: usize) -> &[Choice] {
        let rest = &self.choices[self.choices.partition_point(|choice| choice.state.index() < state)..];
        &rest[..rest.partition_point(|choice| choice.state.index() == state)]
    }

    /// The choices that the preferences leave open.
    pub fn conflicts(&self) -> Vec<&Choice> {
        self.choices.iter().filter(|choice| choice.kept.len() > 1).collect()
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts, as Bison counts them.
    pub fn conflict_counts(&self) -> (usize, usize) {
        self.conflicts().iter().fold((0, 0), |(with_shift, without), conflict| {
            let shifts = usize::from(conflict.kept[0] == Move::Shift);
            (with_shift + shifts, without + conflict.kept.len() - shifts - 1)
        })
    }

    /// The moves that a state keeps on a look-ahead. To shift the end of input is to accept.
    #[doc(hidden)]
    pub fn moves(&self, state: StateId, lookahead: Terminal) -> Vec<Move> {
        let shifts = self.target(state, lookahead.into()).is_some();
        moves(shifts, &self.reductions[state.index()], lookahead.index())
    }

    /// The state that a symbol leads to.
    #[doc(hidden)]
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.automaton.states[state.index()].target(self.items.number(symbol)).map(StateId::new)
    }

    /// The symbols that lead on from a state, terminals first, with where they lead.
    #[doc(hidden)]
    pub fn transitions(&self, state: StateId) -> Vec<(Symbol, StateId)> {
        let transitions = self.automaton.states[state.index()].transitions.iter();
        transitions.map(|&(symbol, target)| (self.items.symbol(symbol), StateId::new(target))).collect()
    }

    /// The variables that lead on from a state, with where they lead.
    #[doc(hidden)]
    pub fn gotos(&self, state: StateId) -> Vec<(Variable, StateId)> {
        let gotos = self.automaton.states[state.index()].shifts_and_gotos(&self.items)[1].iter();
        gotos
            .map(|&(symbol, target)| (Variable::new(symbol - self.items.width), StateId::new(target)))
            .collect()
    }

    /// The items that make a state what it is.
    #[doc(hidden)]
    pub fn kernel(&self, state: StateId) -> Vec<Item> {
        self.automaton.states[state.index()].kernel.iter().map(|&item| self.items.all[item]).collect()
    }

    /// A state's kernel, followed by the items that it predicts.
    #[doc(hidden)]
    pub fn closure(&self, state: StateId) -> Vec<Item> {
        let closure = self.items.closure(&self.automaton.states[state.index()].kernel);
        closure.into_iter().map(|item| self.items.all[item]).collect()
    }

    /// For each state, the look-aheads of each item of its [`closure`](Self::closure).
    #[doc(hidden)]
    pub fn lookaheads(&self) -> Vec<Vec<BitSet>> {
        let (items, automaton) = (&self.items, &self.automaton);
        let lookaheads = Lookaheads::new(items, automaton);
        let of_state = |state: usize| {
            let set = |item| lookaheads.sets[lookaheads.node(items, automaton, state, item)].clone();
            items.closure(&automaton.states[state].kernel).into_iter().map(set).collect()
        };
        (0..self.state_count()).map(of_state).collect()
    }
}
