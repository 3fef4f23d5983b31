//! The forms that `convert` gives a set of terms.

use syntagme_notations::timbuk;
use syntagme_notations::tre::TreeExpressionFile;
use syntagme_theory::tree::{State, TreeAutomaton};

use crate::common::limits::STEPS;
use crate::common::{Description, Form, Offer, Result, Session, count, explained, form, offer, set};
use crate::views::{rules_of, tree_automaton_of};

pub const FORMS: &[Form] = &[
    form!("nfa", "a tree automaton", convert, |automaton, _| Ok(automaton.clone())),
    form!("no-epsilon", "a tree automaton without ε-rules", convert, remove_empty_rules),
    form!("trim", "a tree automaton without useless states", convert, trim),
    form!("complete", "a tree automaton with every transition", convert, complete),
    form!("dfa", "a deterministic tree automaton", convert, determinize),
    form!("min-dfa", "the minimal complete tree automaton", convert, minimal_complete),
    Form { name: "regex", about: "a rational tree expression", convert: expression },
    Form {
        name: "derivation-trees",
        about: "the tree automaton of a grammar's derivation trees",
        convert: derivation_trees,
    },
    Form {
        name: "leaves",
        about: "a grammar for the leaves of a set of terms, from left to right",
        convert: leaves,
    },
];

type Conversion = fn(&TreeAutomaton, &mut Session) -> Result<TreeAutomaton>;

fn convert(from: &Description, session: &mut Session, conversion: Conversion) -> Offer {
    let Some(automaton) = tree_automaton_of(from, session)? else { return Ok(None) };
    offer(conversion(&automaton, session)?)
}

pub fn states(automaton: &TreeAutomaton, states: &[State]) -> String {
    set(states.iter().map(|&state| automaton.state_name(state)))
}

fn remove_empty_rules(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    let result = automaton.without_empty_rules(&mut session.budget(&STEPS))?;
    session.step(|steps| {
        let old: std::collections::HashSet<_> = automaton.transitions().iter().collect();
        let added = result.transitions().iter().filter(|way| !old.contains(way));
        steps
            .heading("ε-rules")
            .text("A transition also leads to each state that ε-rules reach from its target.");
        steps.list(added.map(|way| timbuk::transition(&result, way)));
    });
    Ok(result)
}

fn trim(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    let result = automaton.trimmed();
    session.step(|steps| {
        let useful = states(&result, &Vec::from_iter(result.states()));
        steps
            .heading("Useful states")
            .text(format!("Some term reaches these, and some context leads on to a final state: {useful}."));
    });
    Ok(result)
}

pub fn complete(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    let result = automaton.completed(&mut session.budget(&STEPS))?;
    session.step(|steps| {
        steps.heading("Completion").text(match result.transitions().len() - automaton.transitions().len() {
            0 => "No transition is missing.".to_owned(),
            added => format!("A new state, the sink, is the target of {}.", count(added, "new transition")),
        });
    });
    Ok(result)
}

pub fn determinize(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    if automaton.is_deterministic() {
        return Ok(automaton.clone());
    }
    let made = automaton.determinized(&mut session.budget(&STEPS))?;
    session.step(|steps| {
        let row = |(state, subset): (State, &Vec<State>)| {
            let first = made.automaton.transitions().iter().find(|way| way.target == state);
            let first = first.map(|way| timbuk::transition(&made.automaton, way)).unwrap_or_default();
            vec![made.automaton.state_name(state).to_owned(), states(automaton, subset), first]
        };
        steps.heading("Subsets").text("A term's one state is the set of all the states that it could take.");
        steps.table(["state", "subset", "found by"], made.automaton.states().zip(&made.subsets).map(row));
    });
    Ok(made.automaton)
}

fn minimal_complete(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    complete(&minimize(automaton, session)?, session)
}

/// The minimal automaton, without its sink.
pub fn minimize(automaton: &TreeAutomaton, session: &mut Session) -> Result<TreeAutomaton> {
    let made = determinize(&automaton.trimmed(), session)?.minimized(&mut session.budget(&STEPS))?;
    session.step(|steps| {
        let round = |(depth, classes): (usize, &Vec<Vec<State>>)| {
            let classes: Vec<String> = classes.iter().map(|class| states(&made.source, class)).collect();
            vec![depth.to_string(), classes.join(" ")]
        };
        steps
            .heading("Classes")
            .text("Two useful states are together while no context of that depth tells them apart.");
        steps.table(["depth", "classes"], made.rounds.iter().enumerate().map(round));
    });
    Ok(made.automaton)
}

fn expression(from: &Description, session: &mut Session) -> Offer {
    let Some(automaton) = tree_automaton_of(from, session)? else { return Ok(None) };
    let (mut solutions, is_shown) = (Vec::new(), session.shows_steps());
    let mut note =
        |state: &str, solution: &_| solutions.extend(is_shown.then(|| format!("{state} = {solution}")));
    let expression = automaton.expression(&mut note, &mut session.budget(&STEPS))?;
    session.step(|steps| {
        steps.heading("Eliminating states").text(
            "Each state has an equation. The least solution of q = A | B, with q in A alone, is A*q .q B.",
        );
        steps.list(solutions);
    });
    offer(Description::TreeExpression(TreeExpressionFile {
        declared: automaton.alphabet().clone(),
        expression,
    }))
}

fn derivation_trees(from: &Description, session: &mut Session) -> Offer {
    let Some(grammar) = rules_of(from, session)? else { return Ok(None) };
    explained(
        TreeAutomaton::from_derivation_trees(&grammar),
        "Derivation trees",
        "Each symbol has a state, and each rule is a transition, read from right to left.",
        session,
    )
}

fn leaves(from: &Description, session: &mut Session) -> Offer {
    let Some(automaton) = tree_automaton_of(from, session)? else { return Ok(None) };
    explained(
        automaton.trimmed().frontier_grammar(),
        "Leaves",
        "Each state is a variable, and each transition a rule.",
        session,
    )
}
