//! Which procedures are inlined.
//!
//! Every cycle of calls needs one real function. It is best at a loop, which pays for its call over
//! many items: an array calls a function, and the values in it do not. The compiler's own choice of where to
//! cut a cycle knows nothing of that.

use proc_macro2::TokenStream;
use quote::quote;
use syntagme_theory::descent::{Plan, Procedure, Step};
use syntagme_theory::graph::{Components, reachable};

use crate::emit::fragments::inline_when_optimised;

/// How many states the copies of one procedure may add.
const MOST_COPIED_STATES: usize = 240;
/// How large inlining may make a function.
const MOST_STATES: usize = 400;

/// `starts` has the state that each procedure's code starts in.
pub fn attributes(plan: &Plan, starts: &[usize]) -> Vec<TokenStream> {
    let steps = |(procedure, &start): (&Procedure, &usize)| {
        let successors: Vec<_> = procedure.states.iter().map(|state| state.next.clone()).collect();
        let written = procedure.states.iter().zip(reachable(&successors, [start]));
        written.filter(|(_, is_written)| *is_written).map(|(state, _)| state.step.clone()).collect()
    };
    let steps: Vec<Vec<Step>> = plan.procedures.iter().zip(starts).map(steps).collect();
    let callee = |step: &Step| match step {
        Step::Call(call) => Some(call.procedure),
        _ => None,
    };
    let calls: Vec<Vec<usize>> =
        steps.iter().map(|steps| steps.iter().filter_map(callee).collect()).collect();
    let mut sites = vec![0_usize; calls.len()];
    calls
        .iter()
        .flatten()
        .copied()
        .chain(plan.entries.iter().map(|call| call.procedure))
        .for_each(|callee| sites[callee] += 1);
    let (is_cut, order) = cut_cycles(plan, &calls, &sites);
    let (mut sizes, mut attributes) = (vec![0; calls.len()], vec![TokenStream::new(); calls.len()]);
    for &procedure in order.members().iter().flatten().filter(|&&procedure| !is_cut[procedure]) {
        let size =
            steps[procedure].len() + calls[procedure].iter().map(|&callee| sizes[callee]).sum::<usize>();
        if size <= MOST_STATES && size * (sites[procedure].saturating_sub(1)) <= MOST_COPIED_STATES {
            (sizes[procedure], attributes[procedure]) = (size, inline_when_optimised());
        }
    }
    attributes
        .into_iter()
        .zip(is_cut)
        .map(|(attribute, is_cut)| if is_cut { quote!(#[inline(never)]) } else { attribute })
        .collect()
}

/// The procedures at which cycles are cut, and an order of the others with callees first.
fn cut_cycles(plan: &Plan, calls: &[Vec<usize>], sites: &[usize]) -> (Vec<bool>, Components) {
    let has_loop = |procedure: &Procedure| {
        let states =
            Components::new(&procedure.states.iter().map(|state| state.next.clone()).collect::<Vec<_>>());
        states.members().len() < procedure.states.len()
    };
    let has_loop: Vec<bool> = plan.procedures.iter().map(has_loop).collect();
    let (mut is_cut, mut calls) = (vec![false; calls.len()], calls.to_vec());
    loop {
        let cycles = Components::new(&calls);
        let best = |members: &Vec<usize>| {
            members.iter().copied().max_by_key(|&it| (calls[it].contains(&it), has_loop[it], sites[it]))
        };
        let cuts: Vec<usize> = cycles
            .members()
            .iter()
            .filter(|members| cycles.is_on_cycle(members[0]))
            .filter_map(best)
            .collect();
        if cuts.is_empty() {
            return (is_cut, cycles);
        }
        for cut in cuts {
            is_cut[cut] = true;
            calls[cut].clear();
        }
    }
}
