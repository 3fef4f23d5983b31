//! Shortest words, by Dijkstra's algorithm as Knuth extends it to grammars.
//!
//! A rule is offered once all its variables are settled, and the least offer settles its left side.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A rule whose terminals are only counted.
pub struct WeightedRule<L> {
    pub left: usize,
    pub variables: Vec<usize>,
    /// The length of its terminals.
    pub length: L,
}

/// For each variable that has a word, the length of the shortest and the rule that it starts with.
///
/// Of the rules on offer with equal lengths, the earliest wins.
pub fn shortest_words<L: Clone + Ord>(
    variable_count: usize,
    mut rules: Vec<WeightedRule<L>>,
    add: fn(&L, &L) -> L,
) -> Vec<Option<(L, usize)>> {
    let (mut users, mut offers) = (vec![Vec::new(); variable_count], BinaryHeap::new());
    for (at, rule) in rules.iter().enumerate() {
        rule.variables.iter().for_each(|&variable| users[variable].push(at));
        offers.extend(rule.variables.is_empty().then(|| Reverse((rule.length.clone(), at))));
    }
    let mut unsettled: Vec<usize> = rules.iter().map(|rule| rule.variables.len()).collect();
    let mut shortest = vec![None; variable_count];
    while let Some(Reverse((length, at))) = offers.pop() {
        let left = rules[at].left;
        if shortest[left].is_some() {
            continue;
        }
        for &user in &users[left] {
            rules[user].length = add(&rules[user].length, &length);
            unsettled[user] -= 1;
            offers.extend((unsettled[user] == 0).then(|| Reverse((rules[user].length.clone(), user))));
        }
        shortest[left] = Some((length, at));
    }
    shortest
}
