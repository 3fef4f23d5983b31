//! Context-free grammars, and the rules of any other notation.

pub mod ambiguity;
pub mod check;
pub mod compare;
pub mod forms;
pub mod ll1;
pub mod parse;
mod proof;
pub mod pump;
mod rewriting;
mod rounds;
mod simple;
mod to_gram;
mod trees;
pub mod words;

pub use ll1::show_sets;
pub use parse::parse_letters;
