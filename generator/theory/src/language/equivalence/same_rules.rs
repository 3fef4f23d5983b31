//! Whether two grammars are one, but for the names of their variables.

use std::collections::HashMap;

use super::Language;
use crate::grammar::rewrite::twins::{refine, renamed};
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Variable, useful_rules};
use crate::{Budget, OverBudget};

/// False if that could not be shown within the budget.
pub(super) fn holds(languages: &[Language; 2], budget: &mut Budget) -> bool {
    if languages.iter().all(|language| language.preferences.is_empty()) {
        have_same_equations(languages.each_ref().map(|language| &language.grammar), budget).unwrap_or(false)
    } else {
        match_in_order(languages)
    }
}

fn useful(grammar: &Grammar) -> Vec<(RuleId, &Rule)> {
    let rules = (0..).map(RuleId::new).zip(grammar.rules()).zip(useful_rules(grammar, &[grammar.start()]));
    rules.filter_map(|(rule, is_useful)| is_useful.then_some(rule)).collect()
}

/// Whether the two starts are twins, once the useful rules are put side by side.
fn have_same_equations(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<bool, OverBudget> {
    let (mut rules, mut starts, mut count) = (Vec::new(), Vec::new(), 0);
    for grammar in grammars {
        let moved: Vec<Variable> = (count..count + grammar.variable_count()).map(Variable::new).collect();
        count += moved.len();
        starts.push(moved[grammar.start().index()]);
        let move_over = |(_, rule): (_, &Rule)| Rule {
            left: moved[rule.left.index()],
            right: renamed(&rule.right, &moved),
        };
        rules.extend(useful(grammar).into_iter().map(move_over));
    }
    let mut classes = vec![Variable::new(0); count];
    refine(&rules, &mut classes, budget)?;
    Ok(classes[starts[0].index()] == classes[starts[1].index()])
}

/// Preferences can depend on the order of the rules and on which variables are distinct, so both must match.
fn match_in_order(languages: &[Language; 2]) -> bool {
    let [first, second] = languages.each_ref().map(|Language { grammar, preferences }| {
        let mut numbers = HashMap::from([(grammar.start(), Variable::new(0))]);
        let mut describe = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => (symbol, preferences.terminal_level(terminal)),
            Symbol::Variable(variable) => {
                let next = Variable::new(numbers.len());
                (Symbol::from(*numbers.entry(variable).or_insert(next)), None)
            }
        };
        let rules = useful(grammar).into_iter().map(|(id, rule)| {
            let symbols: Vec<_> = [rule.left.into()].iter().chain(&rule.right).map(&mut describe).collect();
            (symbols, preferences.rule_level(id), preferences.is_greedy(id))
        });
        rules.collect::<Vec<_>>()
    });
    first == second
}
