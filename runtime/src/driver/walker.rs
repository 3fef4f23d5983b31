//! A plain stack of states, which counts how deeply the input nests.

use alloc::vec::Vec;

use super::step::{States, step};
use super::tables::{Action, State, Tables};

/// It also runs a generated LR parser that has no direct code, and keeps its own values.
#[derive(Debug, Default)]
pub struct Walker {
    /// Each state, with the depth of the stack up to it.
    states: Vec<(State, u32)>,
    /// A copy of the last, which can stay in registers.
    top: (State, u32),
    pub(crate) deepest: u32,
}

/// What a [`Walker`] has done.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The token is to be taken.
    Shift,
    /// The rule of this number has ended.
    Reduce(usize),
    /// The input is whole.
    Accept,
    /// The token cannot come here.
    Reject,
}

impl States for Walker {
    #[inline(always)]
    fn top(&self) -> State {
        self.top.0
    }

    #[inline(always)]
    fn height(&self) -> usize {
        self.states.len()
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        let height = self.states.len() - count;
        self.top = self.states[height - 1];
        self.states.truncate(height);
    }

    #[inline(always)]
    fn push(&mut self, state: State) {
        self.top = (state, self.top.1.wrapping_add_signed(state.nesting()));
        self.deepest = self.deepest.max(self.top.1);
        self.states.push(self.top);
    }
}

impl Walker {
    /// Starts at an entry point.
    #[inline]
    pub fn new(tables: &Tables, entry: usize) -> Self {
        let mut walker = Self { states: Vec::with_capacity(64), top: (tables.entry(entry), 0), deepest: 0 };
        walker.push(walker.top.0);
        walker
    }

    /// The number of the topmost state.
    #[inline(always)]
    pub fn state(&self) -> usize {
        self.top.0.index()
    }

    /// Whether nesting has passed the limit.
    #[inline(always)]
    pub fn is_too_deep(&self, tables: &Tables) -> bool {
        self.deepest as usize > tables.depth_limit
    }

    /// A number for the move that a token would make. It is the same for tokens that end the same rule.
    pub fn move_for(&self, tables: &Tables, kind: u16) -> usize {
        match tables.action(self.top.0, kind) {
            Action::Reduce(reduction) => usize::MAX - tables.number_of(reduction),
            _ => kind.into(),
        }
    }

    /// Makes the move for the next token.
    #[inline(always)]
    pub fn step(&mut self, tables: &Tables, kind: u16) -> Step {
        match step(tables, self, kind) {
            Action::Shift(_) => Step::Shift,
            Action::Reduce(reduction) => Step::Reduce(tables.number_of(reduction)),
            Action::Accept => Step::Accept,
            Action::Reject => Step::Reject,
        }
    }
}
