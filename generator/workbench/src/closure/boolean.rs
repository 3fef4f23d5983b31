//! The operations that run a finite automaton beside a context-free language, and why the others do not exist.

use syntagme_notations::cfg::terminal_names;
use syntagme_notations::{fa, mapping};
use syntagme_theory::closure;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::pushdown::Pda;
use syntagme_theory::regular::Automaton;

use crate::common::limits::{STATES, STEPS};
use crate::common::{Description, Diagnostic, Failure, Offer, Operands, Result, Session, explained};
use crate::regular::steps;
use crate::views::{automaton_of, rules_of};

/// A context-free language, in the notation that results keep.
enum ContextFree {
    Automaton(Box<Pda>),
    Grammar(Grammar),
}

impl ContextFree {
    fn of(description: &Description, session: &mut Session) -> Result<Option<Self>> {
        match description {
            Description::Pushdown(pda) => Ok(Some(Self::Automaton(Box::new(pda.clone())))),
            _ => Ok(rules_of(description, session)?.map(Self::Grammar)),
        }
    }

    fn letters(&self) -> Vec<&str> {
        match self {
            Self::Automaton(pda) => pda.letters().iter().map(String::as_str).collect(),
            Self::Grammar(grammar) => terminal_names(grammar),
        }
    }

    fn intersect(&self, regular: &Automaton, session: &mut Session) -> Offer {
        let budget = &mut session.budget(&STEPS);
        match self {
            Self::Automaton(pda) => {
                let how = "A state is a pair. The finite automaton follows the letters that the other reads.";
                explained(pda.intersection(regular, budget)?, "Product", how, session)
            }
            Self::Grammar(grammar) => {
                let how = "[p,A,q] derives the words of A that lead the automaton from p to q. Only useful triples are written.";
                explained(closure::intersection(grammar, regular, budget)?, "Triples", how, session)
            }
        }
    }
}

/// Its own automaton if that is deterministic, so that its states are known in the result.
fn regular(description: &Description, session: &mut Session) -> Result<Option<Automaton>> {
    session.tentatively(|session| match automaton_of(description, session)? {
        Some(automaton) if automaton.nondeterminism().is_some() => {
            steps::minimize(&automaton, session).map(Some)
        }
        found => Ok(found),
    })
}

pub fn intersect(operands: &Operands, session: &mut Session) -> Offer {
    let Some(second) = operands.second else { return Ok(None) };
    refuse_phrase_grammars(operands, "intersection", true)?;
    for (one, other) in [(operands.first, second), (second, operands.first)] {
        if let Some(regular) = regular(other, session)? {
            return ContextFree::of(one, session)?
                .map_or(Ok(None), |language| language.intersect(&regular, session));
        }
    }
    let proof = "{aⁿbⁿcᵐ} and {aᵐbⁿcⁿ} are context-free, but they meet in {aⁿbⁿcⁿ}, which is not";
    not_closed(
        operands,
        "intersection",
        proof,
        "the intersection with a regular language exists: give one side as a .fa or .re file",
    )
}

pub fn difference(operands: &Operands, session: &mut Session) -> Offer {
    let Some(second) = operands.second else { return Ok(None) };
    refuse_phrase_grammars(operands, "difference", false)?;
    let Some(regular) = regular(second, session)? else {
        let proof = "taking one from the set of all words would give its complement, and with union, intersections such as {aⁿbⁿcⁿ}";
        return not_closed(
            operands,
            "difference",
            proof,
            "a regular language can be taken away: give the second as a .fa or .re file",
        );
    };
    let Some(language) = ContextFree::of(operands.first, session)? else { return Ok(None) };
    let letters: Vec<String> = language.letters().into_iter().map(String::from).collect();
    let outside = regular.with_letters(&letters).complement(&mut session.budget(&STATES))?;
    session.step(|steps| _ = steps.heading("Complement of the regular language").stage(fa::print(&outside)));
    language.intersect(&outside, session)
}

pub fn complement(operands: &Operands) -> Offer {
    refuse_phrase_grammars(operands, "complement", false)?;
    let proof = "they are closed under union, so they would be under intersection, but {aⁿbⁿcᵐ} and {aᵐbⁿcⁿ} meet in {aⁿbⁿcⁿ}";
    not_closed(
        operands,
        "complement",
        proof,
        "the complement of a deterministic one is context-free, but Syntagme does not build it",
    )
}

pub fn unmap(operands: &Operands, session: &mut Session) -> Offer {
    const HOW: &str = "A finite control reads a letter, then hands its image on, one symbol at a time.";
    refuse_phrase_grammars(operands, "inverse morphism", true)?;
    let (Some(language), Some(source)) = (ContextFree::of(operands.first, session)?, operands.mapping) else {
        return Ok(None);
    };
    let (morphism, budget) =
        (mapping::read_morphism_into(source, &language.letters())?, &mut session.budget(&STEPS));
    match language {
        ContextFree::Grammar(grammar) => {
            let how = format!("{HOW} The variables are its triples with those of the grammar.");
            explained(closure::inverse_image(&grammar, &morphism, budget)?, "Inverse morphism", &how, session)
        }
        ContextFree::Automaton(pda) => {
            explained(pda.inverse_image(&morphism, budget)?, "Inverse morphism", HOW, session)
        }
    }
}

fn descriptions<'a>(operands: &Operands<'a>) -> impl Iterator<Item = &'a Description> {
    [operands.first].into_iter().chain(operands.second)
}

fn not_closed(operands: &Operands, operation: &str, proof: &str, help: &str) -> Offer {
    if descriptions(operands).any(|description| description.holds_terms()) {
        return Ok(None);
    }
    Err(Failure::impossible(
        Diagnostic::error(format!("context-free languages are not closed under {operation}"))
            .note(proof)
            .help(help),
    ))
}

fn refuse_phrase_grammars(operands: &Operands, operation: &str, is_type_0_closed: bool) -> Result<()> {
    let is_of_type_0 = |last: &Description| matches!(last, Description::Phrase(grammar) if grammar.shortening_rule().is_some());
    if !is_type_0_closed && descriptions(operands).last().is_some_and(is_of_type_0) {
        let error = Diagnostic::error(format!("languages of type 0 are not closed under {operation}"));
        return Err(Failure::impossible(
            error.note("if they were, membership in each of them would be decidable"),
        ));
    }
    if !descriptions(operands).any(|description| matches!(description, Description::Phrase(_))) {
        return Ok(());
    }
    let error =
        Diagnostic::error(format!("Syntagme does not build the {operation} of grammars of type 0 or 1"));
    Err(error.note("such a grammar exists, but its construction goes through Turing machines").into())
}
