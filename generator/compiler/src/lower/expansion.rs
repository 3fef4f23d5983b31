//! A grammar of plain productions, each with the way to make its value.

use std::ops::Range;

use syntagme_theory::grammar::{Grammar, Preferences, Terminal, Variable};

use super::{Term, Type, Value};
use crate::diagnostic::source::Place;

/// Terminals are the vocabulary's. The first variables are the program's rules.
#[derive(Debug)]
pub struct Expansion {
    pub grammar: Grammar,
    pub preferences: Preferences,
    pub entries: Vec<Variable>,
    pub variables: Vec<VariableInfo>,
    /// By rule of `grammar`.
    pub productions: Vec<Production>,
    /// Whether some list is read both with and without its value, as two variables.
    pub has_twin_lists: bool,
}

/// What to do with a list whose value is used in one place and not in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lists {
    /// Nothing is allocated where the value is not used, but the two may conflict.
    Separate,
    Shared,
}

#[derive(Debug)]
pub struct VariableInfo {
    pub place: Place,
    pub value_type: Type,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The rule of the program that has the variable's number.
    Rule,
    /// One item or more, with the separator between them.
    List { item: Term, separator: Option<Term> },
    /// An option or a group that is not written out in place.
    Choice(Term),
    /// A token, or a keyword that stands for it.
    Soft(Terminal),
}

#[derive(Debug)]
pub struct Production {
    pub place: Place,
    pub value: Value,
    /// Which alternative of its rule it comes from; `None` for a variable that is no rule.
    pub alternative: Option<usize>,
    /// For each element of that alternative, the symbols that it became.
    pub elements: Vec<Range<usize>>,
}
