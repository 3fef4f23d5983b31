//! The `syntagme` command. This library exists for its binary and is not an interface to rely on.
//!
//! `frame` holds what every notation shares, `verbs` has one file for each command, and each other
//! module is a family of notations, listed in `FAMILIES`.

mod closure;
mod draw;
mod equiv;
#[doc(hidden)]
pub mod frame;
mod grade;
mod gram;
#[doc(hidden)]
pub mod grammar;
mod logic;
mod lr;
mod new;
mod pushdown;
#[doc(hidden)]
pub mod regular;
mod report;
mod terms;
mod unrestricted;
mod verbs;
mod yacc;

pub use verbs::main;

/// Where two families offer the same form or operation, the earlier one is asked first.
const FAMILIES: &[&frame::Family] = &[
    // Regular languages first: they are closed under the most operations.
    &regular::FAMILY,
    &frame::FAMILY,
    &gram::FAMILY,
    &yacc::FAMILY,
    &grammar::FAMILY,
    &pushdown::FAMILY,
    &terms::FAMILY,
    &logic::FAMILY,
    &unrestricted::FAMILY,
    &draw::FAMILY,
    // Last, as it refuses the operations that no other family could do.
    &closure::FAMILY,
];
