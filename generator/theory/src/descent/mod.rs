//! Deterministic Greibach form, as a plan for recursive descent.
//!
//! In that form, the next terminal alone tells a parser what to do. A grammar is brought to it in steps:
//!
//! 1. Useless rules are dropped, and left recursion is removed by left corners (`grammar::left_corner`).
//!    The end of each written rule stays in the right-hand sides as a marker, so that rules still
//!    complete in the order that a bottom-up parser would give.
//! 2. Alternatives that start alike are factored, through variables where they start with different ones.
//! 3. Where one terminal cannot tell which rule ends, the markers wait until later ones do.
//! 4. States that behave alike are merged.
//!
//! [`Preferences`] choose exactly as they do in a canonical LR(1) parser.
//!
//! ```
//! use syntagme_theory::grammar::{Grammar, Preferences};
//! use syntagme_theory::{Budget, descent};
//!
//! // S → A x y | B x z, A → a, B → a is not LR(1).
//! let mut grammar = Grammar::new("S");
//! let [a, x, y, z] = ["a", "x", "y", "z"].map(|name| grammar.add_terminal(name));
//! for (name, last) in [("A", y), ("B", z)] {
//!     let variable = grammar.add_variable(name);
//!     grammar.add_rule(grammar.start(), vec![variable.into(), x.into(), last.into()]);
//!     grammar.add_rule(variable, vec![a.into()]);
//! }
//! let budget = Budget::new("states", 1000);
//! let plan = descent::plan(&grammar, &Preferences::default(), &[grammar.start()], &budget).unwrap();
//! assert_eq!(plan.longest_delay(), 1);
//! ```

mod delay;
mod factor;
mod form;
mod greibach;
mod machine;
mod merge;
mod plan;
mod recursion;
mod threads;

pub use merge::Representatives;
pub use plan::{Call, Plan, Precedence, Procedure, State, Step, Stop};
pub use recursion::{CallKind, Recursion};

use crate::grammar::{Grammar, Preferences, RuleId, Terminal, Variable};
use crate::{Budget, OverBudget};

/// Why a grammar has no deterministic Greibach form that the rewriting can find.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The variable starts with itself behind symbols that can be empty.
    HiddenLeftRecursion(Variable),
    /// No bounded number of terminals tells whether this rule ends before `lookahead`.
    Undecided {
        /// The rule that may or may not end.
        rule: RuleId,
        /// The terminal after it.
        lookahead: Terminal,
    },
    /// Telling alternatives apart would unroll this recursive variable without end.
    EndlessFactoring(Variable),
    /// The form is too large.
    OverBudget(OverBudget),
}

impl From<OverBudget> for Obstacle {
    fn from(over: OverBudget) -> Self {
        Self::OverBudget(over)
    }
}

/// Plans a parser for each of `entries`. No variable may derive just itself.
///
/// The budget counts states and the symbols that they have left to read. It is allowed once for each
/// attempt, and a few attempts are made.
pub fn plan(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    budget: &Budget,
) -> Result<Plan, Obstacle> {
    let form = form::Form::new(grammar, preferences, entries, &mut budget.clone())?;
    Ok(greibach::determinise(&form, entries, budget)?.merged(&Representatives::identity(grammar)))
}
