//! Short words that between them use every rule in every place where it can be used.
//!
//! In a programming language, all words of six tokens say little and random ones are mostly operators.
//! These reach each corner of the grammar, where a refactoring goes wrong.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, Symbol, Terminal};
use crate::{Budget, OverBudget};

type Word = Vec<Terminal>;

/// No part of a covering word is longer.
const LONGEST: usize = 500;

/// A shortest word for each rule under each use of its variable, shortest first; as many as the budget allows.
pub fn covering_words(grammar: &Grammar, budget: &mut Budget) -> Vec<Word> {
    let mut words = BTreeSet::new();
    _ = cover(grammar, &mut words, budget);
    let mut words = Vec::from_iter(words);
    words.sort_by_key(Vec::len);
    words
}

fn cover(grammar: &Grammar, words: &mut BTreeSet<Word>, budget: &mut Budget) -> Result<(), OverBudget> {
    let shortest = shortest_words(grammar, budget)?;
    // The shortest words before and after each variable, improved until they no longer change.
    let mut margins: Vec<Option<[Word; 2]>> = vec![None; grammar.variable_count()];
    margins[grammar.start().index()] = Some(Default::default());
    let mut places = vec![(grammar.start(), <[Word; 2]>::default())];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        places.truncate(1);
        for rule in grammar.rules() {
            for (at, used) in
                rule.right.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.variable()?)))
            {
                budget.spend(rule.right.len())?;
                let Some([before, after]) = &margins[rule.left.index()] else { break };
                let (Some(head), Some(tail)) =
                    (spell(&rule.right[..at], &shortest), spell(&rule.right[at + 1..], &shortest))
                else {
                    continue;
                };
                let margin = [[&before[..], &head].concat(), [&tail[..], after].concat()];
                let width = |[before, after]: &[Word; 2]| before.len() + after.len();
                budget.spend(width(&margin))?;
                if width(&margin) < margins[used.index()].as_ref().map_or(LONGEST, width) {
                    margins[used.index()] = Some(margin.clone());
                    has_changed = true;
                }
                places.push((used, margin));
            }
        }
    }
    for (variable, [before, after]) in places {
        for middle in
            grammar.rules_of(variable).iter().filter_map(|&rule| spell(&grammar.rule(rule).right, &shortest))
        {
            budget.spend(4 + before.len() + middle.len() + after.len())?;
            words.insert([&before[..], &middle, &after].concat());
        }
    }
    Ok(())
}

fn shortest_words(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<Option<Word>>, OverBudget> {
    let mut shortest: Vec<Option<Word>> = vec![None; grammar.variable_count()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // Grammars are mostly written from the top down.
        for rule in grammar.rules().iter().rev() {
            budget.spend(1 + rule.right.len())?;
            let best = shortest[rule.left.index()].as_ref().map_or(usize::MAX, Vec::len);
            if let Some(word) = spell(&rule.right, &shortest).filter(|word| word.len() < best) {
                shortest[rule.left.index()] = Some(word);
                has_changed = true;
            }
        }
    }
    Ok(shortest)
}

fn spell(symbols: &[Symbol], shortest: &[Option<Word>]) -> Option<Word> {
    let mut word = Vec::new();
    for &symbol in symbols {
        match symbol {
            Symbol::Terminal(terminal) => word.push(terminal),
            Symbol::Variable(variable) => word.extend(shortest[variable.index()].as_ref()?),
        }
        if word.len() > LONGEST {
            return None;
        }
    }
    Some(word)
}
