//! What generated code cannot tell apart, so that rules which do the same share their code.

use std::collections::HashMap;
use std::hash::Hash;

use syntagme_theory::Budget;
use syntagme_theory::descent::Representatives;
use syntagme_theory::grammar::{RuleId, Terminal, Variable};
use syntagme_theory::simple::equal_variables;

use crate::emit::parser::Emitter;
use crate::lower::{TokenValue, Value};

/// Past this, rules only share code where they are written alike.
const COMPARISON_STEPS: usize = 200_000;

/// For each key, the position of the first that equals it.
fn firsts<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> impl Iterator<Item = usize> {
    let mut known = HashMap::new();
    keys.enumerate().map(move |(at, key)| *known.entry(key).or_insert(at))
}

pub fn representatives(emitter: &Emitter<'_>) -> Representatives {
    let grammar = &emitter.expansion.grammar;
    let tokens = &emitter.vocabulary.tokens;
    let is_text = |token: Terminal| {
        matches!(tokens[token.index()].value, TokenValue::Plain) && !tokens[token.index()].is_bare()
    };
    let first_text = grammar.terminals().find(|&token| is_text(token));
    let alike = |leaf: &Value| match (leaf, first_text) {
        (&Value::Token(at, token), Some(first)) if is_text(token) => Value::Token(at, first),
        _ => leaf.clone(),
    };
    let effects = grammar.rules().iter().zip(&emitter.expansion.productions).map(|(rule, production)| {
        (rule.right.len(), production.value.with_leaves(&alike), emitter.type_of(rule.left.into()))
    });
    Representatives {
        terminals: vec![Terminal::new(0); grammar.terminal_count()],
        variables: firsts(grammar.variables().map(|it| emitter.type_of(it.into())))
            .map(Variable::new)
            .collect(),
        rules: firsts(effects).map(RuleId::new).collect(),
        languages: equal_recognisers(emitter),
    }
}

/// Simple variables that run no code are alike if they have the same words, however they are written.
fn equal_recognisers(emitter: &Emitter<'_>) -> Vec<Variable> {
    let mut grammar = emitter.expansion.grammar.clone();
    for (at, rule) in emitter.expansion.grammar.rules().iter().enumerate() {
        if !emitter.is_silent(RuleId::new(at)) {
            // An empty rule keeps a variable from being simple, and so all that use it.
            grammar.add_rule(rule.left, Vec::new());
        }
    }
    let equal = equal_variables(&grammar, &mut Budget::new("steps", COMPARISON_STEPS));
    equal.unwrap_or_else(|_| grammar.variables().collect())
}
