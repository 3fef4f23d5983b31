//! The operations that only rearrange rules.

use super::assembly::{Assembly, Renaming};
use crate::grammar::{Grammar, Symbol};

/// A grammar for a finite language.
pub fn from_words(words: &[Vec<String>]) -> Grammar {
    let mut result = Assembly::new("S");
    let rights: Vec<_> =
        words.iter().map(|word| word.iter().map(|letter| result.terminal(letter)).collect()).collect();
    result.finish(rights)
}

/// The words of either grammar: `S → A | B`.
pub fn union(first: &Grammar, second: &Grammar) -> Grammar {
    let mut result = Assembly::new("S");
    let alternatives = [vec![result.import(first)], vec![result.import(second)]];
    result.finish(alternatives)
}

/// A word of the first grammar, then one of the second: `S → A B`.
pub fn concatenation(first: &Grammar, second: &Grammar) -> Grammar {
    let mut result = Assembly::new("S");
    let both = vec![result.import(first), result.import(second)];
    result.finish([both])
}

/// Any number of the grammar's words: `S → A S | ε`.
pub fn star(grammar: &Grammar) -> Grammar {
    let mut result = Assembly::new("S");
    let more = vec![result.import(grammar), result.grammar.start().into()];
    result.finish([more, Vec::new()])
}

/// The mirror images of the words: each right side backwards.
pub fn reversal(grammar: &Grammar) -> Grammar {
    let mut result = grammar.without_rules();
    for rule in grammar.rules() {
        result.add_rule(rule.left, rule.right.iter().rev().copied().collect());
    }
    result
}

/// The words with each listed letter replaced by its image. Other letters stay.
pub fn image(grammar: &Grammar, morphism: &[(String, Vec<String>)]) -> Grammar {
    replace_terminals(grammar, &mut |name, result| {
        let (_, word) = morphism.iter().find(|(letter, _)| letter == name)?;
        Some(word.iter().map(|letter| result.terminal(letter)).collect())
    })
}

/// The words with each occurrence of a listed letter replaced by any word of that letter's grammar.
/// Other letters stay.
pub fn substitution(grammar: &Grammar, images: &[(String, Grammar)]) -> Grammar {
    replace_terminals(grammar, &mut |name, result| {
        let (_, image) = images.iter().find(|(letter, _)| letter == name)?;
        Some(vec![result.import(image)])
    })
}

type Replacement<'a> = &'a mut dyn FnMut(&str, &mut Assembly) -> Option<Vec<Symbol>>;

fn replace_terminals(grammar: &Grammar, replacement: Replacement<'_>) -> Grammar {
    let mut result = Assembly::new(grammar.name(grammar.start()));
    let variables = result.variables_of(grammar, Some(result.grammar.start()));
    let image = |name| replacement(name, &mut result).unwrap_or_else(|| vec![result.terminal(name)]);
    let images: Vec<Vec<Symbol>> =
        grammar.terminals().map(|terminal| grammar.name(terminal)).map(image).collect();
    let renaming = Renaming { terminals: Vec::new(), variables };
    let replaced = |symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => images[terminal.index()].clone(),
        Symbol::Variable(_) => renaming.apply(&[*symbol]),
    };
    for rule in grammar.rules() {
        result
            .grammar
            .add_rule(renaming.variables[rule.left.index()], rule.right.iter().flat_map(replaced).collect());
    }
    result.grammar
}
