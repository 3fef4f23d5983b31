//! The operations of `combine` on regular languages.
//!
//! Grammars that are regular in shape are taken only where context-free languages have no such operation,
//! so that the union of two grammars is a grammar.

use syntagme_notations::mapping::{self, Image};
use syntagme_theory::regular::Automaton;

use super::steps;
use crate::common::limits::{STATES, STEPS};
use crate::common::{Offer, Operands, Operator, Session, Source, explained};
use crate::views::{automaton_of, own_automaton};

pub fn apply(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    let view = match operator {
        Operator::Intersect
        | Operator::Difference
        | Operator::Complement
        | Operator::LeftQuotient
        | Operator::RightQuotient => automaton_of,
        _ => own_automaton,
    };
    if operands.second.is_none() && operands.mapping.is_none() {
        return view(operands.first, session)?.map_or(Ok(None), |a| unary(operator, &a, session));
    }
    // No steps are left behind unless all the operands are regular, as another family then has its turn.
    session.tentatively(|session| match (view(operands.first, session)?, operands.second, operands.mapping) {
        (Some(a), Some(b), _) => view(b, session)?.map_or(Ok(None), |b| binary(operator, &a, &b, session)),
        (Some(a), _, Some(rules)) => mapped(operator, &a, rules, session),
        _ => Ok(None),
    })
}

fn unary(operator: Operator, a: &Automaton, session: &mut Session) -> Offer {
    let (made, heading, how) = match operator {
        Operator::Star => (
            a.star(),
            "Star",
            "A fresh start accepts ε. ε-moves lead from it to the old starts, and back to it from acceptance.",
        ),
        Operator::Complement => {
            let complete = steps::complete(&steps::determinize(a, session)?, session)?;
            (
                complete.complement(&mut session.budget(&STATES))?,
                "Complement",
                "Accepting states and the others swap.",
            )
        }
        Operator::Reverse => {
            (a.reversal(), "Reversal", "Moves turn round; start states and accepting states swap.")
        }
        _ => return Ok(None),
    };
    explained(made, heading, how, session)
}

fn binary(operator: Operator, a: &Automaton, b: &Automaton, session: &mut Session) -> Offer {
    let budget = &mut session.budget(&STATES);
    let (made, heading, how) = match operator {
        Operator::Union => {
            (a.union(b), "Union", "The two automata stand side by side, each with its starts.")
        }
        Operator::Intersect => (
            steps::determinize(a, session)?.intersection(&steps::determinize(b, session)?, budget)?,
            "Product",
            "A state is a pair, and accepts if both its sides do.",
        ),
        Operator::Difference => (
            steps::determinize(a, session)?.difference(&steps::determinize(b, session)?, budget)?,
            "Product",
            "A state is a pair, and accepts if only its first side does.",
        ),
        Operator::Concat => {
            (a.concatenation(b), "Concatenation", "ε-moves lead from where A accepted to where B starts.")
        }
        Operator::LeftQuotient => (
            a.left_quotient(b, budget)?,
            "Left quotient",
            "The starts become the states that a word of B leads to.",
        ),
        Operator::RightQuotient => (
            a.right_quotient(b, budget)?,
            "Right quotient",
            "A state accepts if a word of B led from it to acceptance.",
        ),
        _ => return Ok(None),
    };
    explained(made, heading, how, session)
}

fn mapped(operator: Operator, a: &Automaton, rules: &Source, session: &mut Session) -> Offer {
    let alphabet = &Vec::from_iter(a.letters().iter().map(String::as_str));
    match operator {
        Operator::Map => {
            let made =
                a.image(&mapping::read_morphism(rules, alphabet, session)?, &mut session.budget(&STATES))?;
            explained(made, "Morphism", "A move on a letter becomes a path that reads its image.", session)
        }
        Operator::Unmap => {
            let made =
                a.inverse_image(&mapping::read_morphism_into(rules, alphabet)?, &mut session.budget(&STEPS))?;
            explained(made, "Inverse morphism", "A move on a letter leads wherever its image led.", session)
        }
        Operator::Substitute => {
            let mut images = Vec::new();
            for (letter, image) in mapping::read_substitution(rules, alphabet, session)? {
                let language = match image {
                    Image::Language(description) => own_automaton(&description, session)?,
                    Image::Words(words) => Some(Automaton::from_words(&words)),
                };
                let Some(language) = language else { return Ok(None) };
                images.push((letter, language));
            }
            let how = "A move on a letter becomes a copy of the automaton of its language.";
            explained(a.substitution(&images, &mut session.budget(&STATES))?, "Substitution", how, session)
        }
        _ => Ok(None),
    }
}
