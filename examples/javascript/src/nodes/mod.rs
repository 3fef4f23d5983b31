//! What the grammar's actions call to build nodes. Each builder checks the early errors of its node.

mod classes;
mod expressions;
mod functions;
mod literals;
mod names;
mod patterns;
mod programs;
mod statements;

pub(crate) use expressions::Link;

/// A span as the parser gives it.
type At = std::ops::Range<usize>;

/// A list that is still growing.
type List<'a, T> = bumpalo::collections::Vec<'a, T>;
