//! `check` on regular languages.

use serde_json::json;
use syntagme_notations::fa::AutomatonFile;
use syntagme_theory::regular::{Automaton, Nondeterminism, Words};

use crate::common::limits::{STATES, STEPS};
use crate::common::{Report, Result, Session, Status, count, set, word};

/// Courses differ on whether the dead state is drawn, so an automaton is minimal with or without it.
pub fn is_minimal(dfa: &Automaton, minimal_states: usize) -> bool {
    let lacks_dead_state = dfa.missing_moves().next().is_some() && !dfa.live_states().contains(&false);
    dfa.states().len() + usize::from(lacks_dead_state) == minimal_states
}

pub fn check(file: &AutomatonFile, session: &mut Session) -> Result<Report> {
    let automaton = &file.automaton;
    let dfa = automaton.minimal_dfa(&mut session.budget(&STATES));
    let minimal = dfa.as_ref().map(|dfa| dfa.completed().state_count());
    let mut report = Report::new(Status::Yes);
    let letters = set(automaton.letters().iter().map(|letter| word::quote(letter)));
    report.set("alphabet", automaton.letters()).set("minimal_states", minimal.ok());
    let mut facts = Vec::new();
    if let Some(kind) = file.stands_for {
        report.body.text(format!("{kind} over {letters}"));
    } else {
        let sizes = report.sizes([(automaton.states().len(), "state"), (automaton.moves().count(), "move")]);
        report.body.text(format!("a finite automaton over {letters}: {sizes}"));
        let mut classes = serde_json::Map::new();
        for (class, obstacle) in obstacles(automaton) {
            classes.insert(class.into(), obstacle.is_none().into());
            facts.push((class, obstacle.map_or("yes".into(), |obstacle| format!("no: {obstacle}"))));
        }
        let is_minimal =
            minimal.ok().map(|states| automaton.nondeterminism().is_none() && is_minimal(automaton, states));
        classes.extend([("minimal".into(), is_minimal.into()), ("regular".into(), true.into())]);
        facts.extend(is_minimal.map(|is_minimal| ("minimal", if is_minimal { "yes" } else { "no" }.into())));
        report.set("classes", classes);
    }
    report.json.entry("classes").or_insert(json!({"regular": true}));
    facts.push(("min-dfa", minimal.map_or_else(|over| over.to_string(), |states| count(states, "state"))));

    facts.push(("language", report.finiteness(&automaton.finiteness(), ": the")));
    let shortest = match &dfa {
        Ok(dfa) => dfa.shortest_word(),
        Err(_) => {
            Words::new(automaton).next_word(usize::MAX, &mut session.budget(&STEPS))?.map(<[usize]>::to_vec)
        }
    };
    report.set("shortest_word", shortest.as_ref().map(|word| automaton.spell(word)));
    if let Some(shortest) = shortest {
        facts.push(("shortest word", word::show(automaton.spell(&shortest))));
    }
    report.body.facts(facts);
    Ok(report)
}

/// Each class, with what keeps the automaton out of it.
fn obstacles(automaton: &Automaton) -> [(&'static str, Option<String>); 3] {
    let (name, letter) =
        (|state| automaton.state_name(state), |letter| word::show(automaton.spell(&[letter])));
    let missing = automaton
        .missing_moves()
        .next()
        .map(|(state, on)| format!("{} has no move on {}", name(state), letter(on)));
    let useless: Vec<_> =
        automaton.useful_states().into_iter().enumerate().filter(|state| !state.1).collect();
    let useless = useless.first().map(|&(state, _)| match useless.len() - 1 {
        0 => format!("{} is on no accepting run", name(state)),
        others => format!("{} and {} are on no accepting run", name(state), count(others, "other")),
    });
    let choice = automaton.nondeterminism().map(|cause| nondeterminism(automaton, cause));
    [("deterministic", choice), ("complete", missing), ("trim", useless)]
}

pub fn nondeterminism(automaton: &Automaton, cause: Nondeterminism) -> String {
    match cause {
        Nondeterminism::Starts(starts) => format!("it has {}", count(starts, "start state")),
        Nondeterminism::EmptyMove(state) => format!("{} has an ε-move", automaton.state_name(state)),
        Nondeterminism::Choice { state, letter } => {
            format!(
                "{} has several moves on {}",
                automaton.state_name(state),
                word::show(automaton.spell(&[letter]))
            )
        }
        _ => "it has a choice".into(),
    }
}
