//! The control flow of an LR parser as direct code.
//!
//! The value of the topmost symbol travels along the edges, in a variable. A state first looks whether it
//! ends a rule, and pushes its slot only if it does not, so a chain of reductions never touches a stack.

use std::collections::HashMap;

use syntagme_theory::grammar::{RuleId, Terminal, Variable};
use syntagme_theory::machine::{Action, Machine, StateId};

use super::layout::Layout;
use crate::emit::flow::{self, Structure};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// Goes to one of the entries, or to the row that a `Resume` named.
    Dispatch,
    /// Takes the token that leads to this state.
    Shift(StateId),
    /// Has the value of the state's symbol, and leaves for a reduction or a `Push`.
    Enter(StateId),
    /// Has the same value, and pushes the state's slot.
    Push(StateId),
    /// Picks a shift or an empty rule by the next token. States with the same moves share one.
    Row(usize),
    /// Reaches a row by way of the dispatch, which is how loops with several entries are written.
    Resume(usize),
    /// Has the value of the rule's last symbol.
    Reduce(RuleId),
    /// Has the variable's value, and picks a state by the one that was uncovered.
    Goto(Variable),
    Accept,
    Reject,
}

/// A choice by the next token's kind, by a state's number or by the dispatch's. A plain jump has no cases.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Branch {
    pub cases: Vec<(usize, Node)>,
    pub otherwise: Node,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    /// By node. The ways out of the parser have none.
    pub branches: Vec<Option<Branch>>,
    /// By node, in the order of their edges in `structure`.
    pub targets: Vec<Vec<Node>>,
    pub structure: Structure,
}

/// Which rows are reached through the dispatch.
#[derive(Clone, Copy)]
enum Cut {
    Shared,
    All,
}

struct Builder<'a> {
    machine: &'a Machine,
    entries: &'a [StateId],
    layout: &'a Layout,
    rows: Vec<Branch>,
    row_of: Vec<Option<usize>>,
    is_cut: Vec<bool>,
}

impl Graph {
    /// Gives `None` if the code would nest too deeply or need too many copies.
    pub(super) fn new(machine: &Machine, entries: &[StateId], layout: &Layout) -> Option<Self> {
        let mut builder = Builder {
            machine,
            entries,
            layout,
            rows: Vec::new(),
            row_of: vec![None; machine.states.len()],
            is_cut: Vec::new(),
        };
        builder.share_rows();
        [Cut::Shared, Cut::All].into_iter().find_map(|cut| {
            let users = |row: usize| builder.row_of.iter().filter(|&&of| of == Some(row)).count();
            builder.is_cut =
                (0..builder.rows.len()).map(|row| matches!(cut, Cut::All) || users(row) > 1).collect();
            builder.finish()
        })
    }
}

impl Builder<'_> {
    fn node(&self, action: Action) -> Node {
        match action {
            Action::Shift(state) => Node::Shift(state),
            Action::Reduce(reduction) => Node::Reduce(RuleId::new(reduction.index())),
            Action::Accept => Node::Accept,
            Action::Error => Node::Reject,
        }
    }

    /// Whether the action pops the state that takes it.
    fn pops(&self, action: Action) -> bool {
        matches!(action, Action::Reduce(reduction) if self.machine.reductions[reduction.index()].pop > 0)
    }

    /// A state that reduces by default has already seen that the token is one of its own, so a row with
    /// more cases will do. That is how all the levels of an operator table share one.
    fn share_rows(&mut self) {
        let mut wanted = Vec::new();
        for (state, row) in self.machine.states.iter().enumerate() {
            let reduces_by_default = self.pops(row.otherwise);
            let stays =
                |action: Action| !(self.pops(action) || (reduces_by_default && action == Action::Error));
            let case = |&(terminal, action): &(Terminal, Action)| {
                stays(action).then(|| (terminal.index(), self.node(action)))
            };
            let cases: Vec<_> = row.actions.iter().filter_map(case).collect();
            let otherwise = if reduces_by_default { Node::Reject } else { self.node(row.otherwise) };
            if !reduces_by_default || !cases.is_empty() {
                wanted.push((state, reduces_by_default, Branch { cases, otherwise }));
            }
        }
        wanted.sort_by_key(|(_, _, branch)| std::cmp::Reverse(branch.cases.len()));
        for (state, reduces_by_default, branch) in wanted {
            let serves = |row: &Branch| match reduces_by_default {
                true => branch.cases.iter().all(|case| row.cases.contains(case)),
                false => *row == branch,
            };
            self.row_of[state] = Some(self.rows.iter().position(serves).unwrap_or_else(|| {
                self.rows.push(branch.clone());
                self.rows.len() - 1
            }));
        }
    }

    fn branch(&self, node: Node) -> Option<Branch> {
        let jump = |otherwise| Branch { cases: Vec::new(), otherwise };
        let entries = self.entries;
        Some(match node {
            Node::Dispatch => {
                let rows = (0..self.rows.len())
                    .filter(|&row| self.is_cut[row])
                    .map(|row| (entries.len() + row, Node::Row(row)));
                let mut cases: Vec<_> =
                    entries.iter().map(|&entry| Node::Enter(entry)).enumerate().chain(rows).collect();
                Branch { otherwise: cases.remove(0).1, cases }
            }
            Node::Shift(state) => jump(Node::Enter(state)),
            Node::Enter(state) => {
                let row = &self.machine.states[state.index()];
                let first = |action: Action| match self.pops(action)
                    || action == Action::Error && self.pops(row.otherwise)
                {
                    true => self.node(action),
                    false => Node::Push(state),
                };
                let otherwise = first(row.otherwise);
                let cases = row.actions.iter().map(|&(terminal, action)| (terminal.index(), first(action)));
                Branch { cases: cases.filter(|&(_, target)| target != otherwise).collect(), otherwise }
            }
            Node::Push(state) => {
                let row = self.row_of[state.index()]?;
                jump(if self.is_cut[row] { Node::Resume(row) } else { Node::Row(row) })
            }
            Node::Row(row) => self.rows[row].clone(),
            Node::Resume(_) => jump(Node::Dispatch),
            Node::Reduce(rule) => {
                jump(Node::Goto(Variable::new(self.machine.reductions[rule.index()].column)))
            }
            Node::Goto(variable) => {
                let column = &self.machine.gotos[variable.index()];
                let cases = column.exceptions.iter().map(|&(uncovered, target)| {
                    (self.layout.numbers[uncovered.index()], Node::Enter(target))
                });
                Branch { cases: cases.collect(), otherwise: Node::Enter(column.otherwise) }
            }
            Node::Accept | Node::Reject => return None,
        })
    }

    fn finish(&self) -> Option<Graph> {
        let (mut nodes, mut numbers) = (vec![Node::Dispatch], HashMap::from([(Node::Dispatch, 0)]));
        let (mut branches, mut targets, mut successors) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&node) = nodes.get(branches.len()) {
            let branch = self.branch(node);
            let mut distinct = Vec::new();
            for target in branch
                .iter()
                .flat_map(|branch| branch.cases.iter().map(|case| case.1).chain([branch.otherwise]))
            {
                if !distinct.contains(&target) && !matches!(target, Node::Accept | Node::Reject) {
                    distinct.push(target);
                }
            }
            let number = |&target: &Node| {
                *numbers.entry(target).or_insert_with(|| {
                    nodes.push(target);
                    nodes.len() - 1
                })
            };
            successors.push(distinct.iter().map(number).collect());
            targets.push(distinct);
            branches.push(branch);
        }
        let structure = flow::structure(&successors, 0, nodes.len() / 2)?;
        Some(Graph { nodes, branches, targets, structure })
    }
}
