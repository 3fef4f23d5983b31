//! Searches for one input that two parsers both accept after parting at a conflict.
//!
//! The search starts at the conflict and works outwards, as in Isradisaikul and Myers (2015), but over
//! stacks and with the table's own moves, so that it obeys the preferences. What lies under the stacks is
//! chosen only when a reduction needs it, and the next terminal is kept as a set that each move narrows.
//! It is A*, on the length of the whole input.

use std::collections::HashSet;

use super::distances::{Distances, FAR};
use super::frontier::{Configuration, Event, Frontier, Intent, Node};
use super::replay;
use crate::grammar::{Grammar, Move, ParseTree, RuleId, Terminal};
use crate::lr::parser::Parser;
use crate::{BitSet, Budget, OverBudget};

/// Where to start: the top of a stack, and the first move of each of one or two parsers.
pub(super) struct Seed {
    pub stack: Vec<usize>,
    pub lookahead: Terminal,
    pub moves: Vec<Move>,
}

pub(super) enum Found {
    /// With one parser, the two trees are the same.
    Trees { seed: usize, trees: [ParseTree; 2], position: usize },
    /// There is no such input.
    Impossible,
    /// There are stacks that would do, but no input was found that leads to one.
    Unrealised,
}

/// What making a node costs, in steps.
const NODE_STEPS: usize = 4;

pub(super) struct Search<'a> {
    grammar: &'a Grammar,
    parser: &'a Parser,
    pub distances: &'a Distances<'a>,
    predecessors: Vec<Vec<usize>>,
    /// The terminals that each state shifts, and those on which it has any move.
    shifted: Vec<BitSet>,
    accepted: Vec<BitSet>,
}

impl<'a> Search<'a> {
    pub fn new(grammar: &'a Grammar, parser: &'a Parser, distances: &'a Distances<'a>) -> Self {
        let (mut shifted, mut accepted) = (Vec::new(), Vec::new());
        for (state, reductions) in parser.automaton.states.iter().zip(&parser.reductions) {
            let mut set = BitSet::new(parser.items.width);
            state.shifts_and_gotos(&parser.items)[0]
                .iter()
                .for_each(|&(terminal, _)| _ = set.insert(terminal));
            shifted.push(set.clone());
            reductions.iter().for_each(|(_, lookaheads)| _ = set.union_with(lookaheads));
            accepted.push(set);
        }
        Self { grammar, parser, distances, predecessors: parser.automaton.predecessors(), shifted, accepted }
    }

    pub fn run(&self, seeds: &[Seed], budget: &mut Budget) -> Result<Found, OverBudget> {
        let mut frontier = Frontier::default();
        for (at, seed) in seeds.iter().enumerate().rev() {
            let configuration = Some(self.start(seed));
            frontier.add(Node {
                configuration,
                parent: 0,
                event: Event::Start(at),
                covered: seed.stack[1..].iter().map(|&state| self.distances.length_into(state)).sum(),
                bound: 0,
                is_measured: false,
                empty_penalty: 0,
            });
        }
        let mut seen = HashSet::new();
        let mut failure = Found::Impossible;
        while let Some(at) = frontier.pop() {
            if self.measure(&mut frontier.nodes[at], budget)? {
                frontier.enqueue(at);
                continue;
            }
            let Some(configuration) = frontier.nodes[at].configuration.take() else { continue };
            let size = NODE_STEPS + configuration.sides[0].0.len() / 8 + self.parser.items.width / 256;
            budget.spend(2 * size)?;
            if !seen.insert(configuration.clone()) {
                continue;
            }
            let is_ready = configuration.sides.iter().all(|(_, intent)| *intent == Intent::Shift);
            if is_ready && configuration.lookaheads.contains(self.grammar.end().index()) {
                match self.finish(&frontier.nodes, at, &configuration, seeds, budget)? {
                    Some(found) => return Ok(found),
                    None => failure = Found::Unrealised,
                }
            }
            let (covered, bound) = (frontier.nodes[at].covered, frontier.nodes[at].bound);
            let mut tried = 0;
            self.expand(&configuration, &mut |mut next, event, added, least| {
                tried += 1;
                for (stack, _) in next.sides.iter().filter(|(_, intent)| *intent == Intent::Undecided) {
                    next.lookaheads.intersect_with(&self.accepted[stack[stack.len() - 1]]);
                }
                if next.lookaheads.is_empty() {
                    return;
                }
                if next.sides.len() == 2 && next.sides[0] == next.sides[1] {
                    next.sides.pop();
                }
                let covered = FAR.min(covered + added);
                let (bound, is_measured) =
                    (bound.max(covered + least), matches!(event, Event::Decide) && added == 0);
                let empty_penalty = next.sides.iter().map(|(stack, _)| self.empty_penalty(stack)).sum();
                frontier.add(Node {
                    empty_penalty,
                    configuration: Some(next),
                    parent: at,
                    event,
                    covered,
                    bound,
                    is_measured,
                });
            });
            budget.spend(tried * size)?;
        }
        Ok(failure)
    }

    fn start(&self, seed: &Seed) -> Configuration {
        let complete = &self.parser.automaton.states[seed.stack[seed.stack.len() - 1]].complete;
        let intent = |first: Move| {
            let ends = |&&item: &&usize| {
                self.parser.items.all[item].production.rule().map(Move::Reduce) == Some(first)
            };
            complete.iter().find(ends).map_or(Intent::Shift, |&item| Intent::Reduce(item))
        };
        let mut lookaheads = BitSet::new(self.parser.items.width);
        lookaheads.insert(seed.lookahead.index());
        Configuration {
            sides: seed.moves.iter().map(|&first| (seed.stack.clone(), intent(first))).collect(),
            lookaheads,
        }
    }

    /// How many states come again among the topmost ones, which may all stand for nothing.
    fn empty_penalty(&self, stack: &[usize]) -> usize {
        let is_empty = |&&state: &&usize| self.distances.length_into(state) == 0;
        let run = &stack[stack.len() - stack[1..].iter().rev().take_while(is_empty).count()..];
        (1..run.len()).filter(|&at| run[..at].contains(&run[at])).count() * 2
    }

    /// Tightens a node's bound, once, and says whether it rose.
    fn measure(&self, node: &mut Node, budget: &mut Budget) -> Result<bool, OverBudget> {
        let before = node.bound;
        if let (false, Some(configuration)) = (node.is_measured, &node.configuration) {
            for (side, (stack, _)) in configuration.sides.iter().enumerate() {
                if !matches!(node.event, Event::Reduce(Some(moved), _) if moved != side && configuration.sides.len() == 2)
                {
                    let (length, steps) = self.distances.to_finish(stack);
                    budget.spend(steps)?;
                    node.bound = node.bound.max(node.covered + length);
                }
            }
        }
        node.is_measured = true;
        Ok(node.bound > before)
    }

    /// Hands over each successor, with the input that it adds and a bound on the input still to add.
    fn expand(&self, from: &Configuration, found: &mut dyn FnMut(Configuration, Event, usize, usize)) {
        let (items, states) = (&self.parser.items, &self.parser.automaton.states);
        let top = |side: usize| from.sides[side].0[from.sides[side].0.len() - 1];
        // Forced moves go first, so that keywords that both parsers take for a name soon look alike.
        let urgency = |&side: &usize| match from.sides[side].1 {
            Intent::Reduce(item) => {
                if items.all[item].dot < from.sides[side].0.len() {
                    0
                } else {
                    3
                }
            }
            Intent::Undecided => {
                if states[top(side)].transitions.is_empty() {
                    1
                } else {
                    2
                }
            }
            Intent::Shift => 4,
        };
        let side = (0..from.sides.len()).min_by_key(urgency).unwrap_or(0);
        let (stack, intent) = &from.sides[side];
        match *intent {
            Intent::Undecided => {
                let reductions = states[top(side)].complete.iter().zip(&self.parser.reductions[top(side)]);
                let options = reductions.map(|(&item, (_, lookaheads))| (Intent::Reduce(item), lookaheads));
                for (intent, allowed) in
                    std::iter::once((Intent::Shift, &self.shifted[top(side)])).chain(options)
                {
                    if from.lookaheads.intersects(allowed) {
                        let mut next = from.clone();
                        next.sides[side].1 = intent;
                        next.lookaheads.intersect_with(allowed);
                        found(next, Event::Decide, 0, 0);
                    }
                }
            }
            Intent::Reduce(item) if items.all[item].dot < stack.len() => {
                let kept = stack.len() - items.all[item].dot;
                let target = states[stack[kept - 1]].target(items.left[item]);
                let (Some(target), Some(rule)) = (target, items.all[item].production.rule()) else { return };
                let mut next = from.clone();
                next.sides[side] = ([&stack[..kept], &[target]].concat(), Intent::Undecided);
                found(next, Event::Reduce((from.sides.len() == 2).then_some(side), rule), 0, 0);
            }
            Intent::Reduce(item) => {
                let earlier = item - stack.len();
                for &below in self.predecessors[stack[0]].iter().rev() {
                    let node = self.distances.node(below, earlier);
                    let mut next = from.clone();
                    next.lookaheads.intersect_with(&self.distances.lookaheads.sets[node]);
                    next.sides.iter_mut().for_each(|(stack, _)| stack.insert(0, below));
                    found(
                        next,
                        Event::Uncover(below),
                        self.distances.length[items.next[earlier]],
                        self.distances.around(node),
                    );
                }
            }
            Intent::Shift => {
                let terminals: Vec<usize> =
                    from.lookaheads.iter().filter(|terminal| terminal + 1 < items.width).collect();
                for terminal in terminals.into_iter().rev() {
                    let shift = |side: usize| {
                        let stack =
                            [&from.sides[side].0[..], &[states[top(side)].target(terminal)?]].concat();
                        Some((stack, Intent::Undecided))
                    };
                    let Some(sides) = (0..from.sides.len()).map(shift).collect::<Option<Vec<_>>>() else {
                        continue;
                    };
                    let lookaheads = self.accepted[sides[0].0[sides[0].0.len() - 1]].clone();
                    found(Configuration { sides, lookaheads }, Event::Decide, 1, 0);
                }
            }
        }
    }

    /// Reads the trees off the path to an accepting node.
    fn finish(
        &self,
        nodes: &[Node],
        mut at: usize,
        last: &Configuration,
        seeds: &[Seed],
        budget: &mut Budget,
    ) -> Result<Option<Found>, OverBudget> {
        let mut stack = Vec::new();
        // Only the entry's state can lie under one that accepts.
        if let [accepting] = last.sides[0].0[..] {
            stack.push(self.predecessors[accepting][0]);
        }
        let mut reductions = [Vec::new(), Vec::new()];
        let seed = loop {
            match nodes[at].event {
                Event::Start(seed) => break seed,
                Event::Decide => {}
                Event::Uncover(state) => stack.push(state),
                Event::Reduce(Some(side), rule) => reductions[side].push(rule),
                Event::Reduce(None, rule) => reductions.iter_mut().for_each(|rules| rules.push(rule)),
            }
            at = nodes[at].parent;
        };
        stack.extend(&seeds[seed].stack);
        let prefix =
            replay::prefix(self.grammar, self.parser, self.distances, &stack, seeds[seed].lookahead, budget)?;
        Ok(prefix.map(|(prefix, position)| {
            let trees = reductions.map(|rules| {
                let all: Vec<RuleId> = prefix.iter().chain(rules.iter().rev()).copied().collect();
                ParseTree::from_reductions(self.grammar, &all)
            });
            Found::Trees { seed, trees, position }
        }))
    }
}
