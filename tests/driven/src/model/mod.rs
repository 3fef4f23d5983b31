//! Random grammars. The build script and the tests both draw them from a seed.

mod draw;
mod text;

/// What a grammar is there to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Overlapping tokens.
    Contextual,
    /// Overlapping tokens whose being acceptable depends on precedence.
    Operators,
    /// Tokens with conditions whose answers depend on the actions that have run.
    Conditions,
    /// `!(…)` and `same_line`, anywhere.
    Restrictions,
    /// Statements and expressions, with implied tokens.
    Statements,
    Flags,
    /// Alternatives that only `&(…)` tells apart.
    LookAheads,
    /// Tokens from outside.
    Outside,
    /// A little of everything.
    Mixed,
}

pub const FAMILIES: [Family; 9] = {
    use Family::*;
    [Contextual, Operators, Conditions, Restrictions, Statements, Flags, LookAheads, Outside, Mixed]
};

/// The tokens that have a text. The implied token, if there is one, has this number.
pub const TOKENS: usize = 5;
pub const FLAGS: [&str; 2] = ["A", "B"];
pub const MOST_LOOK_AHEADS: usize = 3;

/// One bit for each of `FLAGS`.
pub type Flags = u8;

/// A token or a skip.
#[derive(Clone, Default)]
pub struct Token {
    /// Sets of characters, each with whether it repeats.
    pub pattern: Vec<(&'static str, bool)>,
    pub is_literal: bool,
    pub priority: i8,
    pub is_contextual: bool,
    pub has_condition: bool,
}

pub struct Implied {
    pub at_line_break: bool,
    pub at_end: bool,
    pub before: Option<usize>,
    pub after: Vec<usize>,
    pub always: bool,
}

#[derive(Clone, PartialEq)]
pub enum Term {
    Token(usize),
    Rule {
        number: usize,
        on: Flags,
        off: Flags,
    },
    /// It holds one symbol, and maybe marks.
    Optional(Vec<Term>),
    /// Likewise.
    Repeated(Vec<Term>),
    Not(Vec<usize>),
    SameLine,
    /// An index into `Model::look_aheads`.
    Ahead(usize),
    Error,
}

pub struct Element {
    pub term: Term,
    pub is_bound: bool,
    pub has_span: bool,
}

pub struct Alternative {
    pub elements: Vec<Element>,
    /// Each must have a flag that is as it says.
    pub conditions: Vec<Vec<(usize, bool)>>,
    pub has_span: bool,
    pub is_greedy: bool,
}

pub struct Rule {
    pub flags: Flags,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
}

pub struct Model {
    pub seed: u64,
    pub family: Family,
    pub tokens: Vec<Token>,
    /// A skip with an action. Blanks and line breaks are skipped too.
    pub comment: Option<Token>,
    pub implied: Option<Implied>,
    /// The first is the entry.
    pub rules: Vec<Rule>,
    /// In the order of the text.
    pub look_aheads: Vec<Vec<Term>>,
    /// Loosest first, each with its one token.
    pub levels: Vec<(Associativity, usize)>,
    pub is_outside: bool,
    pub has_prefix: bool,
    pub has_reset: bool,
}

impl Term {
    pub fn is_mark(&self) -> bool {
        matches!(self, Self::Not(_) | Self::SameLine | Self::Ahead(_))
    }

    /// Itself, or what it holds.
    pub fn leaves(&self) -> &[Self] {
        if let Self::Optional(inner) | Self::Repeated(inner) = self {
            inner
        } else {
            std::slice::from_ref(self)
        }
    }
}

impl Rule {
    fn leaves(&self) -> impl Iterator<Item = &Term> {
        self.alternatives.iter().flat_map(|it| &it.elements).flat_map(|element| element.term.leaves())
    }
}

impl Model {
    /// Those of a family from a seed on that use all their rules.
    pub fn all(family: Family, first: u64) -> impl Iterator<Item = Self> {
        let seeds = (first..).filter(move |&seed| FAMILIES[seed as usize % FAMILIES.len()] == family);
        seeds.map(Self::new).filter(Self::uses_all_rules)
    }

    fn uses_all_rules(&self) -> bool {
        let (mut is_used, mut pending) = (vec![false; self.rules.len()], vec![0]);
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut is_used[rule], true) {
                let called =
                    |term: &Term| if let Term::Rule { number, .. } = term { Some(*number) } else { None };
                pending.extend(self.rules[rule].leaves().filter_map(called));
            }
        }
        !is_used.contains(&false)
    }

    pub fn flags_in_use(&self) -> Flags {
        self.rules.iter().fold(0, |all, rule| all | rule.flags)
    }

    pub fn has_conditions(&self) -> bool {
        self.tokens.iter().any(|token| token.has_condition)
    }

    pub fn has_tokens_that_drop_out(&self) -> bool {
        self.tokens.iter().any(|token| token.is_contextual || token.has_condition)
    }

    /// Whether the tokens that were read decide alone what is acceptable.
    pub fn is_context_free(&self) -> bool {
        let mut leaves = self.rules.iter().flat_map(Rule::leaves);
        self.implied.is_none() && !leaves.any(|term| matches!(term, Term::SameLine | Term::Ahead(_)))
    }
}

/// The first seed and the number of grammars, from a variable of the environment that is like `usual`.
pub fn batch(variable: &str, usual: &str) -> (u64, usize) {
    let batch = std::env::var(variable).unwrap_or_else(|_| usual.to_owned());
    let numbers = batch.split_once('+').and_then(|(first, count)| first.parse().ok().zip(count.parse().ok()));
    numbers.unwrap_or_else(|| panic!("{variable} is a seed, `+` and a count"))
}
