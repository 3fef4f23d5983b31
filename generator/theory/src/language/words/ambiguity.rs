//! Searching for a word with two trees.

use super::{WordsByLength, covering_words};
use crate::earley::Interpreter;
use crate::grammar::{Grammar, ParseTree, Preferences, Terminal};
use crate::{Budget, OverBudget};

/// What the search found. Ambiguity is undecidable, so finding nothing proves nothing.
#[derive(Clone, Debug)]
pub enum Ambiguity {
    /// A word has two trees.
    Found {
        /// The word.
        word: Vec<Terminal>,
        /// Two of its trees.
        trees: [ParseTree; 2],
        /// Whether all shorter words were tried.
        is_shortest: bool,
    },
    /// The language is finite, and each of its words has one tree.
    Impossible,
    /// Each word up to this length has one tree; `None` if not even ε could be tried.
    NotUpTo(Option<usize>),
}

/// Tries all words up to a length, shortest first, and then words that cover the rules.
///
/// Each of the two stages may use up the budget.
pub fn find_ambiguity(
    grammar: &Grammar,
    preferences: &Preferences,
    max_length: usize,
    budget: &Budget,
) -> Ambiguity {
    let mut interpreter = Interpreter::new(grammar, preferences, grammar.start());
    let mut first_ambiguous = |words: Vec<Vec<Terminal>>,
                               next_length: usize,
                               budget: &mut Budget|
     -> Result<_, OverBudget> {
        for word in words {
            let Some(forest) = interpreter.forest(&word, budget)? else { continue };
            if let Ok(trees) = forest.trees().take(2).collect::<Vec<_>>().try_into() {
                return Ok(Some(Ambiguity::Found { is_shortest: word.len() <= next_length, word, trees }));
            }
        }
        Ok(None)
    };
    let (mut by_length, mut allowance) = (WordsByLength::new(grammar), budget.clone());
    let mut length = 0;
    while length <= max_length && !by_length.is_exhausted() {
        match by_length
            .next_length(&mut allowance)
            .and_then(|words| first_ambiguous(words, length, &mut allowance))
        {
            Ok(Some(found)) => return found,
            Ok(None) => length += 1,
            Err(_) => break,
        }
    }
    if by_length.is_exhausted() && by_length.length() == length {
        return Ambiguity::Impossible;
    }
    let mut allowance = budget.clone();
    let mut words = covering_words(grammar, &mut allowance);
    words.retain(|word| (length..=max_length).contains(&word.len()));
    first_ambiguous(words, length, &mut allowance)
        .ok()
        .flatten()
        .unwrap_or(Ambiguity::NotUpTo(length.checked_sub(1)))
}
