//! A parser's stack, and cheap forks of it for trying tokens out.
//!
//! A state may reduce on a token that is then refused, and what could have come instead is lost with
//! the popped states. So tokens are fed to a fork, and the stack changes only once they are shifted.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::step::{Fed, States, feed};
use super::tables::{Action, Reduction, State, Tables};

pub(crate) struct Stack {
    pub tables: &'static Tables,
    states: Vec<State>,
    /// For each token, a stretch of the stack that it is known to reduce, and to what. Without them,
    /// each error in a long right-recursive list would unwind the whole list again.
    shortcuts: RefCell<Vec<Option<(Level, Level)>>>,
    /// The least height since the shortcuts were last checked.
    lowest: Cell<usize>,
    /// How many moves its forks have made.
    steps: Cell<u64>,
    /// Room for a fork that is soon dropped.
    spare: Cell<Vec<State>>,
}

/// The first `base` states of a [`Stack`], with others on top. Equal stacks make equal forks.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fork {
    base: usize,
    top: Vec<State>,
}

/// A fork with one state of its own at most.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Level {
    base: usize,
    top: Option<State>,
}

struct Forked<'a> {
    stack: &'a Stack,
    fork: &'a mut Fork,
}

impl States for Forked<'_> {
    #[inline]
    fn top(&self) -> State {
        self.stack.state(self.fork, self.height() - 1)
    }

    #[inline]
    fn height(&self) -> usize {
        self.fork.height()
    }

    #[inline]
    fn pop(&mut self, count: usize) {
        self.fork.truncate(self.height() - count);
    }

    #[inline]
    fn push(&mut self, state: State) {
        let fork = &mut *self.fork;
        if fork.top.is_empty() && self.stack.states.get(fork.base) == Some(&state) {
            fork.base += 1;
        } else {
            fork.top.push(state);
        }
    }
}

/// How far below the top a shortcut starts, so that it outlives the next few tokens.
const SHORTCUT_DEPTH: usize = 48;

impl Stack {
    pub fn new(tables: &'static Tables, entry: usize) -> Self {
        let (shortcuts, lowest, steps, spare) = Default::default();
        Self { tables, states: alloc::vec![tables.entry(entry)], shortcuts, lowest, steps, spare }
    }

    pub fn fork(&self) -> Fork {
        Fork { base: self.states.len(), top: Vec::new() }
    }

    /// The state at a height of a fork, counted from 0.
    #[inline]
    pub fn state(&self, fork: &Fork, height: usize) -> State {
        match height.checked_sub(fork.base) {
            Some(own) => fork.top[own],
            None => self.states[height],
        }
    }

    #[cfg(feature = "recovery")]
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Whether the token can come next.
    pub fn admits(&self, fork: &Fork, kind: u16) -> bool {
        self.steps.set(self.steps.get() + 1);
        match self.tables.action(self.state(fork, fork.height() - 1), kind) {
            Action::Reject => false,
            Action::Shift(_) | Action::Accept => true,
            Action::Reduce(_) => {
                let mut trial = Fork { base: fork.base, top: self.spare.take() };
                trial.top.clone_from(&fork.top);
                let fed = self.feed(&mut trial, kind);
                self.spare.set(trial.top);
                fed != Fed::Rejected
            }
        }
    }

    /// The fork that a token leads to, if it can come next.
    pub fn after(&self, fork: &Fork, kind: u16) -> Option<Fork> {
        if matches!(self.tables.action(self.state(fork, fork.height() - 1), kind), Action::Reject) {
            self.steps.set(self.steps.get() + 1);
            return None;
        }
        let mut next = fork.clone();
        (self.feed(&mut next, kind) != Fed::Rejected).then_some(next)
    }

    /// The same, where the markers of `same_line` and `&(…)` may have to come first. They are added to `markers`.
    pub fn after_markers(&self, fork: &Fork, kind: u16, markers: &mut Vec<u16>) -> Option<Fork> {
        self.after(fork, kind).or_else(|| {
            self.tables.empties().find_map(|empty| {
                let is_wanted = self.tables.is_marker(empty.kind)
                    && empty.before.contains(kind)
                    && !markers.contains(&empty.kind);
                let marked = self.after(is_wanted.then_some(fork)?, empty.kind)?;
                markers.push(empty.kind);
                let after = self.after_markers(&marked, kind, markers);
                markers.pop_if(|_| after.is_none());
                after
            })
        })
    }

    /// Reduces until the token is shifted. A fork that rejects it is of no further use.
    pub fn feed(&self, fork: &mut Fork, kind: u16) -> Fed {
        let (mut start, mut reached) = (None, None);
        let fed = self.run(fork, kind, |fork, _| {
            if fork.top.len() <= 1 && fork.base + SHORTCUT_DEPTH < self.states.len() {
                let level = Level { base: fork.base, top: fork.top.first().copied() };
                start.get_or_insert(level);
                let end = self.shortcut(kind, level).unwrap_or(level);
                (fork.base, reached) = (end.base, Some(end));
                fork.top.clear();
                fork.top.extend(end.top);
            }
        });
        if let Some(shortcut) = start.zip(reached) {
            self.shortcuts.borrow_mut()[usize::from(kind)] = Some(shortcut);
        }
        fed
    }

    fn shortcut(&self, kind: u16, from: Level) -> Option<Level> {
        let mut shortcuts = self.shortcuts.borrow_mut();
        let length = shortcuts.len().max(usize::from(kind) + 1);
        shortcuts.resize(length, None);
        let lowest = self.lowest.replace(usize::MAX);
        if lowest != usize::MAX {
            for shortcut in shortcuts.iter_mut() {
                shortcut.take_if(|(start, end)| start.base.max(end.base) > lowest);
            }
        }
        shortcuts[usize::from(kind)].filter(|&(start, _)| start == from).map(|(_, end)| end)
    }

    /// As [`feed`](Self::feed), showing the fork to `reduced` after every reduction.
    pub fn run(&self, fork: &mut Fork, kind: u16, mut reduced: impl FnMut(&mut Fork, Reduction)) -> Fed {
        let mut steps = 1;
        let fed = feed(self.tables, &mut Forked { stack: self, fork }, kind, |forked, reduction| {
            steps += 1;
            reduced(forked.fork, reduction);
        });
        self.steps.set(self.steps.get() + steps);
        fed
    }

    /// Feeds a token and commits it, unless it is rejected. `fork` must equal the stack, and does so
    /// again afterwards.
    pub fn advance(&mut self, fork: &mut Fork, kind: u16) -> Fed {
        let fed = self.feed(fork, kind);
        if fed == Fed::Rejected {
            *fork = self.fork();
        } else {
            self.commit(fork);
        }
        fed
    }

    /// Makes the stack equal to a fork. Other forks are of no further use.
    pub fn commit(&mut self, fork: &mut Fork) {
        self.lowest.set(self.lowest.get().min(fork.base));
        self.states.truncate(fork.base);
        self.states.append(&mut fork.top);
        fork.base = self.states.len();
    }

    /// What committing a fork would take away: all above this height.
    #[cfg(feature = "recovery")]
    pub fn lost_to(&self, fork: &Fork) -> (usize, &[State]) {
        (fork.base, &self.states[fork.base..])
    }

    /// Undoes a commit, in a fork.
    #[cfg(feature = "recovery")]
    pub fn give_back(&self, fork: &mut Fork, height: usize, lost: impl Iterator<Item = State>) {
        fork.truncate(height);
        let mut forked = Forked { stack: self, fork };
        lost.for_each(|state| forked.push(state));
    }
}

impl Fork {
    #[inline]
    pub fn height(&self) -> usize {
        self.base + self.top.len()
    }

    #[inline]
    fn truncate(&mut self, height: usize) {
        self.base = self.base.min(height);
        self.top.truncate(height - self.base);
    }
}
