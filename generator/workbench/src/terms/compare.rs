//! `equiv` on sets of terms.

use syntagme_theory::tree::{Term, TreeAutomaton};

use crate::common::limits::STEPS;
use crate::common::{Comparison, Description, Failure, Result, Session, Side};
use crate::views::tree_automaton_of;

pub fn equal(ours: &TreeAutomaton, other: &Description, session: &mut Session) -> Result<Comparison> {
    let found = ours.distinguishing_term(&compared(other, session)?, &mut session.budget(&STEPS))?;
    Ok(comparison(found, "each tree automaton accepts every term that the other does"))
}

pub fn included(ours: &TreeAutomaton, other: &Description, session: &mut Session) -> Result<Comparison> {
    let found = ours.term_outside(&compared(other, session)?, &mut session.budget(&STEPS))?;
    let proof = "the second tree automaton accepts every term that the first does";
    Ok(comparison(found.map(|term| (term, Side::First)), proof))
}

/// The automaton to compare with.
fn compared(other: &Description, session: &mut Session) -> Result<TreeAutomaton> {
    let theirs = tree_automaton_of(other, session)?.ok_or(Failure::Unsupported)?;
    session.explain(
        "Inclusion",
        "Terms are built from the leaves up, smallest first. Each is known by one of its states in one \
             automaton and all its states in the other, so finitely many need trying.",
    );
    Ok(theirs)
}

fn comparison(found: Option<(Term, Side)>, proof: &str) -> Comparison {
    match found {
        None => Comparison::Equal { proof: proof.into() },
        Some((term, side)) => {
            Comparison::Different { witness: vec![term.to_string()], side, is_shortest: true }
        }
    }
}
