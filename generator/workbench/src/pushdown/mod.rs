//! Pushdown automata.

pub mod forms;
pub mod run;

use serde_json::{Value, json};
use syntagme_notations::pda::print;
use syntagme_theory::grammar::words::finiteness;
use syntagme_theory::pushdown::{Acceptance, Pda};

use crate::common::limits::STEPS;
use crate::common::{Report, Result, Session, Status, set, word};

pub fn check(pda: &Pda, session: &mut Session) -> Result<Report> {
    let spelling = print::Spelling::new(pda);
    let competing = pda
        .competing_moves(&mut session.budget(&STEPS))?
        .map(|pair| pair.map(|number| spelling.step(&pda.moves()[number])));
    let size = pda.triples(&mut session.budget(&STEPS)).map(|made| finiteness(&made.grammar));
    let acceptance = match pda.acceptance() {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "final state and empty stack",
    };
    let mut letters = pda.letters().to_vec();
    letters.sort();
    let mut report = Report::new(Status::Yes);
    let sizes = report.sizes([(pda.states().len(), "state"), (pda.moves().len(), "move")]);
    report.set("empty", Value::Null).set("finite", Value::Null);
    let alphabet = set(letters.iter().map(|letter| word::quote(letter)));
    let facts = [
        ("accepts by", acceptance.into()),
        (
            "deterministic",
            competing
                .as_ref()
                .map_or("yes".into(), |[one, other]| format!("no: `{one}` and `{other}` can both apply")),
        ),
        ("elementary", if pda.is_elementary() { "yes" } else { "no" }.into()),
        (
            "language",
            match &size {
                Ok(size) => report.finiteness(size, ": the"),
                Err(over) => format!("unknown: its grammar {over}"),
            },
        ),
    ];
    report.body.text(format!("a pushdown automaton over {alphabet}: {sizes}"));
    report.body.facts(facts);
    report.set("alphabet", letters).set("acceptance", acceptance);
    report.set("classes", json!({"deterministic": competing.is_none(), "elementary": pda.is_elementary()}));
    report.set("competing_moves", json!(competing));
    Ok(report)
}
