//! The operations of `combine` on regular languages.
//!
//! Grammars that are regular in shape are taken only where context-free languages have no such operation,
//! so that the union of two grammars is a grammar.

use syntagme_theory::regular::Automaton;

use super::{AutomatonFile, automaton_of, steps};
use crate::frame::limits::{STATES, STEPS};
use crate::frame::mapping::{self, Image};
use crate::frame::{Offer, Operands, Operation, Result, Second, Session, Source};

pub const OPERATIONS: &[Operation] = &[
    Operation {
        name: "union",
        about: "the words of A or of B",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_automata(operands, session)? else { return Ok(None) };
            explained(
                a.union(&b),
                "Union",
                "The two automata stand side by side, each with its starts.",
                session,
            )
        },
    },
    Operation {
        name: "intersect",
        about: "the words of both",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_deterministic(operands, session)? else { return Ok(None) };
            let made = a.intersection(&b, &mut session.budget(&STATES))?;
            explained(made, "Product", "A state is a pair, and accepts if both its sides do.", session)
        },
    },
    Operation {
        name: "difference",
        about: "the words of A that B lacks",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_deterministic(operands, session)? else { return Ok(None) };
            let made = a.difference(&b, &mut session.budget(&STATES))?;
            explained(made, "Product", "A state is a pair, and accepts if only its first side does.", session)
        },
    },
    Operation {
        name: "concat",
        about: "a word of A, then a word of B",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_automata(operands, session)? else { return Ok(None) };
            explained(
                a.concatenation(&b),
                "Concatenation",
                "ε-moves lead from where A accepted to where B starts.",
                session,
            )
        },
    },
    Operation {
        name: "star",
        about: "any number of words of A in a row",
        second: Second::Nothing,
        apply: |operands, session| {
            let Some(a) = operands.first.automaton(session)? else { return Ok(None) };
            let how = "A fresh start accepts ε. ε-moves lead from it to the old starts, and back to it from acceptance.";
            explained(a.star(), "Star", how, session)
        },
    },
    Operation {
        name: "complement",
        about: "the words over A's alphabet that A lacks",
        second: Second::Nothing,
        apply: |operands, session| {
            let Some(a) = automaton_of(operands.first, session)? else { return Ok(None) };
            let deterministic = steps::determinize(&a, session)?;
            let made = steps::complete(&deterministic, session)?.complement(&mut session.budget(&STATES))?;
            explained(made, "Complement", "Accepting states and the others swap.", session)
        },
    },
    Operation {
        name: "reverse",
        about: "the words of A, backwards",
        second: Second::Nothing,
        apply: |operands, session| {
            let Some(a) = operands.first.automaton(session)? else { return Ok(None) };
            explained(
                a.reversal(),
                "Reversal",
                "Moves turn round; start states and accepting states swap.",
                session,
            )
        },
    },
    Operation {
        name: "left-quotient",
        about: "the words of A, less a prefix that is in B",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_regular(operands, session)? else { return Ok(None) };
            let made = a.left_quotient(&b, &mut session.budget(&STATES))?;
            explained(
                made,
                "Left quotient",
                "The starts become the states that a word of B leads to.",
                session,
            )
        },
    },
    Operation {
        name: "right-quotient",
        about: "the words of A, less a suffix that is in B",
        second: Second::Description,
        apply: |operands, session| {
            let Some([a, b]) = two_regular(operands, session)? else { return Ok(None) };
            let made = a.right_quotient(&b, &mut session.budget(&STATES))?;
            explained(
                made,
                "Right quotient",
                "A state accepts if a word of B led from it to acceptance.",
                session,
            )
        },
    },
    Operation {
        name: "map",
        about: "the image of A by a morphism",
        second: Second::Mapping,
        apply: |operands, session| {
            let Some((a, rules)) = with_rules(operands, session)? else { return Ok(None) };
            let made = a.image(
                &mapping::read_morphism(rules, &alphabet(&a), session)?,
                &mut session.budget(&STATES),
            )?;
            explained(made, "Morphism", "A move on a letter becomes a path that reads its image.", session)
        },
    },
    Operation {
        name: "unmap",
        about: "the words whose image by a morphism is in A",
        second: Second::Mapping,
        apply: |operands, session| {
            let Some((a, rules)) = with_rules(operands, session)? else { return Ok(None) };
            let made = a.inverse_image(
                &mapping::read_morphism_into(rules, &alphabet(&a))?,
                &mut session.budget(&STEPS),
            )?;
            explained(made, "Inverse morphism", "A move on a letter leads wherever its image led.", session)
        },
    },
    Operation {
        name: "substitute",
        about: "A, with each letter replaced by a language",
        second: Second::Mapping,
        apply: substitute,
    },
];

fn explained(made: Automaton, heading: &str, how: &str, session: &mut Session) -> Offer {
    session.step(|steps| _ = steps.heading(heading).text(how));
    AutomatonFile::offer(made)
}

fn alphabet(automaton: &Automaton) -> Vec<&str> {
    automaton.letters().iter().map(String::as_str).collect()
}

fn with_rules<'a>(operands: &Operands<'a>, session: &mut Session) -> Result<Option<(Automaton, &'a Source)>> {
    Ok(operands.first.automaton(session)?.zip(operands.mapping))
}

/// Leaves no steps behind unless both are there, as another family then has its turn.
fn two(
    operands: &Operands,
    session: &mut Session,
    view: fn(&dyn crate::frame::Description, &mut Session) -> Result<Option<Automaton>>,
) -> Result<Option<[Automaton; 2]>> {
    session.tentatively(|session| {
        let (Some(second), Some(a)) = (operands.second, view(operands.first, session)?) else {
            return Ok(None);
        };
        Ok(view(second, session)?.map(|b| [a, b]))
    })
}

fn two_automata(operands: &Operands, session: &mut Session) -> Result<Option<[Automaton; 2]>> {
    two(operands, session, |description, session| description.automaton(session))
}

fn two_regular(operands: &Operands, session: &mut Session) -> Result<Option<[Automaton; 2]>> {
    two(operands, session, automaton_of)
}

fn two_deterministic(operands: &Operands, session: &mut Session) -> Result<Option<[Automaton; 2]>> {
    let Some([a, b]) = two_regular(operands, session)? else { return Ok(None) };
    Ok(Some([steps::determinize(&a, session)?, steps::determinize(&b, session)?]))
}

fn substitute(operands: &Operands, session: &mut Session) -> Offer {
    session.tentatively(|session| {
        let Some((a, rules)) = with_rules(operands, session)? else { return Ok(None) };
        let mut images = Vec::new();
        for (letter, image) in mapping::read_substitution(rules, &alphabet(&a), session)? {
            let language = match image {
                Image::Language(description) => description.automaton(session)?,
                Image::Words(words) => Some(Automaton::from_words(&words)),
            };
            let Some(language) = language else { return Ok(None) };
            images.push((letter, language));
        }
        let made = a.substitution(&images, &mut session.budget(&STATES))?;
        explained(
            made,
            "Substitution",
            "A move on a letter becomes a copy of the automaton of its language.",
            session,
        )
    })
}
