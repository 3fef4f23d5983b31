//! A deterministic parser as tables: the form that the table-driven driver runs.
//!
//! The driver keeps a stack of states, at first just an entry's. An LR automaton is such a machine
//! as it stands. A descent plan becomes one too, which is why a reduction's effect on the stack is
//! kept apart from the rule that it completes.

use crate::grammar::{RuleId, Terminal};
use crate::id::dense_id;

dense_id! {
    /// A state of a [`Machine`].
    StateId
}

dense_id! {
    /// An index into [`Machine::reductions`].
    ReductionId
}

/// The tables of a deterministic parser.
#[derive(Clone, Debug, Default)]
pub struct Machine {
    /// The first state for each entry point, in the order that they were given.
    pub entries: Vec<StateId>,
    /// What each state does.
    pub states: Vec<Row>,
    /// The reductions that the states refer to.
    pub reductions: Vec<Reduction>,
    /// Where a reduction leads; an LR automaton has one column for each variable.
    pub gotos: Vec<GotoColumn>,
}

/// What one state does on each look-ahead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Row {
    /// Sorted by terminal; the end of input is [`Grammar::end`](crate::grammar::Grammar::end).
    pub actions: Vec<(Terminal, Action)>,
    /// For every other look-ahead. A reduction here may delay an error, but never past a shift.
    pub otherwise: Action,
    /// What the state adds to the depth of nesting while it is on the stack, from [`LEAST_NESTING`] to 1.
    /// The states that a list piles up add nothing in all.
    pub nesting: i8,
}

/// A state takes back at most two levels, so that its [`Row::nesting`] fits in two bits.
pub const LEAST_NESTING: i8 = -2;

/// One step of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// The look-ahead cannot come here.
    Error,
    /// Consumes the look-ahead and pushes a state.
    Shift(StateId),
    /// Pops states and pushes one, consuming nothing.
    Reduce(ReductionId),
    /// The input is whole.
    Accept,
}

/// Pops `pop` states, then pushes the state that `column` gives for the uncovered one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// How many states leave the stack.
    pub pop: usize,
    /// An index into [`Machine::gotos`].
    pub column: usize,
    /// The rule of the grammar that ends here, if any.
    pub completes: Option<Completion>,
}

/// The end of a rule: its symbols become one variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Completion {
    /// The rule.
    pub rule: RuleId,
    /// How many terminals were shifted after the rule's last symbol. Always 0 in an LR automaton.
    pub delay: usize,
}

/// The state that follows a reduction, by the state that it uncovers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GotoColumn {
    /// Pairs of the uncovered state and the next one, sorted.
    pub exceptions: Vec<(StateId, StateId)>,
    /// For every other uncovered state.
    pub otherwise: StateId,
}

impl Row {
    /// The action on one look-ahead.
    pub fn action(&self, lookahead: Terminal) -> Action {
        let found = self.actions.binary_search_by_key(&lookahead, |&(terminal, _)| terminal);
        found.map_or(self.otherwise, |at| self.actions[at].1)
    }
}

impl GotoColumn {
    /// The state to push above `uncovered`.
    pub fn target(&self, uncovered: StateId) -> StateId {
        let found = self.exceptions.binary_search_by_key(&uncovered, |&(state, _)| state);
        found.map_or(self.otherwise, |at| self.exceptions[at].1)
    }
}
