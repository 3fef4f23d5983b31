//! Finds the tokens that open and close one another, for "expected `)` to close this `(`".
//!
//! A closer is a token that looks like a closing bracket, or a word that always ends its rule. Its
//! openers are literal tokens that never occur without it later in the same rule, and that between
//! them account for each of its occurrences. Every sentence is then balanced in them, so that the
//! runtime can match them by counting.

use std::cmp::Reverse;

use syntagme_theory::grammar::{Grammar, Symbol, Variable};

use super::TokenInfo;

/// A variable with more rules is not substituted.
const MOST_TAILS: usize = 16;

/// For each terminal, the one that closes it.
pub fn closers(grammar: &Grammar, tokens: &[TokenInfo]) -> Vec<Option<usize>> {
    let rules = whole_rules(grammar);
    // The rule and the position of each occurrence.
    let mut uses = vec![Vec::new(); tokens.len()];
    for (rule, symbols) in rules.iter().enumerate() {
        for (at, symbol) in symbols.iter().enumerate() {
            if let Symbol::Terminal(terminal) = symbol {
                uses[terminal.index()].push((rule, at));
            }
        }
    }
    let (mut closers, mut is_closer) = (vec![None; tokens.len()], vec![false; tokens.len()]);
    for (closer, token) in tokens.iter().enumerate() {
        let Some(spelling) = token.spelling.as_deref() else { continue };
        let is_closing_word =
            is_word(spelling) && uses[closer].iter().all(|&(rule, at)| at + 1 == rules[rule].len());
        if !is_closing_word && !spelling.contains([')', ']', '}', '>']) {
            continue;
        }
        let can_open = |&opener: &usize| {
            let is_alike = |text: &str| {
                if is_closing_word { is_word(text) } else { text.contains(['(', '[', '{', '<']) }
            };
            opener != closer
                && closers[opener].is_none()
                && !is_closer[opener]
                && tokens[opener].spelling.as_deref().is_some_and(is_alike)
        };
        let before = uses[closer].iter().flat_map(|&(rule, at)| &rules[rule][..at]);
        let mut candidates: Vec<usize> =
            before.filter_map(|symbol| Some(symbol.terminal()?.index())).collect();
        candidates.sort_by_key(|&opener| (Reverse(uses[opener].len()), opener));
        candidates.dedup();
        candidates.retain(can_open);
        // Two words that merely follow one another, such as `not null`, enclose nothing.
        let encloses =
            uses[closer].iter().any(|&(rule, at)| at > 0 && rules[rule][at - 1].variable().is_some());
        if (encloses || !is_closing_word) && closers[closer].is_none() {
            for opener in cover(&uses[closer], &candidates, &uses) {
                (closers[opener], is_closer[closer]) = (Some(closer), true);
            }
        }
    }
    closers
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

/// Candidates whose occurrences pair off with all of `closings`, or none.
fn cover(closings: &[(usize, usize)], candidates: &[usize], uses: &[Vec<(usize, usize)>]) -> Vec<usize> {
    let mut unmatched = closings.to_vec();
    let mut openers = Vec::new();
    for &candidate in candidates {
        let mut left = unmatched.clone();
        let pairs_off = uses[candidate].iter().rev().all(|&(rule, at)| {
            let next = left.partition_point(|&closing| closing < (rule, at));
            left.get(next).is_some_and(|closing| closing.0 == rule) && left.remove(next).0 == rule
        });
        if pairs_off {
            unmatched = left;
            openers.push(candidate);
        }
    }
    if unmatched.is_empty() { openers } else { Vec::new() }
}

/// The right-hand sides, where a variable that only ever ends them is replaced by its rules: in
/// `"function" body`, with `body = parameters block "end"`, the `end` closes the `function`.
fn whole_rules(grammar: &Grammar) -> Vec<Vec<Symbol>> {
    let mut is_tail = vec![false; grammar.variable_count()];
    let mut is_inner = vec![false; grammar.variable_count()];
    for rule in grammar.rules() {
        for (at, symbol) in rule.right.iter().enumerate() {
            if let Symbol::Variable(variable) = *symbol {
                let ends = at > 0 && at + 1 == rule.right.len();
                is_tail[variable.index()] |= ends;
                is_inner[variable.index()] |= !ends;
            }
        }
    }
    let ends_in_token = |&rule| matches!(grammar.rule(rule).right.last(), Some(Symbol::Terminal(_)));
    let is_substituted = |variable: Variable| {
        let rules = grammar.rules_of(variable);
        is_tail[variable.index()]
            && !is_inner[variable.index()]
            && rules.len() <= MOST_TAILS
            && rules.iter().all(ends_in_token)
    };
    let mut rules = Vec::new();
    for rule in grammar.rules().iter().filter(|rule| !is_substituted(rule.left)) {
        match rule.right.split_last() {
            Some((&Symbol::Variable(last), head)) if is_substituted(last) => {
                rules.extend(
                    grammar.rules_of(last).iter().map(|&tail| [head, &grammar.rule(tail).right].concat()),
                );
            }
            _ => rules.push(rule.right.clone()),
        }
    }
    rules
}
