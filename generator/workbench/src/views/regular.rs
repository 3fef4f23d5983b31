//! The automaton of an expression, and small automata to show.

use syntagme_notations::fa;
use syntagme_notations::re::{self, ExpressionFile};
use syntagme_theory::Budget;
use syntagme_theory::regular::{Automaton, thompson};

use crate::common::limits::STATES;
use crate::common::{Document, Result, Session};

/// Past this many states, tables of whole partitions and automata are left out.
pub const MOST_SHOWN: usize = 200;

/// Shows an automaton that later steps refer to.
pub fn stage(steps: &mut Document, automaton: &Automaton) {
    if automaton.states().len() <= MOST_SHOWN {
        steps.stage(fa::print(automaton));
    }
}

pub fn of_expression(file: &ExpressionFile, session: &mut Session) -> Result<Automaton> {
    let built = thompson(&file.expression, file.letters.len(), &mut session.budget(&STATES))?;
    session.step(|steps| {
        let row = |&(part, entry, exit): &(_, usize, usize)| {
            vec![re::show(part, &file.letters), (entry + 1).to_string(), (exit + 1).to_string()]
        };
        steps
            .heading("Thompson's construction")
            .text("Each part gets an entry and an exit, and ε-moves join the parts.");
        steps.table(["part", "entry", "exit"], built.pieces.iter().map(row));
    });
    Ok(Automaton::new(file.letters.clone(), built.nfa))
}

/// The minimal automaton if it is found quickly, as it often is much smaller.
pub fn quickly_minimized(automaton: &Automaton) -> Option<Automaton> {
    let minimal =
        automaton.minimized(&mut Budget::new(STATES.unit, 4 * automaton.states().len() + 64)).ok()?;
    Some(minimal.trimmed()).filter(|minimal| minimal.states().len() < automaton.states().len())
}

/// A small automaton in place of one that the user has not seen.
pub fn compact(automaton: &Automaton, session: &mut Session) -> Automaton {
    let Some(minimal) = quickly_minimized(automaton) else { return automaton.clone() };
    session.step(|steps| stage(steps.heading("The minimal automaton, trimmed"), &minimal));
    minimal
}
