//! What lexers run on.
//!
//! Generated code handles the common tokens itself, with the help of `Class` and `Keywords`. For
//! anything else it calls the `Automaton`, which interprets the same lexer from tables. A `Scanner`
//! uses the tables alone, for errors, look-aheads and tools that generate no code.

pub(crate) mod automaton;
mod class;
mod closer;
mod failures;
#[cfg(feature = "alloc")]
mod inquiry;
mod keywords;
pub(crate) mod lanes;
#[cfg(feature = "alloc")]
pub(crate) mod layout;
mod longest_match;
mod lookahead;
#[cfg(feature = "alloc")]
pub(crate) mod nesting;
#[cfg(feature = "alloc")]
pub(crate) mod scanner;
#[cfg(feature = "alloc")]
mod stacks;
pub(crate) mod window;

/// What lexers run on.
pub mod exports {
    pub use super::automaton::Automaton;
    pub use super::class::{ByteSet, Class, byte, has, lookup};
    pub use super::failures::may_repeat;
    pub use super::keywords::Keywords;
    pub use super::lanes::Test;
    pub use super::window::{Guesses, Window};
    #[cfg(feature = "alloc")]
    pub use super::{lookahead::ContextMemo, nesting::Nesting, scanner::Lexemes};
    pub use crate::lexeme::Lexeme;
}
