//! Comparing any two descriptions: by a proof where one exists, and otherwise by looking for a word.

mod automata;
mod mixed;
pub mod morphism;
mod search;

use syntagme_theory::Budget;
use syntagme_theory::regular::Automaton;

use crate::frame::limits::STATES;
use crate::frame::{Comparison, Description, Failure, Result, Session, Side, with_stand_in};
use crate::regular::exact_grammar;

/// What is asked of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Equal,
    /// Whether the second has every word of the first. [`Comparison::Equal`] then means yes.
    Included,
}

/// A description made ready to be compared with others.
pub struct Language {
    pub description: Box<dyn Description>,
    /// There if the language is known to be regular.
    automaton: Option<Automaton>,
}

impl Language {
    pub fn new(description: Box<dyn Description>, session: &mut Session) -> Result<Self> {
        let automaton = session.silently(|session| modest_automaton(&*description, session))?;
        Ok(Self { description, automaton })
    }
}

/// A grammar that unfolds into far more states than it has symbols is better compared as a grammar.
fn modest_automaton(description: &dyn Description, session: &mut Session) -> Result<Option<Automaton>> {
    if let Some(own) = description.automaton(session)? {
        return Ok(Some(own));
    }
    let Ok(Some(grammar)) = exact_grammar(description, session) else { return Ok(None) };
    let size: usize = grammar.rules().iter().map(|rule| 1 + rule.right.len()).sum();
    let mut budget = Budget::new(STATES.unit, session.limit(&STATES).min(10_000 + 20 * size));
    Ok(Automaton::from_grammar(&grammar, &mut budget).ok().flatten())
}

pub fn compare(
    first: &Language,
    second: &Language,
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    let descriptions = [&*first.description, &*second.description];
    if descriptions[0].holds_terms() != descriptions[1].holds_terms() {
        let [first, second] = descriptions.map(Description::kind);
        return Err(Failure::usage(format!(
            "{first} cannot be compared with {second}: only one describes terms"
        )));
    }
    if descriptions[0].holds_terms() && question == Question::Included {
        return with_stand_in(descriptions[0], session, &mut |first, session| {
            first.is_included_in(descriptions[1], session)
        });
    }
    let decided = match (&first.automaton, &second.automaton) {
        (Some(ours), Some(theirs)) => automata::compare(ours, theirs, question, session),
        (None, Some(regular)) => mixed::compare(descriptions[0], Side::First, regular, question, session),
        (Some(regular), None) => mixed::compare(descriptions[1], Side::Second, regular, question, session),
        (None, None) => by_family(descriptions, question, session),
    };
    match decided {
        Err(Failure::Unsupported) => search::compare(descriptions, question, session),
        // Automata too large to determinise may still differ on a short word.
        Err(Failure::OverBudget(over)) if !descriptions[0].holds_terms() => {
            match search::compare(descriptions, question, session)? {
                Comparison::Undecided { .. } => Err(over.into()),
                found => Ok(found),
            }
        }
        outcome => outcome,
    }
}

/// Families test only for equality, of which a failure says nothing about inclusion.
fn by_family(
    [first, second]: [&dyn Description; 2],
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    match with_stand_in(first, session, &mut |first, session| first.compare(second, session))? {
        equal @ Comparison::Equal { .. } => Ok(equal),
        _ if question == Question::Included => Err(Failure::Unsupported),
        other => Ok(other),
    }
}
