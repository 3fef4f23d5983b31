//! Gives one arm to the tokens of a choice that are taken by the same code, such as keywords that serve as names.

use std::collections::HashMap;

use syntagme_theory::descent::{Procedure, Step};

use super::variants::Links;
use crate::emit::parser::Emitter;

pub fn join(emitter: &Emitter<'_>, procedure: &mut Procedure, links: &Links) {
    let mut alike: Vec<usize> = (0..procedure.states.len()).collect();
    let (mut shifts, mut switches) = (HashMap::new(), HashMap::new());
    for (at, state) in procedure.states.iter().enumerate() {
        if let Step::Shift(terminal) = state.step {
            alike[at] = *shifts.entry((emitter.way_to_take(terminal), &state.next, &links[at])).or_insert(at);
        }
    }
    for (at, state) in procedure.states.iter().enumerate() {
        if let Step::Switch(cases) = &state.step {
            let is_failure = |next: usize| procedure.states[next].step == Step::Fail;
            let next: Vec<_> =
                state.next.iter().map(|&next| (!is_failure(next)).then_some(alike[next])).collect();
            alike[at] = *switches.entry((cases, next)).or_insert(at);
        }
    }
    for state in &mut procedure.states {
        state.next.iter_mut().for_each(|next| *next = alike[*next]);
        state.join_cases();
    }
}
