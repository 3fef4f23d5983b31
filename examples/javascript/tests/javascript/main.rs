//! The JavaScript example: verdicts, trees, errors and the command.

mod acorn;
mod command;
mod trees;
mod verdicts;
