//! Automata, grammars and their algorithms.
//!
//! The Syntagme generator and its course tools call the same functions. Nothing here knows of
//! Rust source, files or terminals.
//!
//! ```
//! use syntagme_theory::Budget;
//! use syntagme_theory::regular::{Nfa, minimize, subsets};
//!
//! // The words over the letters 0 and 1 that end in 1.
//! let mut nfa = Nfa::new(2);
//! let (start, end) = (nfa.add_state(), nfa.add_state());
//! nfa.add_start(start);
//! nfa.set_accepting(end);
//! for (letter, to) in [(0, start), (1, start), (1, end)] {
//!     nfa.add_move(start, letter, to);
//! }
//! let dfa = minimize(&subsets(&nfa, &mut Budget::new("states", 100))?.dfa);
//! assert_eq!(dfa.state_count(), 2);
//! assert!(dfa.accepts(&[0, 1]) && !dfa.accepts(&[1, 0]));
//! # Ok::<(), syntagme_theory::OverBudget>(())
//! ```
//!
//! # Features
//!
//! | Feature | Gives |
//! |---|---|
//! | none | `regular`: finite automata, subsets, minimisation and products |
//! | `grammars`, a default | `grammar`: context-free grammars; `lr`: bottom-up parsers |
//! | `course` | regular expressions, the classes of grammars, LL(1) tables, normal forms and `simple` grammars; `earley`, `pushdown`, `closure`, `tree`, `logic` and `unrestricted` |
//!
//! Items that these pages do not show serve the generator, and change without notice.
//!
//! # Names
//!
//! An operation on languages is a noun, whatever describes them: `union`, `intersection`, `difference`, `complement`,
//! `concatenation`, `star`, `reversal`, `image`, `inverse_image`, `substitution`. An automaton's other forms are
//! participles: `trimmed`, `completed`, `determinized`, `minimized`. A conversion starts with `from_`.
//!
//! # Panics
//!
//! A state, letter, symbol or rule is a number that means something only to the object that gave it out. Like an index
//! past the end of a slice, any other may cause a panic.
//!
//! # Glossary
//!
//! - A **terminal** is a letter of a grammar's language: a token, to a parser.
//! - A **variable** is a symbol that rules rewrite; other texts say nonterminal.
//! - A **rule** rewrites one variable to one sequence of symbols.
//! - A **budget** bounds a construction that can blow up; see [`Budget`].

#[cfg(feature = "generator")]
#[doc(hidden)]
pub mod acceptance;
mod bit_set;
mod budget;
#[cfg(feature = "course")]
pub mod closure;
#[cfg(feature = "generator")]
#[doc(hidden)]
pub mod descent;
#[cfg(feature = "course")]
pub mod earley;
#[cfg(feature = "generator")]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[cfg(feature = "generator")]
mod id;
#[cfg(feature = "course")]
mod language;
#[cfg(feature = "course")]
pub mod logic;
#[cfg(feature = "generator")]
pub mod lr;
#[cfg(feature = "generator")]
#[doc(hidden)]
pub mod machine;
#[cfg(feature = "course")]
mod name_table;
#[cfg(feature = "generator")]
mod natural;
#[cfg(feature = "generator")]
mod numbering;
#[cfg(feature = "course")]
pub mod pushdown;
pub mod regular;
#[cfg(feature = "course")]
mod side;
#[cfg(feature = "generator")]
pub mod simple;
#[cfg(feature = "generator")]
#[doc(hidden)]
pub mod specialize;
#[cfg(feature = "course")]
pub mod tree;
#[cfg(feature = "course")]
pub mod unrestricted;

pub use bit_set::BitSet;
pub use budget::{Budget, OverBudget};
#[cfg(all(feature = "generator", not(feature = "grammars")))]
use natural::Natural;
#[cfg(feature = "grammars")]
pub use natural::Natural;
#[cfg(feature = "course")]
pub use side::Side;
