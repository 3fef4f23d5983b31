//! The command line as scripts written against version 0.1.0 use it.
//!
//! These files never change: see `tests/release/README.md`, beside which the inputs are.
#![allow(clippy::all, reason = "later advice cannot be followed in files that never change")]

mod folder;
mod notations;
mod verbs;
