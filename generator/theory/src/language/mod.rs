//! Questions about the language of a grammar.
//!
//! They call Earley's parser and the theory of simple grammars, so they sit above both. Users find them
//! under [`grammar`](crate::grammar), which only re-exports them.

pub mod equivalence;
pub mod proof;
pub mod words;
