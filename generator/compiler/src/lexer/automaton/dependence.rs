//! What follows from tokens that can drop out of longest match: contextual ones, and those with a condition.

use std::collections::HashMap;

use syntagme_theory::BitSet;
use syntagme_theory::graph::Components;

use super::keywords::KeywordSet;
use super::union::{Choice, Union};
use crate::lexer::spec::LexerSpec;

#[derive(Clone, Debug, Default)]
pub(crate) struct Dependence {
    /// By kind. A token that is declared contextual counts only if another could win in its place.
    pub is_contextual: Vec<bool>,
    /// By kind, the token that always has the same text where this one drops out.
    pub fallbacks: Vec<Option<usize>>,
    /// By state, the tokens that end in it or beyond, if all of them can drop out: an index into `gate_lists`.
    pub gates: Vec<Option<usize>>,
    pub gate_lists: Vec<Vec<usize>>,
    /// By state, whether a scan may get there for the sake of a longer token, and find none of its own taking part.
    pub may_be_barren: Vec<bool>,
    pub is_on_cycle: Vec<bool>,
}

impl Dependence {
    pub fn new(spec: &LexerSpec, union: &Union, keywords: &[KeywordSet]) -> Self {
        let (kinds, states) = (spec.tokens.len(), union.dfa.state_count());
        let mut dependence = Self {
            is_contextual: vec![false; kinds],
            fallbacks: vec![None; kinds],
            gates: vec![None; states],
            gate_lists: Vec::new(),
            may_be_barren: vec![false; states],
            is_on_cycle: vec![false; states],
        };
        if spec.tokens.iter().any(|token| token.may_drop_out()) {
            let contested = contested(union, keywords, kinds);
            dependence.is_contextual =
                spec.tokens.iter().zip(contested).map(|(token, it)| token.is_contextual && it).collect();
            dependence.fallbacks = fallbacks(spec, union, keywords);
            dependence.add_gates(spec, union, keywords);
        }
        dependence
    }

    fn add_gates(&mut self, spec: &LexerSpec, union: &Union, keywords: &[KeywordSet]) {
        let may_drop_out = |kind: usize| self.is_contextual[kind] || spec.tokens[kind].is_conditional;
        let mut numbers = HashMap::new();
        let components =
            Components::new(&(0..self.gates.len()).map(|state| union.successors(state)).collect::<Vec<_>>());
        for (state, beyond) in tokens_beyond(union, keywords, spec.tokens.len()).iter().enumerate() {
            let here = ending_in(union, keywords, state);
            self.is_on_cycle[state] = components.is_on_cycle(state);
            self.may_be_barren[state] = beyond.len() > here.len()
                && union.accept_set(state).iter().all(|choice| may_drop_out(choice.kind));
            if beyond.iter().all(may_drop_out) {
                let next = numbers.len();
                self.gates[state] =
                    Some(*numbers.entry(beyond.iter().collect::<Vec<_>>()).or_insert_with_key(|list| {
                        self.gate_lists.push(list.clone());
                        next
                    }));
            }
        }
    }
}

fn ending_in(union: &Union, keywords: &[KeywordSet], state: usize) -> Vec<usize> {
    let kinds = union.accept_set(state).iter().map(|choice| choice.kind);
    let hashed =
        keywords.iter().filter(|set| kinds.clone().next() == Some(set.host)).flat_map(|set| &set.kinds);
    kinds.clone().chain(hashed.copied()).collect()
}

/// By state, the tokens that end in it or further on.
fn tokens_beyond(union: &Union, keywords: &[KeywordSet], kinds: usize) -> Vec<BitSet> {
    let states = 0..union.dfa.state_count();
    let (mut beyond, mut sources) = (vec![BitSet::new(kinds); states.len()], vec![Vec::new(); states.len()]);
    for state in states.clone() {
        ending_in(union, keywords, state).into_iter().for_each(|kind| _ = beyond[state].insert(kind));
        union.successors(state).into_iter().for_each(|next| sources[next].push(state));
    }
    let mut pending: Vec<usize> = states.collect();
    while let Some(state) = pending.pop() {
        let found = beyond[state].clone();
        pending.extend(sources[state].iter().filter(|&&source| beyond[source].union_with(&found)));
    }
    beyond
}

/// By kind, whether another token matches one of its texts, or the start of one.
fn contested(union: &Union, keywords: &[KeywordSet], kinds: usize) -> Vec<bool> {
    let mut is_contested = vec![false; kinds];
    keywords
        .iter()
        .flat_map(|set| set.kinds.iter().chain([&set.host]))
        .for_each(|&kind| is_contested[kind] = true);
    // For each state, up to two of the tokens that end before it.
    let mut earlier: Vec<Vec<usize>> = vec![Vec::new(); union.dfa.state_count()];
    let mut pending: Vec<usize> = (0..earlier.len()).rev().collect();
    while let Some(state) = pending.pop() {
        let here = ending_in(union, keywords, state);
        for &kind in &here {
            is_contested[kind] |= earlier[state].iter().chain(&here).any(|&other| other != kind);
        }
        let passed: Vec<usize> = earlier[state].iter().copied().chain(here).collect();
        for next in union.successors(state) {
            for &kind in &passed {
                if earlier[next].len() < 2 && !earlier[next].contains(&kind) {
                    earlier[next].push(kind);
                    pending.push(next);
                }
            }
        }
    }
    is_contested
}

fn fallbacks(spec: &LexerSpec, union: &Union, keywords: &[KeywordSet]) -> Vec<Option<usize>> {
    let has_closer = |choice: &Choice| spec.tokens[choice.kind].until.is_some();
    let mut found: HashMap<usize, Option<usize>> = HashMap::new();
    for accept_set in &union.accept_sets {
        for (at, choice) in accept_set.iter().enumerate() {
            let next = accept_set.get(at + 1).filter(|next| next.trailing.is_none() && !has_closer(choice));
            let next = next.map(|next| next.kind);
            found.entry(choice.kind).or_insert(next).take_if(|known| Some(*known) != next);
        }
    }
    found.extend(keywords.iter().flat_map(|set| set.kinds.iter().map(|&kind| (kind, Some(set.host)))));
    (0..spec.tokens.len()).map(|kind| found.get(&kind).copied().flatten()).collect()
}
