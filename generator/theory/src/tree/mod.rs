//! Terms over a ranked alphabet, and the bottom-up automata that recognise sets of them.
//!
//! ```
//! use syntagme_theory::Budget;
//! use syntagme_theory::tree::{RankedAlphabet, TreeAutomaton};
//!
//! // The terms with an even number of leaves.
//! let mut alphabet = RankedAlphabet::new();
//! let (f, a) = (alphabet.add("f", 2)?, alphabet.add("a", 0)?);
//! let mut automaton = TreeAutomaton::new(alphabet);
//! let parity = [automaton.add_state("even"), automaton.add_state("odd")];
//! automaton.set_accepting(parity[0]);
//! automaton.add_transition(a, vec![], parity[1]);
//! for (left, right) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
//!     automaton.add_transition(f, vec![parity[left], parity[right]], parity[left ^ right]);
//! }
//!
//! let budget = &mut Budget::new("steps", 10_000);
//! assert_eq!(automaton.smallest_term(budget)?.unwrap().to_string(), "f(a, a)");
//! assert_eq!(automaton.complement(budget)?.smallest_term(budget)?.unwrap().to_string(), "a");
//! # Ok::<(), syntagme_theory::tree::TreeError>(())
//! ```

mod alphabet;
mod automaton;
mod boolean;
mod derivation_trees;
mod elimination;
mod emptiness;
mod empty_rules;
mod error;
mod expression;
mod homomorphism;
mod inclusion;
mod minimize;
pub(crate) mod pumping;
mod run;
mod subset;
mod substitution;
mod term;
pub(crate) mod tuples;

pub use alphabet::{Label, RankedAlphabet};
pub use automaton::{State, Transition, TreeAutomaton};
pub use error::TreeError;
pub use expression::TreeExpression;
pub use homomorphism::TermHomomorphism;
pub use minimize::Minimized;
pub use pumping::TermPumping;
pub use run::Run;
pub use subset::Determinized;
#[doc(hidden)]
pub use term::Name;
pub use term::{Context, Term};

/// How deep an expression or a formula may nest. They are walked recursively, so readers and
/// constructions refuse deeper ones.
pub const MAX_NESTING: usize = 200;

pub(crate) fn check_nesting(depth: usize) -> Result<(), crate::OverBudget> {
    crate::Budget::new("levels of nesting", MAX_NESTING).spend(depth)
}
