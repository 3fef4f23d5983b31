//! The approximations of the Nerode congruence, which is how a course minimises by hand.
//!
//! `p ≡ᵢ q` when no word of at most i letters is accepted from one and not from the other. So `≡ᵢ₊₁`
//! parts the states that some letter leads into different classes of `≡ᵢ`.

use crate::numbering::classify;
use crate::regular::Dfa;
use crate::{Budget, OverBudget};

/// `≡₀`, `≡₁` and so on, until two are equal. Each gives every state the number of its class, and classes
/// are numbered by their first states. A round costs one unit for each move and each state.
pub fn nerode_approximations(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<Vec<usize>>, OverBudget> {
    let (states, complete) = (0..dfa.state_count(), dfa.completed());
    let mut rounds = vec![classify((0..complete.state_count()).map(|state| complete.label(state))).0];
    loop {
        budget.spend(complete.state_count() * (dfa.letter_count() + 1))?;
        let classes = &rounds[rounds.len() - 1];
        let targets =
            |state| complete.moves(state).into_iter().map(|(_, to)| classes[to]).collect::<Vec<_>>();
        let (finer, _) = classify((0..complete.state_count()).map(|state| (classes[state], targets(state))));
        let is_stable = finer == *classes;
        rounds.push(finer);
        if is_stable {
            return Ok(rounds.into_iter().map(|classes| classes[states.clone()].to_vec()).collect());
        }
    }
}
