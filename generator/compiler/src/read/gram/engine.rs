//! The two ways to parse.

/// A parsing engine. It changes the speed of a parser, never its results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Recursive descent on the grammar's deterministic normal form.
    Descent,
    /// Bottom-up parsing, for any LR(1) grammar.
    Lr,
}
