//! The words of a grammar: listing, counting, sampling and searching them.
//!
//! ```
//! use syntagme_theory::Budget;
//! use syntagme_theory::grammar::Grammar;
//! use syntagme_theory::grammar::words::{Finiteness, finiteness, words_up_to};
//!
//! let mut grammar = Grammar::new("S");
//! let (s, a, b) = (grammar.start(), grammar.add_terminal("a"), grammar.add_terminal("b"));
//! grammar.add_rule(s, vec![a.into(), s.into(), b.into()]);
//! grammar.add_rule(s, vec![]);
//! let words = words_up_to(&grammar, 4, &mut Budget::new("steps", 1000))?;
//! assert_eq!(words, [vec![], vec![a, b], vec![a, a, b, b]]);
//! assert_eq!(finiteness(&grammar), Finiteness::Infinite);
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

mod ambiguity;
mod binary;
mod cover;
mod enumerate;
mod finiteness;
mod sample;
mod unambiguity;

pub use ambiguity::{Ambiguity, find_ambiguity};
#[doc(hidden)]
pub use cover::covering_words;
pub use enumerate::{WordsByLength, words_up_to};
pub use finiteness::{Finiteness, finiteness};
pub use sample::Sampler;
#[doc(hidden)]
pub use unambiguity::rules_never_overlap;
