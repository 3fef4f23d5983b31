//! `parse` and `pump` on a set of terms.

use serde_json::Value;
use syntagme_notations::terms::term::{self, Written};
use syntagme_notations::timbuk::TreeFile;
use syntagme_theory::tree::{Name, Run, State, Term, TermPumping, TreeAutomaton};

use super::forms::states;
use crate::common::limits::STEPS;
use crate::common::{Diagnostic, Document, Failure, Report, Result, Session, Source, Status, count};

/// Deeper nodes are shown at this depth, so that the picture stays linear in the term.
const DEEPEST_INDENT: usize = 40;

pub fn parse(file: &TreeFile, input: &Source, session: &mut Session) -> Result<Report> {
    let (automaton, mut report) = (&file.automaton, Report::new(Status::Yes));
    let written = term::read(input, session)?;
    let run = automaton.run(&written.term, &mut session.budget(&STEPS))?;
    if file.stands_for.is_some() {
        session.step(|steps| show(steps.heading("The run"), automaton, &written.term, &run));
    } else if session.settings.json {
        let names =
            |states: &[State]| states.iter().map(|&state| automaton.state_name(state)).collect::<Value>();
        report.set(
            "states",
            (0..written.term.size()).map(|node| names(run.possible_states(node))).collect::<Value>(),
        );
        report.set("run", run.accepting().map(names));
    } else {
        show(&mut report.body, automaton, &written.term, &run);
    }
    report.body.text(if run.accepting().is_some() { "accepted" } else { "rejected" });
    if let Some((symbol, error)) = rejection(file, input, &written, &run) {
        report.reject(input.span(symbol), Vec::new(), error);
    }
    Ok(report)
}

fn show(document: &mut Document, automaton: &TreeAutomaton, term: &Term, run: &Run) {
    let chosen = run.accepting();
    let has_choice = chosen.is_none() || !automaton.is_deterministic();
    let mut open = Vec::new();
    let row = |node: usize| {
        while open.pop_if(|end| *end <= node).is_some() {}
        let mut row =
            vec![format!("{}{}", "  ".repeat(open.len().min(DEEPEST_INDENT)), Name(term.name(node)))];
        open.push(term.nodes_under(node).end);
        row.extend(chosen.map(|states| automaton.state_name(states[node]).to_owned()));
        row.extend(has_choice.then(|| states(automaton, run.possible_states(node))));
        row
    };
    let header = [Some("node"), chosen.map(|_| "state"), has_choice.then_some("possible states")];
    document.table(header.into_iter().flatten(), (0..term.size()).map(row));
}

/// The first node that takes no state though its children do, or else the root.
fn rejection<'a>(
    file: &TreeFile,
    input: &Source,
    written: &Written<'a>,
    run: &Run,
) -> Option<(&'a str, Diagnostic)> {
    let (automaton, Written { term, symbols }) = (&file.automaton, written);
    if run.accepting().is_some() {
        return None;
    }
    let is_stuck = |node: usize| run.possible_states(node).is_empty();
    let stuck = (0..term.size()).find(|&node| is_stuck(node) && !term.children(node).any(is_stuck));
    let node = stuck.unwrap_or(0);
    let (name, arity) = (Name(term.name(node)), term.children(node).len());
    let message = match automaton.alphabet().find(name.0).map(|label| automaton.alphabet().arity(label)) {
        None => format!("`{name}` is not in the alphabet"),
        Some(wanted) if wanted != arity => format!("`{name}` has arity {wanted}, not {arity}"),
        _ if file.stands_for.is_some() => "this term is not in the language".into(),
        _ if stuck.is_none() => {
            format!("the root takes no final state, only {}", states(automaton, run.possible_states(0)))
        }
        _ if arity == 0 => format!("no transition reads `{name}`"),
        _ => {
            let children: Vec<String> =
                term.children(node).map(|child| states(automaton, run.possible_states(child))).collect();
            format!("no transition reads `{name}({})`", children.join(", "))
        }
    };
    Some((symbols[node], input.error(symbols[node], message)))
}

pub fn pump(file: &TreeFile, input: &Source, session: &mut Session) -> Result<Report> {
    let written = term::read(input, session)?;
    let (term, budget) = (&written.term, &mut session.budget(&STEPS));
    let run = file.automaton.run(term, budget)?;
    if let Some((_, error)) = rejection(file, input, &written, &run) {
        return Err(Failure::impossible(error.note("only a term of the language can be pumped")));
    }
    // The user's own states are the clearest, but the minimal automaton may repeat one sooner.
    let own = TermPumping::new(term, &run).filter(|_| file.stands_for.is_none());
    let (automaton, run, whose) = if own.is_some() {
        (file.automaton.clone(), run, "the automaton")
    } else {
        let minimal = super::forms::minimize(&file.automaton, session)?;
        let other = minimal.run(term, budget)?;
        if TermPumping::new(term, &other).is_none() && TermPumping::new(term, &run).is_some() {
            (file.automaton.clone(), run, "the automaton")
        } else {
            (minimal, other, "the minimal automaton")
        }
    };
    let states = count(automaton.state_count(), "state");
    let Some(pumping) = TermPumping::new(term, &run) else {
        let error =
            input.error(&input.text, "this term is too low: no branch of its run passes a state twice");
        let help = format!("{whose} has {states}, so a branch of more nodes than that will do");
        return Err(Failure::impossible(error.help(if automaton.is_finite() {
            "the language is finite".into()
        } else {
            help
        })));
    };
    session.step(|steps| show(steps.heading("The run"), &automaton, term, &run));
    let parts = [
        ("B", pumping.outer.to_string()),
        ("C", pumping.repeated.to_string()),
        ("d", pumping.inner.to_string()),
    ];
    let samples: Vec<String> = (0..4).map(|copies| pumping.pumped(copies).to_string()).collect();
    let (mut report, state) = (Report::new(Status::Yes), automaton.state_name(pumping.state));
    report.body.text(format!("In {whose}, of {states}, d takes the state {state} and C leads back to it."));
    report.body.pumping(&parts, "B[Cⁱ[d]]", &samples);
    let [outer, repeated, inner] = parts.map(|(_, part)| part);
    report
        .set("outer", outer)
        .set("repeated", repeated)
        .set("inner", inner)
        .set("state", state)
        .set("samples", samples);
    Ok(report)
}
