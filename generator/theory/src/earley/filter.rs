//! Which moves the look-ahead and the preferences allow.
//!
//! Without preferences, FIRST and FOLLOW only prune items that lead nowhere. With them, each item also
//! carries the state that a canonical LR(1) parser would be in, and moves only as that parser could.
//! The states are built as the input reaches them.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{FirstSets, Grammar, Move, Preferences, RuleId, Symbol, Terminal, follow_sets};
use crate::{BitSet, Budget, OverBudget};

/// A canonical LR(1) state; always the first one if there are no preferences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Context(u32);

impl Context {
    pub(super) const START: Self = Self(0);
}

/// The look-aheads of each rule and dot.
type Items = BTreeMap<(RuleId, usize), BitSet>;

#[derive(Clone, Debug)]
struct State {
    items: Items,
    successors: BTreeMap<Symbol, Context>,
    moves: BTreeMap<Terminal, Vec<Move>>,
}

#[derive(Clone, Debug)]
pub(super) struct Filter {
    preferences: Preferences,
    first: FirstSets,
    follow: Vec<BitSet>,
    /// For each rule, the terminals that can be next when it begins.
    beginnings: Vec<BitSet>,
    states: Vec<State>,
    by_kernel: BTreeMap<Items, Context>,
}

impl Filter {
    pub(super) fn new(grammar: &Grammar, preferences: &Preferences) -> Self {
        let first = FirstSets::new(grammar);
        let follow = follow_sets(grammar, &first, &[]);
        let empty = BitSet::new(grammar.terminal_count() + 1);
        let mut beginnings = vec![empty.clone(); grammar.rules().len()];
        for (rule, set) in grammar.rules().iter().zip(&mut beginnings) {
            if first.add_sequence(&rule.right, set) {
                set.union_with(&follow[rule.left.index()]);
            }
        }
        let preferences = preferences.clone();
        let mut filter =
            Self { preferences, first, follow, beginnings, states: Vec::new(), by_kernel: BTreeMap::new() };
        if !filter.preferences.is_empty() {
            filter.add_state(grammar, Items::from([((grammar.rules_of(grammar.start())[0], 0), empty)]));
        }
        filter
    }

    pub(super) fn can_begin(&self, rule: RuleId, lookahead: Terminal) -> bool {
        self.beginnings[rule.index()].contains(lookahead.index())
    }

    /// Whether a move, which some item has, may be made.
    pub(super) fn allows(
        &mut self,
        grammar: &Grammar,
        context: Context,
        wanted: Move,
        lookahead: Terminal,
        budget: &mut Budget,
    ) -> Result<bool, OverBudget> {
        let Some(state) = self.states.get_mut(context.0 as usize) else {
            let Move::Reduce(rule) = wanted else { return Ok(true) };
            return Ok(self.follow[grammar.rule(rule).left.index()].contains(lookahead.index()));
        };
        if let Some(moves) = state.moves.get(&lookahead) {
            return Ok(moves.contains(&wanted));
        }
        budget.spend(1)?;
        let possible = state.items.iter().filter_map(|(&(rule, dot), lookaheads)| {
            match grammar.rule(rule).right.get(dot) {
                Some(&next) => (next == lookahead.into()).then_some(Move::Shift),
                None => lookaheads.contains(lookahead.index()).then_some(Move::Reduce(rule)),
            }
        });
        let moves = self.preferences.resolve(lookahead, &Vec::from_iter(BTreeSet::from_iter(possible)));
        Ok(state.moves.entry(lookahead).or_insert(moves).contains(&wanted))
    }

    /// The context once `symbol` has been read.
    pub(super) fn after(
        &mut self,
        grammar: &Grammar,
        context: Context,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Result<Context, OverBudget> {
        let Some(state) = self.states.get(context.0 as usize) else { return Ok(context) };
        if let Some(&known) = state.successors.get(&symbol) {
            return Ok(known);
        }
        let reading = state
            .items
            .iter()
            .filter(|((rule, dot), _)| grammar.rule(*rule).right.get(*dot) == Some(&symbol));
        let kernel: Items =
            reading.map(|(&(rule, dot), lookaheads)| ((rule, dot + 1), lookaheads.clone())).collect();
        let next = match self.by_kernel.get(&kernel) {
            Some(&known) => known,
            None => {
                let added = self.add_state(grammar, kernel);
                budget.spend(
                    self.states[added.0 as usize].items.len() * (2 + grammar.terminal_count() / 256),
                )?;
                added
            }
        };
        self.states[context.0 as usize].successors.insert(symbol, next);
        Ok(next)
    }

    fn add_state(&mut self, grammar: &Grammar, kernel: Items) -> Context {
        let context = Context(self.states.len() as u32);
        let mut items = kernel.clone();
        self.by_kernel.insert(kernel, context);
        let empty = || BitSet::new(grammar.terminal_count() + 1);
        let mut pending: Vec<_> = items.keys().copied().collect();
        while !pending.is_empty() {
            // Gathered by variable first, as a thousand operators may each call a thousand rules.
            let mut calls = BTreeMap::new();
            for (rule, dot) in pending.drain(..) {
                let [Symbol::Variable(called), rest @ ..] = &grammar.rule(rule).right[dot..] else {
                    continue;
                };
                let lookaheads = calls.entry(*called).or_insert_with(empty);
                if self.first.add_sequence(rest, lookaheads) {
                    lookaheads.union_with(&items[&(rule, dot)]);
                }
            }
            for (called, lookaheads) in calls {
                for &added in grammar.rules_of(called) {
                    if items.entry((added, 0)).or_insert_with(empty).union_with(&lookaheads) {
                        pending.push((added, 0));
                    }
                }
            }
        }
        self.states.push(State { items, successors: BTreeMap::new(), moves: BTreeMap::new() });
        context
    }
}
