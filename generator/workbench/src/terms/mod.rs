//! Languages of terms: tree automata and rational tree expressions.

pub mod check;
pub mod compare;
pub mod forms;
pub mod operations;
pub mod run;
pub mod words;
