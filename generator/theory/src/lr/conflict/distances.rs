//! Lower bounds on the length of an input, which steer the search towards short examples.
//!
//! They ignore look-aheads, and come from Dijkstra's algorithm over rules, items and stacks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::shortest::{WeightedRule, shortest_words};
use crate::lr::items::{Items, NOTHING};
use crate::lr::lalr::Lookaheads;
use crate::lr::parser::Parser;

/// Lengths stop growing here, so that sums of them never overflow.
pub(super) const FAR: usize = 1 << 20;

pub(super) struct Distances<'a> {
    parser: &'a Parser,
    pub lookaheads: Lookaheads,
    /// The length of each symbol's shortest word.
    pub length: Vec<usize>,
    /// For each variable, the first item of the rule that gives that word.
    pub shortest_rule: Vec<usize>,
    /// The length of the shortest word of what follows each item's dot.
    pub rest: Vec<usize>,
    /// For each node of `lookaheads`, the length of the shortest input around what follows the dot.
    around: Vec<usize>,
    /// The node that gave that length, and its state if that is the one below on the stack.
    came_from: Vec<Option<(usize, Option<usize>)>>,
}

impl<'a> Distances<'a> {
    pub fn new(parser: &'a Parser) -> Self {
        let items = &parser.items;
        let (length, shortest_rule) = shortest_of_symbols(items);
        let mut rest = vec![0; items.all.len()];
        for item in (0..rest.len()).rev().filter(|&item| items.next[item] != NOTHING) {
            rest[item] = FAR.min(length[items.next[item]] + rest[item + 1]);
        }
        let lookaheads = Lookaheads::new(items, &parser.automaton);
        let around = vec![usize::MAX; lookaheads.sets.len()];
        let came_from = vec![None; around.len()];
        let mut distances = Self { parser, lookaheads, length, shortest_rule, rest, around, came_from };
        distances.find_surroundings();
        distances
    }

    pub fn node(&self, state: usize, item: usize) -> usize {
        self.lookaheads.node(&self.parser.items, &self.parser.automaton, state, item)
    }

    pub fn around(&self, node: usize) -> usize {
        self.around[node].min(FAR)
    }

    fn find_surroundings(&mut self) {
        let (items, states) = (&self.parser.items, &self.parser.automaton.states);
        let mut is_settled = vec![false; self.around.len()];
        let entries = items.entries.iter().enumerate();
        let mut queue: BinaryHeap<_> = entries.map(|(state, &item)| Reverse((0, state, item))).collect();
        while let Some(Reverse((cost, state, item))) = queue.pop() {
            let node = self.node(state, item);
            if std::mem::replace(&mut is_settled[node], true) {
                continue;
            }
            self.around[node] = cost;
            let from = node;
            let is_predicted = items.all[item].dot == 0 && items.left[item] != NOTHING;
            for &item in
                if is_predicted { &items.starts[items.left[item]][..] } else { std::slice::from_ref(&item) }
            {
                let symbol = items.next[item];
                let Some(target) = states[state].target(symbol) else { continue };
                let moved = (target, item + 1, self.length[symbol], Some(state));
                let predicted =
                    items.starts[symbol].first().map(|&start| (state, start, self.rest[item + 1], None));
                for (state, item, added, below) in std::iter::once(moved).chain(predicted) {
                    let (node, cost) = (self.node(state, item), FAR.min(cost + added));
                    if cost < self.around[node] {
                        (self.around[node], self.came_from[node]) = (cost, Some((from, below)));
                        queue.push(Reverse((cost, state, item)));
                    }
                }
            }
        }
    }

    /// The stack on which the shortest input comes to a state.
    pub fn shortest_stack(&self, state: usize) -> Vec<usize> {
        let kernel = self.parser.automaton.states[state].kernel.iter();
        let nearest = kernel.min_by_key(|&&item| self.around(self.node(state, item)) + self.rest[item]);
        let last = nearest.and_then(|&item| self.came_from[self.node(state, item)]);
        let path = std::iter::successors(last, |&(node, _)| self.came_from[node]);
        let mut stack: Vec<usize> =
            std::iter::once(state).chain(path.filter_map(|(_, below)| below)).collect();
        stack.reverse();
        stack
    }

    /// The length of the shortest word of the symbol that leads to a state.
    pub fn length_into(&self, state: usize) -> usize {
        self.length[self.parser.items.next[self.parser.automaton.states[state].kernel[0] - 1]]
    }

    /// The length of the shortest input around the top of a stack, and the steps that finding it took.
    pub fn to_finish(&self, stack: &[usize]) -> (usize, usize) {
        let (items, states) = (&self.parser.items, &self.parser.automaton.states);
        let (mut best, mut steps) = (FAR, 0);
        let mut settled = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, stack.len() - 1, stack[stack.len() - 1]))]);
        while let Some(Reverse((cost, height, top))) = queue.pop() {
            if cost >= best {
                break;
            }
            steps += 1 + settled.len() / 16;
            if settled.contains(&(height, top)) {
                continue;
            }
            settled.push((height, top));
            for &item in &states[top].kernel {
                let (dot, cost) = (items.all[item].dot, cost + self.rest[item]);
                steps += 1;
                if dot > height || items.left[item] == NOTHING {
                    best = best.min(cost + self.around(self.node(stack[0], item - height)));
                } else if let Some(next) = states[stack[height - dot]].target(items.left[item]) {
                    queue.push(Reverse((cost, height - dot + 1, next)));
                }
            }
        }
        (best, steps)
    }
}

/// For each symbol, the length of its shortest word and the first item of the rule that gives it.
fn shortest_of_symbols(items: &Items) -> (Vec<usize>, Vec<usize>) {
    let mut starts = items.starts.concat();
    starts.sort_unstable();
    let weighted = |&start: &usize| {
        let right = items.next[start..].iter().take_while(|&&symbol| symbol != NOTHING);
        let (terminals, variables): (Vec<usize>, _) = right.partition(|&&symbol| symbol < items.width);
        WeightedRule { left: items.left[start], variables, length: terminals.len() }
    };
    let shortest =
        shortest_words(items.starts.len(), starts.iter().map(weighted).collect(), |a, b| FAR.min(a + b));
    let (mut length, rules): (Vec<_>, _) = shortest
        .into_iter()
        .map(|found| found.map_or((FAR, NOTHING), |(length, rule)| (length, starts[rule])))
        .unzip();
    length[..items.width].fill(1);
    length[items.width - 1] = 0;
    (length, rules)
}
