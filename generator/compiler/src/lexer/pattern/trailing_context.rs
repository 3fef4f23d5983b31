//! Automata on the text after a token, which stand for its trailing context and its closing anchors.
//!
//! Each reads on to the letter for the end of the input. It holds on reaching its one accepting state,
//! which it never leaves, and fails where it has no move.

use syntagme_theory::graph::Components;
use syntagme_theory::regular::{Dfa, minimize};

use super::alphabet::Alphabet;
use super::anchors::ANY_SIDE;

/// What must, or must not, come after a token.
pub(crate) struct Context {
    pub(crate) dfa: Dfa,
    pub(crate) is_wanted: bool,
}

/// Checks that the next letter is of one of these sides, and that the context is as wanted.
pub(crate) fn automaton(sides: u32, context: Option<&Context>, alphabet: &Alphabet) -> Dfa {
    let mut trailing = Dfa::new(alphabet.len());
    let holds = trailing.add_state();
    trailing.set_label(holds, Some(0));
    let first_copy = trailing.state_count();
    let step = |state: usize, letter: usize| {
        let Some(Context { dfa, is_wanted }) = context else { return Some(holds) };
        let next = dfa.next(state, letter);
        let is_found = dfa.label(state).is_some_and(|sides| sides & alphabet.sides[letter].bit() != 0)
            || next.is_some_and(|next| dfa.label(next) == Some(ANY_SIDE));
        match next {
            Some(next) if !is_found => Some(first_copy + next),
            _ => (is_found == *is_wanted).then_some(holds),
        }
    };
    let copies = context.map_or(0, |context| context.dfa.state_count());
    for state in 0..copies {
        let copy = trailing.add_state();
        for letter in 0..alphabet.len() {
            step(state, letter).into_iter().for_each(|next| trailing.set_move(copy, letter, next));
        }
    }
    for (letter, side) in alphabet.sides.iter().enumerate() {
        trailing.set_move(holds, letter, holds);
        if let Some(next) = step(0, letter).filter(|_| sides & side.bit() != 0) {
            trailing.set_move(0, letter, next);
        }
    }
    minimize(&trailing)
}

/// Whether it can read any distance before it decides.
pub(crate) fn is_unbounded(trailing: &Dfa) -> bool {
    let undecided =
        |state| trailing.moves(state).into_iter().map(|(_, to)| to).filter(|&to| !trailing.is_accepting(to));
    let components = Components::new(
        &(0..trailing.state_count()).map(|state| undecided(state).collect()).collect::<Vec<_>>(),
    );
    (0..trailing.state_count()).any(|state| components.is_on_cycle(state))
}
