//! The states of an LR automaton, numbered as the textbooks do.

use syntagme_theory::grammar::{Grammar, Symbol};
use syntagme_theory::lr::Parser;
use syntagme_theory::machine::StateId;

/// A state takes the next number when an item first leads to it. The state after the end of input has none:
/// to go there is to accept.
pub struct States {
    pub in_order: Vec<StateId>,
    numbers: Vec<Option<usize>>,
}

impl States {
    pub fn new(grammar: &Grammar, parser: &Parser, entries: usize) -> Self {
        let mut in_order: Vec<StateId> = (0..entries).map(StateId::new).collect();
        let mut numbers: Vec<_> =
            (0..parser.state_count()).map(|state| (state < entries).then_some(state)).collect();
        let mut done = 0;
        while let Some(&state) = in_order.get(done) {
            let next = parser
                .closure(state)
                .into_iter()
                .filter_map(|item| item.production.right(grammar).get(item.dot).copied());
            for target in next
                .filter(|&symbol| symbol != Symbol::from(grammar.end()))
                .filter_map(|it| parser.target(state, it))
            {
                numbers[target.index()].get_or_insert_with(|| {
                    in_order.push(target);
                    in_order.len() - 1
                });
            }
            done += 1;
        }
        Self { in_order, numbers }
    }

    pub fn number(&self, state: StateId) -> Option<usize> {
        self.numbers[state.index()]
    }

    pub fn name(&self, state: StateId) -> String {
        self.number(state).map_or("accept".to_owned(), |number| number.to_string())
    }
}
