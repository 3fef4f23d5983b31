//! What the runtime needs to say "an expression" in place of the tokens that start one.

use std::cmp::Reverse;

use syntagme_theory::grammar::{FirstSets, Grammar, Symbol, Variable};

use super::TokenInfo;

/// A rule whose every word is longer keeps its tokens in messages.
const LONGEST_WORD: usize = 64;

pub struct Display<'a> {
    pub wording: &'a str,
    pub variable: Variable,
    /// The terminals that its words start with.
    pub first: Vec<usize>,
    /// A shortest word that is not empty, with which the runtime tries whether the rule can start.
    pub word: Vec<usize>,
}

/// Those that stand for the most terminals come first.
pub fn describe<'a>(grammar: &Grammar, wordings: &'a [(Variable, String)]) -> Vec<Display<'a>> {
    if wordings.is_empty() {
        return Vec::new();
    }
    let first = FirstSets::new(grammar);
    let words = shortest_words(grammar, &first);
    let describe = |(variable, wording): &'a (Variable, String)| {
        let word = words[variable.index()].clone()?;
        Some(Display { wording, variable: *variable, first: first.of(*variable).iter().collect(), word })
    };
    let mut displays: Vec<_> = wordings.iter().filter_map(describe).collect();
    displays.sort_by_key(|display| Reverse(display.first.len()));
    displays
}

/// Marks the literal tokens that stand between two operands, as in `sum = sum "+" product`.
pub fn operators(grammar: &Grammar, tokens: &[TokenInfo]) -> Vec<bool> {
    let mut is_operator = vec![false; tokens.len()];
    for rule in grammar.rules() {
        if let [Symbol::Variable(left), Symbol::Terminal(token), Symbol::Variable(right)] = rule.right[..] {
            let is_separator = matches!(tokens[token.index()].spelling.as_deref(), None | Some("," | ";"));
            is_operator[token.index()] |= !is_separator && [left, right].contains(&rule.left);
        }
    }
    is_operator
}

/// For each variable, a shortest word that is not empty.
pub fn shortest_words(grammar: &Grammar, first: &FirstSets) -> Vec<Option<Vec<usize>>> {
    let is_needed = |symbol: &&Symbol| !symbol.variable().is_some_and(|variable| first.is_nullable(variable));
    let mut words: Vec<Option<Vec<usize>>> = vec![None; grammar.variable_count()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for rule in grammar.rules().iter().rev() {
            let word_of = |symbol: &Symbol| match *symbol {
                Symbol::Terminal(terminal) => Some(vec![terminal.index()]),
                Symbol::Variable(variable) => words[variable.index()].clone(),
            };
            let word = if rule.right.iter().any(|symbol| is_needed(&symbol)) {
                let parts: Option<Vec<_>> = rule.right.iter().filter(is_needed).map(word_of).collect();
                parts.map(|parts| parts.concat())
            } else {
                rule.right.iter().filter_map(word_of).min_by_key(Vec::len)
            };
            let best = &mut words[rule.left.index()];
            if word.as_ref().is_some_and(|word| word.len() < best.as_ref().map_or(LONGEST_WORD, Vec::len)) {
                (*best, has_changed) = (word, true);
            }
        }
    }
    words
}
