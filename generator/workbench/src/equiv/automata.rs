//! Regular languages, for which every question is decided.

use syntagme_theory::regular::Automaton;

use super::Question;
use crate::common::limits::STATES;
use crate::common::{Comparison, Result, Session, Side};
use crate::views::regular::stage;

pub fn compare(
    first: &Automaton,
    second: &Automaton,
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    let mut budget = session.budget(&STATES);
    let witness = match question {
        Question::Equal => first.distinguishing_word(second, &mut budget)?,
        Question::Included => first.word_outside(second, &mut budget)?,
    };
    if session.shows_steps() {
        let (ours, theirs) = first.on_one_alphabet(second);
        for (automaton, which) in [(ours, "first"), (theirs, "second")] {
            let minimal = automaton.minimized(&mut session.budget(&STATES))?;
            session.step(|steps| {
                stage(steps.heading(format!("The minimal automaton of the {which}")), &minimal)
            });
        }
    }
    Ok(match (witness, question) {
        (None, Question::Equal) => Comparison::Equal { proof: "they have the same minimal automaton".into() },
        (None, Question::Included) => {
            Comparison::Equal { proof: "the automaton of their difference accepts nothing".into() }
        }
        (Some(witness), _) => {
            let is_first = first.accepts(&witness.iter().map(String::as_str).collect::<Vec<_>>());
            Comparison::Different {
                witness,
                side: if is_first { Side::First } else { Side::Second },
                is_shortest: true,
            }
        }
    })
}
