//! The `syntagme` command. This library exists for its binary and is not an interface to rely on.
//!
//! `commands` has the arguments of each verb, `files` reads and `output` writes. The work itself is done by
//! `syntagme-notations` and `syntagme-workbench`.

mod commands;
mod files;
mod output;

pub use commands::main;
