//! Removing empty rules.
//!
//! Each rule is replaced by its variants without some of its nullable symbols. A rule with n of them
//! has 2ⁿ variants, so the polynomial method first splits those that have more than a few.

use super::draft::Draft;
use super::fresh_start::{fresh_start, start_is_used};
use super::reduce::uses_only;
use super::steps::deriving_set;
use super::{Method, Rewriting, SetKind, Steps};
use crate::grammar::{Grammar, Symbol, nullable_variables, productive_variables};
use crate::{Budget, OverBudget};

/// The most nullable symbols that the polynomial method leaves in one rule.
const MOST_NULLABLE: usize = 4;

/// Leaves no empty rule but `S → ε`, for a start that is on no right side.
pub fn remove_empty_rules(
    grammar: &Grammar,
    method: Method,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let mut grammar = grammar.clone();
    if nullable_variables(&grammar)[grammar.start().index()] && start_is_used(&grammar) {
        grammar = fresh_start(&grammar, budget, steps)?;
    }
    if method == Method::Polynomial {
        grammar = split_nullable_rules(grammar, budget, steps)?;
    }
    let nullable = nullable_variables(&grammar);
    let mut draft = Draft::blank(&grammar);
    for rule in grammar.rules() {
        let places = nullable_places(&rule.right, &nullable);
        let count = 2_usize.saturating_pow(places.len().try_into().unwrap_or(u32::MAX));
        budget.spend(count.saturating_mul(rule.right.len()))?;
        let mut subsets: Vec<usize> = (0..count).collect();
        subsets.sort_by_key(|subset| subset.count_ones());
        for dropped in subsets {
            let is_kept = |at: &usize| !places.binary_search(at).is_ok_and(|bit| dropped >> bit & 1 == 1);
            let right: Vec<Symbol> = (0..rule.right.len()).filter(is_kept).map(|at| rule.right[at]).collect();
            if !right.is_empty() {
                draft.add(rule.left, right, budget)?;
            }
        }
    }
    if nullable[grammar.start().index()] {
        draft.add(grammar.start(), Vec::new(), budget)?;
    }
    // A variable whose only word was ε has none left.
    let result = draft.grammar();
    let productive = productive_variables(&result);
    let survives: Vec<bool> =
        productive.iter().zip(&nullable).map(|(has_word, was_nullable)| *has_word || !was_nullable).collect();
    let result = result.keeping(&|_, rule| uses_only(rule, &survives));
    steps.note(Rewriting::EmptyRules, budget, &|| {
        (vec![deriving_set(&grammar, SetKind::Nullable)], result.clone())
    })?;
    Ok(result)
}

fn nullable_places(right: &[Symbol], nullable: &[bool]) -> Vec<usize> {
    (0..right.len())
        .filter(|&at| right[at].variable().is_some_and(|variable| nullable[variable.index()]))
        .collect()
}

fn split_nullable_rules(
    grammar: Grammar,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let nullable = nullable_variables(&grammar);
    let mut draft = Draft::blank(&grammar);
    for rule in grammar.rules() {
        let places = nullable_places(&rule.right, &nullable);
        let (mut left, mut from) = (rule.left, 0);
        if places.len() > MOST_NULLABLE {
            for &cut in &places[1..places.len() - 1] {
                let rest = draft.numbered(rule.left);
                draft.add(left, [&rule.right[from..cut], &[rest.into()]].concat(), budget)?;
                (left, from) = (rest, cut);
            }
        }
        draft.add(left, rule.right[from..].to_vec(), budget)?;
    }
    if draft.symbols().variable_count() == grammar.variable_count() {
        return Ok(grammar);
    }
    steps.pass(Rewriting::SplitNullableRules, draft.grammar(), budget)
}
