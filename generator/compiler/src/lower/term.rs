//! The right-hand sides of rules, with names resolved and operators still in place.

use syntagme_theory::grammar::Terminal;
use syntagme_theory::specialize::{Condition, Mark};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Token(Terminal),
    /// An index into [`Program::rules`](super::Program::rules), and the number of the rule's variable.
    Rule(usize),
    /// A rule with some flags switched.
    Flagged(usize, Condition),
    /// A look-ahead or `same_line`. It matches no text and has no value.
    Mark(Box<Mark<Term>>),
    /// What recovery could not read.
    Error,
    Optional(Box<Term>),
    Repetition(Box<Repetition>),
    /// A choice among sequences; `()` is one empty sequence.
    Group(Vec<Vec<Member>>),
}

/// `x*`, `x+` and the built-in lists.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Repetition {
    pub item: Term,
    pub separator: Option<Term>,
    pub at_least_one: bool,
    pub may_trail: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub label: Option<String>,
    pub term: Term,
}

impl Member {
    /// Whether it is part of its sequence's value: all members but marks are, unless some have a label.
    pub fn is_kept_among(&self, sequence: &[Self]) -> bool {
        !self.term.is_mark() && (self.label.is_some() || sequence.iter().all(|member| member.label.is_none()))
    }
}

impl Repetition {
    /// The name of the built-in list that it is.
    pub fn list_name(at_least_one: bool, may_trail: bool) -> &'static str {
        match (at_least_one, may_trail) {
            (false, false) => "list",
            (true, false) => "list1",
            (false, true) => "list_trailing",
            (true, true) => "list1_trailing",
        }
    }

    /// The inverse of [`list_name`](Self::list_name).
    pub fn from_list_name(name: &str) -> Option<(bool, bool)> {
        let forms = [(false, false), (true, false), (false, true), (true, true)];
        forms.into_iter().find(|&(at_least_one, may_trail)| Self::list_name(at_least_one, may_trail) == name)
    }

    pub fn spell(&self, leaf: &dyn Fn(&Term) -> String) -> String {
        let item = self.item.spell(leaf);
        match &self.separator {
            None => item + if self.at_least_one { "+" } else { "*" },
            Some(separator) => {
                format!(
                    "{}<{item}, {}>",
                    Self::list_name(self.at_least_one, self.may_trail),
                    separator.spell(leaf)
                )
            }
        }
    }
}

impl Term {
    pub fn is_mark(&self) -> bool {
        matches!(self, Self::Mark(_))
    }

    /// The terms directly inside it that match text.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Token(_) | Self::Rule(_) | Self::Flagged(..) | Self::Mark(_) | Self::Error => Vec::new(),
            Self::Optional(inner) => vec![inner],
            Self::Repetition(repetition) => {
                [&repetition.item].into_iter().chain(&repetition.separator).collect()
            }
            Self::Group(choices) => choices.iter().flatten().map(|member| &member.term).collect(),
        }
    }

    /// How many terms it is made of, itself included.
    pub(super) fn size(&self) -> usize {
        if let Self::Mark(mark) = self
            && let Mark::Ahead(term) = &**mark
        {
            return 1 + term.size();
        }
        1 + self.parts().into_iter().map(Self::size).sum::<usize>()
    }

    /// As a grammar would write it; `leaf` names tokens and rules.
    pub fn spell(&self, leaf: &dyn Fn(&Self) -> String) -> String {
        match self {
            Self::Token(_) | Self::Rule(_) | Self::Flagged(..) => leaf(self),
            Self::Error => "error".to_owned(),
            Self::Mark(mark) => match &**mark {
                Mark::Not(tokens) => format!(
                    "!({})",
                    tokens.iter().map(|&token| leaf(&Self::Token(token))).collect::<Vec<_>>().join(" | ")
                ),
                Mark::Ahead(term) => format!("&{}", term.spell(leaf)),
                Mark::SameLine => "same_line".to_owned(),
                Mark::Set(_) => String::new(),
            },
            Self::Optional(inner) => inner.spell(leaf) + "?",
            Self::Repetition(repetition) => repetition.spell(leaf),
            Self::Group(choices) => {
                let sequence = |members: &Vec<Member>| match members.as_slice() {
                    [] if choices.len() > 1 => "()".to_owned(),
                    _ => members.iter().map(|member| member.term.spell(leaf)).collect::<Vec<_>>().join(" "),
                };
                format!("({})", choices.iter().map(sequence).collect::<Vec<_>>().join(" | "))
            }
        }
    }
}
