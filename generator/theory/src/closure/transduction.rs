//! Intersection with a regular language, and inverse morphism.
//!
//! Both run a finite automaton beside the grammar's pushdown automaton. The triples of the product
//! are then those of Bar-Hillel, Perles and Shamir: `[p,A,q]` derives the words of `A` that lead
//! the finite automaton from `p` to `q`.

use std::collections::{HashMap, HashSet};

use super::assembly::Assembly;
use crate::grammar::{Grammar, Symbol, Variable};
use crate::pushdown::{Pda, Triples};
use crate::regular::Automaton;
use crate::{Budget, OverBudget};

/// A reduced grammar for the words that the automaton accepts too.
pub fn intersection(
    grammar: &Grammar,
    regular: &Automaton,
    budget: &mut Budget,
) -> Result<Grammar, OverBudget> {
    let Triples { grammar, .. } =
        Pda::from_grammar(grammar).intersection(regular, budget)?.triples(budget)?;
    Ok(without_aliases(&grammar, &|variable| grammar.name(variable)))
}

/// A reduced grammar for the words over the listed letters whose image is in the language.
pub fn inverse_image(
    grammar: &Grammar,
    morphism: &[(String, Vec<String>)],
    budget: &mut Budget,
) -> Result<Grammar, OverBudget> {
    let Triples { grammar, automaton, triples } =
        Pda::from_grammar(grammar).inverse_image(morphism, budget)?.triples(budget)?;
    let original = |variable: Variable| Some(triples.get(variable.index().checked_sub(1)?)?.1);
    let mut copies: HashMap<_, usize> = HashMap::new();
    for variable in grammar.variables().filter(|&variable| alias(&grammar, variable).is_none()) {
        *copies.entry(original(variable)).or_default() += 1;
    }
    // A variable of which one triple is left takes its old name again.
    let name = |variable| {
        let alone = original(variable).filter(|&symbol| copies.get(&Some(symbol)) == Some(&1));
        alone.map_or(grammar.name(variable), |symbol| automaton.symbol_name(symbol))
    };
    Ok(without_aliases(&grammar, &name))
}

/// The right side of a variable's only rule, if it has at most one symbol.
fn alias(grammar: &Grammar, variable: Variable) -> Option<&[Symbol]> {
    let &[only] = grammar.rules_of(variable) else { return None };
    Some(&grammar.rule(only).right[..]).filter(|right| right.len() <= 1)
}

/// Replaces each alias by what it stands for. The grammar is reduced, so aliases make no cycle.
fn without_aliases<'a>(grammar: &Grammar, name: &dyn Fn(Variable) -> &'a str) -> Grammar {
    let resolve = |mut symbol: Symbol| {
        while let Some(right) = symbol.variable().and_then(|variable| alias(grammar, variable)) {
            symbol = *right.first()?;
        }
        Some(symbol)
    };
    let start = resolve(grammar.start().into()).and_then(Symbol::variable).unwrap_or(grammar.start());
    let others =
        grammar.variables().filter(|&variable| variable != start && alias(grammar, variable).is_none());
    let kept: Vec<Variable> = [start].into_iter().chain(others).collect();

    let mut result = Assembly::new(name(start));
    let mut renamed = HashMap::from([(Symbol::from(start), result.grammar.start().into())]);
    renamed.extend(
        grammar.terminals().map(|terminal| (Symbol::from(terminal), result.terminal(grammar.name(terminal)))),
    );
    renamed.extend(
        kept[1..].iter().map(|&variable| (Symbol::from(variable), result.variable(name(variable)).into())),
    );
    for (left, &variable) in kept.iter().enumerate() {
        let mut seen = HashSet::new();
        for &rule in grammar.rules_of(variable) {
            let right =
                grammar.rule(rule).right.iter().filter_map(|&symbol| Some(renamed[&resolve(symbol)?]));
            let right: Vec<Symbol> = right.collect();
            if seen.insert(right.clone()) {
                result.grammar.add_rule(Variable::new(left), right);
            }
        }
    }
    result.grammar
}
