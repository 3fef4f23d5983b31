//! The conditions of macros, as flags.
//!
//! In `Term<Goal> = { "x" if Goal != "short" }`, the flag `GoalShort` says whether the argument is `"short"`. A
//! parameter that is only tested, or handed on to be tested, is no longer a parameter.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::rust;
use super::syntax::{Condition, Element, Rule, Symbol, symbols};
use crate::common::{Result, Source};
use crate::gram::draft::names::{Names, camel_case, name_of_text};

#[derive(Clone, Default, PartialEq)]
pub struct Parameter {
    /// Whether it stands for a symbol.
    pub is_kept: bool,
    /// The flags that its argument decides.
    pub flags: BTreeSet<String>,
}

enum Test {
    Equals(String),
    Matches(regex_lite::Regex),
}

pub struct Macros<'a> {
    /// By rule.
    pub parameters: HashMap<&'a str, Vec<Parameter>>,
    /// By parameter, operand, and whether that is a regular expression.
    flags: HashMap<(&'a str, &'a str, bool), String>,
    tests: BTreeMap<String, Test>,
}

fn key<'a>(condition: &Condition<'a>) -> (&'a str, &'a str, bool) {
    (condition.parameter, condition.operand, condition.operator.ends_with('~'))
}

impl<'a> Macros<'a> {
    pub fn new(rules: &[Rule<'a>], source: &Source) -> Result<Self> {
        let parameters =
            rules.iter().map(|rule| (rule.name, vec![Parameter::default(); rule.parameters.len()])).collect();
        let (mut macros, mut names) =
            (Self { parameters, flags: HashMap::new(), tests: BTreeMap::new() }, Names::default());
        for (rule, condition) in rules.iter().flat_map(|rule| {
            rule.alternatives.iter().filter_map(move |it| Some((rule, it.condition.as_ref()?)))
        }) {
            let Condition { parameter, operand, .. } = *condition;
            if !rule.parameters.contains(&parameter) {
                return Err(source
                    .error(parameter, format!("`{parameter}` is not a parameter of `{}`", rule.name))
                    .into());
            }
            let text =
                rust::unquoted(operand).ok_or_else(|| source.error(operand, "this string is not valid"))?;
            let fresh = || names.fresh(&(camel_case(parameter) + &name_of_text(&text)));
            let flag = macros.flags.entry(key(condition)).or_insert_with(fresh).clone();
            let regex =
                || regex_lite::Regex::new(&text).map_err(|error| source.error(operand, error.to_string()));
            macros
                .tests
                .insert(flag, if key(condition).2 { Test::Matches(regex()?) } else { Test::Equals(text) });
        }
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for rule in rules.iter().filter(|rule| !rule.parameters.is_empty()) {
                let found = macros.uses(rule);
                is_settled &= macros.parameters.insert(rule.name, found.clone()) == Some(found);
            }
        }
        for rule in rules {
            let flags = || macros.parameters[rule.name].iter().flat_map(|it| &it.flags);
            if flags().count() > BTreeSet::from_iter(flags()).len() {
                let error = source.error(
                    rule.name,
                    "two parameters of this macro reach the same condition, which one flag cannot say",
                );
                return Err(error.help("make a copy of the macro that has the condition").into());
            }
        }
        Ok(macros)
    }

    /// What a macro does with its parameters, by what is known of the others so far.
    fn uses(&self, rule: &Rule<'a>) -> Vec<Parameter> {
        let mut found = self.parameters[rule.name].clone();
        let position = |name: &str| rule.parameters.iter().position(|&it| it == name);
        for (parameter, name) in found.iter_mut().zip(&rule.parameters) {
            parameter.is_kept |= rule.value_type.is_some_and(|it| rust::mentions(it, name));
        }
        for alternative in &rule.alternatives {
            if let Some(condition) = &alternative.condition {
                position(condition.parameter)
                    .map(|at| found[at].flags.insert(self.flags[&key(condition)].clone()));
            }
            let mut handed_on: Vec<&Symbol> = Vec::new();
            for symbol in symbols(&alternative.elements) {
                if let Symbol::Macro(name, arguments) = symbol {
                    for (Element { symbol, .. }, theirs) in
                        arguments.iter().zip(self.parameters.get(name).into_iter().flatten())
                    {
                        let Some(at) = symbol.name().and_then(position) else { continue };
                        found[at].is_kept |= theirs.is_kept;
                        found[at].flags.extend(theirs.flags.iter().cloned());
                        handed_on.push(symbol);
                    }
                } else if let Some(at) = symbol.name().and_then(position) {
                    found[at].is_kept |= !handed_on.iter().any(|&it| std::ptr::eq(it, symbol));
                }
            }
        }
        found
    }

    /// The flag of a condition, and whether it must be on.
    pub fn condition(&self, condition: &Condition<'a>) -> (String, bool) {
        (self.flags[&key(condition)].clone(), !condition.operator.starts_with('!'))
    }

    pub fn holds(&self, flag: &str, argument: &str) -> bool {
        match &self.tests[flag] {
            Test::Equals(text) => text == argument,
            Test::Matches(regex) => regex.is_match(argument),
        }
    }

    pub fn flags_of(&self, rule: &Rule) -> Vec<String> {
        self.parameters[rule.name].iter().flat_map(|it| &it.flags).cloned().collect()
    }

    pub fn kept(&self, rule: &Rule) -> Vec<String> {
        let pairs = rule.parameters.iter().zip(&self.parameters[rule.name]);
        pairs.filter(|(_, it)| it.is_kept).map(|(&name, _)| name.to_owned()).collect()
    }
}
