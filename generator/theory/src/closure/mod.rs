//! The operations under which context-free languages are closed, and their pumping lemma.
//!
//! Grammars are combined by the names of their terminals. Their variables are kept apart: a name
//! that is taken gets a suffix.
//!
//! ```
//! use syntagme_theory::grammar::{Grammar, words::words_up_to};
//! use syntagme_theory::{Budget, closure};
//!
//! let mut ab = Grammar::new("S");
//! let right = vec![ab.add_terminal("a").into(), ab.add_terminal("b").into()];
//! ab.add_rule(ab.start(), right);
//! // ε, ab and abab.
//! assert_eq!(words_up_to(&closure::star(&ab), 5, &mut Budget::new("steps", 1000))?.len(), 3);
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

pub(crate) mod assembly;
mod pumping;
mod rational;
mod transduction;

pub use pumping::Pumping;
pub use rational::{concatenation, from_words, image, reversal, star, substitution, union};
pub use transduction::{intersection, inverse_image};
