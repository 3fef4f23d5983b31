//! The `.pda` notation of pushdown automata.

mod line;
pub mod print;
mod read;
mod warnings;

pub use read::read;
