//! All the tokens in one automaton (`union`), without the `keywords` that a hash tells from names, and what can be
//! known of it: ties and losers (`check`), what depends on the parser (`dependence`), and how far longest match goes back (`backup`).

pub(crate) mod backup;
pub(crate) mod check;
pub(crate) mod dependence;
pub(crate) mod keywords;
#[cfg(feature = "parser")]
pub mod outline;
mod perfect_hash;
pub(crate) mod union;
