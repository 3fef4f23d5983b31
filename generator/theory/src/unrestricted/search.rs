//! Breadth-first search among sentential forms.
//!
//! Some symbols are *solid*: no rule lowers their number. A form with more of them than the word
//! is dropped. In a monotone grammar all but perhaps the start are solid, so the search ends; in
//! another it may. Rules `A → a`, where no rule rewrites `a`, can wait until the very end, which
//! spares the search all their interleavings.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::{PhraseGrammar, Production};
use crate::grammar::{Symbol, Terminal};
use crate::tree::tuples::each_tuple;
use crate::{Budget, OverBudget};

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewriting {
    /// The number of the rule.
    pub rule: usize,
    /// Where its left side starts in the form.
    pub at: usize,
}

/// The number of the form that a form came from, and how; the start has none.
type Origin = Option<(usize, Rewriting)>;

struct Search<'a> {
    rules: &'a [Production],
    /// The rules that do not wait, by their first symbol.
    by_first: HashMap<Symbol, Vec<usize>>,
    /// The rules that wait, by their variable.
    last_steps: HashMap<Symbol, Vec<(Terminal, usize)>>,
    /// The symbols on the left of a rule that does not wait.
    active: HashSet<Symbol>,
    /// The symbols that a weight leaves out, so that no rule makes a form lighter.
    weightless: HashSet<Symbol>,
    forms: Vec<(Rc<[Symbol]>, Origin)>,
    seen: HashSet<Rc<[Symbol]>>,
}

impl<'a> Search<'a> {
    fn new(grammar: &'a PhraseGrammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        let first: Rc<[Symbol]> = Rc::new([grammar.symbols.start().into()]);
        let mut search = Self {
            rules: &grammar.rules,
            by_first: HashMap::new(),
            last_steps: HashMap::new(),
            active: HashSet::new(),
            weightless: HashSet::new(),
            forms: vec![(first.clone(), None)],
            seen: HashSet::from([first]),
        };
        let rewritten: HashSet<&Symbol> = grammar.rules.iter().flat_map(|rule| &rule.left).collect();
        for (number, rule) in grammar.rules.iter().enumerate() {
            match (&rule.left[..], &rule.right[..]) {
                (&[left @ Symbol::Variable(_)], [right @ Symbol::Terminal(letter)])
                    if !rewritten.contains(right) =>
                {
                    search.last_steps.entry(left).or_default().push((*letter, number));
                }
                (left, _) => {
                    search.by_first.entry(left[0]).or_default().push(number);
                    search.active.extend(left);
                }
            }
        }
        while let Some(rule) =
            grammar.rules.iter().find(|rule| search.weight(&rule.left) > search.weight(&rule.right))
        {
            budget.spend(grammar.rules.len())?;
            // Variables are given up first: the terminals are what ties a form to the word.
            let solid = rule.left.iter().filter(|symbol| !search.weightless.contains(symbol));
            let loss = |symbol: &Symbol| {
                let count = |side: &[Symbol]| side.iter().filter(|other| *other == symbol).count();
                count(&rule.left) > count(&rule.right)
            };
            let chosen = solid.copied().max_by_key(|symbol| (loss(symbol), symbol.variable().is_some()));
            search.weightless.extend(chosen);
        }
        Ok(search)
    }

    fn weight(&self, form: &[Symbol]) -> usize {
        form.iter().filter(|symbol| !self.weightless.contains(symbol)).count()
    }

    /// The letters that a symbol is, or becomes in one last step, and the rule for that.
    fn endings(&self, symbol: Symbol) -> impl Iterator<Item = (Terminal, Option<usize>)> + '_ {
        let rules =
            self.last_steps.get(&symbol).into_iter().flatten().map(|&(letter, rule)| (letter, Some(rule)));
        symbol.terminal().map(|letter| (letter, None)).into_iter().chain(rules)
    }

    /// Whether the symbols that open `form`, and that only last steps can change, fit `word`.
    fn opening_fits<'f>(
        &self,
        form: impl Iterator<Item = &'f Symbol>,
        mut word: impl Iterator<Item = &'f Terminal>,
    ) -> bool {
        form.take_while(|symbol| !self.active.contains(symbol)).all(|&symbol| {
            word.next().is_some_and(|&wanted| self.endings(symbol).any(|(letter, _)| letter == wanted))
        })
    }

    /// Adds the forms that come from form number `from` in one step and weigh at most `bound`.
    fn expand(&mut self, from: usize, bound: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let form = self.forms[from].0.clone();
        let weight = self.weight(&form);
        for at in 0..form.len() {
            let candidates = self.by_first.get(&form[at]).map_or(&[][..], Vec::as_slice);
            budget.spend(candidates.len() / 8)?;
            for &rule in candidates {
                let Production { left, right } = &self.rules[rule];
                if !form[at..].starts_with(left) {
                    continue;
                }
                budget.spend(1 + form.len() / 8)?;
                if weight + self.weight(right) > bound.saturating_add(self.weight(left)) {
                    continue;
                }
                let next: Rc<[Symbol]> =
                    form[..at].iter().chain(right).chain(&form[at + left.len()..]).copied().collect();
                if self.seen.insert(next.clone()) {
                    budget.spend(6 + next.len())?;
                    self.forms.push((next, Some((from, Rewriting { rule, at }))));
                }
            }
        }
        Ok(())
    }

    fn steps_to(&self, form: usize) -> Vec<Rewriting> {
        let links = std::iter::successors(self.forms[form].1, |&(earlier, _)| self.forms[earlier].1);
        let mut steps: Vec<Rewriting> = links.map(|(_, step)| step).collect();
        steps.reverse();
        steps
    }
}

impl PhraseGrammar {
    /// A derivation of the word; `None` proves that there is none.
    ///
    /// For a monotone grammar a large enough budget always gives an answer. For type 0 none may.
    pub fn derivation(
        &self,
        word: &[Terminal],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Rewriting>>, OverBudget> {
        let mut search = Search::new(self, budget)?;
        let bound = word.iter().filter(|&&letter| !search.weightless.contains(&letter.into())).count();
        let mut done = 0;
        while let Some((form, _)) = search.forms.get(done) {
            let ending = |(&symbol, wanted): (&Symbol, &Terminal)| {
                search.endings(symbol).find(|(letter, _)| letter == wanted)
            };
            if form.len() == word.len()
                && let Some(endings) = form.iter().zip(word).map(ending).collect::<Option<Vec<_>>>()
            {
                let mut steps = search.steps_to(done);
                steps.extend(
                    endings
                        .iter()
                        .enumerate()
                        .filter_map(|(at, &(_, rule))| Some(Rewriting { rule: rule?, at })),
                );
                return Ok(Some(steps));
            }
            if search.opening_fits(form.iter(), word.iter())
                && search.opening_fits(form.iter().rev(), word.iter().rev())
            {
                search.expand(done, bound, budget)?;
            }
            done += 1;
        }
        Ok(None)
    }

    /// The forms that a derivation goes through, from the start on.
    pub fn sentential_forms<'a>(&'a self, steps: &'a [Rewriting]) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let mut steps = steps.iter();
        std::iter::successors(Some(vec![self.symbols.start().into()]), move |form: &Vec<Symbol>| {
            let Rewriting { rule, at } = *steps.next()?;
            let Production { left, right } = &self.rules[rule];
            Some([&form[..at], right, &form[at + left.len()..]].concat())
        })
    }

    /// Adds the words up to a length to `words`. If the budget runs out, some may be missing.
    pub fn collect_words(
        &self,
        max_length: usize,
        words: &mut BTreeSet<Vec<Terminal>>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let mut search = Search::new(self, budget)?;
        let mut done = 0;
        while let Some((form, _)) = search.forms.get(done) {
            if form.len() <= max_length && form.iter().all(|&symbol| search.endings(symbol).next().is_some())
            {
                let choices: Vec<Vec<_>> =
                    form.iter().map(|&symbol| search.endings(symbol).collect()).collect();
                each_tuple(&Vec::from_iter(choices.iter().map(|letters| 0..letters.len())), &mut |choice| {
                    words.insert(choices.iter().zip(choice).map(|(letters, &at)| letters[at].0).collect());
                    budget.spend(4 + choice.len() / 2)
                })?;
            }
            search.expand(done, max_length, budget)?;
            done += 1;
        }
        Ok(())
    }
}
