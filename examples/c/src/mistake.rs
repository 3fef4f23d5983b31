//! What can be wrong with a text that follows the grammar.

use std::fmt;

use crate::ast::{Keyword, Keywords};

/// Why an action failed. [`syntagme::Error::action_error`] holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// These keywords cannot stand beside that one.
    Clash(Keywords, Keyword),
    /// Specifiers such as `static` or `const` have no type with them.
    NoType,
    /// An `_Atomic (…)` stands after another type.
    SecondType,
    /// A body follows a declarator that is not that of a function.
    NotAFunction,
    /// Spans have 32 bits.
    TooLong,
}

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Clash(known, next) => write!(out, "`{}` cannot go with `{known}`", next.spelling()),
            Self::NoType => out.write_str("these specifiers lack a type"),
            Self::SecondType => out.write_str("`_Atomic (…)` cannot go with another type"),
            Self::NotAFunction => out.write_str("this has a body, but does not declare a function"),
            Self::TooLong => out.write_str("the text is longer than 4 GiB"),
        }
    }
}

impl std::error::Error for Mistake {}
