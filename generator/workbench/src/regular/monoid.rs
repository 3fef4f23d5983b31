//! Monoids, printed as automata of the same language under a comment that holds their table.

use syntagme_notations::fa::AutomatonFile;
use syntagme_theory::regular::{Automaton, Dfa, Monoid};

use super::steps;
use crate::common::limits::{STATES, STEPS};
use crate::common::{Description, Document, Result, Session, count, set};

/// A larger table would not fit on a screen. The moves of the automaton still give every product.
const LARGEST_TABLE: usize = 40;

/// A word without blanks: `ab`, or `if·then` where letters have several characters.
pub fn glued(automaton: &Automaton, word: &[usize]) -> String {
    let are_characters = automaton.letters().iter().all(|letter| letter.chars().count() == 1);
    automaton.spell(word).join(if are_characters { "" } else { "·" })
}

pub fn syntactic(automaton: &Automaton, session: &mut Session) -> Result<Description> {
    let minimal = steps::minimize(automaton, session)?;
    let (monoid, named) = monoid_of(&minimal, session)?;
    let star_free = if monoid.is_aperiodic() {
        "yes: the language is star-free"
    } else {
        "no: the language is not star-free"
    };
    Ok(Description::Automaton(file("syntactic", &monoid, named, star_free)))
}

pub fn of_transitions(automaton: &Automaton, session: &mut Session) -> Result<Description> {
    let deterministic = steps::determinize(automaton, session)?;
    let (monoid, named) = monoid_of(&steps::complete(&deterministic, session)?, session)?;
    if session.shows_steps() {
        let (syntactic, its_names) =
            session.silently(|session| monoid_of(&steps::minimize(automaton, session)?, session))?;
        let images = monoid.morphism_to(&syntactic).unwrap_or_default();
        let rows = images
            .iter()
            .zip(named.state_names())
            .map(|(&image, name)| vec![name, its_names.state_name(image).into()]);
        session.step(|steps| {
            _ = steps.heading("The morphism onto the syntactic monoid").table(["element", "image"], rows)
        });
    }
    Ok(Description::Automaton(file("transition", &monoid, named, yes_or_no(monoid.is_aperiodic()))))
}

/// The transition monoid of a complete deterministic automaton, and its elements as states `[u]`.
fn monoid_of(automaton: &Automaton, session: &mut Session) -> Result<(Monoid, Automaton)> {
    let (dfa, states): (Dfa, Vec<usize>) = automaton.to_dfa().expect("the callers determinise");
    let monoid = Monoid::new(&dfa, &mut session.budget(&STATES))?;
    let mut budget = session.budget(&STEPS);
    let name = |element| {
        let word = monoid.word(element);
        budget.spend(word.len())?;
        Ok(if element == 0 { "[ε]".to_owned() } else { format!("[{}]", glued(automaton, &word)) })
    };
    let names: Vec<String> = monoid.elements().map(name).collect::<Result<_>>()?;
    session.step(|steps| {
        let header =
            std::iter::once("".into()).chain(states.iter().map(|&state| automaton.state_name(state)));
        let row = |element: usize| {
            let images = (0..states.len())
                .map(|state| automaton.state_name(states[monoid.act(state, element)]).into());
            std::iter::once(names[element].clone()).chain(images).collect()
        };
        steps
            .heading("Words as maps on the states")
            .text("[u] stands for the words that move every state as u does.");
        steps.table(header, monoid.elements().map(row));
    });
    let named = Automaton::from_dfa(automaton.letters().to_vec(), monoid.automaton()).with_state_names(names);
    Ok((monoid, named))
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

fn file(which: &str, monoid: &Monoid, named: Automaton, aperiodic: &str) -> AutomatonFile {
    let name = |element| named.state_name(element).into_owned();
    let mut comment = Document::default();
    comment.text(format!("The {which} monoid has {}.", count(monoid.elements().len(), "element")));
    let idempotents = monoid.elements().filter(|&element| monoid.is_idempotent(element));
    if monoid.elements().len() <= LARGEST_TABLE {
        let row = |left| {
            std::iter::once(left)
                .chain(monoid.elements().map(|right| monoid.product(left, right)))
                .map(name)
                .collect()
        };
        comment.table(std::iter::once("·".into()).chain(named.state_names()), monoid.elements().map(row));
        comment.text(format!("idempotents: {}", set(idempotents.map(name))));
    } else {
        comment.text(format!(
            "Tables stop at {LARGEST_TABLE}: for x·[u], follow u from x.\nidempotents: {}",
            idempotents.count()
        ));
    }
    comment.text(format!("zero: {}", monoid.zero().map_or("none".into(), name)));
    comment.text(format!("commutative: {}", yes_or_no(monoid.is_commutative())));
    comment.text(format!("group: {}\naperiodic: {aperiodic}", yes_or_no(monoid.is_group())));
    AutomatonFile { comment: comment.to_text(), ..AutomatonFile::new(named) }
}
