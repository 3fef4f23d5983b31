//! The table-driven driver. It explains why a generated parser stopped and checks look-aheads; trees, recovery and
//! readers are built on it.
//!
//! `step` has the one loop. It moves a `walker`, a plain stack, or a fork of a `stack`, on which tokens can be tried
//! out. The tokens are pulled from an `input`, which is told what the parser can accept.

pub(crate) mod cursor;
#[cfg(feature = "tree")]
pub(crate) mod depth;
pub(crate) mod diagnose;
pub(crate) mod expected;
pub(crate) mod input;
mod on_demand;
pub(crate) mod report;
pub(crate) mod rereading;
pub(crate) mod stack;
pub(crate) mod step;
pub(crate) mod tables;
pub(crate) mod walker;
