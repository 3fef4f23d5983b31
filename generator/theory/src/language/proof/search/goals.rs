//! The search for a proof by induction.
//!
//! A goal is an inclusion that the samples bear out. `tactics` gives the ways to reduce it to other goals, and
//! these make a graph. It grows where the way from the starts is cheapest, until `game` finds a proof in it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::super::check::descent::Descent;
use super::super::{Claim, Form, Joint, Relation, Step};
use super::footprints::Footprints;
use super::game;
use super::tactics::{Goal, Plan, Tactics};
use crate::grammar::Terminal;
use crate::numbering::Numbering;
use crate::{Budget, OverBudget};

/// A plan, with the numbers of its goals.
#[derive(Clone, Debug)]
pub struct Attempt {
    step: Step,
    /// Those that the step names come first.
    pub premises: Vec<(usize, Descent)>,
    cost: usize,
}

pub struct Node {
    goal: Goal,
    is_explored: bool,
    /// The cheapest first.
    pub attempts: Vec<Attempt>,
    pub proof: Option<Attempt>,
}

impl Node {
    /// Whether its right side simply derives its left side.
    fn is_evident(&self) -> bool {
        !self.is_explored && self.proof.is_some()
    }
}

struct Graph<'a> {
    joint: &'a Joint,
    nodes: Vec<Node>,
    numbers: FxHashMap<Goal, usize>,
    budget: &'a mut Budget,
}

/// Nothing if the samples refute the relation, or no goal is left to try.
pub fn induction(
    joint: &Joint,
    relation: Relation,
    words: &[Vec<Terminal>],
    budget: &mut Budget,
) -> Result<Option<Vec<Claim>>, OverBudget> {
    let mut tactics = Tactics::new(joint, Footprints::new(joint, words, budget)?);
    let mut graph = Graph { joint, nodes: Vec::new(), numbers: FxHashMap::default(), budget };
    let mut roots = Vec::new();
    for (_, sides) in relation.inclusions() {
        let [left, right]: [Form; 2] = sides.map(|side| vec![joint.starts[side].into()]);
        if !tactics.footprints.is_within(&left, &right) {
            return Ok(None);
        }
        roots.push(graph.number(Goal { left, right: vec![right] })?);
    }
    let mut explored = 0;
    while roots.iter().any(|&root| graph.nodes[root].proof.is_none()) {
        let next = graph.cheapest_unexplored(&roots, 2 + explored / 8)?;
        if next.is_empty() {
            return Ok(None);
        }
        explored += next.len();
        for number in next {
            let plans = tactics.plans(&graph.nodes[number].goal);
            graph.budget.spend(std::mem::take(&mut tactics.footprints.steps))?;
            graph.explore(number, plans)?;
        }
        game::solve(&mut graph.nodes);
    }
    Ok(graph.claims(&roots))
}

impl Graph<'_> {
    fn number(&mut self, goal: Goal) -> Result<usize, OverBudget> {
        self.budget.spend(10)?;
        if let Some(&known) = self.numbers.get(&goal) {
            return Ok(known);
        }
        self.budget.spend(20 + (1 + goal.left.len()) * self.joint.grammar.rules().len())?;
        let evident = || Attempt { step: Step::Replace(Vec::new()), premises: Vec::new(), cost: 0 };
        let proof = self.joint.deriving(&goal.right, &goal.left).map(|_| evident());
        self.numbers.insert(goal.clone(), self.nodes.len());
        self.nodes.push(Node { goal, is_explored: false, attempts: Vec::new(), proof });
        Ok(self.nodes.len() - 1)
    }

    fn explore(&mut self, number: usize, plans: Vec<Plan>) -> Result<(), OverBudget> {
        let (left, mut attempts) = (self.nodes[number].goal.left.clone(), Vec::<Attempt>::new());
        for Plan { cases, lemmas, then, cost } in plans {
            let (mut replacements, mut premises) = (Vec::new(), Vec::new());
            let parts = Vec::from_iter(lemmas.iter().map(|(at, lemma)| *at..at + lemma.left.len()));
            for (at, lemma) in lemmas {
                let descent = Descent::to_part(self.joint, &left, at..at + lemma.left.len());
                let lemma = self.number(lemma)?;
                // A derivation at the end takes in those of the parts.
                if !then.is_empty() || !self.nodes[lemma].is_evident() {
                    replacements.push((at, lemma));
                    premises.push((lemma, descent));
                }
            }
            let step = cases.map_or(Step::Replace(replacements), Step::Cases);
            for goal in then {
                let descent =
                    cases.map_or(Descent::past(&left, &parts), |at| Descent::to_case(&left, at, &goal.left));
                let goal = self.number(goal)?;
                premises.extend((!self.nodes[goal].is_evident()).then_some((goal, descent)));
            }
            if attempts.iter().all(|known| known.premises != premises) {
                attempts.push(Attempt { step, premises, cost });
            }
        }
        attempts.sort_by_key(|attempt| {
            attempt.premises.iter().map(|it| self.nodes[it.0].goal.size()).sum::<usize>()
        });
        let node = &mut self.nodes[number];
        (node.attempts, node.is_explored) = (attempts, true);
        Ok(())
    }

    /// An attempt costs the more, the more goals it leaves open and the larger they are. The cost of earlier
    /// attempts fades, so that a long proof of small steps is found.
    fn cheapest_unexplored(&mut self, roots: &[usize], wanted: usize) -> Result<Vec<usize>, OverBudget> {
        let nodes = &self.nodes;
        self.budget.spend(nodes.len())?;
        let mut is_seen: Vec<bool> = nodes.iter().map(|node| node.proof.is_some()).collect();
        let mut queue = BinaryHeap::from_iter(roots.iter().map(|&root| Reverse((0, root))));
        let mut found = Vec::new();
        while let Some(Reverse((distance, number))) = queue.pop().filter(|_| found.len() < wanted) {
            if std::mem::replace(&mut is_seen[number], true) {
                continue;
            }
            found.extend((!nodes[number].is_explored).then_some(number));
            for Attempt { premises, cost, .. } in &nodes[number].attempts {
                self.budget.spend(4 * premises.len())?;
                let open = || premises.iter().map(|&(used, _)| used).filter(|&used| !is_seen[used]);
                let largest = open().map(|used| nodes[used].goal.size()).max().unwrap_or(0);
                let further = distance * 2 / 3 + 4 * (cost + largest + open().count());
                queue.extend(open().map(|used| Reverse((further, used))));
            }
        }
        Ok(found)
    }

    /// The proved goals that the roots lead to, numbered afresh.
    fn claims(&self, roots: &[usize]) -> Option<Vec<Claim>> {
        let (mut order, mut claims) = (Numbering::default(), Vec::new());
        for &root in roots {
            order.number(root);
            while let Some(&number) = order.items.get(claims.len()) {
                let Node { goal, proof, .. } = &self.nodes[number];
                let Attempt { mut step, premises, .. } = proof.clone()?;
                let mut then: Vec<usize> = premises.iter().map(|&(used, _)| order.number(used)).collect();
                if let Step::Replace(replacements) = &mut step {
                    let lemmas = then.drain(..replacements.len());
                    replacements.iter_mut().zip(lemmas).for_each(|((_, lemma), new)| *lemma = new);
                }
                claims.push(Claim { left: goal.left.clone(), right: goal.right.clone(), step, then });
            }
        }
        Some(claims)
    }
}
