//! Reads the first item of a list with the same code as the others.
//!
//! A list's procedure reads an item, then loops over a separator and an item. Where the two readings
//! make the same moves, it can start inside the loop, with an empty list. That halves its code, and
//! with it what the processor must learn of its branches.

use std::collections::HashSet;

use syntagme_theory::descent::{Procedure, Step};
use syntagme_theory::machine::Completion;

use super::locals::{Local, Locals};
use super::variants::Links;
use crate::emit::parser::Emitter;
use crate::lower::Value;

/// The state to start from: 0, or one whose only live local is the list.
pub fn first_state(
    emitter: &Emitter<'_>,
    procedure: &Procedure,
    locals: &Locals<'_>,
    links: &Links,
) -> usize {
    let fits = |&state: &usize| {
        !procedure.states[state].stack.is_empty()
            && locals.live(state).iter().all(|&local| local == Local::Value(0))
            && reads_alike(emitter, procedure, links, state)
    };
    (1..procedure.states.len()).filter(|_| procedure.states[0].stack.is_empty()).find(fits).unwrap_or(0)
}

/// Walks from the start and from `other` in step, until both have added their item to the list.
fn reads_alike(emitter: &Emitter<'_>, procedure: &Procedure, links: &Links, other: usize) -> bool {
    let below = procedure.states[other].stack.len();
    let (mut pending, mut seen) = (vec![(0, other)], HashSet::new());
    while let Some(pair) = pending.pop() {
        let (first, later) = (&procedure.states[pair.0], &procedure.states[pair.1]);
        match (&first.step, &later.step) {
            _ if !seen.insert(pair) => {}
            (Step::Fail, Step::Fail) => {}
            _ if later.stack.len() != first.stack.len() + below => return false,
            (Step::Complete(a), Step::Complete(b))
                if first.next == later.next && adds_alike(emitter, *a, *b, below) => {}
            (Step::Return | Step::Leave(_) | Step::CheckPrecedence(_), _) => return false,
            (a, b) if a == b && links[pair.0] == links[pair.1] => {
                pending.extend(first.next.iter().copied().zip(later.next.iter().copied()))
            }
            _ => return false,
        }
    }
    true
}

fn adds_alike(emitter: &Emitter<'_>, first: Completion, later: Completion, below: usize) -> bool {
    let value = |completion: Completion| &emitter.expansion.productions[completion.rule.index()].value;
    let is_same = match (value(first), value(later)) {
        (Value::Push(first), Value::Push(later)) => {
            first[0] == Value::EmptyList && **later == [Value::Symbol(0), first[1].shifted(below)]
        }
        (first, later) => *first == Value::Unit && *later == Value::Unit,
    };
    is_same && first.delay == 0 && later.delay == 0
}
