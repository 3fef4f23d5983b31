//! Inclusion, by antichains.
//!
//! A term is summed up by one state of the first automaton and the set of all its states in the
//! second. Summaries are settled by growing size. One whose set contains that of a settled summary
//! with the same state is dropped: in any context, the settled term is no larger and no easier for
//! the second automaton to accept. So neither automaton is determinised, and the first
//! counterexample is a smallest one.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::emptiness::unfold;
use super::tuples::each_tuple;
use super::{Label, State, Term, Transition, TreeAutomaton, TreeError};
use crate::{BitSet, Budget, OverBudget, Side};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Summary {
    size: usize,
    label: Label,
    /// Numbers of settled summaries.
    children: Vec<usize>,
    ours: State,
    theirs: BitSet,
}

struct Search<'a> {
    other: &'a TreeAutomaton,
    other_ways: HashMap<(Label, Option<State>), Vec<&'a Transition>>,
    settled: Vec<Summary>,
    settled_at: Vec<Vec<usize>>,
    offers: BinaryHeap<Reverse<Summary>>,
}

impl Search<'_> {
    fn is_covered(&self, summary: &Summary, budget: &mut Budget) -> Result<bool, OverBudget> {
        let rivals = &self.settled_at[summary.ours.index()];
        budget.spend(rivals.len() / 4)?;
        let within =
            |&rival: &usize| self.settled[rival].theirs.iter().all(|state| summary.theirs.contains(state));
        Ok(rivals.iter().any(within))
    }

    fn offer(
        &mut self,
        way: &Transition,
        children: Vec<usize>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let sets = || children.iter().map(|&child| &self.settled[child].theirs);
        let first_states = match sets().next() {
            Some(set) => set.iter().map(|state| Some(State::new(state))).collect(),
            None => vec![None],
        };
        let mut theirs = BitSet::new(self.other.state_count());
        for ways in first_states.iter().filter_map(|&first| self.other_ways.get(&(way.label, first))) {
            budget.spend(ways.len() / 16)?;
            for way in ways
                .iter()
                .filter(|way| sets().zip(&way.children).all(|(set, state)| set.contains(state.index())))
            {
                theirs.insert(way.target.index());
            }
        }
        let size = children.iter().fold(1usize, |sum, &child| sum.saturating_add(self.settled[child].size));
        budget.spend(1 + first_states.len() / 4 + self.other.state_count() / 128)?;
        let summary = Summary { size, label: way.label, children, ours: way.target, theirs };
        if !self.is_covered(&summary, budget)? {
            budget.spend(4)?;
            self.offers.push(Reverse(summary));
        }
        Ok(())
    }
}

impl TreeAutomaton {
    /// A smallest term that this automaton accepts and `other` does not; `None` proves inclusion.
    pub fn term_outside(&self, other: &Self, budget: &mut Budget) -> Result<Option<Term>, TreeError> {
        let this = self.widened(&other.alphabet)?.trimmed().without_empty_rules(budget)?;
        let other = other.over(this.alphabet.clone()).trimmed().without_empty_rules(budget)?;
        let mut search = Search {
            other: &other,
            other_ways: other.by_first_child(),
            settled: Vec::new(),
            settled_at: vec![Vec::new(); this.state_count()],
            offers: BinaryHeap::new(),
        };
        let mut uses = this.uses();
        uses.iter_mut().for_each(Vec::dedup);
        for way in this.transitions.iter().filter(|way| way.children.is_empty()) {
            search.offer(way, Vec::new(), budget)?;
        }
        while let Some(Reverse(summary)) = search.offers.pop() {
            if search.is_covered(&summary, budget)? {
                continue;
            }
            let (state, size, number) = (summary.ours, summary.size, search.settled.len());
            let escapes =
                this.is_accepting(state) && !summary.theirs.iter().any(|state| other.accepting[state]);
            search.settled_at[state.index()].push(number);
            search.settled.push(summary);
            if escapes {
                let parts = |at: usize| (search.settled[at].label, search.settled[at].children.clone());
                return Ok(Some(unfold(&this.alphabet, number, size, &parts, budget)?));
            }
            for way in uses[state.index()].iter().map(|&at| &this.transitions[at]) {
                budget.spend(1)?;
                let mut ranges: Vec<_> =
                    way.children.iter().map(|child| 0..search.settled_at[child.index()].len()).collect();
                for first in (0..way.children.len()).filter(|&place| way.children[place] == state) {
                    let newest = ranges[first].end - 1;
                    ranges[first].start = newest;
                    each_tuple(&ranges, &mut |tuple| {
                        let settled = |(child, &at): (&State, &usize)| search.settled_at[child.index()][at];
                        let children = way.children.iter().zip(tuple).map(settled).collect();
                        search.offer(way, children, budget)
                    })?;
                    ranges[first] = 0..newest;
                }
            }
        }
        Ok(None)
    }

    /// A smallest term that just one of the two accepts, and which one that is;
    /// `None` proves that the languages are equal.
    pub fn distinguishing_term(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<Option<(Term, Side)>, TreeError> {
        let ours = self.term_outside(other, budget)?.map(|term| (term, Side::First));
        let theirs = other.term_outside(self, budget)?.map(|term| (term, Side::Second));
        Ok(ours.into_iter().chain(theirs).min_by_key(|(term, _)| term.size()))
    }
}
