//! A grammar of plain productions, each with the way to make its value.

use std::collections::HashSet;
use std::ops::Range;

use syntagme_theory::grammar::{Grammar, Preferences, Symbol, Terminal, Variable};
use syntagme_theory::specialize::{Annotations, Mark};

use super::{Copies, Term, Type, Value, Vocabulary};
use crate::diagnostic::source::Place;

/// Terminals are the vocabulary's. The first variables are the program's rules.
#[derive(Clone, Debug)]
pub struct Expansion {
    pub grammar: Grammar,
    pub preferences: Preferences,
    pub entries: Vec<Variable>,
    pub variables: Vec<VariableInfo>,
    /// By rule of `grammar`.
    pub productions: Vec<Production>,
    /// Whether some list is read both with and without its value, as two variables.
    pub has_twin_lists: bool,
    /// By rule of `grammar`. They mean nothing to the engines until [`specialized`](Self::specialized) has compiled them away.
    pub annotations: Vec<Annotations>,
    pub stand_ins: Vec<StandIn>,
    /// What it was specialised from.
    pub copies: Option<Box<Copies>>,
}

/// A production with `error`, which is no part of the grammar.
#[derive(Clone, Debug)]
pub struct StandIn {
    pub left: Variable,
    /// `None` is `error`.
    pub symbols: Vec<Option<Symbol>>,
    pub production: Production,
}

impl Expansion {
    /// The grammar's productions, then those with `error`, which stands as `None` among their symbols.
    pub fn all_productions(&self) -> impl Iterator<Item = (Variable, Vec<Option<Symbol>>, &Production)> {
        let rules = self.grammar.rules().iter().zip(&self.productions);
        let rules = rules.map(|(rule, production)| {
            (rule.left, rule.right.iter().copied().map(Some).collect(), production)
        });
        rules.chain(self.stand_ins.iter().map(|it| (it.left, it.symbols.clone(), &it.production)))
    }

    /// The positions whose values go into `value`. None has the type `()`.
    pub fn taken(
        &self,
        value: &Value,
        symbol: impl Fn(usize) -> Option<Symbol>,
        vocabulary: &Vocabulary,
    ) -> Vec<usize> {
        let is_unit = |at| {
            symbol(at)
                .and_then(Symbol::variable)
                .is_some_and(|it| self.variables[it.index()].value_type == Type::Unit)
        };
        let mut positions = Vec::new();
        value.walk(&mut |value| match *value {
            Value::Symbol(at) if !is_unit(at) => positions.push(at),
            Value::Gathered(at) => positions.push(at),
            Value::Token(at, token) if !vocabulary.tokens[token.index()].is_bare() => positions.push(at),
            _ => {}
        });
        positions
    }

    /// The variables that look-aheads check for.
    pub fn look_aheads(&self) -> impl Iterator<Item = Variable> {
        self.annotations
            .iter()
            .flat_map(|it| &it.marks)
            .filter_map(|(_, mark)| if let Mark::Ahead(variable) = mark { Some(*variable) } else { None })
    }
}

/// What may be done in more than one way, each of which can make conflicts of its own.
#[derive(Clone, Debug, Default)]
pub struct Strategy {
    pub lists: Lists,
    /// Options, groups and `#[inline]` rules that are written out in place however many productions that takes.
    pub inlined: HashSet<Term>,
}

/// What to do with a list whose value is used in one place and not in another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lists {
    /// Nothing is allocated where the value is not used, but the two may conflict.
    #[default]
    Separate,
    Shared,
}

#[derive(Clone, Debug)]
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
    /// What a `&(…)` checks for.
    Ahead(Term),
}

#[derive(Clone, Debug)]
pub struct Production {
    pub place: Place,
    pub value: Value,
    /// Which alternative of its rule it comes from; `None` for a variable that is no rule.
    pub alternative: Option<usize>,
    /// For each element of that alternative, the symbols that it became.
    pub elements: Vec<Range<usize>>,
}
