//! `check` on a set of terms, and the forms that `grade` can require of a tree automaton.

use serde_json::json;
use syntagme_notations::terms::alphabet::Alphabet;
use syntagme_notations::timbuk::TreeFile;
use syntagme_theory::tree::TreeAutomaton;

use crate::common::limits::STEPS;
use crate::common::{Description, Report, Requirement, Result, Session, Status, count, set};

pub const REQUIREMENTS: &[Requirement] = &[
    Requirement {
        name: "regex",
        is_met: |description, _| Ok(matches!(description, Description::TreeExpression(_))),
    },
    Requirement { name: "nfa", is_met: |description, _| Ok(written(description).is_some()) },
    Requirement {
        name: "no-epsilon",
        is_met: |description, _| {
            Ok(written(description).is_some_and(|automaton| automaton.empty_rules().is_empty()))
        },
    },
    Requirement {
        name: "trim",
        is_met: |description, _| {
            Ok(written(description)
                .is_some_and(|automaton| automaton.trimmed().state_count() == automaton.state_count()))
        },
    },
    Requirement { name: "dfa", is_met: |description, _| Ok(deterministic(description).is_some()) },
    Requirement {
        name: "complete",
        is_met: |description, _| Ok(deterministic(description).is_some_and(TreeAutomaton::is_complete)),
    },
    Requirement {
        name: "min-dfa",
        is_met: |description, session| {
            let Some(automaton) = deterministic(description) else { return Ok(false) };
            let minimal = automaton.minimized(&mut session.budget(&STEPS))?.automaton;
            // With or without the sink.
            let sink = usize::from(!minimal.is_complete() && automaton.is_complete());
            Ok(automaton.state_count() == minimal.state_count() + sink)
        },
    },
];

fn written(description: &Description) -> Option<&TreeAutomaton> {
    if let Description::TreeAutomaton(file) = description { Some(&file.automaton) } else { None }
}

fn deterministic(description: &Description) -> Option<&TreeAutomaton> {
    written(description).filter(|automaton| automaton.is_deterministic())
}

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
