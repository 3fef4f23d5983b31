//! `parse` and `pump` on regular languages.

use serde_json::Value;
use syntagme_notations::fa::AutomatonFile;
use syntagme_theory::regular::{Automaton, Run, first_loop};

use super::steps;
use crate::common::limits::STEPS;
use crate::common::word::{self, Letter};
use crate::common::{Diagnostic, Document, Failure, Report, Result, Session, Source, Status, count};

pub fn parse(file: &AutomatonFile, input: &Source, session: &mut Session) -> Result<Report> {
    let automaton = &file.automaton;
    let (word, run) = run(automaton, input, session)?;
    let mut report = Report::new(Status::Yes);
    let trace = |document: &mut Document| {
        let read = std::iter::once(String::new()).chain(word.iter().map(|letter| word::show([&letter.text])));
        let is_deterministic = automaton.nondeterminism().is_none();
        let rows = read.zip(&run.sets).map(|(letter, set)| match set[..] {
            [state] if is_deterministic => vec![letter, automaton.state_name(state).into()],
            _ => vec![letter, steps::states(automaton, set)],
        });
        document.table(["read", if is_deterministic { "state" } else { "states" }], rows);
    };
    if file.stands_for.is_some() {
        session.step(|steps| trace(steps.heading("The run")));
    } else if session.settings.json {
        let names =
            |set: &Vec<usize>| set.iter().map(|&state| automaton.state_name(state)).collect::<Value>();
        report.set("run", run.sets.iter().map(names).collect::<Value>());
    } else {
        trace(&mut report.body);
    }
    report.body.text(if run.dead_end.is_none() { "accepted" } else { "rejected" });
    if let Some((span, expected, error)) = rejection(automaton, input, &word, &run) {
        report.reject(span, expected, error);
    }
    Ok(report)
}

fn run(automaton: &Automaton, input: &Source, session: &Session) -> Result<(Vec<Letter>, Run)> {
    let word = word::read(input, &automaton.letters().iter().map(String::as_str).collect::<Vec<_>>())?;
    let letters: Vec<Option<usize>> = word.iter().map(|letter| letter.index).collect();
    Ok((word, automaton.run(&letters, &mut session.budget(&STEPS))?))
}

fn rejection(
    automaton: &Automaton,
    input: &Source,
    word: &[Letter],
    run: &Run,
) -> Option<(std::ops::Range<usize>, Vec<String>, Diagnostic)> {
    let dead_end = run.dead_end.as_ref()?;
    let letters = automaton.spell(&dead_end.expected).into_iter().map(str::to_owned);
    let expected: Vec<String> =
        letters.chain(dead_end.could_end.then(|| "end of input".to_owned())).collect();
    let (span, error) = word::unexpected(input, word, dead_end.position, &expected);
    let error = if expected.is_empty() { error.note("the language is empty") } else { error };
    Some((span, expected, error))
}

pub fn pump(file: &AutomatonFile, input: &Source, session: &mut Session) -> Result<Report> {
    let (typed, run) = run(&file.automaton, input, session)?;
    if let Some((.., error)) = rejection(&file.automaton, input, &typed, &run) {
        return Err(Failure::impossible(error.note("only a word of the language can be pumped")));
    }
    let word: Vec<usize> = typed.iter().filter_map(|letter| letter.index).collect();
    let loop_in = |automaton: &Automaton| {
        let (dfa, states) = automaton.to_dfa().ok()?;
        first_loop(&dfa, &word)
            .map(|(stretch, state)| (stretch, automaton.state_name(states[state]).into_owned()))
    };
    // The user's own states are the clearest, but the minimal automaton has a loop whenever any does.
    let own = loop_in(&file.automaton).filter(|_| file.stands_for.is_none());
    let (found, states, whose) = match own {
        Some(found) => (Some(found), file.automaton.states().len(), "the automaton"),
        None => {
            let minimal = steps::minimize(&file.automaton, session)?;
            (loop_in(&minimal), minimal.states().len(), "the minimal automaton")
        }
    };
    let Some((stretch, state)) = found else {
        let error = input.error(&input.text, "this word is too short: its run passes no state twice");
        let help =
            format!("{whose} has {}, so a word of that length or more will do", count(states, "state"));
        let is_infinite =
            file.automaton.finiteness() == syntagme_theory::grammar::words::Finiteness::Infinite;
        return Err(Failure::impossible(error.help(if is_infinite {
            help
        } else {
            "the language is finite".into()
        })));
    };
    let [x, y, z] = [&word[..stretch.start], &word[stretch.clone()], &word[stretch.end..]]
        .map(|part| file.automaton.spell(part));
    let samples = Vec::from_iter((0..4).map(|copies| [&x[..], &y.repeat(copies), &z].concat()));
    let mut report = Report::new(Status::Yes);
    report.body.text(format!(
        "In {whose}, of {}, x leads to {state} and y leads back to it.",
        count(states, "state")
    ));
    let parts = [("x", &x), ("y", &y), ("z", &z)].map(|(name, part)| (name, word::show(part)));
    report.body.pumping(&parts, "x yⁱ z", &Vec::from_iter(samples.iter().map(word::show)));
    report.set("pumping_length", states).set("state", state).set("samples", samples);
    report.set("x", &x[..]).set("y", &y[..]).set("z", &z[..]);
    Ok(report)
}
