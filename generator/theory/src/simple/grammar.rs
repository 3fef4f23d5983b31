//! The representation of a simple grammar, and its shortest words.

use crate::grammar::shortest::{WeightedRule, shortest_words};
use crate::grammar::{Grammar, Symbol, Terminal, Variable};
use crate::{Budget, Natural, OverBudget};

/// A variable's rules: each terminal with the variables after it.
pub(super) type Branches = Vec<(Terminal, Vec<Variable>)>;

/// A simple grammar. It starts from a sequence of variables, and each rule derives some word.
///
/// *The* shortest word of a variable is the first of them in the order of the terminals' names.
#[derive(Clone, Debug)]
pub struct SimpleGrammar {
    /// The names, without rules.
    #[cfg_attr(not(feature = "course"), expect(dead_code))]
    pub(super) symbols: Grammar,
    /// Sorted by the terminals' names.
    pub(super) branches: Vec<Branches>,
    #[cfg_attr(not(feature = "course"), expect(dead_code))]
    pub(super) start: Vec<Variable>,
    /// 0 for a variable with no word.
    pub(super) lengths: Vec<Natural>,
    /// The branch of each variable's shortest word.
    shortest: Vec<usize>,
}

impl SimpleGrammar {
    pub(super) fn from_parts(symbols: Grammar, mut branches: Vec<Branches>, start: Vec<Variable>) -> Self {
        let lengths = shortest_lengths(&branches);
        for rules in &mut branches {
            rules.retain(|(_, tail)| tail.iter().all(|variable| !lengths[variable.index()].is_zero()));
            rules.sort_by_key(|&(terminal, _)| (symbols.name(terminal), terminal));
        }
        let shortest = branches.iter().zip(&lengths).map(|(rules, length)| {
            rules.iter().position(|(_, tail)| branch_length(tail, &lengths) == *length).unwrap_or(0)
        });
        let shortest = shortest.collect();
        Self { symbols, branches, start, lengths, shortest }
    }

    /// The length of the shortest word of a sequence.
    pub fn length(&self, sequence: &[Variable]) -> Natural {
        total(Natural::default(), sequence, &self.lengths)
    }

    /// What follows `terminal` in the rule of `variable` that starts with it.
    pub(super) fn tail(&self, variable: Variable, terminal: Terminal) -> Option<&[Variable]> {
        self.branches[variable.index()]
            .iter()
            .find(|(first, _)| *first == terminal)
            .map(|(_, tail)| &tail[..])
    }

    pub(super) fn shortest_branch(&self, variable: Variable) -> &(Terminal, Vec<Variable>) {
        &self.branches[variable.index()][self.shortest[variable.index()]]
    }

    /// Reads `count` letters of the shortest word of a stack, whose top is last, and gives how many were missing.
    ///
    /// What is read goes to `note`, a variable standing for its whole shortest word.
    pub(super) fn skip(
        &self,
        stack: &mut Vec<Variable>,
        mut count: Natural,
        budget: &mut Budget,
        note: &mut dyn FnMut(Symbol),
    ) -> Result<Natural, OverBudget> {
        while let Some(top) = stack.pop_if(|_| !count.is_zero()) {
            if let Some(rest) = count.checked_sub(&self.lengths[top.index()]) {
                count = rest;
                note(top.into());
            } else {
                let (terminal, tail) = self.shortest_branch(top);
                count = count.checked_sub(&Natural::from(1)).unwrap_or_default();
                note((*terminal).into());
                stack.extend(tail.iter().rev());
                budget.spend(1 + tail.len() + count.bits() / 256)?;
            }
        }
        Ok(count)
    }

    /// What is left of `whole` after as much of its shortest word as the shortest word of `part` is long.
    pub(super) fn quotient(
        &self,
        whole: Variable,
        part: Variable,
        budget: &mut Budget,
    ) -> Result<Vec<Variable>, OverBudget> {
        let mut stack = vec![whole];
        self.skip(&mut stack, self.lengths[part.index()].clone(), budget, &mut |_| ())?;
        stack.reverse();
        Ok(stack)
    }
}

fn total(mut sum: Natural, sequence: &[Variable], lengths: &[Natural]) -> Natural {
    for variable in sequence {
        sum += &lengths[variable.index()];
    }
    sum
}

fn branch_length(tail: &[Variable], lengths: &[Natural]) -> Natural {
    total(Natural::from(1), tail, lengths)
}

fn shortest_lengths(branches: &[Branches]) -> Vec<Natural> {
    let mut rules = Vec::new();
    for (left, branches) in branches.iter().enumerate() {
        for (_, tail) in branches {
            let variables = tail.iter().map(|variable| variable.index()).collect();
            rules.push(WeightedRule { left, variables, length: Natural::from(1) });
        }
    }
    let shortest = shortest_words(branches.len(), rules, |a, b| a + b);
    shortest.into_iter().map(|found| found.unwrap_or_default().0).collect()
}
