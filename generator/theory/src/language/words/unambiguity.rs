//! Proving a grammar unambiguous from the outline of its words.
//!
//! A word has two trees only if two rules of a variable share a word, or if a word can be cut among the symbols
//! of one rule in two ways. Letters and lengths often rule both out, as for palindromes, which are not LR(k).

use std::collections::BTreeSet;

use crate::grammar::{Grammar, Symbol, Terminal, useful_rules};
use crate::{Budget, OverBudget};

/// Lengths under this are told apart. Of longer words only the parity is kept.
const LONG: usize = 8;

/// What the words of a form may be like.
#[derive(Clone, Default, PartialEq)]
struct Outline {
    first: BTreeSet<Terminal>,
    last: BTreeSet<Terminal>,
    letters: BTreeSet<Terminal>,
    lengths: BTreeSet<usize>,
}

impl Outline {
    fn of_word(letter: Option<Terminal>) -> Self {
        let letters = BTreeSet::from_iter(letter);
        Self { first: letters.clone(), last: letters.clone(), lengths: [letters.len()].into(), letters }
    }

    fn then(&self, next: &Self) -> Self {
        let edge = |near: &Self, ours: &BTreeSet<Terminal>, theirs| {
            if near.lengths.contains(&0) { ours | theirs } else { ours.clone() }
        };
        let sums = self.lengths.iter().flat_map(|ours| next.lengths.iter().map(move |theirs| ours + theirs));
        Self {
            first: edge(self, &self.first, &next.first),
            last: edge(next, &next.last, &self.last),
            letters: &self.letters | &next.letters,
            lengths: sums.map(|sum| sum.min(LONG + sum % 2)).collect(),
        }
    }

    fn or(&self, other: &Self) -> Self {
        Self {
            first: &self.first | &other.first,
            last: &self.last | &other.last,
            letters: &self.letters | &other.letters,
            lengths: &self.lengths | &other.lengths,
        }
    }

    fn shares_no_word_with(&self, other: &Self) -> bool {
        let edges_differ = self.first.is_disjoint(&other.first) || self.last.is_disjoint(&other.last);
        self.lengths.is_disjoint(&other.lengths)
            || edges_differ && !(self.lengths.contains(&0) && other.lengths.contains(&0))
    }

    /// With two cuts, the letters between them end a word of this form and start one of the next.
    fn has_one_cut_before(&self, next: &Self) -> bool {
        let has_one_length =
            |outline: &Self| outline.lengths.len() == 1 && outline.lengths.last() < Some(&LONG);
        has_one_length(self)
            || has_one_length(next)
            || self.letters.is_disjoint(&next.first)
            || self.last.is_disjoint(&next.letters)
    }
}

/// If so, the grammar is unambiguous. If not, it may still be.
pub fn rules_never_overlap(grammar: &Grammar, budget: &mut Budget) -> Result<bool, OverBudget> {
    let useful = useful_rules(grammar, &[grammar.start()]);
    let grammar = grammar.keeping(&|at, _| useful[at]);
    let mut variables = vec![Outline::default(); grammar.variable_count()];
    let mut outline = |variables: &[Outline], form: &[Symbol]| {
        budget.spend((1 + form.len()) * (20 + grammar.terminal_count()))?;
        Ok(form.iter().fold(Outline::of_word(None), |before, symbol| match symbol {
            Symbol::Terminal(terminal) => before.then(&Outline::of_word(Some(*terminal))),
            Symbol::Variable(variable) => before.then(&variables[variable.index()]),
        }))
    };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules().iter().rev() {
            let wider = outline(&variables, &rule.right)?.or(&variables[rule.left.index()]);
            has_grown |= wider != variables[rule.left.index()];
            variables[rule.left.index()] = wider;
        }
    }
    for (at, rule) in grammar.rules().iter().enumerate() {
        let whole = outline(&variables, &rule.right)?;
        for other in grammar.rules_of(rule.left).iter().filter(|other| other.index() < at) {
            if !whole.shares_no_word_with(&outline(&variables, &grammar.rule(*other).right)?) {
                return Ok(false);
            }
        }
        for (head, tail) in (1..rule.right.len()).map(|cut| rule.right.split_at(cut)) {
            if !outline(&variables, head)?.has_one_cut_before(&outline(&variables, tail)?) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
