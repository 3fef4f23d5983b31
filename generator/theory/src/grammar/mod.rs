//! Context-free grammars.

#[cfg(feature = "course")]
pub(crate) mod alphabet;
#[cfg(feature = "course")]
mod classes;
mod context_free;
mod first_follow;
pub(crate) mod left_corner;
#[cfg(feature = "course")]
mod ll1;
mod parse_tree;
#[cfg(feature = "course")]
pub mod parsing;
mod preferences;
#[cfg(feature = "course")]
pub mod rewrite;
#[doc(hidden)]
pub mod shortest;
mod useless;

#[cfg(feature = "course")]
#[doc(hidden)]
pub use crate::language::proof;
#[cfg(feature = "course")]
pub use crate::language::{equivalence, words};
#[cfg(feature = "course")]
pub use classes::{Form, is_regular};
pub use context_free::{Grammar, Rule, RuleId, Symbol, Terminal, Variable};
pub use first_follow::{FirstSets, follow_sets};
pub(crate) use left_corner::LeftCornerForm;
pub use left_corner::left_recursive_variables;
#[cfg(feature = "course")]
pub use ll1::Ll1Table;
pub use parse_tree::{ParseTree, TreeEvent};
pub use preferences::{Associativity, Level, Move, Preferences};
pub use useless::{
    cyclic_variables, nullable_variables, productive_variables, reachable_variables, useful_rules,
};
