//! All the tokens in one automaton (`union`), without the `keywords` that a hash tells from names, and what can be
//! known of it: ties and losers (`check`), and how far longest match goes back (`backup`).

pub(crate) mod backup;
pub(crate) mod check;
pub(crate) mod keywords;
#[cfg(feature = "parser")]
pub mod outline;
mod perfect_hash;
pub(crate) mod union;
