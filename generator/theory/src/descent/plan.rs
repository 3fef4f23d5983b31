//! A recursive-descent parser, as data.

use std::collections::BTreeMap;

use crate::grammar::{RuleId, Symbol, Terminal, Variable};
use crate::machine::Completion;

/// Procedures that call one another.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What to call for each entry. The end of input must come next.
    pub entries: Vec<Call>,
    /// The procedures.
    pub procedures: Vec<Procedure>,
    /// The variables that are read bottom-up in places, because what holds them is only known after them.
    pub bottom_up: Vec<(Variable, Cause)>,
}

/// Why a variable is not opened, but left to a procedure that ascends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It would be opened inside itself without end.
    Endless,
    /// Too many threads would each get all its alternatives.
    Crowded,
}

/// Reads one variable, or what is left of it after a left corner. Or else it *ascends*: it reads what is left of one
/// of several rules, and tells its caller which.
#[derive(Clone, Debug)]
pub struct Procedure {
    /// What it leaves on the caller's stack. If it ascends, the goal of that caller.
    pub goal: Variable,
    /// Whether it ends by an [`Exit`].
    pub ascends: bool,
    /// It starts in the first, whose stack holds the left corner, if there is one, taken from the caller's.
    pub states: Vec<State>,
    /// One for each way in which it is called.
    pub precedences: Vec<Precedence>,
}

/// The precedence of a call: the terminals at which a left-recursive callee must not go on, though it could.
///
/// This is precedence climbing: the precedence that `a * b` gives to `b` stops it at `+`.
pub type Precedence = BTreeMap<Terminal, Stop>;

/// What a [`Precedence`] does at one of its terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Stop {
    /// The terminal is the caller's.
    Return,
    /// The terminal is nobody's: its operators do not associate.
    Fail,
}

/// The end of a rule that began before a procedure that ascends was called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exit {
    /// The caller completes it.
    pub rule: RuleId,
    /// How many of its symbols the callee has read.
    pub length: usize,
}

/// A point in a procedure.
#[derive(Clone, Debug)]
pub struct State {
    /// The symbols that the procedure has read and not yet made into a variable.
    pub stack: Vec<Symbol>,
    /// What it does there.
    pub step: Step,
    /// The states that can come next: one for each case and then one for all other terminals after
    /// [`Step::Choose`], one for each exit after [`Step::Resume`], none where the procedure ends, and otherwise one.
    pub next: Vec<usize>,
}

/// What a procedure does in a [`State`].
///
/// A terminal that cannot come next may complete rules and enter procedures, but is never shifted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Branches on the look-ahead, among disjoint sets of terminals.
    Choose(Vec<Vec<Terminal>>),
    /// Branches on the variant, as a choice does on the look-ahead. Only an [`Overlay`](super::Overlay) has it.
    Switch(Vec<Vec<usize>>),
    /// Consumes the look-ahead, which an earlier choice found to be this terminal.
    Shift(Terminal),
    /// Runs another procedure.
    Call(Call),
    /// Ends a rule of the grammar.
    Complete(Completion),
    /// Goes on, unless the call's precedence stops at this terminal, which is the look-ahead.
    CheckPrecedence(Terminal),
    /// Leaves the procedure, with just its goal on the stack.
    Return,
    /// Leaves a procedure that ascends, and hands its stack to the caller.
    Leave(Exit),
    /// Branches on the exit of the procedure that was just called, and takes over its stack.
    Resume(Vec<Exit>),
    /// The input is not in the language.
    Fail,
}

/// A call of a procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// An index into [`Plan::procedures`].
    pub procedure: usize,
    /// An index into its [`precedences`](Procedure::precedences).
    pub precedence: usize,
    /// Whether the caller can end without reading anything after it.
    pub is_last: bool,
}

impl Procedure {
    /// Where the call in a state goes on, after each exit of its callee or after its return.
    pub(super) fn after_call(&self, call: &State) -> Vec<(Option<Exit>, usize)> {
        match &self.states[call.next[0]] {
            State { step: Step::Resume(exits), next, .. } => {
                exits.iter().copied().map(Some).zip(next.iter().copied()).collect()
            }
            _ => vec![(None, call.next[0])],
        }
    }

    /// The states that it can reach under one of its precedences, in no order.
    pub fn states_under(&self, precedence: usize) -> impl Iterator<Item = usize> + use<> {
        let (mut seen, mut pending) = (vec![false; self.states.len()], vec![0]);
        while let Some(at) = pending.pop() {
            let State { step, next, .. } = &self.states[at];
            let stops = matches!(step, Step::CheckPrecedence(terminal) if self.precedences[precedence].contains_key(terminal));
            if !std::mem::replace(&mut seen[at], true) && !stops {
                pending.extend(next);
            }
        }
        (0..seen.len()).filter(move |&at| seen[at])
    }
}

impl Plan {
    /// The variables that only ascent keeps from being unrolled without end.
    pub fn endless(&self) -> impl Iterator<Item = Variable> {
        self.bottom_up.iter().filter(|(_, cause)| *cause == Cause::Endless).map(|&(variable, _)| variable)
    }

    /// The most terminals that are read between the end of a rule and its completion.
    pub fn longest_delay(&self) -> usize {
        let delay = |state: &State| match state.step {
            Step::Complete(completion) => completion.delay,
            _ => 0,
        };
        self.procedures.iter().flat_map(|procedure| &procedure.states).map(delay).max().unwrap_or(0)
    }
}
