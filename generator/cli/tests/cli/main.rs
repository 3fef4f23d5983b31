//! The command line as a whole, and its regular languages, `equiv` and `grade`.

#[path = "../common/mod.rs"]
mod common;

mod classroom;
mod conventions;
mod editing;
mod equiv;
mod exercises;
mod grade;
mod jflap;
mod limits;
mod reading;
mod regular;
mod round_trip;
mod table;
