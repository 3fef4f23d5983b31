//! Factoring: the one thing that all threads do next, given the look-ahead.
//!
//! Threads that start with the same variable share a call. Otherwise variables are opened until the
//! threads start alike, or until preferences leave only some that do.
//!
//! Whether a rule may end before a terminal can depend on where its procedure was called from. Most
//! choices come out the same either way. A terminal for which one does not is *sensitive*, and gets a
//! copy of the procedure for each answer.

use std::collections::{HashMap, HashSet};

use super::Obstacle;
use super::delay::{self, Branch, Outcome};
use super::form::Item;
use super::plan::{Precedence, Stop};
use super::threads::{Lookahead, Thread, Threads};
use crate::BitSet;
use crate::grammar::{Move, RuleId, Terminal, Variable};

/// A variable, and those of its goal's sensitive terminals that can come after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    pub variable: Variable,
    pub followers: BitSet,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Decision {
    /// No thread admits the look-ahead.
    Impossible,
    /// Precedence forbids it.
    Forbidden,
    Return,
    Shift(Terminal, Vec<Branch>),
    Complete(RuleId, Vec<Thread>),
    Call(Context, Precedence, Vec<Thread>),
    /// Only this branch is left: its waiting rules complete.
    Commit(Branch),
}

#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    Final(Obstacle),
    /// What comes after the procedure could decide, so its callers should open it instead.
    NeedsCaller(Obstacle),
}

impl From<Obstacle> for Failure {
    fn from(obstacle: Obstacle) -> Self {
        Self::Final(obstacle)
    }
}

/// What earlier attempts found out.
pub struct Constraints {
    /// By written variable.
    pub sensitive: Vec<BitSet>,
    pub uncallable: HashSet<Context>,
}

/// Decides for the states of one procedure.
pub struct Factoring<'a, 'b> {
    threads: &'b mut Threads<'a>,
    constraints: &'b Constraints,
    context: &'b Context,
    goal: Variable,
    calls: HashMap<Vec<Thread>, Option<Decision>>,
    pub newly_sensitive: BitSet,
}

impl<'a, 'b> Factoring<'a, 'b> {
    pub fn new(threads: &'b mut Threads<'a>, constraints: &'b Constraints, context: &'b Context) -> Self {
        let (goal, newly_sensitive) = (threads.form.goal(context.variable), threads.form.no_terminals());
        Self { threads, constraints, context, goal, calls: HashMap::new(), newly_sensitive }
    }

    pub fn threads(&mut self) -> &mut Threads<'a> {
        self.threads
    }

    /// Whether the terminal can come after the procedure, if that is known.
    fn follows(&self, terminal: Terminal) -> Option<bool> {
        if !self.threads.form.follow[self.goal.index()].contains(terminal.index()) {
            return Some(false);
        }
        let is_sensitive = self.constraints.sensitive[self.goal.index()].contains(terminal.index());
        is_sensitive.then(|| self.context.followers.contains(terminal.index()))
    }

    /// The terminals that some thread may admit.
    pub fn candidates(&self, branches: &[Branch]) -> BitSet {
        let mut terminals = self.threads.form.no_terminals();
        for &thread in branches.iter().flat_map(|branch| &branch.threads) {
            terminals.union_with(self.threads.first(thread));
            if self.threads.is_nullable(thread) {
                terminals.union_with(&self.threads.form.follow[self.goal.index()]);
            }
        }
        terminals
    }

    pub fn decide(&mut self, branches: &[Branch], terminal: Terminal) -> Result<Decision, Failure> {
        let can_end =
            branches.iter().flat_map(|branch| &branch.threads).any(|&it| self.threads.is_nullable(it));
        if let Some(follows) = self.follows(terminal).or((!can_end).then_some(false)) {
            return self.decide_knowing(branches, Lookahead { terminal, follows });
        }
        let without = self.decide_knowing(branches, Lookahead { terminal, follows: false })?;
        match self.decide_knowing(branches, Lookahead { terminal, follows: true }) {
            // If the terminal does not follow after all, nobody will shift it.
            Ok(with) if with == without || without == Decision::Impossible => Ok(with),
            _ => {
                self.newly_sensitive.insert(terminal.index());
                Ok(without)
            }
        }
    }

    fn decide_knowing(&mut self, branches: &[Branch], lookahead: Lookahead) -> Result<Decision, Failure> {
        let admits = |thread: &Thread| self.threads.admits(*thread, lookahead);
        let live: Vec<&Branch> = branches.iter().filter(|branch| branch.threads.iter().any(admits)).collect();
        let decision = match live[..] {
            [] => Some(Decision::Impossible),
            [only] if branches.len() > 1 => Some(Decision::Commit(only.clone())),
            [only] => self.factor(only.threads.iter().copied().filter(admits).collect(), lookahead)?,
            _ => None,
        };
        Ok(match decision {
            Some(decision) => decision,
            None => match delay::explore(self.threads, live.into_iter().cloned().collect(), lookahead)? {
                Outcome::None => Decision::Forbidden,
                Outcome::One(branch) => Decision::Commit(branch),
                Outcome::Shifted(branches) => Decision::Shift(lookahead.terminal, branches),
            },
        })
    }

    /// `None` if several moves are left.
    fn factor(
        &mut self,
        mut threads: Vec<Thread>,
        lookahead: Lookahead,
    ) -> Result<Option<Decision>, Obstacle> {
        loop {
            if let Some(decision) = self.common_step(&threads) {
                return Ok(Some(decision));
            }
            if !self.prune(&mut threads, lookahead) && !self.threads.open_highest(&mut threads, lookahead)? {
                return Ok(None);
            }
        }
    }

    /// What the threads do whatever the look-ahead, if they all start alike.
    pub fn common_step(&mut self, threads: &[Thread]) -> Option<Decision> {
        let Some(&first) = threads.first() else { return Some(Decision::Forbidden) };
        let head = self.threads.head(first);
        if threads.iter().any(|&thread| self.threads.head(thread) != head) {
            return None;
        }
        let rests = self.threads.rests(threads);
        match head {
            None => Some(Decision::Return),
            Some(Item::Terminal(terminal)) => Some(Decision::Shift(terminal, vec![Branch::new(rests)])),
            Some(Item::Marker(rule)) => Some(Decision::Complete(rule, rests)),
            // The procedure's own residuals are its loop.
            Some(Item::Variable(_)) if rests.contains(&Thread::END) => None,
            Some(Item::Variable(variable)) => {
                if !self.calls.contains_key(threads) {
                    let call = self.call(variable, rests);
                    self.calls.insert(threads.to_vec(), call);
                }
                self.calls[threads].clone()
            }
        }
    }

    /// Drops the threads whose moves all lose, if the moves of the others all win.
    fn prune(&self, threads: &mut Vec<Thread>, lookahead: Lookahead) -> bool {
        let form = self.threads.form;
        if form.preferences.is_empty() {
            return false;
        }
        let moves: Vec<Vec<Move>> =
            threads.iter().map(|&thread| self.threads.moves(thread, lookahead)).collect();
        let winners = form.resolve(lookahead.terminal, &moves.concat());
        let wins = |moves: &[Move]| moves.iter().all(|candidate| winners.contains(candidate));
        let loses = |moves: &[Move]| !moves.iter().any(|candidate| winners.contains(candidate));
        if winners.len() > 1
            || moves.iter().all(|it| wins(it))
            || !moves.iter().all(|it| wins(it) || loses(it))
        {
            return false;
        }
        let mut moves = moves.iter();
        threads.retain(|_| moves.next().is_some_and(|moves| wins(moves)));
        true
    }

    /// `None` if the callee could not tell when to return.
    fn call(&mut self, variable: Variable, rests: Vec<Thread>) -> Option<Decision> {
        let form = self.threads.form;
        let callee = form.goal(variable).index();
        let mut followers = form.no_terminals();
        for terminal in self.constraints.sensitive[callee].iter().map(Terminal::new) {
            // What is sensitive for a variable is so for those that end with it, so this is known.
            let lookahead = Lookahead { terminal, follows: self.follows(terminal).unwrap_or(true) };
            if rests.iter().any(|&rest| self.threads.admits(rest, lookahead)) {
                followers.insert(terminal.index());
            }
        }
        let context = Context { variable, followers };
        if self.constraints.uncallable.contains(&context) {
            return None;
        }
        let mut precedence = Precedence::new();
        if let Some(repeat) = form.repeats[callee] {
            for terminal in form.first.of(repeat).iter().map(Terminal::new) {
                let outcome = |follows| self.stop_at(repeat, &rests, Lookahead { terminal, follows });
                let (known, assumed) =
                    (self.follows(terminal), outcome(self.follows(terminal).unwrap_or(false)));
                if known.is_none() && outcome(true) != assumed {
                    self.newly_sensitive.insert(terminal.index());
                }
                precedence.extend(assumed?.map(|stop| (terminal, stop)));
            }
        }
        Some(Decision::Call(context, precedence, rests))
    }

    /// Weighs going round the callee's loop once more against what the caller would do.
    fn stop_at(&self, repeat: Variable, rests: &[Thread], lookahead: Lookahead) -> Option<Option<Stop>> {
        let (form, terminal) = (self.threads.form, lookahead.terminal);
        let ours: Vec<Move> = rests.iter().flat_map(|&rest| self.threads.moves(rest, lookahead)).collect();
        if ours.is_empty() {
            return Some(None);
        }
        let mut theirs = Vec::new();
        form.add_moves(repeat, terminal, false, &mut theirs);
        let winners = form.resolve(terminal, &[&ours[..], &theirs].concat());
        let wins_alone = |side: &[Move], other: &[Move]| {
            !winners.iter().any(|winner| other.contains(winner)) && form.resolve(terminal, side) == winners
        };
        match () {
            () if winners.is_empty() => Some(Some(Stop::Fail)),
            () if wins_alone(&theirs, &ours) => Some(None),
            () if wins_alone(&ours, &theirs) => Some(Some(Stop::Return)),
            () => None,
        }
    }
}
