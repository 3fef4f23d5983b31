//! Simple deterministic grammars: each rule is `A → a B C …`, and a terminal picks at most one rule of a variable.
//!
//! Their equivalence is decidable, and each of their languages has one canonical grammar (B. Courcelle,
//! *Une forme canonique pour les grammaires simples déterministes*, 1974). Shortest words can be
//! exponentially long, so lengths are [`Natural`](crate::Natural)s and words stay compressed.
//!
//! ```
//! use syntagme_theory::simple::{canonical_form, simple_form};
//! use syntagme_theory::{Budget, closure};
//!
//! // The language of the one word aaa is the product of three times the same atom.
//! let grammar = closure::from_words(&[vec!["a".into(); 3]]);
//! let budget = &mut Budget::new("steps", 10_000);
//! let simple = simple_form(&grammar, budget)?.expect("no word begins another");
//! let canonical = canonical_form(&simple, budget, None)?.grammar;
//! assert_eq!((canonical.variables().count(), canonical.start().len()), (1, 3));
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```

#[cfg(feature = "course")]
mod canonical;
mod decomposition;
mod equal_variables;
mod grammar;
#[cfg(feature = "course")]
mod korenjak_hopcroft;
#[cfg(feature = "course")]
mod recognise;
mod recompression;
#[cfg(feature = "course")]
mod simple_form;
mod straight_line;
#[cfg(feature = "course")]
mod witness;

#[cfg(feature = "course")]
#[doc(hidden)]
pub use canonical::Simplification;
#[doc(hidden)]
pub use equal_variables::equal_variables;
#[cfg(feature = "course")]
pub use {
    canonical::{Canonical, CanonicalStep, canonical_form},
    grammar::SimpleGrammar,
    korenjak_hopcroft::{Equivalence, Pair, equivalence},
    simple_form::{NotSimple, simple_form, with_end_marker},
    witness::Witness,
};
