//! Traces each contested cell of the LALR(1) table back to the states that settle it.
//!
//! A cell with several moves asks which of them the canonical LR(1) parser would keep. That depends on
//! whether some kernel items have the look-ahead, which is a question about each predecessor's kernel
//! items, and so on back until the answer no longer depends on the way in. These questions are the
//! annotations of IELR (Denny and Malloy, 2010).

use std::collections::HashMap;

use super::items::Items;
use super::lalr::{Lookaheads, Reductions};
use super::lr0::Automaton;
use super::parser::contested;
use crate::grammar::{Move, Preferences, RuleId, Terminal};
use crate::{BitSet, Budget, OverBudget};

/// The moves that the canonical parser keeps; `None` where it had none to choose from.
pub(super) type Answer = Option<Vec<Move>>;

/// How a state learns the answer to one of its questions from a predecessor.
#[derive(Clone, Debug)]
pub(super) enum Link {
    Known(Answer),
    /// It is the answer to this question of the predecessor.
    Asks(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Question {
    lookahead: Terminal,
    /// The moves that are there whatever the way in, sorted.
    sure: Vec<Move>,
    /// The reductions that are there if one of these kernel nodes has the look-ahead.
    open: Vec<(RuleId, Vec<usize>)>,
}

pub(super) struct Lanes {
    pub predecessors: Vec<Vec<usize>>,
    /// By state, question and predecessor.
    pub links: Vec<Vec<Vec<Link>>>,
    /// For each state, the look-aheads whose cell depends on the way in, with their question.
    pub cells: Vec<Vec<(Terminal, usize)>>,
}

/// With more open reductions than this, a question is kept without trying all their subsets.
const MOST_TRIED: usize = 4;
/// How many links take one unit of the budget.
const LINKS_PER_UNIT: usize = 64;

struct Tracer<'a> {
    automaton: &'a Automaton,
    lookaheads: &'a Lookaheads,
    preferences: &'a Preferences,
    certain: Vec<BitSet>,
    numbers: HashMap<Question, usize>,
    pending: Vec<(usize, usize, Question)>,
    links: Vec<Vec<Vec<Link>>>,
    /// The search that last met each node.
    met: Vec<usize>,
    searches: usize,
}

impl Lanes {
    /// Gives `None` if no cell depends on the way in, so that LALR(1) is already right.
    pub fn trace(
        items: &Items,
        automaton: &Automaton,
        lookaheads: &Lookaheads,
        reductions: &[Reductions],
        preferences: &Preferences,
        budget: &mut Budget,
    ) -> Result<Option<Self>, OverBudget> {
        let states = &automaton.states;
        let choices: Vec<_> = states.iter().zip(reductions).map(|(a, b)| contested(items, a, b)).collect();
        if choices.iter().all(Vec::is_empty) {
            return Ok(None);
        }
        let mut tracer = Tracer {
            automaton,
            lookaheads,
            preferences,
            certain: certain_lookaheads(automaton, lookaheads),
            numbers: HashMap::new(),
            pending: Vec::new(),
            links: vec![Vec::new(); states.len()],
            met: vec![0; lookaheads.sets.len()],
            searches: 0,
        };
        let mut cells = vec![Vec::new(); states.len()];
        for (state, choices) in choices.into_iter().enumerate().filter(|(_, choices)| !choices.is_empty()) {
            let nodes =
                states[state].complete.iter().map(|&item| lookaheads.node(items, automaton, state, item));
            let open: Vec<_> =
                reductions[state].iter().zip(nodes).map(|(rule, node)| (rule.0, vec![node])).collect();
            for (lookahead, mut sure) in choices {
                sure.retain(|&candidate| candidate == Move::Shift);
                if let Link::Asks(question) = tracer.ask(state, lookahead, sure, &open, &|node| node) {
                    cells[state].push((lookahead, question));
                }
            }
        }
        if tracer.pending.is_empty() {
            return Ok(None);
        }
        let predecessors = automaton.predecessors();
        let mut unpaid = 0;
        while let Some((state, number, Question { lookahead, sure, open })) = tracer.pending.pop() {
            unpaid += predecessors[state].len() * open.len();
            budget.spend(unpaid / LINKS_PER_UNIT)?;
            unpaid %= LINKS_PER_UNIT;
            for (place, &from) in predecessors[state].iter().enumerate() {
                let link =
                    tracer.ask(from, lookahead, sure.clone(), &open, &|node| lookaheads.sources[node][place]);
                tracer.links[state][number].push(link);
            }
        }
        Ok(Some(Self { predecessors, links: tracer.links, cells }))
    }
}

impl Tracer<'_> {
    /// Puts a question to a state; `inward` maps the nodes of `open` to nodes of that state.
    fn ask(
        &mut self,
        state: usize,
        lookahead: Terminal,
        sure: Vec<Move>,
        open: &[(RuleId, Vec<usize>)],
        inward: &dyn Fn(usize) -> usize,
    ) -> Link {
        let mut question = Question { lookahead, sure, open: Vec::new() };
        for (rule, nodes) in open {
            match self.kernel_sources(state, lookahead, nodes.iter().map(|&node| inward(node)).collect()) {
                None => question.sure.push(Move::Reduce(*rule)),
                Some(nodes) if nodes.is_empty() => {}
                Some(nodes) => question.open.push((*rule, nodes)),
            }
        }
        question.sure.sort();
        let least = self.answer(&question, 0);
        if question.open.len() <= MOST_TRIED
            && (1..1 << question.open.len()).all(|subset| self.answer(&question, subset) == least)
        {
            return Link::Known(least);
        }
        let fresh = self.links[state].len();
        Link::Asks(*self.numbers.entry(question).or_insert_with_key(|question| {
            self.links[state].push(Vec::new());
            self.pending.push((state, fresh, question.clone()));
            fresh
        }))
    }

    /// The answer if just the open reductions whose bit is set are there.
    fn answer(&self, question: &Question, subset: usize) -> Answer {
        let mut moves = question.sure.clone();
        for (at, (rule, _)) in question.open.iter().take(MOST_TRIED).enumerate() {
            if subset >> at & 1 == 1 {
                moves.push(Move::Reduce(*rule));
            }
        }
        moves.sort();
        (!moves.is_empty()).then(|| self.preferences.resolve(question.lookahead, &moves))
    }

    /// The state's kernel nodes that can hand the look-ahead to one of `nodes`; `None` if one always has it.
    fn kernel_sources(
        &mut self,
        state: usize,
        lookahead: Terminal,
        mut nodes: Vec<usize>,
    ) -> Option<Vec<usize>> {
        let kernel_end = self.lookaheads.first_node[state] + self.automaton.states[state].kernel.len();
        let mut found = Vec::new();
        self.searches += 1;
        while let Some(node) = nodes.pop() {
            if self.certain[node].contains(lookahead.index()) {
                return None;
            }
            if self.met[node] == self.searches || !self.lookaheads.sets[node].contains(lookahead.index()) {
                continue;
            }
            self.met[node] = self.searches;
            if node < kernel_end {
                found.push(node);
            } else {
                nodes.extend_from_slice(&self.lookaheads.sources[node]);
            }
        }
        found.sort_unstable();
        Some(found)
    }
}

/// Look-aheads that each node has whatever the way in.
///
/// Missing some only makes lanes longer. Two passes find those of operator rules, which would otherwise
/// each be traced for every operator and every predecessor.
fn certain_lookaheads(automaton: &Automaton, lookaheads: &Lookaheads) -> Vec<BitSet> {
    let mut certain = lookaheads.own.clone();
    for _ in 0..2 {
        for (at, state) in automaton.states.iter().enumerate() {
            let first = lookaheads.first_node[at];
            for node in first..lookaheads.first_node[at + 1] {
                let Some((&source, others)) = lookaheads.sources[node].split_first() else { continue };
                let mut set = certain[source].clone();
                if node < first + state.kernel.len() {
                    others.iter().for_each(|&other| set.intersect_with(&certain[other]));
                } else {
                    others.iter().for_each(|&other| _ = set.union_with(&certain[other]));
                }
                certain[node].union_with(&set);
            }
        }
    }
    certain
}
