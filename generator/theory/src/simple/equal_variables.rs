//! Finding the variables that have the same language, so that one recogniser can serve them all.

use std::collections::{HashMap, HashSet};

use super::decomposition::Decomposition;
use super::grammar::{Branches, SimpleGrammar};
use crate::grammar::{Grammar, Symbol, Variable};
use crate::graph::reachable;
use crate::{Budget, OverBudget};

/// Below this, no sum of lengths overflows the 128 bits that a `Natural` has in users' builds.
const MOST_LENGTH_BITS: usize = 64;

/// For each variable, the first one that is proved to have the same language.
///
/// Only simple variables are compared: those whose rules start with distinct terminals, and use no
/// variables but simple ones. Any other is given as itself, as is one that leads to a variable whose
/// shortest word has 2⁶⁴ letters or more.
pub fn equal_variables(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Variable>, OverBudget> {
    let count = grammar.variable_count();
    let mut users = vec![Vec::new(); count];
    let mut beginnings = HashSet::new();
    let mut faulty = Vec::new();
    for rule in grammar.rules() {
        let first = rule.right.first().and_then(|symbol| symbol.terminal());
        faulty
            .extend((first.is_none() || !beginnings.insert((rule.left, first))).then_some(rule.left.index()));
        for variable in rule.variables() {
            users[variable.index()].push(rule.left.index());
        }
    }
    let is_faulty = reachable(&users, faulty);

    // After the variables comes one for each terminal, to stand for it inside a rule.
    let mut branches = vec![Branches::new(); count];
    branches.extend(grammar.terminals().map(|terminal| vec![(terminal, Vec::new())]));
    let as_variable = |symbol: &Symbol| match *symbol {
        Symbol::Variable(variable) => variable,
        Symbol::Terminal(terminal) => Variable::new(count + terminal.index()),
    };
    for rule in grammar.rules().iter().filter(|rule| !is_faulty[rule.left.index()]) {
        if let [Symbol::Terminal(first), tail @ ..] = &rule.right[..] {
            branches[rule.left.index()].push((*first, tail.iter().map(as_variable).collect()));
        }
    }
    let mut simple = SimpleGrammar::from_parts(grammar.without_rules(), branches, Vec::new());
    let too_long = (0..count).filter(|&variable| simple.lengths[variable].bits() > MOST_LENGTH_BITS);
    for (is_too_long, rules) in reachable(&users, too_long).into_iter().zip(&mut simple.branches) {
        if is_too_long {
            rules.clear();
        }
    }
    let mut firsts = first_equals(&simple, budget)?;
    firsts.truncate(count);
    Ok(firsts)
}

pub(super) fn first_equals(
    grammar: &SimpleGrammar,
    budget: &mut Budget,
) -> Result<Vec<Variable>, OverBudget> {
    let mut decomposition = Decomposition::new(grammar);
    let mut firsts: Vec<Variable> = (0..grammar.branches.len()).map(Variable::new).collect();
    let mut by_outline: HashMap<_, Vec<Variable>> = HashMap::new();
    'variables: for (variable, rules) in
        firsts.iter_mut().zip(&grammar.branches).filter(|(_, rules)| !rules.is_empty())
    {
        let outline: Vec<_> =
            rules.iter().map(|(terminal, tail)| (*terminal, grammar.length(tail))).collect();
        let alike = by_outline.entry(outline).or_default();
        for &earlier in alike.iter() {
            if decomposition.refute([&[earlier], &[*variable]], budget)?.is_none() {
                *variable = earlier;
                continue 'variables;
            }
        }
        alike.push(*variable);
    }
    Ok(firsts)
}
