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
use super::form::{Form, Item};
use super::parts::{Ascent, Rest};
use super::plan::{Cause, Exit, Precedence, Stop};
use super::threads::{Lookahead, MOST_UNROLLINGS, Thread, Threads};
use crate::BitSet;
use crate::grammar::{Move, RuleId, Terminal, Variable};
use crate::numbering::index_in;

/// A state with so many threads opens no more variables, if a procedure that ascends can do with half as many.
const CROWD: usize = 32;

/// What a procedure reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// A variable of the form, which may be a residual.
    Variable,
    /// What is left of its variable after this left corner.
    Rest(Variable, Vec<Thread>),
    /// Up to an exit. Its variable is the caller's goal.
    Ascent(Vec<Thread>),
}

/// A procedure, and those of its goal's sensitive terminals that can come after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    pub variable: Variable,
    pub task: Task,
    pub followers: BitSet,
}

impl Context {
    /// What it takes from the caller's stack.
    pub fn corner(&self, form: &Form<'_>) -> Option<Variable> {
        if let Task::Rest(corner, _) = self.task { Some(corner) } else { form.corner(self.variable) }
    }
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
    Ascend(Context, Vec<(Exit, Vec<Thread>)>),
    Leave(Exit),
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
    /// These unroll without end, and so are not opened inside themselves at all.
    pub endless: Vec<Variable>,
}

/// Decides for the states of one procedure.
pub struct Factoring<'a, 'b> {
    threads: &'b mut Threads<'a>,
    constraints: &'b Constraints,
    context: &'b Context,
    goal: Variable,
    calls: HashMap<Vec<Thread>, Option<Decision>>,
    /// If so, only residuals are opened.
    is_crowded: bool,
    pub newly_sensitive: BitSet,

    /// The variables that were left to a procedure that ascends, rather than opened.
    pub bottom_up: Vec<(Variable, Cause)>,
}

impl<'a, 'b> Factoring<'a, 'b> {
    pub fn new(threads: &'b mut Threads<'a>, constraints: &'b Constraints, context: &'b Context) -> Self {
        let (goal, newly_sensitive) = (threads.form.goal(context.variable), threads.form.no_terminals());
        Self {
            threads,
            constraints,
            context,
            goal,
            calls: HashMap::new(),
            is_crowded: false,
            newly_sensitive,

            bottom_up: Vec::new(),
        }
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

    /// Where factoring would unroll a variable, or multiply a crowd of threads, a procedure that ascends takes over.
    pub fn decide(&mut self, branches: &[Branch], terminal: Terminal) -> Result<Decision, Failure> {
        if matches!(branches, [only] if only.threads.len() >= CROWD) {
            self.is_crowded = true;
            let decision = self.decide_or_ascend(branches, terminal);
            self.is_crowded = false;
            if !matches!(decision, Err(Failure::Final(Obstacle::EndlessFactoring(_)))) {
                return decision;
            }
        }
        self.decide_or_ascend(branches, terminal)
    }

    fn decide_or_ascend(&mut self, branches: &[Branch], terminal: Terminal) -> Result<Decision, Failure> {
        let decision = self.decide_in_place(branches, terminal);
        if let (Err(Failure::Final(Obstacle::EndlessFactoring(variable))), [only]) = (&decision, branches)
            && let Some(Ascent { inside, after }) = self.threads.ascent(&only.threads)?
            && (!self.is_crowded || 2 * inside.len() <= only.threads.len())
        {
            let (task, followers) = (Task::Ascent(inside), self.context.followers.clone());
            let context = Context { variable: self.goal, task, followers };
            if !self.constraints.uncallable.contains(&context) {
                let cause = if self.is_crowded { Cause::Crowded } else { Cause::Endless };
                index_in(&mut self.bottom_up, (*variable, cause));
                return Ok(Decision::Ascend(context, after));
            }
        }
        decision
    }

    /// A call that reads the rest of an opened variable, which many procedures can then share.
    pub fn shared_rest(
        &mut self,
        threads: &[Thread],
        corner: Variable,
    ) -> Result<Option<Decision>, Obstacle> {
        let Some(Rest { goal, inside, after }) = self.threads.shared_rest(threads)? else { return Ok(None) };
        Ok(self.call(goal, Task::Rest(corner, inside), after))
    }

    fn decide_in_place(&mut self, branches: &[Branch], terminal: Terminal) -> Result<Decision, Failure> {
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
            [only] => self.factor(only.threads.clone(), lookahead)?,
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
    ///
    /// Threads that do not admit the look-ahead go along if they start alike. The next state is then the same for all
    /// the terminals that lead to this step.
    fn factor(
        &mut self,
        mut threads: Vec<Thread>,
        lookahead: Lookahead,
    ) -> Result<Option<Decision>, Obstacle> {
        let form = self.threads.form;
        threads.retain(|&thread| form.may_lead_to(self.threads.head(thread).as_slice(), lookahead.terminal));
        loop {
            let live = self.threads.admitting(&threads, lookahead);
            let Some(head) = live.first().map(|&first| self.threads.head(first)) else {
                return Ok(Some(Decision::Forbidden));
            };
            let is_alike = |thread: &Thread| self.threads.head(*thread) == head;
            if live.iter().all(is_alike) {
                let alike: Vec<Thread> = threads.iter().copied().filter(is_alike).collect();
                if let Some(decision) = self.common_step(&alike) {
                    return Ok(Some(decision));
                }
            }
            let losers = self.losers(&live, lookahead);
            if !losers.is_empty() {
                threads.retain(|thread| !losers.contains(thread));
            } else if let Some(highest) = self.threads.highest(&live) {
                let most_unrollings = match () {
                    () if self.is_crowded && form.corner(highest).is_none() => 0,
                    () if self.constraints.endless.contains(&highest) => 1,
                    () => MOST_UNROLLINGS,
                };
                let wanted = |items: &[Item]| form.may_lead_to(items, lookahead.terminal);
                threads = self.threads.opened(&threads, highest, most_unrollings, wanted)?;
            } else {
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
            Some(Item::Exit(exit)) => Some(Decision::Leave(exit)),
            // The procedure's own residuals are its loop.
            Some(Item::Variable(_)) if rests.contains(&Thread::END) => None,
            Some(Item::Variable(variable)) => {
                if !self.calls.contains_key(threads) {
                    let call = self.call(variable, Task::Variable, rests);
                    self.calls.insert(threads.to_vec(), call);
                }
                self.calls[threads].clone()
            }
        }
    }

    /// The threads whose moves all lose, if the moves of the others all win.
    fn losers(&self, threads: &[Thread], lookahead: Lookahead) -> Vec<Thread> {
        let form = self.threads.form;
        let only_shifts =
            |&thread: &Thread| self.threads.head(thread).is_none_or(|head| form.only_shifts(head));
        if form.preferences.is_empty() || threads.iter().all(only_shifts) {
            return Vec::new();
        }
        let moves: Vec<Vec<Move>> =
            threads.iter().map(|&thread| self.threads.moves(thread, lookahead)).collect();
        let winners = form.resolve(lookahead.terminal, &moves.concat());
        let wins = |moves: &[Move]| moves.iter().all(|candidate| winners.contains(candidate));
        let loses = |moves: &[Move]| !moves.iter().any(|candidate| winners.contains(candidate));
        if winners.len() > 1 || !moves.iter().all(|it| wins(it) || loses(it)) {
            return Vec::new();
        }
        threads.iter().zip(&moves).filter(|(_, moves)| !wins(moves)).map(|(&thread, _)| thread).collect()
    }

    /// `None` if the callee could not tell when to return.
    fn call(&mut self, variable: Variable, task: Task, rests: Vec<Thread>) -> Option<Decision> {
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
        let context = Context { variable, task, followers };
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
