//! The ways to reduce an inclusion to others that the samples bear out.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::{Form, Joint};
use super::footprints::Footprints;
use crate::grammar::{Symbol, reachable_variables};

/// A longer form is neither split into cases nor searched for lemmas.
const LONGEST: usize = 10;
/// How many forms that a right side derives are matched against the left side.
const MOST_NARROWINGS: usize = 12;
/// How many forms are rewritten to bring out a first or last symbol.
const MOST_UNFOLDINGS: usize = 60;
const MOST_IN_A_UNION: usize = 4;
/// How many earlier goals with one left side are tried as lemmas.
const MOST_HYPOTHESES: usize = 4;
const MOST_TRANSLATIONS: usize = 6;
/// The cost of a lemma that leads to the grammar of the right side, and of one that leads away from it.
const NEAR: usize = 1;
const FAR: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    pub left: Form,
    pub right: Vec<Form>,
}

impl Goal {
    /// Variables weigh more than terminals, which are easily dealt with.
    pub fn size(&self) -> usize {
        let weight = |symbol: &Symbol| if symbol.variable().is_some() { 2 } else { 1 };
        self.left.iter().chain(self.right.iter().flatten()).map(weight).sum()
    }
}

/// A step of a proof, with the goals that it leaves.
#[derive(Default)]
pub struct Plan {
    /// The position of the variable whose rules are gone through.
    pub cases: Option<usize>,
    /// Otherwise, what is replaced at each position.
    pub lemmas: Vec<(usize, Goal)>,
    pub then: Vec<Goal>,
    /// How unlikely it is to help.
    pub cost: usize,
}

pub struct Tactics<'a> {
    joint: &'a Joint,
    pub footprints: Footprints,
    /// The variables of each grammar.
    sides: [Vec<bool>; 2],
    /// The right sides of the goals so far, by their left sides.
    hypotheses: FxHashMap<Form, Vec<Vec<Form>>>,
}

impl<'a> Tactics<'a> {
    pub fn new(joint: &'a Joint, footprints: Footprints) -> Self {
        let sides = joint.starts.map(|start| reachable_variables(&joint.grammar, &[start]));
        Self { joint, footprints, sides, hypotheses: FxHashMap::default() }
    }

    pub fn plans(&mut self, goal: &Goal) -> Vec<Plan> {
        let Goal { left, right } = goal;
        if let [only] = &right[..] {
            let (at, inner) = between_common_letters(0, left, only);
            if inner != *goal {
                return vec![Plan { lemmas: vec![(at, inner)], ..Plan::default() }];
            }
        }
        let mut plans = Vec::new();
        if left.len() > 1 {
            self.match_parts(goal, &mut plans);
            plans.extend([true, false].into_iter().filter_map(|at_start| self.peel(goal, at_start)));
        }
        if left.len() <= LONGEST {
            plans.extend((0..left.len()).filter_map(|at| self.cases(goal, at)));
            if self.footprints.is_seen(left) {
                plans.extend(self.translate(goal));
                self.use_lemma(goal, &mut plans);
            }
        }
        if !matches!(&right[..], [only] if matches!(only[..], [Symbol::Variable(_)])) {
            let known = self.hypotheses.entry(left.clone()).or_default();
            known.extend((known.len() < MOST_HYPOTHESES).then(|| right.clone()));
        }
        plans
    }

    /// Without the forms of the union that seem not to be needed.
    fn goal(&mut self, left: Form, union: &[Form]) -> Goal {
        let mut right = union.to_vec();
        right.sort_by_key(|form| (form.len(), form.clone()));
        if right.len() > 1 && self.footprints.is_seen(&left) {
            for at in (0..right.len()).rev() {
                let form = right.remove(at);
                if !self.footprints.is_within_union(&left, &right) {
                    right.insert(at, form);
                }
            }
        }
        Goal { left, right }
    }

    fn cases(&mut self, Goal { left, right }: &Goal, at: usize) -> Option<Plan> {
        let then = self.joint.expansions(left, at)?.into_iter().map(|case| self.goal(case, right)).collect();
        let cost = if left.len() == 1 {
            0
        } else if at == 0 || at + 1 == left.len() {
            1
        } else {
            2
        };
        Some(Plan { cases: Some(at), then, cost, ..Plan::default() })
    }

    /// Short forms that the right side derives, and that still hold the left side.
    fn narrowings(&mut self, Goal { left, right }: &Goal) -> Vec<Form> {
        let mut queue = BinaryHeap::new();
        let (mut seen, mut found, mut offers) = (FxHashSet::default(), Vec::new(), right.clone());
        while found.len() < MOST_NARROWINGS {
            for form in offers.drain(..) {
                if self.footprints.is_within(left, &form) && seen.insert(form.clone()) {
                    queue.push(Reverse((form.len() + found.len() / 2, form)));
                }
            }
            let Some(Reverse((_, form))) = queue.pop() else { break };
            offers.extend((0..form.len()).filter_map(|at| self.joint.expansions(&form, at)).flatten());
            found.push(form);
        }
        found
    }

    /// Cuts both sides in two, or takes away the letters that they start and end with.
    fn match_parts(&mut self, goal: &Goal, plans: &mut Vec<Plan>) {
        let left = &goal.left;
        for form in self.narrowings(goal) {
            let (at, inner) = between_common_letters(0, left, &form);
            if inner.left.len() < left.len() {
                plans.push(Plan { lemmas: vec![(at, inner)], ..Plan::default() });
                continue;
            }
            for (ours, theirs) in (1..left.len()).flat_map(|ours| (1..form.len()).map(move |it| (ours, it))) {
                let parts = [(0, &left[..ours], &form[..theirs]), (ours, &left[ours..], &form[theirs..])];
                if parts.iter().all(|(_, ours, theirs)| self.footprints.is_within(ours, theirs)) {
                    let lemmas = parts.map(|(at, ours, theirs)| between_common_letters(at, ours, theirs));
                    plans.push(Plan { lemmas: lemmas.into(), ..Plan::default() });
                }
            }
        }
    }

    /// Rewrites the right side until its forms start, or end, with the same symbol as the left side, and takes
    /// that symbol away.
    fn peel(&mut self, Goal { left, right }: &Goal, at_start: bool) -> Option<Plan> {
        let edge = |form: &[Symbol]| if at_start { 0 } else { form.len() - 1 };
        let rest = |form: &[Symbol]| [&form[..edge(form)], &form[edge(form) + 1..]].concat();
        let (mut queue, mut rests) = (VecDeque::from(right.clone()), Vec::new());
        for _ in 0..MOST_UNFOLDINGS {
            let Some(form) = queue.pop_front() else { break };
            if form.is_empty() || form.len() > LONGEST || !self.footprints.overlap(left, &form) {
                continue;
            }
            if form[edge(&form)] != left[edge(left)] {
                queue.extend(self.joint.expansions(&form, edge(&form)).into_iter().flatten());
                continue;
            }
            rests.push(rest(&form));
            if self.footprints.is_within_union(&rest(left), &rests) {
                let inner =
                    Some(self.goal(rest(left), &rests)).filter(|it| it.right.len() <= MOST_IN_A_UNION)?;
                return Some(Plan { lemmas: vec![(usize::from(at_start), inner)], ..Plan::default() });
            }
        }
        None
    }

    /// For each variable, whether it is of the same grammar as a right side.
    fn near(&self, right: &[Form]) -> Vec<bool> {
        let variables = || right.iter().flatten().filter_map(|symbol| symbol.variable());
        let sides = Vec::from_iter(self.sides.iter().filter(|side| variables().all(|it| side[it.index()])));
        (0..self.sides[0].len()).map(|variable| sides.iter().any(|side| side[variable])).collect()
    }

    /// Inclusions of a form in a variable, or in the right side of an earlier goal, each with its cost.
    fn lemmas(&mut self, part: &[Symbol], near: &[bool]) -> Vec<(Goal, usize)> {
        let mut rights = Vec::new();
        for variable in
            self.joint.grammar.variables().filter(|it| self.sides.iter().any(|side| side[it.index()]))
        {
            if part != [variable.into()] && self.footprints.is_within(part, &[variable.into()]) {
                rights.push((vec![vec![variable.into()]], if near[variable.index()] { NEAR } else { FAR }));
            }
        }
        rights.extend(self.hypotheses.get(part).into_iter().flatten().map(|right| (right.clone(), NEAR)));
        rights.into_iter().map(|(right, cost)| (Goal { left: part.to_vec(), right }, cost)).collect()
    }

    /// The plan of some replacements, if what they make is still within the right side.
    fn replacing(&mut self, goal: &Goal, lemmas: Vec<(usize, Goal)>, cost: usize) -> Option<Plan> {
        let mut forms = vec![goal.left.clone()];
        for (at, Goal { left, right }) in lemmas.iter().rev() {
            let replaced = |form: &Form| {
                Vec::from_iter(right.iter().map(|new| [&form[..*at], new, &form[at + left.len()..]].concat()))
            };
            forms = forms.iter().flat_map(replaced).collect();
        }
        self.footprints.steps += 10;
        if forms.len() > MOST_IN_A_UNION
            || !forms.iter().all(|form| self.footprints.is_within_union(form, &goal.right))
        {
            return None;
        }
        let then = forms.into_iter().map(|form| self.goal(form, &goal.right)).collect();
        Some(Plan { cases: None, lemmas, then, cost })
    }

    /// Replaces one part of the left side.
    fn use_lemma(&mut self, goal: &Goal, plans: &mut Vec<Plan>) {
        let (left, near) = (&goal.left, self.near(&goal.right));
        for (from, to) in (0..left.len()).flat_map(|from| (from + 1..=left.len()).map(move |to| (from, to))) {
            for (lemma, cost) in self.lemmas(&left[from..to], &near) {
                plans.extend(self.replacing(goal, vec![(from, lemma)], cost));
            }
        }
    }

    /// Replaces the variables of the other grammar all at once, while their derivations are known to be smaller.
    fn translate(&mut self, goal: &Goal) -> Vec<Plan> {
        let (near, mut plans) = (self.near(&goal.right), vec![Plan::default()]);
        for (at, symbol) in
            goal.left.iter().enumerate().filter(|(_, it)| it.variable().is_some_and(|it| !near[it.index()]))
        {
            let mut lemmas = self.lemmas(&[*symbol], &near);
            lemmas.retain(|(_, cost)| *cost == NEAR);
            let choices = plans.iter().flat_map(|plan| lemmas.iter().map(move |(lemma, _)| (plan, lemma)));
            let longer = choices.filter_map(|(plan, lemma)| {
                self.replacing(goal, [&plan.lemmas[..], &[(at, lemma.clone())]].concat(), 0)
            });
            let longer = Vec::from_iter(longer.take(MOST_TRANSLATIONS));
            plans = if longer.is_empty() { plans } else { longer };
        }
        plans.retain(|plan| !plan.lemmas.is_empty());
        plans
    }
}

/// The goal for a part at a position, without the terminals that both its sides start or end with.
fn between_common_letters(mut at: usize, mut left: &[Symbol], mut right: &[Symbol]) -> (usize, Goal) {
    let is_common =
        |ours: Option<&Symbol>, theirs| ours == theirs && matches!(ours, Some(Symbol::Terminal(_)));
    while is_common(left.first(), right.first()) {
        (at, left, right) = (at + 1, &left[1..], &right[1..]);
    }
    while is_common(left.last(), right.last()) {
        (left, right) = (&left[..left.len() - 1], &right[..right.len() - 1]);
    }
    (at, Goal { left: left.to_vec(), right: vec![right.to_vec()] })
}
