//! What the railroad diagram of each rule holds.

use std::collections::HashMap;

use syntagme_compiler::analysis::Checked;
use syntagme_compiler::lower::{Member, Repetition, Term};
use syntagme_notations::cfg::print::shown_variables;
use syntagme_theory::grammar::{Grammar, Symbol};

use super::graph::unknown_part;
use crate::common::{Description, Diagnostic, Result, Session};
use crate::views::grammar_of;

#[derive(Clone, Debug)]
pub enum Track {
    Token(String),
    /// The number of its diagram, and its name.
    Rule(usize, String),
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
            Self::Token(_) | Self::Rule(..) => Vec::new(),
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

/// A diagram for each rule, if the description has rules. Those of a `.gram` file keep their operators.
pub fn diagrams(description: &Description, session: &mut Session) -> Result<Option<Vec<Diagram>>> {
    match description.as_gram() {
        Some(file) if file.engines.is_some() => Ok(Some(of_program(&file.checked))),
        _ => Ok(grammar_of(description, session)?.as_ref().map(of_grammar)),
    }
}

fn of_grammar(grammar: &Grammar) -> Vec<Diagram> {
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => Track::Token(grammar.name(symbol).to_owned()),
        Symbol::Variable(variable) => Track::Rule(variable.index(), grammar.name(symbol).to_owned()),
    };
    let sequence = |&rule| Track::Sequence(grammar.rule(rule).right.iter().map(symbol).collect());
    let diagram = |variable| Diagram {
        track: Track::Choice(grammar.rules_of(variable).iter().map(sequence).collect()),
        name: grammar.name(variable).to_owned(),
        number: variable.index(),
    };
    shown_variables(grammar).into_iter().map(diagram).collect()
}

fn of_program(checked: &Checked) -> Vec<Diagram> {
    let mut diagrams = Vec::new();
    for (number, rule) in checked.program.rules.iter().enumerate() {
        let choices = rule.alternatives.iter().map(|alternative| {
            Track::Sequence(alternative.elements.iter().map(|each| of_term(&each.term, checked)).collect())
        });
        diagrams.push(Diagram { number, name: rule.name.clone(), track: Track::Choice(choices.collect()) });
    }
    diagrams
}

fn of_term(term: &Term, checked: &Checked) -> Track {
    let track = |term| of_term(term, checked);
    match term {
        Term::Token(token) => Track::Token(checked.vocabulary.tokens[token.index()].name.clone()),
        Term::Rule(rule) => Track::Rule(*rule, checked.program.rules[*rule].name.clone()),
        Term::Flagged(rule, _) => Track::Rule(*rule, checked.program.spell(term, &checked.vocabulary)),
        Term::Mark(_) | Term::Error => Track::Token(checked.program.spell(term, &checked.vocabulary)),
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
