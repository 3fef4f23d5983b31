//! Pushdown automata.

pub mod forms;
pub mod run;

use serde_json::json;
use syntagme_notations::pda::print;
use syntagme_theory::grammar::words::{Finiteness, finiteness};
use syntagme_theory::pushdown::{Acceptance, Pda};

use crate::common::limits::STEPS;
use crate::common::{Description, Report, Requirement, Result, Session, Status, count, set, word};

pub const REQUIREMENTS: &[Requirement] = &[
    Requirement { name: "pda", is_met: |description, _| Ok(matches!(description, Description::Pushdown(_))) },
    Requirement {
        name: "dpda",
        is_met: |description, session| match description {
            Description::Pushdown(pda) => Ok(pda.competing_moves(&mut session.budget(&STEPS))?.is_none()),
            _ => Ok(false),
        },
    },
];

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
    let (mut report, states, moves) = (Report::new(Status::Yes), pda.states().len(), pda.moves().len());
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
                Ok(Finiteness::Empty) => "empty".into(),
                Ok(Finiteness::Infinite) => "infinite".into(),
                Ok(Finiteness::Finite(longest)) => {
                    format!("finite: the longest word has length {longest}")
                }
                Err(over) => format!("unknown: its grammar {over}"),
            },
        ),
    ];
    report.body.text(format!(
        "a pushdown automaton over {alphabet}: {}, {}",
        count(states, "state"),
        count(moves, "move")
    ));
    report.body.facts(facts);
    report.set("alphabet", letters).set("states", states).set("moves", moves).set("acceptance", acceptance);
    report.set("classes", json!({"deterministic": competing.is_none(), "elementary": pda.is_elementary()}));
    let is = |wanted| size.as_ref().ok().map(|size| *size == wanted);
    report
        .set("competing_moves", json!(competing))
        .set("empty", is(Finiteness::Empty))
        .set("finite", is(Finiteness::Infinite).map(|is| !is));
    Ok(report)
}
