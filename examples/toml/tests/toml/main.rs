//! Values, errors, the command, and the TOML authors' own tests.

mod command;
mod errors;
mod suite;
mod values;
