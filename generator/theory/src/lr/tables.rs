//! From an LR parser to the tables of a [`Machine`].

use super::parser::Parser;
use crate::grammar::Terminal;

use crate::machine::{Action, Completion, GotoColumn, Machine, Reduction, ReductionId, Row, StateId};

impl Parser {
    /// The tables, with the same state numbers. Reduction `i` ends rule `i`, and column `i` is variable `i`'s.
    ///
    /// A conflict goes yacc's way: to the shift, or else to the earliest rule.
    #[doc(hidden)]
    pub fn machine(&self) -> Machine {
        let items = &self.items;
        let mut reductions = Vec::new();
        for (item, left) in items.all.iter().zip(&items.left) {
            if let Some(rule) = item.production.rule() {
                // Useless rules leave gaps, which no state refers to.
                reductions.resize(rule.index() + 1, Reduction { pop: 0, column: 0, completes: None });
                let completes = Some(Completion { rule, delay: 0 });
                reductions[rule.index()] = Reduction { pop: item.dot, column: left - items.width, completes };
            }
        }
        let nesting = self.nesting_by_state();
        Machine {
            entries: (0..items.entries.len()).map(StateId::new).collect(),
            states: (0..self.state_count()).map(|state| self.row(state, nesting[state])).collect(),
            reductions,
            gotos: self.goto_columns(),
        }
    }

    fn row(&self, state: usize, nesting: i8) -> Row {
        let reduce = |at: usize| Action::Reduce(ReductionId::new(self.reductions[state][at].0.index()));
        let sizes: Vec<usize> =
            self.reductions[state].iter().map(|(_, lookaheads)| lookaheads.len()).collect();
        let default = (0..sizes.len()).rev().filter(|&at| sizes[at] > 0).max_by_key(|&at| sizes[at]);
        let otherwise = default.map_or(Action::Error, reduce);
        let mut actions = Vec::new();
        for &(terminal, target) in self.automaton.states[state].shifts_and_gotos(&self.items)[0] {
            let is_end = terminal + 1 == self.items.width;
            actions.push((
                Terminal::new(terminal),
                if is_end { Action::Accept } else { Action::Shift(StateId::new(target)) },
            ));
        }
        let shifts = actions.len();
        let choices = self.choices_of(state);
        let has_conflict = choices.iter().any(|choice| choice.kept.len() > 1);
        for (at, (_, lookaheads)) in self.reductions[state].iter().enumerate() {
            if has_conflict || Some(at) != default {
                actions.extend(lookaheads.iter().map(|terminal| (Terminal::new(terminal), reduce(at))));
            }
        }
        let forbidden = choices.iter().filter(|choice| choice.kept.is_empty());
        actions.extend(forbidden.map(|choice| (choice.lookahead, Action::Error)));
        if actions.len() > shifts {
            actions.sort_by_key(|&(terminal, _)| terminal);
            actions.dedup_by_key(|&mut (terminal, _)| terminal);
            actions.retain(|&(_, action)| action != otherwise);
        }
        Row { actions, otherwise, nesting }
    }

    fn goto_columns(&self) -> Vec<GotoColumn> {
        let mut columns = vec![Vec::new(); self.items.starts.len() - self.items.width];
        let mut ways_in = vec![0_usize; self.state_count()];
        for (from, state) in self.automaton.states.iter().enumerate() {
            for &(variable, target) in state.shifts_and_gotos(&self.items)[1] {
                columns[variable - self.items.width].push((StateId::new(from), StateId::new(target)));
                ways_in[target] += 1;
            }
        }
        let column = |mut exceptions: Vec<(StateId, StateId)>| {
            let targets = exceptions.iter().map(|&(_, target)| target);
            let otherwise = targets.max_by_key(|target| ways_in[target.index()]).unwrap_or(StateId::new(0));
            exceptions.retain(|&(_, target)| target != otherwise);
            GotoColumn { exceptions, otherwise }
        };
        columns.into_iter().map(column).collect()
    }
}
