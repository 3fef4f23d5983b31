//! `parse` and `words` on a grammar of type 0 or 1.
//!
//! For a monotone grammar an answer exists, so running out of budget is a limit reached. For type 0
//! no budget may be enough, and the answer is "undecided".

use std::collections::BTreeSet;

use serde_json::Value;
use syntagme_notations::cfg::phrase::Printer;
use syntagme_notations::cfg::terminal_names;
use syntagme_theory::OverBudget;
use syntagme_theory::grammar::{Symbol, Terminal};
use syntagme_theory::unrestricted::{PhraseGrammar, Rewriting};

use crate::common::limits::{self, STEPS};
use crate::common::{Diagnostic, Failure, Report, Result, Session, Source, Status, WordSink, word};

fn gave_up(grammar: &PhraseGrammar, over: OverBudget, message: &str) -> Failure {
    if grammar.shortening_rule().is_none() {
        return over.into();
    }
    let reason = Diagnostic {
        message: format!("undecided: {message} within {} {}", over.limit(), over.unit()),
        ..limits::refusal(over)
    };
    Failure::undecided(reason.note("for a grammar of type 0, no search is sure to end"))
}

/// A derivation of the word, or `None` if there provably is none.
fn derive(grammar: &PhraseGrammar, word: &[&str], session: &Session) -> Result<Option<Vec<Rewriting>>> {
    let symbols = grammar.symbols();
    let find = |name: &&str| symbols.terminals().find(|&terminal| symbols.name(terminal) == *name);
    let Some(word) = word.iter().map(find).collect::<Option<Vec<Terminal>>>() else { return Ok(None) };
    grammar
        .derivation(&word, &mut session.budget(&STEPS))
        .map_err(|over| gave_up(grammar, over, "no derivation was found"))
}

pub fn accepts(grammar: &PhraseGrammar, word: &[&str], session: &Session) -> Result<Status> {
    Ok(derive(grammar, word, session)?.is_some().into())
}

pub fn parse(grammar: &PhraseGrammar, input: &Source, session: &mut Session) -> Result<Report> {
    session.budget(&STEPS).spend(input.text.len() * 8)?;
    let symbols = grammar.symbols();
    let typed = word::read(input, &terminal_names(symbols))?;
    let mut report = Report::new(Status::Yes);
    session.explain("The search", "Forms are rewritten breadth first. One is dropped once it holds more symbols that cannot vanish than the word has letters.");
    match derive(grammar, &Vec::from_iter(typed.iter().map(|letter| &*letter.text)), session) {
        Ok(Some(steps)) if session.settings.json => {
            let names =
                |form: Vec<Symbol>| form.into_iter().map(|symbol| symbols.name(symbol)).collect::<Value>();
            report.set("derivation", grammar.sentential_forms(&steps).map(names).collect::<Value>());
        }
        Ok(Some(steps)) => {
            let printer = Printer::new(grammar);
            let row = |(at, form): (usize, Vec<Symbol>)| match at.checked_sub(1) {
                Some(step) => vec![format!("⇒ {}", printer.form(&form)), printer.rule(steps[step].rule)],
                None => vec![format!("  {}", printer.form(&form))],
            };
            report
                .body
                .table(["form", "by"], grammar.sentential_forms(&steps).enumerate().map(row))
                .text("accepted");
        }
        Ok(None) => {
            let (span, error) = match typed.iter().position(|letter| letter.index.is_none()) {
                Some(at) => word::unexpected(input, &typed, at, &[]),
                None => (
                    0..input.text.len(),
                    input
                        .error(input.text.trim(), "no derivation leads to this word")
                        .note("every form that could was tried"),
                ),
            };
            report.body.text("rejected");
            report.reject(span, Vec::new(), error);
        }
        Err(Failure::Undecided(reason)) => {
            report.status = Status::Undecided;
            report.body.text("undecided");
            report.diagnostics.push(*reason);
        }
        Err(failure) => return Err(failure),
    }
    Ok(report)
}

pub fn words(grammar: &PhraseGrammar, max_length: usize, session: &Session, sink: WordSink) -> Result<()> {
    let mut found = BTreeSet::new();
    let outcome = grammar.collect_words(max_length, &mut found, &mut session.budget(&STEPS));
    let outcome = outcome.map_err(|over| gave_up(grammar, over, "these are only the words that were found"));
    if !matches!(outcome, Err(Failure::OverBudget(_))) {
        let spell = |word: &Vec<Terminal>| {
            (word.len(), Vec::from_iter(word.iter().map(|&letter| grammar.symbols().name(letter))))
        };
        found.iter().map(spell).collect::<BTreeSet<_>>().iter().try_for_each(|(_, word)| sink(word))?;
    }
    outcome
}
