//! The types that LALRPOP infers, and whether a symbol can be empty.

use std::collections::{HashMap, HashSet};

use super::syntax::{Element, Rule, Symbol, selected};
use super::terminals::spelling;
use super::{Grammar, rust};
use crate::gram::draft::Repetition;

/// The types that a macro's parameters stand for.
type Arguments<'a> = [(&'a str, String)];

/// Types can double at each rule.
const LONGEST_TYPE: usize = 2000;

impl<'a> Grammar<'a> {
    /// The type of each rule that declares one or takes one from its symbols, in terms of its parameters.
    pub fn infer_types(&mut self) {
        loop {
            let unknown = self.rules.iter().filter(|rule| !self.types.contains_key(rule.name));
            let found: HashMap<_, _> =
                unknown.filter_map(|rule| Some((rule.name, self.type_of_rule(rule)?))).collect();
            if found.is_empty() {
                return;
            }
            self.types.extend(found);
        }
    }

    fn type_of_rule(&self, rule: &Rule<'a>) -> Option<String> {
        let mut inferred = rule.alternatives.iter().filter_map(|alternative| match alternative.action {
            Some(("@L" | "@R", _)) => Some(self.location.clone()),
            Some(_) => None,
            None => self.type_of_sequence(&alternative.elements, rule),
        });
        rule.value_type.map(rust::with_our_lifetime).or_else(|| inferred.find(|it| it.len() <= LONGEST_TYPE))
    }

    pub fn type_of_sequence(&self, elements: &[Element], within: &Rule) -> Option<String> {
        let kept = elements.iter().zip(selected(elements)).filter(|it| it.1);
        Some(rust::tuple(&kept.map(|it| self.type_of(&it.0.symbol, within)).collect::<Option<Vec<_>>>()?))
    }

    fn type_of(&self, symbol: &Symbol, within: &Rule) -> Option<String> {
        Some(match symbol {
            Symbol::Name(name) if within.parameters.contains(name) => (*name).to_owned(),
            Symbol::Name(name) if self.numbers.contains_key(name) => self.types.get(name)?.clone(),
            Symbol::Name(written) | Symbol::Quoted(written) => {
                self.terminals.get(&spelling(written, self.source).ok()?)?.1
            }
            Symbol::Macro(name, arguments) => {
                let (generic, parameters) =
                    (self.types.get(name)?, &self.rules[*self.numbers.get(name)?].parameters);
                let needed = parameters.iter().zip(arguments).filter(|it| rust::mentions(generic, it.0));
                let arguments = needed.map(|(&name, it)| Some((name, self.type_of(&it.symbol, within)?)));
                instance(generic, &arguments.collect::<Option<Vec<_>>>()?)
            }
            Symbol::Group(elements) => self.type_of_sequence(elements, within)?,
            Symbol::Repeat(item, Repetition::Optional) => format!("Option<{}>", self.type_of(item, within)?),
            Symbol::Repeat(item, _) => format!("Vec<{}>", self.type_of(item, within)?),
            Symbol::Start | Symbol::End => self.location.clone(),
            Symbol::Error(_) => "std::ops::Range<usize>".to_owned(),
        })
    }

    /// Finds the rules that may be empty, whatever their arguments.
    pub fn find_nullable_rules(&mut self) {
        loop {
            let is_nullable = |rule: &&Rule| {
                rule.alternatives.iter().any(|it| it.elements.iter().all(|it| self.may_be_empty(&it.symbol)))
            };
            let found: HashSet<&str> = self.rules.iter().filter(is_nullable).map(|rule| rule.name).collect();
            if found.len() == std::mem::replace(&mut self.nullable, found.clone()).len() {
                return;
            }
        }
    }

    pub fn may_be_empty(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Name(name) => self.nullable.contains(name),
            Symbol::Quoted(_) | Symbol::Error(_) => false,
            Symbol::Macro(name, arguments) => {
                self.nullable.contains(name) || arguments.iter().any(|it| self.may_be_empty(&it.symbol))
            }
            Symbol::Group(elements) => elements.iter().all(|it| self.may_be_empty(&it.symbol)),
            Symbol::Repeat(item, Repetition::AtLeastOne) => self.may_be_empty(item),
            Symbol::Repeat(..) | Symbol::Start | Symbol::End => true,
        }
    }
}

fn instance(generic: &str, arguments: &Arguments) -> String {
    rust::replaced(generic, |token| arguments.iter().find(|it| it.0 == token).map(|it| it.1.clone()))
}
