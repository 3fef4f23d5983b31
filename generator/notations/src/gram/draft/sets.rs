//! The tokens that can start or follow each rule and token of a draft.

use std::collections::HashMap;

use syntagme_theory::BitSet;
use syntagme_theory::grammar::{self, FirstSets, Grammar, Variable, follow_sets};

use super::{Element, Repetition, Rule, Symbol};

pub struct Sets {
    /// Tokens have variables too, so that they have a follow set.
    variables: HashMap<Symbol, Variable>,
    /// By terminal.
    tokens: Vec<Symbol>,
    first: FirstSets,
    follow: Vec<BitSet>,
}

impl Sets {
    /// The rules have no parameters. A name that is none of theirs is a token.
    pub fn new(rules: &[Rule]) -> Self {
        let mut plain = Plain { grammar: Grammar::new(""), variables: HashMap::new(), tokens: Vec::new() };
        let lefts = Vec::from_iter(rules.iter().map(|rule| plain.grammar.add_variable(&rule.name)));
        plain.variables.extend(rules.iter().map(|rule| Symbol::Name(rule.name.clone())).zip(lefts.clone()));
        for (rule, &left) in rules.iter().zip(&lefts) {
            rule.alternatives.iter().for_each(|alternative| plain.add(left, &alternative.elements));
        }
        let entries =
            rules.iter().zip(lefts).filter_map(|(rule, left)| rule.visibility.as_ref().and(Some(left)));
        let first = FirstSets::new(&plain.grammar);
        let follow = follow_sets(&plain.grammar, &first, &Vec::from_iter(entries));
        Self { variables: plain.variables, tokens: plain.tokens, first, follow }
    }

    pub fn first(&self, symbol: &Symbol) -> Vec<&Symbol> {
        self.listed(self.variables.get(symbol).map(|&variable| self.first.of(variable)))
    }

    pub fn follow(&self, symbol: &Symbol) -> Vec<&Symbol> {
        self.listed(self.variables.get(symbol).map(|variable| &self.follow[variable.index()]))
    }

    pub fn is_nullable(&self, symbol: &Symbol) -> bool {
        self.variables.get(symbol).is_some_and(|&variable| self.first.is_nullable(variable))
    }

    /// Whether a text can end after it.
    pub fn can_be_last(&self, symbol: &Symbol) -> bool {
        self.variables.get(symbol).is_some_and(|it| self.follow[it.index()].contains(self.tokens.len()))
    }

    fn listed(&self, set: Option<&BitSet>) -> Vec<&Symbol> {
        set.into_iter().flat_map(BitSet::iter).filter_map(|terminal| self.tokens.get(terminal)).collect()
    }
}

struct Plain {
    grammar: Grammar,
    variables: HashMap<Symbol, Variable>,
    tokens: Vec<Symbol>,
}

impl Plain {
    fn add(&mut self, left: Variable, elements: &[Element]) {
        let right = elements.iter().map(|element| self.variable(&element.symbol).into()).collect();
        self.grammar.add_rule(left, right);
    }

    fn variable(&mut self, symbol: &Symbol) -> Variable {
        if let Some(&known) = self.variables.get(symbol) {
            return known;
        }
        let name = format!("#{}", self.variables.len());
        let left = self.grammar.add_variable(&name);
        self.variables.insert(symbol.clone(), left);
        match symbol {
            Symbol::Group(choices) => choices.iter().for_each(|choice| self.add(left, choice)),
            Symbol::Repeat(item, repetition) => {
                let item = grammar::Symbol::from(self.variable(item));
                let none = (*repetition != Repetition::AtLeastOne).then(Vec::new);
                let more = (*repetition != Repetition::Optional).then(|| vec![item, left.into()]);
                for right in [Some(vec![item]), none, more].into_iter().flatten() {
                    self.grammar.add_rule(left, right);
                }
            }
            token => {
                let terminal = self.grammar.add_terminal(name);
                self.grammar.add_rule(left, vec![terminal.into()]);
                self.tokens.push(token.clone());
            }
        }
        left
    }
}
