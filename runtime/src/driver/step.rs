//! The parse loop. What is done at a shift and at a reduction is up to its caller.

use super::tables::{Action, Reduction, State, Tables};

/// A way to look moves up.
pub(crate) trait Moves: Copy {
    fn action(self, state: State, kind: u16) -> Action;
    fn goto(self, uncovered: State, reduction: Reduction) -> State;
    fn state_count(self) -> usize;
}

/// A parser's stack.
pub(crate) trait States {
    fn top(&self) -> State;
    fn height(&self) -> usize;
    fn pop(&mut self, count: usize);
    fn push(&mut self, state: State);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    Accepted,
    Rejected,
}

impl Moves for &Tables {
    #[inline(always)]
    fn action(self, state: State, kind: u16) -> Action {
        Tables::action(self, state, kind)
    }

    #[inline(always)]
    fn goto(self, uncovered: State, reduction: Reduction) -> State {
        Tables::goto(self, uncovered, reduction)
    }

    #[inline(always)]
    fn state_count(self) -> usize {
        Tables::state_count(self)
    }
}

/// Makes one move for the next token, and says which.
#[inline(always)]
pub(crate) fn step(moves: impl Moves, states: &mut impl States, kind: u16) -> Action {
    let action = moves.action(states.top(), kind);
    match action {
        Action::Shift(state) => states.push(state),
        Action::Reduce(reduction) => {
            states.pop(reduction.pop());
            states.push(moves.goto(states.top(), reduction));
        }
        Action::Accept | Action::Reject => {}
    }
    action
}

/// Reduces until the token is shifted, and shows each reduction to `reduced`.
#[inline(always)]
pub(crate) fn feed<S: States>(
    moves: impl Moves,
    states: &mut S,
    kind: u16,
    mut reduced: impl FnMut(&mut S, Reduction),
) -> Fed {
    // Growing by more than there are states, with no shift, means going round in a circle.
    let highest = states.height() + moves.state_count();
    loop {
        match step(moves, states, kind) {
            Action::Shift(_) => return Fed::Shifted,
            Action::Reduce(reduction) if states.height() <= highest => reduced(states, reduction),
            Action::Accept => return Fed::Accepted,
            Action::Reduce(_) | Action::Reject => return Fed::Rejected,
        }
    }
}
