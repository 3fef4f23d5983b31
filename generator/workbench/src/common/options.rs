//! What `words` and `parse` take besides a description.

use super::Result;

/// Takes words one by one, as lists of symbols. Its failure must be passed on at once.
pub type WordSink<'a> = &'a mut dyn FnMut(&[&str]) -> Result<()>;

/// Which words are asked for.
#[derive(Clone, Copy, Debug)]
pub struct Words {
    pub max_length: usize,
    /// How many to draw from the session's seed. Without it, all are listed: shortest first, then in the order
    /// of their symbols' names.
    pub random: Option<usize>,
}

/// The options of `parse`.
#[derive(Clone, Debug, Default)]
pub struct ParseOptions {
    pub method: Option<String>,
    /// Whether to show every tree.
    pub all: bool,
    pub derivation: Option<Derivation>,
    /// The entry point of a `.gram` file.
    pub rule: Option<String>,
    /// Whether only the errors are wanted.
    pub quiet: bool,
}

impl ParseOptions {
    /// Whether any is given that only a grammar can heed.
    pub fn are_for_grammars(&self) -> bool {
        self.method.is_some() || self.derivation.is_some() || self.all || self.rule.is_some()
    }
}

/// Which variable a derivation rewrites first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    Leftmost,
    Rightmost,
}
