//! Whether a language is empty, finite or infinite.
//!
//! Once empty rules, useless symbols and cycles of unit rules are gone, a variable that derives a
//! sequence holding itself can be pumped; without one, the lengths are bounded.

use super::binary::BinaryForm;
use crate::Natural;
use crate::grammar::{Grammar, productive_variables};
use crate::graph::{Components, reachable};

/// How many words a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finiteness {
    /// None.
    Empty,
    /// Some, the longest of which has this length.
    Finite(Natural),
    /// Endlessly many.
    Infinite,
}

/// Decides emptiness and finiteness.
pub fn finiteness(grammar: &Grammar) -> Finiteness {
    if !productive_variables(grammar)[grammar.start().index()] {
        return Finiteness::Empty;
    }
    longest_length(&BinaryForm::new(grammar)).map_or(Finiteness::Infinite, Finiteness::Finite)
}

/// The length of the longest word, 0 for the empty language; `None` if there is no longest.
pub(super) fn longest_length(form: &BinaryForm) -> Option<Natural> {
    let uses: Vec<Vec<usize>> =
        form.alternatives.iter().map(|ways| ways.iter().flat_map(|way| way.parts()).collect()).collect();
    let (groups, used) = (Components::new(&uses), reachable(&uses, [form.start]));
    let mut longest = vec![Natural::default(); uses.len()];
    for &variable in groups.members().iter().flatten().filter(|&&variable| used[variable]) {
        if groups.is_on_cycle(variable) {
            return None;
        }
        let lengths = form.alternatives[variable].iter().map(|way| {
            way.parts().map(|part| longest[part].clone()).reduce(|a, b| &a + &b).unwrap_or(Natural::from(1))
        });
        longest[variable] = lengths.max().unwrap_or_default();
    }
    Some(longest.swap_remove(form.start))
}
