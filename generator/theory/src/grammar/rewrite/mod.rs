//! Normal forms, and the single steps that lead to them.
//!
//! Every rewriting keeps the language whole, ε included, and the given symbols keep their numbers:
//! a variable that is removed stays behind without rules. Each symbol written costs one unit of the
//! [`Budget`](crate::Budget).
//!
//! ```
//! use syntagme_theory::Budget;
//! use syntagme_theory::grammar::rewrite::{Method, Steps, greibach_form};
//! use syntagme_theory::grammar::{Form, Grammar};
//!
//! let mut grammar = Grammar::new("S");
//! let (s, a) = (grammar.start(), grammar.add_terminal("a"));
//! grammar.add_rule(s, vec![s.into(), a.into()]);
//! grammar.add_rule(s, vec![]);
//!
//! let mut steps = Steps::recorded();
//! let result = greibach_form(&grammar, Method::Polynomial, &mut Budget::new("symbols", 1000), &mut steps)?;
//! assert!(Form::Greibach.holds(&result));
//! assert_eq!(steps.list().last().map(|step| &step.grammar), Some(&result));
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

mod chomsky;
pub(crate) mod draft;
mod empty_rules;
mod factoring;
mod fresh_start;
mod greibach;
mod left_recursion;
mod reduce;
mod steps;
pub(crate) mod twins;
mod unit_rules;

pub use chomsky::{chomsky_form, name_terminals, split_long_rules};
pub(crate) use chomsky::{name_for, name_terminals_from};
pub use empty_rules::remove_empty_rules;
pub use factoring::left_factor;
pub use fresh_start::fresh_start;
pub use greibach::{almost_greibach_form, greibach_form};
pub use left_recursion::{remove_direct_left_recursion, remove_left_recursion};
pub use reduce::{reduce, remove_unproductive, remove_unreachable};
#[doc(hidden)]
pub use steps::{GrowingSet, Rewriting, SetKind};
pub use steps::{Step, Steps};
pub use unit_rules::{proper_form, remove_unit_rules};

/// Which construction to use where the one that courses teach can blow up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The result is polynomial in the size of the grammar.
    #[default]
    Polynomial,
    /// Every subset of nullable symbols, and substitution in the order of the variables.
    Textbook,
}
