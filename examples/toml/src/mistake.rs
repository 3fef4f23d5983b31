//! What can be wrong with a text that follows the grammar.

use std::fmt;

/// Why an action failed. [`syntagme::Error::action_error`] holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// This key already has a value or a table.
    DefinedTwice(String),
    /// A longer key goes through this one, whose value is no table.
    NotATable(String),
    /// A longer key goes through this inline table.
    ExtendsInlineTable(String),
    /// A dotted key goes through this table, which has a header of its own.
    ExtendsHeaderTable(String),
    /// An escape names this number, which is a surrogate or is too large.
    NotACharacter(u32),
    /// An integer or a float needs more than 64 bits.
    NumberTooLarge,
    /// The calendar has no such day.
    NoSuchDate,
    /// The clock has no such time or offset.
    NoSuchTime,
}

impl fmt::Display for Mistake {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DefinedTwice(key) => write!(out, "`{key}` is already defined"),
            Self::NotATable(key) => write!(out, "`{key}` is not a table"),
            Self::ExtendsInlineTable(key) => {
                write!(out, "`{key}` is an inline table, so nothing can be added to it")
            }
            Self::ExtendsHeaderTable(key) => {
                write!(out, "`{key}` has a header, so a dotted key cannot add to it")
            }
            Self::NotACharacter(code) => write!(out, "U+{code:04X} is not a Unicode scalar value"),
            Self::NumberTooLarge => out.write_str("this number does not fit in 64 bits"),
            Self::NoSuchDate => out.write_str("there is no such date"),
            Self::NoSuchTime => out.write_str("there is no such time"),
        }
    }
}

impl std::error::Error for Mistake {}
