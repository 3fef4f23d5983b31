//! Context-free grammars through the command line.

#[path = "../common/mod.rs"]
mod common;
mod devices;
mod reading;
mod round_trip;
mod verbs;
