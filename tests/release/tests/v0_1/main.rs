//! Programs written against version 0.1.0. They never change: see the README.
#![forbid(unsafe_code)]
#![allow(deprecated, clippy::all, reason = "later advice cannot be followed in files that never change")]

#[rustfmt::skip]
mod api;
mod derived_lexers;
mod errors;
mod routes;
mod rules;
mod theory;
mod tokens;
mod trees;
