//! Removing useless symbols.

use super::steps::{deriving_set, grow};
use super::{Rewriting, SetKind, Steps};
use crate::grammar::{Grammar, Rule, productive_variables, reachable_variables};
use crate::{Budget, OverBudget};

/// Removes the unproductive variables, then the unreachable ones: the other order can leave some.
pub fn reduce(grammar: &Grammar, budget: &mut Budget, steps: &mut Steps) -> Result<Grammar, OverBudget> {
    remove_unreachable(&remove_unproductive(grammar, budget, steps)?, budget, steps)
}

/// Removes the rules that hold a variable that derives no word.
pub fn remove_unproductive(
    grammar: &Grammar,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let productive = productive_variables(grammar);
    let result = grammar.keeping(&|_, rule| uses_only(rule, &productive));
    steps.note(Rewriting::Unproductive, budget, &|| {
        (vec![deriving_set(grammar, SetKind::Productive)], result.clone())
    })?;
    Ok(result)
}

/// Removes the rules of the variables that the start does not lead to.
pub fn remove_unreachable(
    grammar: &Grammar,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let reachable = reachable_variables(grammar, &[grammar.start()]);
    let result = grammar.keeping(&|_, rule| reachable[rule.left.index()]);
    steps.note(Rewriting::Unreachable, budget, &|| {
        let set = grow(SetKind::Reachable, vec![grammar.start()], &mut |left| {
            let symbols = grammar.rules_of(left).iter().flat_map(|&rule| &grammar.rule(rule).right);
            symbols.filter_map(|symbol| symbol.variable()).collect()
        });
        (vec![set], result.clone())
    })?;
    Ok(result)
}

pub(super) fn uses_only(rule: &Rule, allowed: &[bool]) -> bool {
    rule.variables().all(|variable| allowed[variable.index()])
}
