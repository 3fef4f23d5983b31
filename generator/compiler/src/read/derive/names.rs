//! The variants or the modes that attributes refer to.

use std::cell::Cell;
use std::collections::HashMap;

use crate::diagnostic::suggest::with_suggestion;
use crate::diagnostic::{Diagnostic, MOST_SHOWN};
use crate::read::input::{Name, Parsed};

/// Names, numbered in the order in which they were first added.
#[derive(Default)]
pub struct Names {
    pub in_order: Vec<String>,
    numbers: HashMap<String, usize>,
    misses: Cell<usize>,
}

impl Names {
    pub fn add(&mut self, name: String) {
        if !self.numbers.contains_key(&name) {
            self.numbers.insert(name.clone(), self.in_order.len());
            self.in_order.push(name);
        }
    }

    /// The number of a name, or else the error that `unknown` makes, with a suggestion.
    pub fn number(&self, name: &Name, unknown: &dyn Fn() -> Diagnostic) -> Parsed<usize> {
        let name = &name.text;
        self.numbers.get(name).copied().ok_or_else(|| {
            // A suggestion reads every name, which an error that is not shown is not worth.
            let is_shown = self.misses.replace(self.misses.get() + 1) < MOST_SHOWN;
            let known = if is_shown { &self.in_order[..] } else { &[] };
            with_suggestion(unknown(), name, known.iter().map(String::as_str)).into()
        })
    }
}
