//! Earley's parser: an interpreter for any context-free grammar.
//!
//! It shares no table with the generated engines, which makes it their oracle. [`Preferences`] mean
//! what they would in a canonical LR(1) parser; every choice that they leave open is followed.
//!
//! ```
//! use syntagme_theory::Budget;
//! use syntagme_theory::earley::{Interpreter, Outcome};
//! use syntagme_theory::grammar::{Grammar, Preferences};
//!
//! let mut grammar = Grammar::new("S");
//! let (s, a) = (grammar.start(), grammar.add_terminal("a"));
//! grammar.add_rule(s, vec![s.into(), s.into()]);
//! grammar.add_rule(s, vec![a.into()]);
//!
//! let mut interpreter = Interpreter::new(&grammar, &Preferences::default(), s);
//! let Outcome::Accepted(forest) = interpreter.parse(&[a; 4], &mut Budget::new("items", 1000))? else {
//!     panic!("aaaa is a word");
//! };
//! assert_eq!(forest.count().to_string(), "5");
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

mod chart;
mod filter;
mod forest;

pub use forest::{Forest, TreeCount};

use crate::grammar::{Grammar, Preferences, RuleId, Terminal, Variable, useful_rules};
use crate::{Budget, OverBudget};
use chart::Chart;
use filter::Filter;

/// A grammar made ready to parse words. It takes cubic time at worst, and no stack.
#[derive(Clone, Debug)]
pub struct Interpreter {
    /// The useful rules under their own numbers, then `S' → S $`.
    grammar: Grammar,
    filter: Filter,
}

/// The answer for one word.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// It is in the language, with these trees.
    Accepted(Forest),
    /// It is not.
    Rejected(Rejection),
}

/// The first error in a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// How many terminals were read before it.
    pub position: usize,
    /// What could come there instead, in order; [`Grammar::end`] stands for the end of input.
    pub expected: Vec<Terminal>,
}

/// A rule whose symbols before `dot` derive the input from `origin` to the position of its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct EarleyItem {
    /// The rule.
    pub rule: RuleId,
    /// How many of its symbols have been read.
    pub dot: usize,
    /// Where it began.
    pub origin: usize,
}

impl Interpreter {
    /// Prepares to parse the words of `start`.
    pub fn new(written: &Grammar, preferences: &Preferences, start: Variable) -> Self {
        let mut grammar = written.without_rules();
        let (end, root, unused) =
            (grammar.add_terminal("$"), grammar.add_variable(""), grammar.add_variable(""));
        // A rule that cannot finish would put errors too late. It is parked, to keep the numbering.
        for (rule, useful) in written.rules().iter().zip(useful_rules(written, &[start])) {
            if useful {
                grammar.add_rule(rule.left, rule.right.clone());
            } else {
                grammar.add_rule(unused, Vec::new());
            }
        }
        grammar.add_rule(root, vec![start.into(), end.into()]);
        grammar.set_start(root);
        let filter = Filter::new(&grammar, preferences);
        Self { grammar, filter }
    }

    /// Parses a word, spending one unit of the budget for each item and each way to reach it.
    ///
    /// A number that is no terminal of the grammar, such as a lexer's error, is an error at its place.
    pub fn parse(&mut self, word: &[Terminal], budget: &mut Budget) -> Result<Outcome, OverBudget> {
        let (mut chart, stop) = self.run(word, budget)?;
        let Some(position) = stop else { return Ok(Outcome::Accepted(chart.into_forest())) };
        let mut expected = Vec::new();
        for terminal in self.grammar.terminals() {
            chart.reopen();
            if chart.close(&self.grammar, &mut self.filter, Some(terminal), budget)? {
                expected.push(terminal);
            }
        }
        Ok(Outcome::Rejected(Rejection { position, expected }))
    }

    /// Whether the word is in the language.
    pub fn accepts(&mut self, word: &[Terminal], budget: &mut Budget) -> Result<bool, OverBudget> {
        Ok(self.run(word, budget)?.1.is_none())
    }

    /// The trees of a word, if it has any.
    pub fn forest(&mut self, word: &[Terminal], budget: &mut Budget) -> Result<Option<Forest>, OverBudget> {
        let (chart, stop) = self.run(word, budget)?;
        Ok(stop.is_none().then(|| chart.into_forest()))
    }

    /// The item sets as a textbook builds them, without look-ahead or preferences, up to the first error.
    pub fn item_sets(
        &self,
        word: &[Terminal],
        budget: &mut Budget,
    ) -> Result<Vec<Vec<EarleyItem>>, OverBudget> {
        let mut filter = Filter::new(&self.grammar, &Preferences::default());
        let mut chart = Chart::new(&self.grammar);
        let mut sets = Vec::new();
        for terminal in self.ended(word) {
            chart.close(&self.grammar, &mut filter, None, budget)?;
            sets.push(chart.last_set());
            if !chart.scan(&self.grammar, &mut filter, terminal, budget)? {
                break;
            }
        }
        Ok(sets)
    }

    /// Fills the chart, and gives the position of the first error, if any.
    fn run(&mut self, word: &[Terminal], budget: &mut Budget) -> Result<(Chart, Option<usize>), OverBudget> {
        let mut chart = Chart::new(&self.grammar);
        for (position, terminal) in self.ended(word).enumerate() {
            if !chart.close(&self.grammar, &mut self.filter, Some(terminal), budget)? {
                return Ok((chart, Some(position)));
            }
            chart.scan(&self.grammar, &mut self.filter, terminal, budget)?;
        }
        Ok((chart, None))
    }

    /// The word and `$`, with a terminal that no rule has in the place of each foreign one.
    fn ended<'a>(&self, word: &'a [Terminal]) -> impl Iterator<Item = Terminal> + use<'a> {
        let (end, foreign) = (Terminal::new(self.grammar.terminal_count() - 1), self.grammar.end());
        word.iter().map(move |&terminal| if terminal < end { terminal } else { foreign }).chain([end])
    }
}
