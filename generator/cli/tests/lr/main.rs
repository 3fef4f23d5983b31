//! Conflicts and yacc files, through the command line.

mod advice;
mod bison;
#[path = "../common/mod.rs"]
mod common;
mod conflicts;
mod yacc;
