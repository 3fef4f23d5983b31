//! The course's constructions on regular languages, against sets of short words worked out by brute force.
#![cfg(feature = "course")]

mod algebra;
mod conversions;
mod operations;
mod oracle;
mod words;
