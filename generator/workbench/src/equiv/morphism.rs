//! The morphism from one deterministic automaton to another. Between monoids, it is one of monoids.

use serde_json::{Map, Value};
use syntagme_theory::regular::{NoMorphism, morphism};

use super::Language;
use crate::common::{Failure, Report, Result, Session, word};
use crate::regular::steps;

pub fn report(first: &Language, second: &Language, session: &mut Session) -> Result<Report> {
    let (Some(ours), Some(theirs)) = (&first.automaton, &second.automaton) else {
        return Err(Failure::usage("`--morphism` takes two finite automata"));
    };
    let (ours, theirs) = ours.on_one_alphabet(theirs);
    let mut prepare = |automaton| steps::complete(&steps::determinize(automaton, session)?, session);
    let (ours, theirs) = (prepare(&ours)?, prepare(&theirs)?);
    let [(from, from_states), (to, to_states)] =
        [&ours, &theirs].map(|side| side.to_dfa().expect("it was determinised"));
    let found = morphism(&from, &to);
    let mut report = Report::new(found.is_ok());
    report.set("verdict", Value::Null).set("morphism", Value::Null);
    let show = |letters: &[usize]| word::show(ours.spell(letters));
    match found {
        Ok(images) => {
            let named = |(state, image): (usize, Option<usize>)| {
                Some([
                    ours.state_name(from_states[state]).into_owned(),
                    theirs.state_name(to_states[image?]).into_owned(),
                ])
            };
            let pairs: Vec<[String; 2]> = images.into_iter().enumerate().filter_map(named).collect();
            let object: Map<_, _> =
                pairs.iter().map(|[state, image]| (state.clone(), image.as_str().into())).collect();
            report.set("verdict", "equal").set("morphism", object);
            report
                .body
                .text("equal: this morphism maps the first onto the second")
                .table(["state", "image"], pairs.into_iter().map(Vec::from));
        }
        Err(NoMorphism::Differ(witness)) => {
            report.set("side", if from.accepts(&witness) { "first" } else { "second" });
            report.set("verdict", "different").set("witness", ours.spell(&witness));
            report.body.text(format!("no morphism: only one of them accepts {}", show(&witness)));
        }
        Err(NoMorphism::Split(one, other)) => {
            report.set("words", vec![ours.spell(&one), ours.spell(&other)]);
            let (one, other) = (show(&one), show(&other));
            report.body.text(format!(
                "no morphism: `{one}` and `{other}` lead to one state of the first, and to two of the second"
            ));
        }
        Err(_) => _ = report.body.text("no morphism"),
    }
    Ok(report)
}
