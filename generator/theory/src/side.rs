//! Which of two languages has a word.

/// One of two things compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The one given first.
    First,
    /// The other.
    Second,
}
