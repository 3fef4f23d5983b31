//! Grammars as courses and manuals write them: `.cfg` and `.bnf`.

pub mod phrase;
pub mod print;
pub mod read;

use std::collections::HashMap;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::grammar::{Grammar, Preferences, Terminal, Variable};

/// A context-free grammar, with what its file says besides the rules.
#[derive(Clone, Debug)]
pub struct GrammarFile {
    pub grammar: Grammar,
    pub preferences: Preferences,
    /// Where each rule is written; empty if the grammar was not read from a course notation.
    pub places: Vec<Place>,
    /// Whether the start only stands for a sequence of variables, and is printed as `%start`.
    pub starts_with_sequence: bool,
    /// The variables that the reader made up for operators of EBNF.
    pub operators: HashMap<Variable, read::Helper>,
}

impl GrammarFile {
    pub fn new(grammar: Grammar) -> Self {
        Self {
            grammar,
            preferences: Preferences::default(),
            places: Vec::new(),
            starts_with_sequence: false,
            operators: HashMap::new(),
        }
    }

    pub fn with_preferences(grammar: Grammar, preferences: Preferences) -> Self {
        Self { preferences, ..Self::new(grammar) }
    }

    /// The rules, without the one that stands for a `%start` of several variables.
    pub fn written_rules(&self) -> Grammar {
        let mut written = self.grammar.without_rules();
        for rule in self
            .grammar
            .rules()
            .iter()
            .filter(|rule| !self.starts_with_sequence || rule.left != self.grammar.start())
        {
            written.add_rule(rule.left, rule.right.clone());
        }
        written
    }

    pub fn names(&self, word: &[Terminal]) -> Vec<&str> {
        word.iter().map(|&terminal| self.grammar.name(terminal)).collect()
    }
}

pub fn terminal_names(grammar: &Grammar) -> Vec<&str> {
    grammar.terminals().map(|terminal| grammar.name(terminal)).collect()
}
