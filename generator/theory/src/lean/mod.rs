//! Sorting and ordered collections that are quick to compile.
//!
//! Every user's build compiles the generator, and the standard library copies much code for each type that is
//! sorted and each type of B-tree: with them, those copies are a quarter of the whole. What only the command line
//! runs has no need of this module.

mod sort;
mod sorted_map;
mod sorted_set;

pub use sort::Sort;
pub use sorted_map::SortedMap;
pub use sorted_set::SortedSet;
