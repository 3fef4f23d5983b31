//! What the railroad diagram of each rule holds.

use std::collections::HashMap;

use syntagme_compiler::analysis::Checked;
use syntagme_compiler::lower::{Member, Repetition, Term};
use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::cfg::print::shown_variables;
use syntagme_notations::cfg::read::Helper;
use syntagme_theory::Budget;
use syntagme_theory::grammar::{Symbol, Variable};
use syntagme_theory::specialize::Condition;

use super::graph::unknown_part;
use crate::common::limits::STEPS;
use crate::common::{Description, Diagnostic, Result, Session};
use crate::views::grammar_file;

#[derive(Clone, Debug)]
pub enum Track {
    Token(String),
    /// The number of its diagram, and its name.
    Rule(usize, String),
    /// What reads no text: a look-ahead, a condition on flags, or `error`.
    Remark(String),
    Sequence(Vec<Track>),
    /// With no choice, there is no way through.
    Choice(Vec<Track>),
    /// Once or more.
    Repeat {
        item: Box<Track>,
        between: Box<Track>,
    },
}

pub struct Diagram {
    pub number: usize,
    pub name: String,
    pub track: Track,
}

impl Track {
    const EMPTY: Self = Self::Sequence(Vec::new());

    fn optional(self) -> Self {
        Self::Choice(vec![Self::EMPTY, self])
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Token(_) | Self::Rule(..) | Self::Remark(_) => Vec::new(),
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().collect(),
            Self::Repeat { item, between } => vec![item, between],
        }
    }

    /// How many boxes and bare lines it has.
    pub fn size(&self) -> usize {
        self.parts().into_iter().map(Self::size).sum::<usize>().max(1)
    }

    /// The numbers of the rules in it, with repeats.
    pub fn rules(&self) -> Vec<usize> {
        match self {
            Self::Rule(number, _) => vec![*number],
            _ => self.parts().into_iter().flat_map(Self::rules).collect(),
        }
    }
}

/// A diagram for each rule, if the description has rules. They keep their operators, as written.
pub fn diagrams(description: &Description, session: &mut Session) -> Result<Option<Vec<Diagram>>> {
    match description.as_gram() {
        Some(file) if file.engines.is_some() => Ok(Some(of_program(&file.checked))),
        _ => grammar_file(description, session)?
            .map(|file| of_grammar(&file, &mut session.budget(&STEPS)))
            .transpose(),
    }
}

fn of_grammar(file: &GrammarFile, budget: &mut Budget) -> Result<Vec<Diagram>> {
    let written =
        shown_variables(&file.grammar).into_iter().filter(|variable| !file.operators.contains_key(variable));
    let diagram = |variable: Variable| {
        let track = of_variable(file, variable, 0, budget)?;
        Ok(Diagram { number: variable.index(), name: file.grammar.name(variable).to_owned(), track })
    };
    written.map(diagram).collect()
}

/// The rules of a variable, or the operator that it stands for, `depth` operators down.
fn of_variable(file: &GrammarFile, variable: Variable, depth: usize, budget: &mut Budget) -> Result<Track> {
    /// An operator under more others is a box with its name.
    const DEEPEST: usize = 200;
    let (grammar, operator) = (&file.grammar, file.operators.get(&variable));
    let mut choices = Vec::new();
    for right in grammar.rules_of(variable).iter().map(|&rule| &grammar.rule(rule).right) {
        let symbols = match (operator, right.split_last()) {
            (Some(Helper::Option | Helper::Repetition), None) => continue,
            (Some(Helper::Repetition | Helper::NonEmptyRepetition), Some((_, item))) => item,
            _ => right,
        };
        budget.spend(1 + symbols.len())?;
        let part = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => Ok(Track::Token(grammar.name(symbol).to_owned())),
            Symbol::Variable(inner) if file.operators.contains_key(&inner) && depth < DEEPEST => {
                of_variable(file, inner, depth + 1, budget)
            }
            Symbol::Variable(inner) => Ok(Track::Rule(inner.index(), grammar.name(symbol).to_owned())),
        };
        choices.push(Track::Sequence(symbols.iter().map(part).collect::<Result<_>>()?));
    }
    let repeat =
        |choices| Track::Repeat { item: Box::new(Track::Choice(choices)), between: Box::new(Track::EMPTY) };
    Ok(match operator {
        None | Some(Helper::Group) => Track::Choice(choices),
        Some(Helper::Option) => Track::Choice(choices).optional(),
        Some(Helper::Repetition) => repeat(choices).optional(),
        Some(Helper::NonEmptyRepetition) => repeat(choices),
    })
}

fn of_program(checked: &Checked) -> Vec<Diagram> {
    let mut diagrams = Vec::new();
    for (number, rule) in checked.program.rules.iter().enumerate() {
        let choices = rule.alternatives.iter().map(|alternative| {
            let conditions = alternative.conditions.iter().map(|it| of_condition(it, &checked.program.flags));
            let symbols = alternative.elements.iter().map(|each| of_term(&each.term, checked));
            Track::Sequence(conditions.chain(symbols).collect())
        });
        diagrams.push(Diagram { number, name: rule.name.clone(), track: Track::Choice(choices.collect()) });
    }
    diagrams
}

fn of_condition(condition: &Condition, flags: &[String]) -> Track {
    let tests = [(condition.on, ""), (condition.off, "!")].into_iter().flat_map(|(bits, sign)| {
        let named = flags.iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1);
        named.map(move |(_, name)| format!("{sign}{name}"))
    });
    Track::Remark(format!("when {}", Vec::from_iter(tests).join(" | ")))
}

fn of_term(term: &Term, checked: &Checked) -> Track {
    let track = |term| of_term(term, checked);
    match term {
        Term::Token(token) => Track::Token(checked.vocabulary.tokens[token.index()].name.clone()),
        Term::Rule(rule) => Track::Rule(*rule, checked.program.rules[*rule].name.clone()),
        Term::Flagged(rule, _) => Track::Rule(*rule, checked.program.spell(term, &checked.vocabulary)),
        Term::Mark(_) | Term::Error => Track::Remark(checked.program.spell(term, &checked.vocabulary)),
        Term::Optional(inner) => track(inner).optional(),
        Term::Group(choices) => {
            let sequence = |members: &Vec<Member>| {
                Track::Sequence(members.iter().map(|member| of_term(&member.term, checked)).collect())
            };
            Track::Choice(choices.iter().map(sequence).collect())
        }
        Term::Repetition(repetition) => {
            let Repetition { item, separator, at_least_one, may_trail } = &**repetition;
            let between = separator.as_ref().map_or(Track::EMPTY, track);
            let trailing = may_trail.then(|| between.clone().optional());
            let repeat = Track::Repeat { item: Box::new(track(item)), between: Box::new(between) };
            let list = Track::Sequence([repeat].into_iter().chain(trailing).collect());
            if *at_least_one { list } else { list.optional() }
        }
    }
}

/// The named rule, or the first, and those that it leads to in so many steps.
pub fn part(
    mut diagrams: Vec<Diagram>,
    name: Option<&str>,
    depth: usize,
) -> Result<Vec<Diagram>, Diagnostic> {
    let is_named = |diagram: &&Diagram| {
        name.is_none_or(|name| diagram.name == name || diagram.name.trim_matches(['<', '>']) == name)
    };
    let names = diagrams.iter().map(|diagram| &*diagram.name);
    let unknown = || unknown_part("rule", name.unwrap_or_default(), names);
    let mut level = vec![diagrams.iter().find(is_named).ok_or_else(unknown)?.number];
    let mut unseen: HashMap<usize, Diagram> = diagrams.drain(..).map(|each| (each.number, each)).collect();
    for _ in 0..=depth.min(unseen.len()) {
        let known = diagrams.len();
        diagrams.extend(level.iter().filter_map(|number| unseen.remove(number)));
        level = diagrams[known..].iter().flat_map(|diagram| diagram.track.rules()).collect();
    }
    Ok(diagrams)
}
