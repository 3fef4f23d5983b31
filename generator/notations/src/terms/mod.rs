//! Terms, and what the notations of tree languages and of formulas share.

pub mod alphabet;
pub mod scanner;
pub mod term;
