//! Regular languages: finite automata, regular expressions and the operations on them.

pub mod check;
pub mod forms;
mod monoid;
pub mod operations;
pub mod run;
pub mod steps;
pub mod words;
