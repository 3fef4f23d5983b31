//! Formulas of monadic second-order logic, on words and on terms.

use serde_json::{Value, json};
use syntagme_notations::fa;
use syntagme_notations::mso::FormulaFile;
use syntagme_notations::terms::alphabet::Alphabet;
use syntagme_theory::grammar::words::Finiteness;
use syntagme_theory::logic::Formula;
use syntagme_theory::regular::Automaton;

use crate::common::limits::{FORMULA_STEPS, STATES, STEPS};
use crate::common::{
    Description, Failure, Form, Offer, Report, Result, Session, Status, count, explained, set, word,
};
use crate::views::{automaton_of, formula, tree_automaton_of};

pub const FORMS: &[Form] =
    &[Form { name: "mso", about: "a formula, which says that an accepting run exists", convert: describe }];

/// A word or a term, as text and as JSON.
type Example = (String, Value);

pub fn check(file: &FormulaFile, kind: &str, session: &mut Session) -> Result<Report> {
    let (states, is_finite, [example, counterexample]) = examples(file, session)?;
    let (mut report, symbols) = (Report::new(Status::Yes), file.alphabet.symbols());
    let facts = [
        ("satisfiable", example.as_ref().map_or("no".into(), |(text, _)| format!("yes: true of {text}"))),
        ("valid", counterexample.as_ref().map_or("yes".into(), |(text, _)| format!("no: false of {text}"))),
        ("min-dfa", count(states, "state")),
    ];
    report.body.text(format!("{kind} over {}", set(&symbols)));
    report.body.facts(facts);
    report.set("alphabet", symbols).set("minimal_states", states);
    report.set("empty", example.is_none()).set("finite", is_finite);
    if matches!(file.alphabet, Alphabet::Letters(_)) {
        report.set("classes", json!({"regular": true}));
    }
    report.set("satisfiable", example.is_some()).set("valid", counterexample.is_none());
    report
        .set("example", example.map(|(_, json)| json))
        .set("counterexample", counterexample.map(|(_, json)| json));
    Ok(report)
}

/// The size of the minimal automaton, whether the models are finitely many, then a smallest model and a
/// smallest counterexample.
fn examples(file: &FormulaFile, session: &mut Session) -> Result<(usize, bool, [Option<Example>; 2])> {
    if let Alphabet::Letters(letters) = &file.alphabet {
        let dfa = formula::dfa(file, letters, session)?;
        let spell = |word: Vec<usize>| {
            let names: Vec<&str> = word.iter().map(|&letter| &*letters[letter]).collect();
            (word::show(&names), names.into())
        };
        return Ok((
            dfa.state_count(),
            Automaton::from_dfa(letters.clone(), &dfa).finiteness() != Finiteness::Infinite,
            [dfa.shortest_word(), dfa.complement().shortest_word()].map(|word| word.map(spell)),
        ));
    }
    let automaton = formula::tree_automaton(file, session)?.ok_or(Failure::Unsupported)?;
    let budget = &mut session.budget(&FORMULA_STEPS);
    let terms = [automaton.smallest_term(budget)?, automaton.complement(budget)?.smallest_term(budget)?];
    Ok((
        automaton.state_count(),
        automaton.is_finite(),
        terms.map(|term| term.map(|term| (term.to_string(), term.to_string().into()))),
    ))
}

fn describe(from: &Description, session: &mut Session) -> Offer {
    let (file, sets) = if let Some(automaton) = tree_automaton_of(from, session)? {
        let formula = Formula::from_term_automaton(&automaton, &mut session.budget(&STEPS))?;
        let sets = "Each set holds the nodes that take one state. No node is in two, each follows a transition, and the root is final.";
        (FormulaFile { alphabet: Alphabet::Ranked(automaton.alphabet().clone()), formula }, sets)
    } else if let Some(automaton) = automaton_of(from, session)? {
        let (dfa, letters) = (automaton.minimal_dfa(&mut session.budget(&STATES))?, automaton.letters());
        let formula = Formula::from_word_automaton(&dfa, letters, &mut session.budget(&STEPS))?;
        session.step(|steps| {
            let numbered = Automaton::from_dfa(letters.to_vec(), &dfa)
                .with_state_names((0..dfa.state_count()).map(|state| state.to_string()));
            steps.heading("The minimal automaton").stage(fa::print(&numbered));
        });
        let sets = "Xq holds the positions after which the state is q. No position is in two, each follows a move, and the last accepts.";
        (FormulaFile { alphabet: Alphabet::Letters(letters.to_vec()), formula }, sets)
    } else {
        return Ok(None);
    };
    explained(Description::Formula(file), "A run, as sets", sets, session)
}
