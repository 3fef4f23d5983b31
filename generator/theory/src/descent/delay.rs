//! Delaying the ends of rules.
//!
//! Where the look-ahead leaves several moves, each becomes a branch. The branches read terminals
//! together, each noting the rules that it would have ended, until only one is left.

use super::Obstacle;
use super::factor::Failure;
use super::form::Item;
use super::threads::{Lookahead, Thread, Threads};
use crate::grammar::Move;
use crate::machine::Completion;

/// How many terminals a rule's end may wait for.
pub const LONGEST_DELAY: usize = 12;

/// Threads that have made the same moves.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Branch {
    /// The rules that it has passed the end of, oldest first.
    pub waiting: Vec<Completion>,
    pub threads: Vec<Thread>,
}

impl Branch {
    pub fn new(threads: Vec<Thread>) -> Self {
        Self { waiting: Vec::new(), threads }
    }
}

/// The branches that get as far as the look-ahead.
pub enum Outcome {
    None,
    /// It has not shifted it yet.
    One(Branch),
    Shifted(Vec<Branch>),
}

pub fn explore(
    all: &mut Threads<'_>,
    mut pending: Vec<Branch>,
    lookahead: Lookahead,
) -> Result<Outcome, Failure> {
    let (mut shifting, mut returning) = (Vec::new(), Vec::new());
    while let Some(Branch { waiting, threads }) = pending.pop() {
        all.budget.spend(1).map_err(Obstacle::from)?;
        let threads = all.opened_fully(&threads, lookahead)?;
        if threads.contains(&Thread::END) {
            returning.push(Branch { waiting: waiting.clone(), threads: vec![Thread::END] });
        }
        let move_of = |thread: Thread| Some(all.head(thread)?.rule().map_or(Move::Shift, Move::Reduce));
        let moves: Vec<Move> = threads.iter().filter_map(|&thread| move_of(thread)).collect();
        if threads.contains(&Thread::END) && !moves.is_empty() {
            // Only the caller's moves, weighed against these, can tell whether to return.
            return Err(Failure::NeedsCaller(undecided(&returning, lookahead)));
        }
        for winner in all.form.resolve(lookahead.terminal, &moves) {
            let threads: Vec<Thread> =
                threads.iter().copied().filter(|&it| move_of(it) == Some(winner)).collect();
            match winner {
                Move::Shift => shifting.push(Branch { waiting: waiting.clone(), threads }),
                Move::Reduce(_) if matches!(all.head(threads[0]), Some(Item::Exit(_))) => {
                    returning.push(Branch { waiting: waiting.clone(), threads });
                }
                Move::Reduce(rule) => {
                    let waiting = [&waiting[..], &[Completion { rule, delay: 0 }]].concat();
                    pending.push(Branch { waiting, threads: all.rests(&threads) });
                }
            }
        }
    }
    match (shifting.len(), returning.len()) {
        (0, 0) => Ok(Outcome::None),
        (1, 0) | (0, 1) => Ok(shifting.pop().or(returning.pop()).map_or(Outcome::None, Outcome::One)),
        (_, 0) => shift(all, shifting, lookahead),
        (_, 1) => Err(Failure::NeedsCaller(undecided(&[returning, shifting].concat(), lookahead))),
        _ => Err(undecided(&returning, lookahead).into()),
    }
}

fn shift(all: &Threads<'_>, mut branches: Vec<Branch>, lookahead: Lookahead) -> Result<Outcome, Failure> {
    let (mut threads, mut longest) = (Vec::new(), 0);
    for branch in &mut branches {
        branch.threads = all.rests(&branch.threads);
        threads.extend(&branch.threads);
        for completion in &mut branch.waiting {
            completion.delay += 1;
            longest = longest.max(completion.delay);
        }
    }
    // Two branches with one thread have the same future, so nothing will tell them apart.
    let count = threads.len();
    if longest > LONGEST_DELAY || super::threads::sorted(threads).len() < count {
        return Err(undecided(&branches, lookahead).into());
    }
    branches.sort();
    Ok(Outcome::Shifted(branches))
}

fn undecided(branches: &[Branch], lookahead: Lookahead) -> Obstacle {
    let oldest = branches.iter().filter_map(|branch| branch.waiting.first()).max_by_key(|it| it.delay);
    let rule = oldest.map_or(crate::grammar::RuleId::new(0), |completion| completion.rule);
    Obstacle::Undecided { rule, lookahead: lookahead.terminal }
}
