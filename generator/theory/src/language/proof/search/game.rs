//! Which goals can be proved from one another with no vicious circle.
//!
//! It is a game in which the prover picks an attempt, and a doubter one of its premises. The prover wins an
//! endless play if the word keeps getting shorter, or if from some point on the derivation always gets
//! smaller. Three nested fixed points solve that.

use super::super::check::induction::Descent;
use super::goals::{Attempt, Node};

/// Sets the proof of each goal that has one among the attempts so far.
pub fn solve(nodes: &mut [Node]) {
    let proved: Vec<bool> = nodes.iter().map(|node| node.proof.is_some()).collect();
    let mut open: Vec<usize> =
        (0..nodes.len()).filter(|&at| !proved[at] && !nodes[at].attempts.is_empty()).collect();
    let mut hoped = greatest(nodes, &proved, &mut open, &|assumed, premise, _| assumed[premise]);
    loop {
        let (mut won, mut choices) = (proved.clone(), Vec::new());
        loop {
            let holds = |assumed: &[bool], premise: usize, descent| match descent {
                Descent::ShorterWord => hoped[premise],
                Descent::SmallerDerivation => assumed[premise],
                Descent::Level => won[premise],
            };
            let mut next: Vec<usize> = open.iter().copied().filter(|&at| !won[at]).collect();
            let assumed = greatest(nodes, &won, &mut next, &holds);
            if next.is_empty() {
                break;
            }
            choices.extend(next.into_iter().map(|at| (at, first_sound(&nodes[at], &assumed, &holds))));
            won = assumed;
        }
        if choices.len() == open.len() {
            let choices = Vec::from_iter(choices.into_iter().map(|(at, attempt)| (at, attempt.cloned())));
            return choices.into_iter().for_each(|(at, attempt)| nodes[at].proof = attempt);
        }
        open.retain(|&at| won[at]);
        hoped = won;
    }
}

/// Whether a premise may be used, given the goals that are assumed.
type Holds<'a> = dyn Fn(&[bool], usize, Descent) -> bool + 'a;

fn first_sound<'a>(node: &'a Node, assumed: &[bool], holds: &Holds) -> Option<&'a Attempt> {
    let is_sound = |attempt: &&Attempt| attempt.premises.iter().all(|&(used, how)| holds(assumed, used, how));
    node.attempts.iter().find(is_sound)
}

/// Keeps the largest set of `open` goals that support each other, and marks them beside the `given` ones.
fn greatest(nodes: &[Node], given: &[bool], open: &mut Vec<usize>, holds: &Holds) -> Vec<bool> {
    let mut assumed = given.to_vec();
    open.iter().for_each(|&at| assumed[at] = true);
    loop {
        let before = open.len();
        // Premises are mostly younger than the goals that use them.
        for &at in open.iter().rev() {
            assumed[at] = first_sound(&nodes[at], &assumed, holds).is_some();
        }
        open.retain(|&at| assumed[at]);
        if open.len() == before {
            return assumed;
        }
    }
}
