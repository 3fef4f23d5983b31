//! The declarations of a `.gram` file in the making. Every conversion builds a [`Draft`], and prints it.

pub mod automata;
mod class;
pub mod lexicon;
pub mod names;
mod pattern;
mod print;
pub mod sets;
mod symbol;

use std::collections::HashSet;

use syntagme_compiler::analysis::{self, Checked, Engines};
use syntagme_compiler::read::gram::Loader;
use syntagme_theory::grammar::Associativity;

pub use class::Class;
pub use pattern::{Definitions, Pattern, Subpattern, in_dependency_order};
pub use symbol::{Element, Repetition, Symbol};

/// The lines of a comment, without its marks.
pub type Comment = Vec<String>;

#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub heading: Comment,
    /// What stands between `use` and `;`.
    pub uses: Vec<String>,
    /// Declarations of one line, such as `error Mistake`, without their `;`.
    pub settings: Vec<String>,
    /// Only those that a token needs are printed.
    pub subpatterns: Definitions,
    pub tokens: Vec<Token>,
    /// The name of a token that is implied at the end of the text.
    pub end_token: Option<String>,
    pub outside: Option<Outside>,
    /// Loosest first.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Token {
    pub comment: Comment,
    pub name: String,
    pub is_skipped: bool,
    pub pattern: Pattern,
    /// It matches only what this matches too.
    pub within: Option<Pattern>,
    /// It matches nothing that these match.
    pub without: Vec<Pattern>,
    pub priority: i64,
    pub is_ordered: bool,
    /// None stands for `main` alone.
    pub modes: Vec<String>,
    pub mode_change: Option<ModeChange>,
    pub trailing: Option<Trailing>,
    pub display: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(String),
    Switch(String),
    Pop,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trailing {
    FollowedBy(Pattern),
    NotFollowedBy(Pattern),
}

/// An `extern` block.
#[derive(Clone, Debug)]
pub struct Outside {
    pub token_type: String,
    pub tokens: Vec<OutsideToken>,
}

#[derive(Clone, Debug)]
pub struct OutsideToken {
    pub comment: Comment,
    pub symbol: Symbol,
    pub pattern: String,
    /// Its type, and the expression that gives it.
    pub value: Option<(String, String)>,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Symbol>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub comment: Comment,
    /// `pub` or `pub(crate)`, for an entry point.
    pub visibility: Option<String>,
    pub has_tree: bool,
    pub recovers: bool,
    pub is_inline: bool,
    pub name: String,
    pub flags: Vec<String>,
    pub parameters: Vec<String>,
    pub value_type: Option<String>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    pub comment: Comment,
    /// A flag, and whether it must be on.
    pub condition: Option<(String, bool)>,
    pub is_greedy: bool,
    pub level: Option<Symbol>,
    pub node: Option<String>,
    pub span: Option<String>,
    pub elements: Vec<Element>,
    pub action: Option<String>,
}

impl Token {
    pub fn new(name: impl Into<String>, pattern: Pattern) -> Self {
        Self { name: name.into(), pattern, ..Self::default() }
    }

    pub fn skip(name: impl Into<String>, pattern: Pattern) -> Self {
        Self { is_skipped: true, ..Self::new(name, pattern) }
    }

    /// Its text, if it counts as a literal when tokens tie.
    pub fn literal(&self) -> Option<&str> {
        let Pattern::Text { text, .. } = &self.pattern else { return None };
        (self.within.is_none() && self.without.is_empty()).then_some(text)
    }

    /// No token may match the empty text.
    pub fn exclude_empty_text(&mut self, definitions: &Definitions) {
        match &mut self.pattern {
            Pattern::Repeat { item, min: min @ 0, .. } if !definitions.is_nullable(item) => *min = 1,
            pattern if definitions.is_nullable(pattern) => self.without.push(Pattern::text("")),
            _ => {}
        }
    }
}

impl Rule {
    pub fn new(name: impl Into<String>, alternatives: Vec<Alternative>) -> Self {
        Self { name: name.into(), alternatives, ..Self::default() }
    }

    /// A rule that has the choices of a symbol as its alternatives.
    pub fn of(name: impl Into<String>, body: Symbol) -> Self {
        Self::new(name, body.into_choices().into_iter().map(Alternative::new).collect())
    }

    pub fn publish(&mut self) {
        self.visibility = Some("pub".to_owned());
    }

    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Symbol)) {
        self.alternatives.iter().flat_map(|it| &it.elements).for_each(|element| element.symbol.walk(visit));
    }
}

impl Alternative {
    pub fn new(elements: Vec<Element>) -> Self {
        Self { elements, ..Self::default() }
    }
}

impl Draft {
    /// Removes the alternatives that can match nothing, then the rules that are left with none, and so on.
    pub fn prune(&mut self) {
        let mut gone = HashSet::new();
        loop {
            let known = gone.len();
            self.rules.retain_mut(|rule| {
                rule.alternatives.retain_mut(|it| symbol::prune(&mut it.elements, &gone));
                !rule.alternatives.is_empty() || !gone.insert(rule.name.clone())
            });
            if gone.len() == known {
                return;
            }
        }
    }

    /// What the generator makes of its declarations, unless they have mistakes or pass a limit.
    pub fn checked(&self) -> Option<Checked> {
        let mut loader = Loader::new("");
        loader.is_sealed = true;
        loader.read_text("draft.gram".as_ref(), &self.to_string());
        analysis::check(loader).1.filter(Checked::has_sound_tokens)
    }

    /// The same with its parser, unless that needs more states than these.
    pub fn analysed(&self, most_states: usize) -> Option<(Checked, Engines)> {
        let mut checked = self.checked()?;
        checked.declarations.limits.parser_states = Some(most_states);
        let engines = (!checked.program.entries.is_empty()).then(|| checked.engines().ok())??;
        Some((checked, engines))
    }

    pub fn is_deterministic(&self, most_states: usize) -> bool {
        self.analysed(most_states).is_some_and(|(_, engines)| engines.chosen.is_some())
    }
}
