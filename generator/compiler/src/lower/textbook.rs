//! The grammar as a course would write it out, for its classes and its normal forms.

use std::collections::HashMap;

use syntagme_theory::grammar::{Grammar, Symbol, Variable};

use super::{Member, Program, Repetition, Term, Vocabulary};

impl Program {
    /// Each option, group and repetition is a variable, and lists recur on the right. Flags and look-aheads are
    /// left out, so it may have more words.
    pub fn textbook_grammar(&self, vocabulary: &Vocabulary) -> Grammar {
        let grammar = self.symbols(vocabulary);
        let mut writer = Writer { program: self, vocabulary, grammar, helpers: HashMap::new() };
        for (at, rule) in self.rules.iter().enumerate() {
            for alternative in rule.alternatives.iter().filter(|alternative| !alternative.has_error()) {
                let right =
                    alternative.elements.iter().flat_map(|element| writer.symbols(&element.term)).collect();
                writer.grammar.add_rule(Variable::new(at), right);
            }
        }
        writer.grammar
    }
}

struct Writer<'a> {
    program: &'a Program,
    vocabulary: &'a Vocabulary,
    grammar: Grammar,
    helpers: HashMap<String, Variable>,
}

impl Writer<'_> {
    fn symbols(&mut self, term: &Term) -> Vec<Symbol> {
        let name = self.program.spell(term, self.vocabulary);
        match term {
            Term::Token(token) => match self.vocabulary.soft_keywords.get(token) {
                Some(keywords) => {
                    let tokens = [token].into_iter().chain(keywords).map(|&token| vec![token.into()]);
                    self.variable(format!("soft {name}"), |_| tokens.collect())
                }
                None => vec![(*token).into()],
            },
            Term::Rule(rule) | Term::Flagged(rule, _) => vec![Variable::new(*rule).into()],
            Term::Mark(_) | Term::Error => Vec::new(),
            Term::Optional(inner) => {
                let present = self.symbols(inner);
                self.variable(name, |_| vec![present, Vec::new()])
            }
            Term::Repetition(repetition) => self.repetition(name, repetition),
            Term::Group(choices) => {
                let mut sequence =
                    |members: &Vec<Member>| members.iter().flat_map(|it| self.symbols(&it.term)).collect();
                let mut rights: Vec<Vec<Symbol>> = choices.iter().map(&mut sequence).collect();
                if rights.len() == 1 { rights.remove(0) } else { self.variable(name, |_| rights) }
            }
        }
    }

    fn repetition(&mut self, name: String, repetition: &Repetition) -> Vec<Symbol> {
        let item = self.symbols(&repetition.item);
        let separator = repetition.separator.as_ref().map(|separator| self.symbols(separator));
        if separator.is_none() && !repetition.at_least_one {
            return self.variable(name, |list| vec![[&item[..], &[list]].concat(), Vec::new()]);
        }
        let separator = separator.unwrap_or_default();
        let more_name = format!("more {name}");
        let is_new = !self.helpers.contains_key(&more_name);
        let more = self.variable(more_name.clone(), |_| Vec::new());
        let whole = [item, more].concat();
        let optional = (repetition.may_trail || !repetition.at_least_one).then(|| {
            let name = if repetition.at_least_one { name + "?" } else { name };
            self.variable(name, |_| vec![whole.clone(), Vec::new()])
        });
        if is_new {
            let after_separator = optional.clone().filter(|_| repetition.may_trail).unwrap_or(whole.clone());
            self.grammar.add_rule(self.helpers[&more_name], [separator, after_separator].concat());
            self.grammar.add_rule(self.helpers[&more_name], Vec::new());
        }
        optional.filter(|_| !repetition.at_least_one).unwrap_or(whole)
    }

    fn variable(&mut self, name: String, rights: impl FnOnce(Symbol) -> Vec<Vec<Symbol>>) -> Vec<Symbol> {
        let variable = *self.helpers.entry(name).or_insert_with_key(|name| {
            let variable = self.grammar.add_variable(name);
            for right in rights(variable.into()) {
                self.grammar.add_rule(variable, right);
            }
            variable
        });
        vec![variable.into()]
    }
}
