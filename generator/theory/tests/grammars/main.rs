//! Context-free grammars: each algorithm against brute force, and the textbook examples.
#![cfg(feature = "course")]

mod earley;
mod equivalence;
mod parsing;
mod proof;
mod rewrite;
mod simple;
mod support;
mod words;
