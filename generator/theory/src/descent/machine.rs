//! A plan as tables, for grammars that no LR automaton can stand in for.
//!
//! The top of the stack is the current state, and the states under it are the calls that wait.

use std::collections::HashMap;

use super::plan::{Call, Exit, Plan, State, Step, Stop};
use super::recursion::{CallKind, Recursion};
use crate::grammar::Terminal;
use crate::machine::{Action, Completion, GotoColumn, Machine, Reduction, ReductionId, Row, StateId};

/// A state of a procedure under one of its precedences.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Point {
    procedure: usize,
    precedence: usize,
    state: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    At(Point),
    /// Pushed by a shift or a return: it takes the place of itself and of the state under it.
    Before(Point),
    Entry(usize),
    Finish,
}

struct Tables<'a> {
    plan: &'a Plan,
    roles: Vec<Role>,
    numbers: HashMap<Role, StateId>,
    /// For a return, and for each exit: the column that leads from a call to what comes after it.
    returns: HashMap<Option<Exit>, usize>,
    machine: Machine,
}

impl Plan {
    /// A machine that makes the same moves. `end` is the end of input.
    pub fn machine(&self, end: Terminal) -> Machine {
        let recursion = Recursion::new(self);
        let mut tables = Tables {
            plan: self,
            roles: Vec::new(),
            numbers: HashMap::new(),
            returns: HashMap::new(),
            machine: Machine::default(),
        };
        tables.machine.entries =
            (0..self.entries.len()).map(|entry| tables.number(Role::Entry(entry))).collect();

        while let Some(&role) = tables.roles.get(tables.machine.states.len()) {
            let (actions, otherwise) = match role {
                Role::At(point) => tables.step(point),
                Role::Before(point) => (Vec::new(), tables.go(2, point, None)),
                Role::Entry(entry) => (Vec::new(), tables.enter(self.entries[entry])),
                Role::Finish => (vec![(end, Action::Accept)], Action::Error),
            };
            let nests =
                matches!(role, Role::At(at) if recursion.kind(at.procedure, at.state) == CallKind::Nesting);
            tables.machine.states.push(Row { actions, otherwise, nesting: nests.into() });
        }
        tables.machine
    }
}

impl Tables<'_> {
    fn number(&mut self, role: Role) -> StateId {
        *self.numbers.entry(role).or_insert_with(|| {
            self.roles.push(role);
            StateId::new(self.roles.len() - 1)
        })
    }

    fn column(&mut self, exit: Option<Exit>) -> usize {
        let otherwise = self.number(Role::Finish);
        *self.returns.entry(exit).or_insert_with(|| {
            self.machine.gotos.push(GotoColumn { exceptions: Vec::new(), otherwise });
            self.machine.gotos.len() - 1
        })
    }

    fn leave(&mut self, exit: Option<Exit>) -> Action {
        let column = self.column(exit);
        self.reduce(Reduction { pop: 1, column, completes: None })
    }

    fn reduce(&mut self, reduction: Reduction) -> Action {
        self.machine.reductions.push(reduction);
        Action::Reduce(ReductionId::new(self.machine.reductions.len() - 1))
    }

    fn go(&mut self, pop: usize, point: Point, completes: Option<Completion>) -> Action {
        let otherwise = self.number(Role::At(point));
        self.machine.gotos.push(GotoColumn { exceptions: Vec::new(), otherwise });
        self.reduce(Reduction { pop, column: self.machine.gotos.len() - 1, completes })
    }

    fn enter(&mut self, Call { procedure, precedence, .. }: Call) -> Action {
        self.go(0, Point { procedure, precedence, state: 0 }, None)
    }

    fn step(&mut self, point: Point) -> (Vec<(Terminal, Action)>, Action) {
        let procedure = &self.plan.procedures[point.procedure];
        let state @ State { step, next, .. } = &procedure.states[point.state];
        let next = |at: usize| Point { state: next[at], ..point };

        let mut actions = Vec::new();
        let otherwise = match step {
            Step::Choose(cases) => {
                for (at, terminals) in cases.iter().enumerate() {
                    let action = self.go(1, next(at), None);
                    actions.extend(terminals.iter().map(|&terminal| (terminal, action)));
                }
                actions.sort();
                self.go(1, next(cases.len()), None)
            }
            Step::Shift(terminal) => {
                actions.push((*terminal, Action::Shift(self.number(Role::Before(next(0))))));
                Action::Error
            }
            Step::Call(call) => {
                for (exit, state) in procedure.after_call(state) {
                    let resumption =
                        (self.number(Role::At(point)), self.number(Role::Before(Point { state, ..point })));
                    let column = self.column(exit);
                    self.machine.gotos[column].exceptions.push(resumption);
                }
                self.enter(*call)
            }
            Step::Complete(completion) => self.go(1, next(0), Some(*completion)),
            Step::CheckPrecedence(terminal) => match procedure.precedences[point.precedence].get(terminal) {
                None => self.go(1, next(0), None),
                Some(Stop::Return) => self.leave(None),
                Some(Stop::Fail) => Action::Error,
            },
            Step::Return => self.leave(None),
            Step::Leave(exit) => self.leave(Some(*exit)),
            Step::Fail | Step::Switch(_) | Step::Resume(_) => Action::Error,
        };
        (actions, otherwise)
    }
}
