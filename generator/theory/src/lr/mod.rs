//! Bottom-up parsers: LR(0), SLR(1), LALR(1), and full LR(1) at about the size of LALR(1).
//!
//! As in Bison, useless rules are left out, each entry `S` gets a rule `S' → S $`, and states that
//! the preferences cut off are dropped.
//!
//! ```
//! use syntagme_theory::grammar::{Grammar, Preferences};
//! use syntagme_theory::{Budget, lr};
//!
//! let mut grammar = Grammar::new("E");
//! let (e, plus, n) = (grammar.start(), grammar.add_terminal("+"), grammar.add_terminal("n"));
//! grammar.add_rule(e, vec![e.into(), plus.into(), e.into()]);
//! grammar.add_rule(e, vec![n.into()]);
//! let parser = lr::build(&grammar, &Preferences::default(), &[e], &mut Budget::new("states", 100))?;
//! assert_eq!(parser.conflicts()[0].lookahead, plus);
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

mod classes;
mod conflict;
mod contexts;
mod decisive;
mod ielr;
mod items;
mod lalr;
mod lanes;
mod lr0;
mod nesting;
mod parser;
mod tables;
#[cfg(feature = "course")]
mod textbook;

#[doc(hidden)]
pub use classes::refutation;
pub use classes::{Classes, classes};
#[doc(hidden)]
pub use conflict::{Cause, Example, explain};
#[doc(hidden)]
pub use contexts::Split;
#[doc(hidden)]
pub use decisive::Decisive;
#[doc(hidden)]
pub use items::{Item, Production};
pub use parser::{Choice, Parser};
#[cfg(feature = "course")]
#[doc(hidden)]
pub use textbook::{Method, TraceStep};

use crate::grammar::{Grammar, Preferences, Variable};
use crate::{Budget, OverBudget};
use items::Items;
use lr0::Automaton;

/// Builds a parser that acts as the canonical LR(1) parser would, and has the same conflicts.
///
/// A state takes one unit of the budget, or several if it is very large.
pub fn build(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    budget: &mut Budget,
) -> Result<Parser, OverBudget> {
    let items = Items::new(grammar, entries, budget)?;
    let automaton = Automaton::new(&items, budget)?;
    ielr::parser(items, automaton, preferences, budget)
}
