//! The form that words are listed and counted in.
//!
//! It is Chomsky form with the unit rules left in, which keeps its size linear. Variables that derive
//! one another are merged and the rest are sorted, so that one pass settles each length. An unambiguous
//! grammar stays unambiguous.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::shortest::{WeightedRule, shortest_words};
use crate::grammar::{Grammar, Symbol, Terminal, nullable_variables, useful_rules};
use crate::graph::Components;

/// A way to derive words that are not empty. Numbers are variables of the [`BinaryForm`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Alternative {
    Letter(Terminal),
    /// The words of a variable with a lower number.
    Same(usize),
    Pair(usize, usize),
}

impl Alternative {
    /// The variables that it uses.
    pub(super) fn parts(self) -> impl Iterator<Item = usize> {
        let parts = match self {
            Self::Letter(_) => [None, None],
            Self::Same(other) => [Some(other), None],
            Self::Pair(left, right) => [Some(left), Some(right)],
        };
        parts.into_iter().flatten()
    }
}

#[derive(Clone, Debug)]
pub(super) struct BinaryForm {
    pub(super) alternatives: Vec<Vec<Alternative>>,
    pub(super) start: usize,
    pub(super) has_empty_word: bool,
}

impl BinaryForm {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut nullable = nullable_variables(grammar);
        let mut alternatives = vec![Vec::new(); grammar.variable_count()];
        alternatives.extend(grammar.terminals().map(|terminal| vec![Alternative::Letter(terminal)]));
        nullable.resize(alternatives.len(), false);
        let number = |symbol: &Symbol| match *symbol {
            Symbol::Variable(variable) => variable.index(),
            Symbol::Terminal(terminal) => grammar.variable_count() + terminal.index(),
        };
        let useful = useful_rules(grammar, &[grammar.start()]);
        for (rule, _) in grammar.rules().iter().zip(useful).filter(|(_, useful)| *useful) {
            let whole = rule.right.iter().map(number).reduce(|before, last| {
                let mut ways = vec![Alternative::Pair(before, last)];
                ways.extend(nullable[last].then_some(Alternative::Same(before)));
                ways.extend(nullable[before].then_some(Alternative::Same(last)));
                alternatives.push(ways);
                nullable.push(nullable[before] && nullable[last]);
                alternatives.len() - 1
            });
            alternatives[rule.left.index()].extend(whole.map(Alternative::Same));
        }
        let start = grammar.start().index();
        Self { alternatives, start, has_empty_word: nullable[start] }.sorted().trimmed()
    }

    /// Drops the alternatives that use a variable whose only word was ε.
    fn trimmed(mut self) -> Self {
        let lengths = self.shortest_lengths();
        for ways in &mut self.alternatives {
            ways.retain(|way| way.parts().all(|part| lengths[part] != usize::MAX));
        }
        self
    }

    fn sorted(self) -> Self {
        let same = |way: &Alternative| if let Alternative::Same(other) = *way { Some(other) } else { None };
        let units: Vec<Vec<usize>> =
            self.alternatives.iter().map(|ways| ways.iter().filter_map(same).collect()).collect();
        let groups = Components::new(&units);
        let mut alternatives = vec![Vec::new(); groups.members().len()];
        for (old, ways) in self.alternatives.iter().enumerate() {
            let new = groups.of(old);
            let renumbered = ways.iter().map(|&way| match way {
                Alternative::Letter(_) => way,
                Alternative::Same(other) => Alternative::Same(groups.of(other)),
                Alternative::Pair(left, right) => Alternative::Pair(groups.of(left), groups.of(right)),
            });
            alternatives[new].extend(renumbered.filter(|&way| way != Alternative::Same(new)));
        }
        for ways in &mut alternatives {
            ways.sort_unstable();
            ways.dedup();
        }
        Self { alternatives, start: groups.of(self.start), ..self }
    }

    /// For each variable, the length of its shortest word other than ε; `usize::MAX` if it has none.
    pub(super) fn shortest_lengths(&self) -> Vec<usize> {
        let mut rules = Vec::new();
        for (left, ways) in self.alternatives.iter().enumerate() {
            for way in ways {
                let length = usize::from(matches!(way, Alternative::Letter(_)));
                rules.push(WeightedRule { left, variables: way.parts().collect(), length });
            }
        }
        let shortest =
            shortest_words(self.alternatives.len(), rules, |a, b| a.saturating_add(*b).min(usize::MAX - 1));
        shortest.into_iter().map(|found| found.map_or(usize::MAX, |(length, _)| length)).collect()
    }

    /// For each variable, the fewest letters around it in a word; `usize::MAX` if it is in none.
    pub(super) fn margins(&self) -> Vec<usize> {
        let lengths = self.shortest_lengths();
        let mut margins = vec![usize::MAX; self.alternatives.len()];
        let mut offers = BinaryHeap::from([Reverse((0, self.start))]);
        while let Some(Reverse((margin, variable))) = offers.pop() {
            if margin >= margins[variable] {
                continue;
            }
            margins[variable] = margin;
            for &way in &self.alternatives[variable] {
                match way {
                    Alternative::Letter(_) => {}
                    Alternative::Same(other) => offers.push(Reverse((margin, other))),
                    Alternative::Pair(left, right) => {
                        offers.push(Reverse((margin.saturating_add(lengths[right]), left)));
                        offers.push(Reverse((margin.saturating_add(lengths[left]), right)));
                    }
                }
            }
        }
        margins
    }
}
