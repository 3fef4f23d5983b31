//! The run of an LR parser on one word.

use syntagme_theory::grammar::{Move, ParseTree, Terminal};
use syntagme_theory::lr::{Method, TraceStep};

use super::obstacle::first_conflict;
use super::tables::{self, method_name, rule_text};
use super::{Rules, States, symbol_name};
use crate::common::{Diagnostic, Document, Failure, Result, Session, count, limits};

/// What a `--method` stands for, if it is an LR one. Plain `lr` is the simplest method that does.
pub fn method_named(name: &str) -> Option<Option<Method>> {
    Some(match name {
        "lr" => None,
        "lr0" => Some(Method::Lr0),
        "slr" | "slr1" => Some(Method::Slr1),
        "lalr" | "lalr1" => Some(Method::Lalr1),
        "lr1" => Some(Method::Canonical),
        _ => return None,
    })
}

/// Writes the trace to `body`, and the table to the steps. Gives the tree, if there is one.
///
/// A table with a conflict is refused, as its run could reject a word of the language.
pub fn trace(
    rules: &Rules,
    method: Option<Method>,
    word: &[Terminal],
    session: &mut Session,
    body: &mut Document,
) -> Result<Option<ParseTree>> {
    let grammar = &rules.grammar;
    let (method, parser) = match method {
        Some(_) => (method, rules.parser(method, session)?),
        None => tables::simplest(rules, session)?,
    };
    session.step(|steps| tables::write(rules, method, &parser, steps));
    if let Some(first) = first_conflict(rules, &parser) {
        let reason =
            format!("the {} table has {}", method_name(method), count(parser.conflicts().len(), "conflict"));
        let help = "`syntagme check` gives the grammar's classes; without `--method`, any grammar parses";
        return Err(Failure::impossible(Diagnostic::error(reason).note(first).help(help)));
    }
    let run = parser.trace(grammar, word, &mut session.budget(&limits::STEPS))?;
    let states = States::new(grammar, &parser, rules.entries.len());
    let row = |step: &TraceStep| {
        let stack = step
            .stack
            .iter()
            .map(|&(symbol, state)| format!(" {} {}", grammar.name(symbol), states.name(state)));
        let name = |&terminal: &Terminal| if terminal < grammar.end() { grammar.name(terminal) } else { "?" };
        let rest: Vec<&str> =
            word[step.position..].iter().map(name).chain([symbol_name(grammar, grammar.end())]).collect();
        let action = match step.action {
            Some(Move::Shift) if step.position == word.len() => "accept".to_owned(),
            Some(Move::Shift) => "shift".to_owned(),
            Some(Move::Reduce(rule)) => format!("reduce {}", rule_text(grammar, rule)),
            None => "error".to_owned(),
        };
        vec![std::iter::once("0".to_owned()).chain(stack).collect(), rest.join(" "), action]
    };
    body.table(["stack", "input", "action"], run.iter().map(row));
    if run.last().is_some_and(|last| last.action.is_none()) {
        return Ok(None);
    }
    let reduction =
        |step: &TraceStep| if let Some(Move::Reduce(rule)) = step.action { Some(rule) } else { None };
    Ok(Some(ParseTree::from_reductions(grammar, &run.iter().filter_map(reduction).collect::<Vec<_>>())))
}
