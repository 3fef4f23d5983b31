//! The automaton of a formula.

use syntagme_notations::mso::FormulaFile;
use syntagme_notations::terms::alphabet::Alphabet;
use syntagme_theory::logic::{Compiled, LogicError};
use syntagme_theory::regular::{Automaton, Dfa};
use syntagme_theory::tree::TreeAutomaton;

use crate::common::limits::FORMULA_STEPS;
use crate::common::{Failure, Result, Session};

pub fn automaton(file: &FormulaFile, session: &mut Session) -> Result<Option<Automaton>> {
    let Alphabet::Letters(letters) = &file.alphabet else { return Ok(None) };
    Ok(Some(Automaton::from_dfa(letters.clone(), &dfa(file, letters, session)?)))
}

/// The minimal automaton, if the formula speaks of terms.
pub fn tree_automaton(file: &FormulaFile, session: &mut Session) -> Result<Option<TreeAutomaton>> {
    let Alphabet::Ranked(alphabet) = &file.alphabet else { return Ok(None) };
    shown(file.formula.term_automaton(alphabet, &mut session.budget(&FORMULA_STEPS)), session).map(Some)
}

pub fn dfa(file: &FormulaFile, letters: &[String], session: &mut Session) -> Result<Dfa> {
    shown(file.formula.word_automaton(letters, &mut session.budget(&FORMULA_STEPS)), session)
}

fn shown<A>(compiled: Result<Compiled<A>, LogicError>, session: &mut Session) -> Result<A> {
    /// A longer subformula is cut: its parts are in the rows above.
    const WIDEST: usize = 200;
    let compiled = compiled.map_err(|error| match error {
        LogicError::OverBudget(over) => over.into(),
        _ => Failure::usage(error.to_string()),
    })?;
    session.step(|steps| {
        steps.heading("The automaton of each subformula").text(
            "Letters carry a bit for each free variable. A connective is a product, a negation a complement, \
             and a quantifier erases its bit, then takes subsets.",
        );
        let rows = compiled.steps.iter().map(|step| {
            let mut text = step.formula.to_string();
            if let Some((cut, _)) = text.char_indices().nth(WIDEST) {
                text.replace_range(cut.., "…");
            }
            vec![step.built.to_string(), step.minimal.to_string(), text]
        });
        steps.table(["states", "minimal", "subformula"], rows);
    });
    Ok(compiled.automaton)
}
