//! An LR automaton as a graph of item sets.

use syntagme_theory::BitSet;
use syntagme_theory::grammar::{Grammar, Terminal};
use syntagme_theory::lr::{Item, Method};

use super::graph::{Edge, Graph, Kind, STEPS_AN_ELEMENT, Shape};
use super::label;
use crate::common::limits::STEPS;
use crate::common::{Result, Session, abridged, count, set};
use crate::lr::{Rules, States, item_text, symbol_name};

/// A state with more items shows its kernel alone.
const MOST_ITEMS: usize = 14;
const MOST_LOOKAHEADS: usize = 8;
/// The look-aheads of every item of a larger automaton would take too much memory.
const MOST_STATES_WITH_LOOKAHEADS: usize = 2000;

/// Without a method, it is the automaton of the LR engine.
pub fn graph(rules: &Rules, method: Option<Method>, session: &Session) -> Result<Graph> {
    let (Rules { grammar, entries, .. }, parser) = (rules, rules.parser(method, session)?);
    let has_lookaheads = !matches!(method, Some(Method::Lr0 | Method::Slr1))
        && parser.state_count() <= MOST_STATES_WITH_LOOKAHEADS;
    let lookaheads = has_lookaheads.then(|| parser.lookaheads());
    let states = States::new(grammar, &parser, entries.len());
    let title = format!("An LR automaton of {}", count(states.in_order.len(), "state"));
    let (mut graph, mut budget) = (Graph::new(Kind::Automaton, title), session.budget(&STEPS));
    for (from, &state) in states.in_order.iter().enumerate() {
        let (items, kernel) = (parser.closure(state), parser.kernel(state).len());
        let shown = if items.len() <= MOST_ITEMS { items.len() } else { kernel.min(2 * MOST_ITEMS) };
        let node = graph.add_node(&from.to_string(), Shape::Items);
        node.is_accepting = parser.target(state, grammar.end().into()).is_some();
        for (at, &item) in items.iter().enumerate().take(shown) {
            let is_complete = item.dot == item.production.right(grammar).len();
            let matters =
                item.production.rule().is_some() && (is_complete || method == Some(Method::Canonical));
            let next = lookaheads.as_ref().filter(|_| matters).map(|sets| &sets[state.index()][at]);
            node.lines.extend(lines(grammar, item, next));
            if at < kernel {
                node.main_lines = node.lines.len();
            }
        }
        node.lines.extend(
            (shown < items.len()).then(|| format!("and {}", count(items.len() - shown, "more item"))),
        );
        let transitions = parser.transitions(state);
        budget.spend(shown * STEPS_AN_ELEMENT + transitions.len() * 10)?;
        for (symbol, to) in
            transitions.into_iter().filter_map(|(symbol, to)| Some((symbol, states.number(to)?)))
        {
            graph.edges.push(Edge { from, to, lines: label::wrapped(grammar.name(symbol), 24) });
        }
    }
    graph.starts = (0..entries.len()).collect();

    let conflicts = parser.conflicts();
    conflicts
        .iter()
        .filter_map(|conflict| states.number(conflict.state))
        .for_each(|at| graph.nodes[at].is_marked = true);
    graph.notes.extend((!conflicts.is_empty()).then(|| "A heavy border marks a conflict.".to_owned()));
    Ok(graph)
}

fn lines(grammar: &Grammar, item: Item, lookaheads: Option<&BitSet>) -> Vec<String> {
    let lookaheads = lookaheads.map(|members| {
        let names = members.iter().map(|member| symbol_name(grammar, Terminal::new(member)));
        format!(" {}", set(abridged(names, MOST_LOOKAHEADS)))
    });
    let mut lines = label::wrapped(&(item_text(grammar, item) + &lookaheads.unwrap_or_default()), 56);
    lines.iter_mut().skip(1).for_each(|line| line.insert_str(0, "    "));
    lines
}
