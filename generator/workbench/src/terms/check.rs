//! `check` on a set of terms.

use serde_json::json;
use syntagme_notations::terms::alphabet::Alphabet;
use syntagme_notations::timbuk::TreeFile;

use crate::common::limits::STEPS;
use crate::common::{Report, Result, Session, Status, count, set};

pub fn check(file: &TreeFile, kind: &str, session: &mut Session) -> Result<Report> {
    let automaton = &file.automaton;
    let symbols = Alphabet::Ranked(automaton.alphabet().clone()).symbols();
    let mut report = Report::new(Status::Yes);
    let mut opening = format!("{} over {}", kind, set(&symbols));
    let mut facts = Vec::new();
    if file.stands_for.is_none() {
        let (states, rules) =
            (automaton.state_count(), automaton.transitions().len() + automaton.empty_rules().len());
        opening += &format!(": {}, {}", count(states, "state"), count(rules, "transition"));
        let (deterministic, complete) = (automaton.is_deterministic(), automaton.is_complete());
        report.set("states", states).set("moves", rules);
        report.set("classes", json!({"deterministic": deterministic, "complete": complete}));
        let classes = [("deterministic", deterministic), ("complete", complete)];
        facts.extend(classes.map(|(class, holds)| (class, if holds { "yes" } else { "no" }.to_owned())));
    }
    let (is_empty, is_finite) = (automaton.is_empty(), automaton.is_finite());
    facts.push((
        "language",
        if is_empty {
            "empty"
        } else if is_finite {
            "finite"
        } else {
            "infinite"
        }
        .into(),
    ));
    // These two can be out of reach, and the rest is still worth knowing.
    let smallest =
        automaton.smallest_term(&mut session.budget(&STEPS)).map(|term| term.map(|term| term.to_string()));
    let minimal = automaton.minimized(&mut session.budget(&STEPS));
    let minimal =
        minimal.map(|made| made.automaton.state_count() + usize::from(!made.automaton.is_complete()));
    facts.extend(
        smallest
            .clone()
            .unwrap_or_else(|over| Some(format!("unknown: it {over}")))
            .map(|term| ("smallest term", term)),
    );
    facts.push((
        "min-dfa",
        minimal.map_or_else(|over| format!("unknown: it {over}"), |states| count(states, "state")),
    ));
    report.body.text(opening).facts(facts);
    report.set("alphabet", symbols).set("empty", is_empty).set("finite", is_finite);
    report.set("smallest_term", smallest.ok().flatten()).set("minimal_states", minimal.ok());
    Ok(report)
}
