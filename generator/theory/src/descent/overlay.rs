//! Lays the copies of a procedure over one another, so that they share their code.
//!
//! Flags and restrictions make copies of a rule that differ in a few alternatives, and each copy runs in several
//! contexts. These are the *variants* of one procedure, which is told its variant when it is called. The copies are
//! walked in step, and only where they part does the procedure [switch](Step::Switch) on the variant.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap};

use super::contexts::Contexts;
use super::merge::Representatives;
use super::plan::{Call, Plan, Precedence, Procedure, State, Step};
use crate::acceptance::Point;
use crate::grammar::{Symbol, Terminal};
use crate::numbering::{classify, index_in};

/// A plan whose procedures have variants.
#[derive(Clone, Debug)]
pub struct Overlay {
    /// One procedure for each family.
    pub plan: Plan,
    /// By procedure, how many it has.
    pub variants: Vec<usize>,
    /// By procedure, state and variant: the point after a shift, or the variant of a callee. `None` if never there.
    pub links: Vec<Vec<Vec<Option<usize>>>>,
    /// The variant of each entry, and its first point.
    pub entries: Vec<(usize, usize)>,
    /// As in [`Contexts`].
    pub points: Vec<Point>,
}

/// Copies that are walked in step, each with its state. Sorted.
type Walkers = Vec<(usize, usize)>;

struct Builder<'a> {
    plan: &'a Plan,
    representatives: &'a Representatives,
    /// By copy.
    families: Vec<usize>,
    /// By copy, the terminals whose precedence it checks.
    operators: Vec<BTreeSet<Terminal>>,
    /// By family.
    precedences: Vec<Vec<Precedence>>,
}

impl Plan {
    /// `kin` has, for each procedure, a key that it shares with the other copies.
    pub fn overlay(
        &self,
        contexts: Contexts,
        kin: &[impl std::hash::Hash + Eq],
        representatives: &Representatives,
    ) -> Overlay {
        let (families, count) = classify(kin.iter());
        // By family, the context of each variant.
        let (mut members, mut variant_of) = (vec![Vec::new(); count], Vec::new());
        for (context, (copy, _)) in contexts.all.iter().enumerate() {
            variant_of.push(members[families[*copy]].len());
            members[families[*copy]].push(context);
        }
        let checked = |state: &State| {
            if let Step::CheckPrecedence(terminal) = state.step { Some(terminal) } else { None }
        };
        let operators =
            self.procedures.iter().map(|it| it.states.iter().filter_map(checked).collect()).collect();
        let mut builder = Builder {
            plan: self,
            representatives,
            families,
            operators,
            precedences: vec![Vec::new(); count],
        };
        let entries =
            self.entries.iter().map(|&call| builder.call(call, self.precedence(call).clone())).collect();
        let (mut procedures, mut links) = (Vec::new(), Vec::new());
        for members in &members {
            let copies: Vec<usize> = members.iter().map(|&context| contexts.all[context].0).collect();
            let (states, walkers): (Vec<State>, Vec<Walkers>) =
                builder.procedure(&copies).into_iter().unzip();
            let link = |state: &State, walkers: &Walkers, context: usize| {
                let (copy, links) = &contexts.all[context];
                let link = links[walkers[walkers.binary_search_by_key(copy, |walker| walker.0).ok()?].1];
                Some(if let Step::Call(_) = state.step { variant_of[link] } else { link })
            };
            let of_state = |(state, walkers): (&State, &Walkers)| match state.step {
                Step::Call(_) | Step::Shift(_) => {
                    members.iter().map(|&context| link(state, walkers, context)).collect()
                }
                _ => Vec::new(),
            };
            links.push(states.iter().zip(&walkers).map(of_state).collect());
            let Procedure { goal, ascends, .. } = self.procedures[copies[0]];
            procedures.push(Procedure { goal, ascends, states, precedences: Vec::new() });
        }
        procedures
            .iter_mut()
            .zip(builder.precedences)
            .for_each(|(procedure, all)| procedure.precedences = all);
        Overlay {
            plan: Self { entries, procedures, bottom_up: self.bottom_up.clone() },
            variants: members.iter().map(Vec::len).collect(),
            links,
            entries: contexts.entries.iter().map(|&(context, point)| (variant_of[context], point)).collect(),
            points: contexts.points,
        }
    }

    fn precedence(&self, call: Call) -> &Precedence {
        &self.procedures[call.procedure].precedences[call.precedence]
    }
}

impl<'a> Builder<'a> {
    fn state(&self, (copy, state): (usize, usize)) -> &'a State {
        &self.plan.procedures[copy].states[state]
    }

    fn call(&mut self, call: Call, precedence: Precedence) -> Call {
        let procedure = self.families[call.procedure];
        Call { procedure, precedence: index_in(&mut self.precedences[procedure], precedence), ..call }
    }

    /// `copies` has the copy of each variant. The largest groups of walkers go first, and smaller ones join them.
    fn procedure(&mut self, copies: &[usize]) -> Vec<(State, Walkers)> {
        let start: Walkers =
            copies.iter().map(|&copy| (copy, 0)).collect::<BTreeSet<_>>().into_iter().collect();
        let mut states: Vec<(State, Walkers)> = Vec::new();
        // The states that each walker is in.
        let mut visits: HashMap<(usize, usize), Vec<usize>> = HashMap::new();
        let mut pending = BinaryHeap::from([(start.len(), Reverse(None::<(usize, usize)>), start)]);
        while let Some((_, Reverse(edge), walkers)) = pending.pop() {
            // A larger group can stand for these only if each of them moves there. A switch moves none, and a
            // choice only those that choose; the others would come back to it for ever.
            let all_choose = walkers.iter().all(|&walker| matches!(self.state(walker).step, Step::Choose(_)));
            let serves = |&&known: &&usize| {
                let (state, others) = &states[known];
                walkers.iter().all(|walker| others.binary_search(walker).is_ok())
                    && match state.step {
                        _ if others.len() == walkers.len() => true,
                        Step::Switch(_) => false,
                        Step::Choose(_) => all_choose,
                        _ => true,
                    }
            };
            let known = visits.get(&walkers[0]).and_then(|known| known.iter().find(serves)).copied();
            let target = known.unwrap_or_else(|| {
                let (step, next) = self.step(&walkers, copies);
                walkers.iter().for_each(|&walker| visits.entry(walker).or_default().push(states.len()));
                let state =
                    State { stack: self.state(walkers[0]).stack.clone(), step, next: vec![0; next.len()] };
                let from = states.len();
                pending.extend(
                    next.into_iter()
                        .enumerate()
                        .map(|(at, next)| (next.len(), Reverse(Some((from, at))), next)),
                );
                states.push((state, walkers));
                from
            });
            if let Some((from, at)) = edge {
                states[from].0.next[at] = target;
            }
        }
        states
    }

    fn step(&mut self, walkers: &Walkers, copies: &[usize]) -> (Step, Vec<Walkers>) {
        let mut groups = self.agreeing(walkers);
        if groups.len() > 1 {
            groups.sort_by_key(|(group, _)| group.len());
            let variants = |(group, _): &(Walkers, _)| {
                (0..copies.len())
                    .filter(|&variant| group.iter().any(|walker| walker.0 == copies[variant]))
                    .collect()
            };
            let cases = groups[..groups.len() - 1].iter().map(variants).collect();
            return (Step::Switch(cases), groups.into_iter().map(|(group, _)| group).collect());
        }
        if walkers.iter().any(|&walker| matches!(self.state(walker).step, Step::Choose(_))) {
            return self.choice(walkers);
        }
        let first = self.state(walkers[0]);
        let next =
            |at: usize| walkers.iter().map(|&walker| (walker.0, self.state(walker).next[at])).collect();
        let next = (0..first.next.len()).map(next).collect();
        match first.step {
            Step::Call(call) => (Step::Call(self.call(call, groups.remove(0).1)), next),
            _ => (first.step.clone(), next),
        }
    }

    /// The walkers that can take one step together, with the precedence of their call. A choice waits for nobody.
    fn agreeing(&self, walkers: &Walkers) -> Vec<(Walkers, Precedence)> {
        let is_loop = |walker: (usize, usize)| {
            let next = self.state(walker).next.first();
            matches!(self.state(walker).step, Step::Choose(_))
                && next.is_some_and(|&next| {
                    matches!(self.state((walker.0, next)).step, Step::CheckPrecedence(_))
                })
        };
        let chooses = walkers.iter().any(|&walker| matches!(self.state(walker).step, Step::Choose(_)));
        let mut groups: Vec<(_, Walkers, Precedence)> = Vec::new();
        for &walker in walkers {
            let State { stack, step, .. } = self.state(walker);
            let stack: Vec<Symbol> =
                stack.iter().map(|&symbol| self.representatives.symbol(symbol)).collect();
            let (step, precedence) = match *step {
                _ if chooses => (Step::Choose(Vec::new()), None),
                Step::Call(call) => {
                    let family = Call { procedure: self.families[call.procedure], precedence: 0, ..call };
                    (Step::Call(family), Some(self.plan.precedence(call)))
                }
                Step::Complete(mut completion) => {
                    completion.rule = self.representatives.rules[completion.rule.index()];
                    (Step::Complete(completion), None)
                }
                _ => (step.clone(), None),
            };
            let key = (stack, step, is_loop(walker));
            let joined = |known: &Precedence| {
                known.iter().chain(precedence.into_iter().flatten()).map(|(&a, &b)| (a, b)).collect()
            };
            let fits = |(known, members, shared): &&mut (_, Walkers, Precedence)| {
                *known == key && {
                    let shared = joined(shared);
                    members.iter().chain([&walker]).all(|&member| self.obeys(member, &shared))
                }
            };
            match groups.iter_mut().find(fits) {
                Some((_, members, shared)) => {
                    members.push(walker);
                    *shared = joined(shared);
                }
                None => groups.push((key, vec![walker], joined(&Precedence::new()))),
            }
        }
        groups.into_iter().map(|(_, members, precedence)| (members, precedence)).collect()
    }

    /// Whether a walker's callee would do the same under this precedence, which may hold operators that it lacks.
    fn obeys(&self, walker: (usize, usize), shared: &Precedence) -> bool {
        let Step::Call(call) = self.state(walker).step else { return true };
        let own = self.plan.precedence(call);
        own == shared
            || self.operators[call.procedure].iter().all(|operator| own.get(operator) == shared.get(operator))
    }

    /// Walkers that have no choice to make stay where they are.
    fn choice(&self, walkers: &Walkers) -> (Step, Vec<Walkers>) {
        let cases_of =
            |walker| if let Step::Choose(cases) = &self.state(walker).step { Some(cases) } else { None };
        let default = |&walker: &(usize, usize)| {
            (walker.0, cases_of(walker).map_or(walker.1, |cases| self.state(walker).next[cases.len()]))
        };
        let default: Walkers = walkers.iter().map(default).collect();
        let mut by_terminal: BTreeMap<Terminal, Walkers> = BTreeMap::new();
        for (at, &walker) in walkers.iter().enumerate() {
            for (terminals, &next) in cases_of(walker).into_iter().flatten().zip(&self.state(walker).next) {
                for &terminal in terminals {
                    by_terminal.entry(terminal).or_insert_with(|| default.clone())[at].1 = next;
                }
            }
        }
        let (mut cases, mut next): (Vec<Vec<Terminal>>, _) = (Vec::new(), Vec::new());
        for (terminal, target) in by_terminal {
            let at = index_in(&mut next, target);
            cases.resize(next.len(), Vec::new());
            cases[at].push(terminal);
        }
        next.push(default);
        (Step::Choose(cases), next)
    }
}
