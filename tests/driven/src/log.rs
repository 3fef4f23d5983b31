//! The context and the values of the random grammars.

use std::fmt::{self, Debug};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use std::rc::Rc;

#[derive(Debug, Default, PartialEq)]
pub struct Log {
    /// The actions that have run, in order, each with its arguments.
    pub actions: Vec<String>,
    /// The spans of the tokens that they were given.
    pub tokens: Vec<Range<usize>>,
    pub comments: Vec<Range<usize>>,
    /// The number of an action that is to fail.
    pub failing: Option<usize>,
    /// The span of its alternative, once it has.
    pub failed: Option<Range<usize>>,
    /// Each node holds one.
    alive: Rc<()>,
}

/// The value of an action: its place in the log. It cannot be copied, so it cannot be used twice.
pub struct Node {
    number: usize,
    _alive: Rc<()>,
}

impl Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.number)
    }
}

impl Log {
    pub fn failing(action: Option<usize>) -> Self {
        Self { failing: action, ..Self::default() }
    }

    /// Hears the span of the next action.
    pub fn at(&mut self, span: &Range<usize>) -> &mut Self {
        if self.failing == Some(self.actions.len()) {
            self.failed = Some(span.clone());
        }
        self
    }

    pub fn node(
        &mut self,
        name: &str,
        arguments: &[&dyn Debug],
        tokens: &[&Range<usize>],
    ) -> Result<Node, &'static str> {
        let number = self.actions.len();
        self.actions.push(format!("{name}{arguments:?}"));
        self.tokens.extend(tokens.iter().copied().cloned());
        if self.failing == Some(number) {
            Err("it fails")
        } else {
            Ok(Node { number, _alive: self.alive.clone() })
        }
    }

    pub fn clear(&mut self) {
        self.actions.clear();
        self.tokens.clear();
        self.comments.clear();
        self.failed = None;
    }

    pub fn nodes_alive(&self) -> usize {
        Rc::strong_count(&self.alive) - 1
    }

    /// What a token's condition says after so many actions. At any other moment it may well say the opposite.
    pub fn answer(token: usize, text: &str, actions: usize) -> bool {
        BuildHasherDefault::<DefaultHasher>::new().hash_one((token, text, actions)).is_multiple_of(2)
    }
}
