//! Listing a grammar's words by length.
//!
//! The words of each variable are built from shorter ones. A variable that always has m letters around
//! it is only taken to length n − m, so it never has more words than the language has up to length n.

use std::cmp::Reverse;
use std::rc::Rc;

use super::binary::{Alternative, BinaryForm};
use super::finiteness::longest_length;
use crate::earley::Interpreter;
use crate::grammar::{Grammar, Preferences, Terminal};
use crate::{Budget, OverBudget};

/// The words of at most `max_length` letters: shortest first, then in the order of the terminals' names.
pub fn words_up_to(
    grammar: &Grammar,
    max_length: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Terminal>>, OverBudget> {
    let mut by_length = WordsByLength::new(grammar);
    let mut words = Vec::new();
    while by_length.length() <= max_length && !by_length.is_exhausted() {
        words.append(&mut by_length.next_length(budget)?);
    }
    Ok(words)
}

/// The words of one length, sorted and laid end to end. A letter is its rank among the terminals' names.
type Layer = Rc<[u32]>;

/// Lists the words of a grammar, one length at a time, each word once however ambiguous it is.
#[derive(Clone, Debug)]
pub struct WordsByLength {
    form: BinaryForm,
    by_name: Vec<Terminal>,
    ranks: Vec<u32>,
    /// Each variable with its margin, after all those that it needs.
    order: Vec<(Reverse<usize>, usize)>,
    /// For each variable, the lengths at which it has words, with these words.
    layers: Vec<Vec<(usize, Layer)>>,
    length: usize,
    /// The length of the longest word, or as near as a number goes.
    longest: usize,
    /// Weeds out the words that preferences rule out.
    interpreter: Option<Interpreter>,
}

impl WordsByLength {
    /// Starts at length 0.
    pub fn new(grammar: &Grammar) -> Self {
        let form = BinaryForm::new(grammar);
        let mut by_name: Vec<Terminal> = grammar.terminals().collect();
        by_name.sort_by_key(|&terminal| grammar.name(terminal));
        let mut ranks = vec![0; by_name.len()];
        by_name.iter().zip(0..).for_each(|(terminal, rank)| ranks[terminal.index()] = rank);
        let mut order: Vec<_> = form.margins().into_iter().map(Reverse).zip(0..).collect();
        order.sort_unstable();
        let longest = longest_length(&form).and_then(|length| length.to_usize()).unwrap_or(usize::MAX);
        Self {
            layers: vec![Vec::new(); form.alternatives.len()],
            form,
            by_name,
            ranks,
            order,
            length: 0,
            longest,
            interpreter: None,
        }
    }

    /// Lists only the words that a parser with these preferences accepts.
    pub fn with_preferences(grammar: &Grammar, preferences: &Preferences) -> Self {
        let interpreter =
            (!preferences.is_empty()).then(|| Interpreter::new(grammar, preferences, grammar.start()));
        Self { interpreter, ..Self::new(grammar) }
    }

    /// Whether the list will come to an end.
    pub fn is_finite(&self) -> bool {
        self.longest < usize::MAX
    }

    /// The length of the words that come next.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether the language is finite and all of it has been listed.
    pub fn is_exhausted(&self) -> bool {
        self.length > self.longest
    }

    /// The words of the next length, in the order of the terminals' names.
    ///
    /// Each word built on the way costs one unit of the budget, and one more for every four letters.
    pub fn next_length(&mut self, budget: &mut Budget) -> Result<Vec<Vec<Terminal>>, OverBudget> {
        let mut accepted = Vec::new();
        for word in self.derive(self.length, budget)? {
            if self.interpreter.as_mut().map_or(Ok(true), |interpreter| interpreter.accepts(&word, budget))? {
                accepted.push(word);
            }
        }
        self.length += 1;
        Ok(accepted)
    }

    fn derive(&mut self, length: usize, budget: &mut Budget) -> Result<Vec<Vec<Terminal>>, OverBudget> {
        budget.spend(1 + self.order.len())?;
        for &(Reverse(margin), variable) in &self.order {
            let wanted = length.saturating_sub(margin);
            if wanted > 0 && self.layer(variable, wanted).is_none() {
                let layer = self.build(variable, wanted, budget)?;
                self.layers[variable].extend((!layer.is_empty()).then_some((wanted, layer)));
            }
        }
        let Some(layer) = self.layer(self.form.start, length) else {
            return Ok(Vec::from_iter((length == 0 && self.form.has_empty_word).then(Vec::new)));
        };
        budget.spend(layer.len() / length * 2)?;
        Ok(layer
            .chunks(length)
            .map(|word| word.iter().map(|&rank| self.by_name[rank as usize]).collect())
            .collect())
    }

    fn layer(&self, variable: usize, length: usize) -> Option<&Layer> {
        let layers = &self.layers[variable];
        Some(&layers[layers.binary_search_by_key(&length, |layer| layer.0).ok()?].1)
    }

    fn build(&self, variable: usize, length: usize, budget: &mut Budget) -> Result<Layer, OverBudget> {
        let ways = &self.form.alternatives[variable];
        if let [Alternative::Same(other)] = ways[..] {
            return Ok(self.layer(other, length).cloned().unwrap_or_default());
        }
        let cost = |words: usize| words.saturating_mul(1 + length / 4);
        let mut letters = Vec::new();
        for &way in ways {
            match way {
                Alternative::Letter(terminal) => {
                    letters.extend((length == 1).then_some(self.ranks[terminal.index()]))
                }
                Alternative::Same(other) => {
                    let words = self.layer(other, length).map_or(&[][..], |layer| layer);
                    budget.spend(cost(words.len() / length))?;
                    letters.extend_from_slice(words);
                }
                Alternative::Pair(left, right) => {
                    budget.spend(1 + self.layers[left].len() / 4)?;
                    for (cut, heads) in self.layers[left].iter().take_while(|(cut, _)| *cut < length) {
                        let Some(tails) = self.layer(right, length - cut) else { continue };
                        budget
                            .spend(cost((heads.len() / cut).saturating_mul(tails.len() / (length - cut))))?;
                        for head in heads.chunks(*cut) {
                            for tail in tails.chunks(length - cut) {
                                letters.extend_from_slice(head);
                                letters.extend_from_slice(tail);
                            }
                        }
                    }
                }
            }
        }
        // The stable sort merges runs, and each product above is one.
        let mut words: Vec<&[u32]> = letters.chunks(length).collect();
        words.sort();
        words.dedup();
        Ok(words.concat().into())
    }
}
