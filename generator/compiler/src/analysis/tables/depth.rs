//! Bounds a descent parser's nesting by the height of an LR stack.
//!
//! Each symbol that a waiting procedure has read is also on the LR stack. So between two of those
//! there is only a chain of calls that were made before their callers had read anything, or that
//! handed over all they had.

use syntagme_theory::descent::{CallKind, Plan, Recursion, Step};

/// The most levels of nesting that one symbol on the stack can stand for.
pub fn levels_a_symbol(plan: &Plan) -> usize {
    let recursion = Recursion::new(plan);
    let mut calls = Vec::new();
    for (caller, procedure) in plan.procedures.iter().enumerate() {
        for (at, state) in procedure.states.iter().enumerate() {
            if let Step::Call(call) = state.step {
                let keeps_nothing =
                    state.stack.len() <= plan.procedures[call.procedure].states[0].stack.len();
                let levels = usize::from(recursion.kind(caller, at) == CallKind::Nesting);
                calls.push((caller, levels, keeps_nothing.then_some(call.procedure)));
            }
        }
    }
    let mut longest = vec![0; plan.procedures.len()];
    for _ in 0..=plan.procedures.len() {
        let mut has_grown = false;
        for &(caller, levels, callee) in &calls {
            let chain = levels + callee.map_or(0, |callee| longest[callee]);
            has_grown |= chain > longest[caller];
            longest[caller] = longest[caller].max(chain);
        }
        if !has_grown {
            return longest.into_iter().max().unwrap_or(0);
        }
    }
    usize::MAX
}
