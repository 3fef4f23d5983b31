//! Reads what users write: `.gram` text, and the attributes of derives.
//!
//! Both become the same tokens and are read through the same `Input`, so they share one reader of token patterns
//! and one of Rust.

#![cfg_attr(
    not(all(feature = "parser", feature = "derive")),
    allow(dead_code, reason = "the other reader uses it")
)]

mod code;
#[cfg(feature = "derive")]
pub mod derive;
#[cfg(feature = "parser")]
pub mod encoding;
#[cfg(feature = "parser")]
pub mod gram;
mod input;
mod pattern;
pub mod rust;
mod token;

pub use code::{Code, Line};
pub use input::Name;
