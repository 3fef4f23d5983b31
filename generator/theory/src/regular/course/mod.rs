//! What only courses need of regular languages. Most of it is methods of [`Automaton`].

mod automaton;
mod boolean;
mod determinism;
mod elimination;
mod empty_moves;
mod expression;
mod monoid;
mod morphism;
mod nerode;
mod rational;
mod regular_grammar;
mod run;
mod substitution;
mod thompson;
mod trim;
mod words;

pub use automaton::Automaton;
pub use determinism::Nondeterminism;
pub use elimination::{Elimination, MAX_NESTING, eliminate_states};
pub use expression::Expression;
pub use monoid::Monoid;
pub use morphism::{NoMorphism, morphism};
pub use nerode::nerode_approximations;
pub use run::{DeadEnd, Run, first_loop};
pub use thompson::{Thompson, thompson};
pub use words::{WordCounts, Words};
