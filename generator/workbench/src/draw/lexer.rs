//! A lexer's automaton as a graph.

use std::collections::{BTreeSet, HashMap};

use syntagme_compiler::lexer::automaton::outline::{Outline, Requirement};
use syntagme_notations::gram::GramFile;
use syntagme_theory::graph::reachable;

use super::graph::{Edge, Graph, Kind, STEPS_AN_ELEMENT, Shape};
use super::{label, ranges};
use crate::common::limits::STEPS;
use crate::common::{Result, Session, count};

/// The kind of the token that a name or a literal's text stands for.
pub fn token_named(file: &GramFile, name: &str) -> Option<usize> {
    let tokens = &file.checked.vocabulary.tokens;
    let by_text = || tokens.iter().position(|token| token.literal.as_deref() == Some(name));
    tokens.iter().position(|token| token.name == name).or_else(by_text)
}

/// The whole automaton, or the states on the way to one token.
pub fn graph(file: &GramFile, only: Option<usize>, session: &Session) -> Result<Graph> {
    let Outline { states, keywords } = &file.lexer()?.outline();
    let name = |kind: usize| &*file.checked.vocabulary.tokens[kind].name;
    let title = format!("A lexer of {}", count(states.len(), "state"));
    let (mut graph, mut budget) = (Graph::new(Kind::Automaton, title), session.budget(&STEPS));
    let mut predecessors = vec![Vec::new(); states.len()];
    let mut labels = HashMap::new();
    for (from, state) in states.iter().enumerate() {
        budget.spend((1 + state.moves.len()) * STEPS_AN_ELEMENT)?;
        let node = graph.add_node(&from.to_string(), Shape::State);
        node.is_accepting = !state.tokens.is_empty();
        let modes = state.modes.iter().map(|mode| format!("mode {mode}"));
        let tokens = state.tokens.iter().map(|end| {
            name(end.kind).to_owned() + end.requirement.map_or("", |requirement| legend(requirement).0)
        });
        node.lines.extend(modes.chain(tokens).flat_map(|line| label::wrapped(&line, 20)));
        node.main_lines = node.lines.len();
        graph.starts.extend(state.is_start.then_some(from));
        for (to, set) in &state.moves {
            let lines = labels.entry(set).or_insert_with(|| ranges::characters(set)).clone();
            graph.edges.push(Edge { from, to: *to, lines });
            predecessors[*to].push(from);
        }
    }
    let mut keywords = keywords.clone();
    let mut is_kept = vec![true; states.len()];
    if let Some(only) = only {
        let host = keywords.iter().find(|(_, kinds)| kinds.contains(&only)).map_or(only, |(host, _)| *host);
        keywords.retain(|(own, _)| *own == host);
        let ends = (0..states.len()).filter(|&state| states[state].tokens.iter().any(|end| end.kind == host));
        is_kept = reachable(&predecessors, ends);
        graph.notes.push(format!("The states on the way to {}.", name(only)));
    }
    let kept = states.iter().zip(&is_kept).filter(|(_, is_kept)| **is_kept);
    let requirements: BTreeSet<_> =
        kept.flat_map(|(state, _)| &state.tokens).filter_map(|end| end.requirement).collect();
    graph.notes.extend(requirements.into_iter().map(|requirement| legend(requirement).1.to_owned()));
    for (host, kinds) in keywords {
        graph.notes.push(format!("A table tells {} from {}.", count(kinds.len(), "keyword"), name(host)));
    }
    Ok(graph.restricted(&is_kept, |_| true))
}

/// The mark after a token's name, and what it means.
fn legend(requirement: Requirement) -> (&'static str, &'static str) {
    match requirement {
        Requirement::Context => ("?", "A token with ? depends on what follows it."),
        Requirement::Closer => ("…", "A token with … runs on to its closer."),
    }
}
