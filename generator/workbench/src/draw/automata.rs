//! Finite and pushdown automata as graphs.

use std::collections::BTreeMap;

use syntagme_theory::pushdown::{Acceptance, Pda, StackSymbol};
use syntagme_theory::regular::Automaton;

use super::graph::{Edge, Graph, Kind, STEPS_AN_ELEMENT, Shape};
use super::{label, ranges};
use crate::common::limits::STEPS;
use crate::common::{Result, Session, count, word};

/// An edge lists so many moves of a pushdown automaton, and counts the others.
const MOST_MOVES: usize = 40;

pub fn finite(automaton: &Automaton, session: &Session) -> Result<Graph> {
    let mut budget = session.budget(&STEPS);
    budget.spend(automaton.states().len() * STEPS_AN_ELEMENT + automaton.moves().count() * 10)?;
    let title = format!("A finite automaton of {}", count(automaton.states().len(), "state"));
    let mut graph = Graph::new(Kind::Automaton, title);
    for state in automaton.states() {
        let node = graph.add_node(&automaton.state_name(state), Shape::State);
        node.is_accepting = automaton.nfa().is_accepting(state);
    }
    graph.starts = automaton.nfa().starts().to_vec();
    let mut parallel: BTreeMap<_, Vec<Option<&str>>> = BTreeMap::new();
    for (from, letter, to) in automaton.moves() {
        parallel.entry((from, to)).or_default().push(letter.map(|letter| &*automaton.letters()[letter]));
    }
    for ((from, to), letters) in parallel {
        budget.spend(STEPS_AN_ELEMENT)?;
        graph.edges.push(Edge { from, to, lines: ranges::letters(letters) });
    }
    Ok(graph)
}

/// A move is labelled `input, popped → pushed`.
pub fn pushdown(pda: &Pda, session: &Session) -> Result<Graph> {
    session.budget(&STEPS).spend((pda.states().len() + pda.moves().len()) * STEPS_AN_ELEMENT)?;
    let title = format!("A pushdown automaton of {}", count(pda.states().len(), "state"));
    let mut graph = Graph::new(Kind::Automaton, title);
    for state in pda.states() {
        let node = graph.add_node(pda.state_name(state), Shape::State);
        node.is_accepting = pda.acceptance() != Acceptance::EmptyStack && pda.may_end_in(state);
    }
    graph.starts.push(pda.start().index());
    let stack = |symbols: &[StackSymbol]| word::show(symbols.iter().map(|&symbol| pda.symbol_name(symbol)));
    let mut parallel: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for step in pda.moves() {
        let read = step.read.map_or("ε".into(), |letter| ranges::letter(&pda.letters()[letter.index()]));
        let text = format!("{read}, {} → {}", stack(&step.pop), stack(&step.push));
        parallel.entry((step.from.index(), step.to.index())).or_default().push(text);
    }
    for ((from, to), moves) in parallel {
        let mut lines: Vec<String> =
            moves.iter().take(MOST_MOVES).flat_map(|text| label::wrapped(text, 48)).collect();
        lines.extend((moves.len() > MOST_MOVES).then(|| format!("and {} more", moves.len() - MOST_MOVES)));
        graph.edges.push(Edge { from, to, lines });
    }
    if !pda.initial_stack().is_empty() {
        graph.notes.push(format!("The stack starts as {}.", stack(pda.initial_stack())));
    }
    graph.notes.extend(match pda.acceptance() {
        Acceptance::FinalState => None,
        Acceptance::EmptyStack => Some("Accepts by empty stack.".into()),
        Acceptance::Both => Some("Accepts by final state and empty stack.".into()),
    });
    Ok(graph)
}
