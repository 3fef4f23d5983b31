//! Which variables derive ε, a word or themselves, and which can be reached.
//!
//! Each result is indexed by the number of the variable or rule.

use super::{Grammar, Symbol, Variable};
use crate::graph::{self, Components};

/// Marks the variables that derive the empty word.
pub fn nullable_variables(grammar: &Grammar) -> Vec<bool> {
    deriving_variables(grammar, false)
}

/// Marks the variables that derive some word.
pub fn productive_variables(grammar: &Grammar) -> Vec<bool> {
    deriving_variables(grammar, true)
}

fn deriving_variables(grammar: &Grammar, terminals_derive: bool) -> Vec<bool> {
    let mut derives = vec![false; grammar.variable_count()];
    for variable in deriving_rounds(grammar, terminals_derive).concat() {
        derives[variable.index()] = true;
    }
    derives
}

/// The variables that derive a word, or only those that derive ε, by the height of their lowest such tree.
///
/// Each rule counts the symbols that are not yet known to do so, which makes it linear.
pub(super) fn deriving_rounds(grammar: &Grammar, terminals_derive: bool) -> Vec<Vec<Variable>> {
    let mut uses = vec![Vec::new(); grammar.variable_count()];
    let (mut unknown, mut round) = (Vec::new(), Vec::new());
    for (at, rule) in grammar.rules().iter().enumerate() {
        rule.variables().for_each(|variable| uses[variable.index()].push(at));
        unknown.push(if terminals_derive { rule.variables().count() } else { rule.right.len() });
        round.extend((unknown[at] == 0).then_some(rule.left));
    }
    let (mut is_known, mut rounds) = (vec![false; grammar.variable_count()], Vec::new());
    loop {
        round.retain(|variable| !std::mem::replace(&mut is_known[variable.index()], true));
        if round.is_empty() {
            return rounds;
        }
        let mut next = Vec::new();
        for &at in round.iter().flat_map(|variable| &uses[variable.index()]) {
            unknown[at] -= 1;
            next.extend((unknown[at] == 0).then_some(grammar.rules()[at].left));
        }
        rounds.push(std::mem::replace(&mut round, next));
    }
}

/// Marks the variables that occur in some derivation from one of `roots`.
pub fn reachable_variables(grammar: &Grammar, roots: &[Variable]) -> Vec<bool> {
    reachable_through(grammar, roots, &vec![true; grammar.rules().len()])
}

fn reachable_through(grammar: &Grammar, roots: &[Variable], allowed: &[bool]) -> Vec<bool> {
    let mut successors = vec![Vec::new(); grammar.variable_count()];
    for (rule, _) in grammar.rules().iter().zip(allowed).filter(|(_, allowed)| **allowed) {
        successors[rule.left.index()].extend(rule.variables().map(Variable::index));
    }
    graph::reachable(&successors, roots.iter().map(|root| root.index()))
}

/// Marks the rules that take part in deriving some word from one of `roots`.
///
/// Productive rules are found first: dropping the others can cut variables off.
pub fn useful_rules(grammar: &Grammar, roots: &[Variable]) -> Vec<bool> {
    let productive = productive_variables(grammar);
    let derives = |symbol: &Symbol| symbol.variable().is_none_or(|variable| productive[variable.index()]);
    let finishing: Vec<bool> = grammar.rules().iter().map(|rule| rule.right.iter().all(derives)).collect();
    let reachable = reachable_through(grammar, roots, &finishing);
    grammar
        .rules()
        .iter()
        .zip(finishing)
        .map(|(rule, finishes)| finishes && reachable[rule.left.index()])
        .collect()
}

/// Marks the variables that derive just themselves, and so give a word endlessly many trees.
pub fn cyclic_variables(grammar: &Grammar) -> Vec<bool> {
    let nullable = nullable_variables(grammar);
    let mut successors = vec![Vec::new(); grammar.variable_count()];
    for rule in grammar.rules() {
        let is_solid =
            |symbol: &&Symbol| symbol.variable().is_none_or(|variable| !nullable[variable.index()]);
        let solid: Vec<Symbol> = rule.right.iter().filter(is_solid).copied().collect();
        let alone = match solid.len() {
            0 => &rule.right,
            1 => &solid,
            _ => continue,
        };
        successors[rule.left.index()]
            .extend(alone.iter().filter_map(|symbol| Some(symbol.variable()?.index())));
    }
    let components = Components::new(&successors);
    (0..successors.len()).map(|variable| components.is_on_cycle(variable)).collect()
}
