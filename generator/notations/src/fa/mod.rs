//! The `.fa` notation. States are read and printed in the natural order of their names.

mod line;
mod print;
mod read;
mod warnings;

use syntagme_theory::regular::Automaton;

pub use print::print;
pub use read::read;

/// The members of `{p,q}` or `p,q`, if a name could be such a list.
fn members(name: &str) -> Option<impl Iterator<Item = &str>> {
    let inside = name.trim_start_matches('{').trim_end_matches('}');
    (inside != name || name.contains(',')).then(|| inside.split(',').filter(|member| !member.is_empty()))
}

/// A finite automaton, as a description.
#[derive(Clone, Debug)]
pub struct AutomatonFile {
    pub automaton: Automaton,
    /// The kind of description that it was made from, in which case the user has not seen its states.
    pub stands_for: Option<&'static str>,
    /// Printed above it.
    pub comment: String,
}

impl AutomatonFile {
    pub fn new(automaton: Automaton) -> Self {
        Self { automaton, stands_for: None, comment: String::new() }
    }

    pub fn print(&self) -> String {
        let comment = self.comment.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n");
        comment.chain([print(&self.automaton)]).collect()
    }
}
