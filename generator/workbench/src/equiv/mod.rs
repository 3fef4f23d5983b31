//! Comparing any two descriptions: by a proof where one exists, and otherwise by looking for a word.

mod automata;
mod mixed;
pub mod morphism;
mod search;
mod sentence;

use syntagme_notations::cfg::terminal_names;
use syntagme_theory::Budget;
use syntagme_theory::regular::Automaton;

use crate::common::limits::STATES;
use crate::common::{Comparison, Description, Diagnostic, Failure, Result, Session, Side};
use crate::views::{exact_grammar, grammar_file, own_automaton, with_stand_in};
use crate::{grammar, terms};

pub use sentence::report;

/// What is asked of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Equal,
    /// Whether the second has every word of the first. [`Comparison::Equal`] then means yes.
    Included,
}

/// A description made ready to be compared with others.
#[derive(Debug)]
pub struct Language<'a> {
    pub description: &'a Description,
    /// There if the language is known to be regular.
    automaton: Option<Automaton>,
}

impl<'a> Language<'a> {
    pub fn new(description: &'a Description, session: &mut Session) -> Result<Self> {
        if description.as_gram().is_some_and(|file| file.has_markers()) {
            return Err(Failure::usage(
                "a grammar with `same_line` or `&(…)` cannot be compared: its rules alone do not say what it accepts",
            ));
        }
        let automaton = session.silently(|session| small_automaton(description, session))?;
        Ok(Self { description, automaton })
    }

    /// The names of its letters, sorted.
    pub fn terminals(&self) -> Vec<String> {
        let owned = |grammar| terminal_names(grammar).into_iter().map(str::to_owned).collect();
        let mut names: Vec<String> = match (&self.automaton, self.description) {
            (Some(automaton), _) => automaton.letters().to_vec(),
            (_, Description::Grammar(file)) => owned(&file.grammar),
            (_, Description::Phrase(grammar)) => owned(grammar.symbols()),
            (_, Description::Pushdown(pda)) => pda.letters().to_vec(),
            (_, Description::Yacc(file)) => owned(&file.language),
            _ => Vec::new(),
        };
        names.sort_unstable();
        names
    }
}

/// A grammar that unfolds into far more states than it has symbols is better compared as a grammar.
fn small_automaton(description: &Description, session: &mut Session) -> Result<Option<Automaton>> {
    if let Some(own) = own_automaton(description, session)? {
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
    let descriptions = [first.description, second.description];
    if descriptions[0].holds_terms() != descriptions[1].holds_terms() {
        let [first, second] = descriptions.map(Description::kind);
        return Err(Failure::usage(format!(
            "{first} cannot be compared with {second}: only one describes terms"
        )));
    }
    if descriptions[0].holds_terms() && question == Question::Included {
        return with_stand_in(descriptions[0], session, |first, session| match first {
            Description::TreeAutomaton(file) => {
                terms::compare::included(&file.automaton, descriptions[1], session)
            }
            _ => Err(Failure::Unsupported),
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

/// For after an undecided comparison, which the user's own option may have cut short.
pub fn warn_of_quick_look(session: &mut Session) {
    if grammar::compare::effort(session).is_quick_look() {
        let warning = Diagnostic::warning("with so short a `--max-length`, no proof was searched for");
        session.warn(warning.help("leave the option out, or raise it"));
    }
}

/// Families test for equality, of which a failure says nothing about inclusion. That takes a proof of its own.
fn by_family(
    [first, second]: [&Description; 2],
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    if question == Question::Included {
        let grammars =
            session.silently(|session| [first, second].map(|it| exact_grammar(it, session).ok().flatten()));
        if let [Some(first), Some(second)] = &grammars
            && let Some(proved @ Comparison::Equal { .. }) =
                grammar::compare::prove_inclusion([first, second], session)
        {
            return Ok(proved);
        }
    }
    let compared = with_stand_in(first, session, |first, session| match first {
        Description::Grammar(first) => {
            let second = session.silently(|session| grammar_file(second, session))?;
            Ok(grammar::compare::compare(first, &second.ok_or(Failure::Unsupported)?, session))
        }
        Description::TreeAutomaton(file) => terms::compare::equal(&file.automaton, second, session),
        _ => Err(Failure::Unsupported),
    });
    match compared? {
        equal @ Comparison::Equal { .. } => Ok(equal),
        _ if question == Question::Included => Err(Failure::Unsupported),
        other => Ok(other),
    }
}
