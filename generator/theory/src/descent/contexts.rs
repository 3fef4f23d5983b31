//! The contexts in which a plan's procedures run: what is acceptable once they return.
//!
//! From each state, a terminal is shifted, makes the procedure return, or fails. So what is acceptable there is
//! what it shifts, and those that it returns on which are acceptable in the caller.

use std::collections::{BTreeMap, HashMap};

use super::plan::{Call, Exit, Plan, Step, Stop};
use crate::acceptance::{Point, Relevant, Sets};
use crate::grammar::Symbol;
use crate::numbering::{Numbering, classify, refine};
use crate::{BitSet, Budget, OverBudget};

/// How many states, over all contexts, take one unit of the budget.
const STATES_PER_UNIT: usize = 32;

/// A plan's procedures, each in as many contexts as give different points.
#[derive(Clone, Debug, Default)]
pub struct Contexts {
    /// The points that the others refer to by number.
    pub points: Vec<Point>,
    /// The procedure of each context, and by state the point after a shift or the context of a call.
    pub all: Vec<(usize, Vec<usize>)>,
    /// The context of each entry, and its first point.
    pub entries: Vec<(usize, usize)>,
}

/// The terminals that a state goes on to shift, and those that it returns on or takes each exit on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Outcomes {
    shifts: BitSet,
    returns: BTreeMap<Option<Exit>, BitSet>,
}

/// What is acceptable after a procedure's return, or after each of its exits.
type Follow = Vec<(Option<Exit>, usize)>;

struct Explorer<'a, 'b> {
    plan: &'a Plan,
    sets: &'a mut Sets<'b>,
    outcomes: Numbering<Outcomes>,
    /// By procedure, precedence and state.
    known: Vec<Vec<Vec<Option<usize>>>>,
    follows: Numbering<Follow>,
    /// A procedure, its precedence, and what is acceptable after it.
    contexts: Numbering<(usize, usize, usize)>,
    examples: Vec<Vec<Symbol>>,
}

impl Plan {
    /// Its contexts. Where nothing is relevant, each procedure has one.
    pub fn contexts(&self, relevant: &Relevant, budget: &Budget) -> Result<Contexts, OverBudget> {
        if relevant.is_empty() {
            let link = |step: &Step| if let Step::Call(call) = step { call.procedure } else { 0 };
            let links =
                self.procedures.iter().map(|it| it.states.iter().map(|state| link(&state.step)).collect());
            let entries = self.entries.iter().map(|call| (call.procedure, 0)).collect();
            return Ok(Contexts { points: Vec::new(), all: links.enumerate().collect(), entries });
        }
        let (contexts, points) = relevant.explore(|sets| {
            let known = self
                .procedures
                .iter()
                .map(|it| vec![vec![None; it.states.len()]; it.precedences.len()])
                .collect();
            let (outcomes, follows, contexts, examples) = Default::default();
            Explorer { plan: self, sets, outcomes, known, follows, contexts, examples }
                .explore(budget.clone())
        })?;
        Ok(Contexts { points, ..self.fewest(contexts) })
    }

    /// Joins the contexts that lead to the same points.
    fn fewest(&self, Contexts { all, entries, .. }: Contexts) -> Contexts {
        let is_call = |procedure: usize, state: usize| {
            matches!(self.procedures[procedure].states[state].step, Step::Call(_))
        };
        let links = |(procedure, links): &(usize, Vec<usize>), calls: bool| -> Vec<usize> {
            (0..links.len())
                .filter(|&state| is_call(*procedure, state) == calls)
                .map(|state| links[state])
                .collect()
        };
        let callees: Vec<_> = all.iter().map(|context| links(context, true)).collect();
        let (classes, _) =
            refine(classify(all.iter().map(|context| (context.0, links(context, false)))), &callees);
        let mut fewer = Vec::new();
        for ((procedure, mut links), &class) in all.into_iter().zip(&classes) {
            if class == fewer.len() {
                let calls = links.iter_mut().enumerate().filter(|(state, _)| is_call(procedure, *state));
                calls.for_each(|(_, callee)| *callee = classes[*callee]);
                fewer.push((procedure, links));
            }
        }
        let entries = entries.into_iter().map(|(context, point)| (classes[context], point)).collect();
        Contexts { points: Vec::new(), all: fewer, entries }
    }
}

impl Explorer<'_, '_> {
    fn explore(mut self, mut budget: Budget) -> Result<Contexts, OverBudget> {
        let (plan, mut found) = (self.plan, Contexts::default());
        let end = self.follows.number(vec![(None, self.sets.follow(self.sets.of([self.sets.end()])))]);
        for &call in &plan.entries {
            let outcomes = self.outcomes(call.procedure, call.precedence, 0);
            let point = self.sets.point(self.acceptable(outcomes, end), Vec::new);
            found.entries.push((self.context(call, end, |_| Vec::new()), point));
        }
        // By outcomes and by what is acceptable after the procedure.
        let (mut points, mut follows) = (HashMap::new(), HashMap::new());
        while let Some(&(procedure, precedence, follow)) = self.contexts.items.get(found.all.len()) {
            let (states, caller) = (&plan.procedures[procedure].states, found.all.len());
            budget.spend(states.len() / STATES_PER_UNIT)?;
            let mut links = vec![0; states.len()];
            for (state, link) in states.iter().zip(&mut links) {
                match state.step {
                    Step::Call(call) => {
                        let mut after = Follow::new();
                        for (exit, next) in plan.procedures[procedure].after_call(state) {
                            let key = (self.outcomes(procedure, precedence, next), follow);
                            let acceptable = || self.sets.follow(self.acceptable(key.0, follow));
                            after.push((exit, *follows.entry(key).or_insert_with(acceptable)));
                        }
                        let kept = state.stack.len() - plan.procedures[call.procedure].states[0].stack.len();
                        let after = self.follows.number(after);
                        *link = self.context(call, after, |examples| {
                            [&examples[caller], &state.stack[..kept]].concat()
                        });
                    }
                    Step::Shift(_) => {
                        let key = (self.outcomes(procedure, precedence, state.next[0]), follow);
                        *link = *points.entry(key).or_insert_with(|| {
                            let example =
                                || [&self.examples[caller][..], &states[state.next[0]].stack].concat();
                            self.sets.point(self.acceptable(key.0, follow), example)
                        });
                    }
                    _ => {}
                }
            }
            found.all.push((procedure, links));
        }
        Ok(found)
    }

    fn context(
        &mut self,
        call: Call,
        follow: usize,
        example: impl FnOnce(&[Vec<Symbol>]) -> Vec<Symbol>,
    ) -> usize {
        let context = self.contexts.number((call.procedure, call.precedence, follow));
        if context == self.examples.len() {
            self.examples.push(example(&self.examples));
        }
        context
    }

    fn acceptable(&self, outcomes: usize, follow: usize) -> BitSet {
        let Outcomes { shifts, returns } = &self.outcomes.items[outcomes];
        let mut set = shifts.clone();
        for &(exit, after) in &self.follows.items[follow] {
            returns
                .get(&exit)
                .inspect(|returns| self.sets.add_passed(returns, self.sets.get(after), &mut set));
        }
        set
    }

    /// Only a shift leads back to a state, so the recursion ends.
    fn outcomes(&mut self, procedure: usize, precedence: usize, at: usize) -> usize {
        if let Some(known) = self.known[procedure][precedence][at] {
            return known;
        }
        let (owner, end) = (&self.plan.procedures[procedure], self.sets.end());
        let (state, mut found) =
            (&owner.states[at], Outcomes { shifts: self.sets.empty(), returns: BTreeMap::new() });
        // The terminals that go on to each next state.
        let (mut onward, mut next) = (Vec::new(), state.next.clone());
        match &state.step {
            Step::Choose(cases) => {
                let mut others = self.sets.of(0..=end);
                cases.iter().flatten().for_each(|terminal| others.remove(terminal.index()));
                onward.extend(
                    cases.iter().map(|case| self.sets.of(case.iter().map(|it| it.index()))).chain([others]),
                );
            }
            Step::Shift(terminal) => _ = found.shifts.insert(terminal.index()),
            Step::Call(call) => {
                let callee = self.outcomes(call.procedure, call.precedence, 0);
                let Outcomes { shifts, mut returns } = self.outcomes.items[callee].clone();
                found.shifts = shifts;
                let resumed = |(exit, next)| Some((returns.remove(&exit)?, next));
                (onward, next) = owner.after_call(state).into_iter().filter_map(resumed).unzip();
            }
            Step::CheckPrecedence(terminal) => match owner.precedences[precedence].get(terminal) {
                Some(Stop::Return) => _ = found.returns.insert(None, self.sets.of([terminal.index()])),
                Some(Stop::Fail) => {}
                None => onward.push(self.sets.of([terminal.index()])),
            },
            Step::Complete(_) => onward.push(self.sets.of(0..=end)),
            Step::Return => _ = found.returns.insert(None, self.sets.of(0..=end)),
            Step::Leave(exit) => _ = found.returns.insert(Some(*exit), self.sets.of(0..=end)),
            Step::Fail | Step::Switch(_) | Step::Resume(_) => {}
        }
        for (terminals, &next) in onward.iter().zip(&next).filter(|(terminals, _)| !terminals.is_empty()) {
            let next = self.outcomes(procedure, precedence, next);
            let Outcomes { shifts, returns } = &self.outcomes.items[next];
            self.sets.add_passed(terminals, shifts, &mut found.shifts);
            for (&exit, returns) in returns {
                self.sets.add_passed(
                    terminals,
                    returns,
                    found.returns.entry(exit).or_insert_with(|| self.sets.empty()),
                );
            }
        }
        *self.known[procedure][precedence][at].insert(self.outcomes.number(found))
    }
}
