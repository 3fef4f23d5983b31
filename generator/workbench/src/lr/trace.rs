//! The run of an LR parser on one word.

use syntagme_theory::grammar::{Grammar, Move, ParseTree, Preferences, Terminal};
use syntagme_theory::lr::{Method, TraceStep};

use super::tables::{self, method_name, rule_text};
use crate::common::limits::{self, PARSER_STATES};
use crate::common::{Diagnostic, Document, Failure, Result, Session, count};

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

/// Writes the trace to `body`, and the table to the steps. Gives the tree, or how many terminals were read.
///
/// A table with a conflict is refused, as its run could reject a word of the language.
pub fn trace(
    grammar: &Grammar,
    preferences: &Preferences,
    method: Option<Method>,
    word: &[Terminal],
    session: &mut Session,
    body: &mut Document,
) -> Result<std::result::Result<ParseTree, usize>> {
    let entries = [grammar.start()];
    let (method, parser) = match method {
        Some(method) => {
            (Some(method), method.build(grammar, preferences, &entries, &mut session.budget(&PARSER_STATES))?)
        }
        None => tables::simplest(grammar, preferences, &entries, session)?,
    };
    session.step(|steps| tables::write(grammar, method, &parser, steps));
    let conflicts = parser.conflicts().len();
    if conflicts > 0 {
        let reason = format!("the {} table has {}", method_name(method), count(conflicts, "conflict"));
        let help = "`syntagme check` gives the grammar's classes; without `--method`, any grammar parses";
        return Err(Failure::impossible(Diagnostic::error(reason).help(help)));
    }
    let run = parser.trace(grammar, word, &mut session.budget(&limits::STEPS))?;
    let row = |step: &TraceStep| {
        let stack =
            step.stack.iter().map(|&(symbol, state)| format!(" {} {}", grammar.name(symbol), state.index()));
        let name = |&terminal: &Terminal| if terminal < grammar.end() { grammar.name(terminal) } else { "?" };
        let rest: Vec<&str> = word[step.position..].iter().map(name).chain(["$"]).collect();
        let action = match step.action {
            Some(Move::Shift) if step.position == word.len() => "accept".to_owned(),
            Some(Move::Shift) => "shift".to_owned(),
            Some(Move::Reduce(rule)) => format!("reduce {}", rule_text(grammar, rule)),
            None => "error".to_owned(),
        };
        vec![std::iter::once("0".to_owned()).chain(stack).collect(), rest.join(" "), action]
    };
    body.table(["stack", "input", "action"], run.iter().map(row));
    if let Some(last) = run.last().filter(|last| last.action.is_none()) {
        return Ok(Err(last.position));
    }
    let reduction =
        |step: &TraceStep| if let Some(Move::Reduce(rule)) = step.action { Some(rule) } else { None };
    Ok(Ok(ParseTree::from_reductions(grammar, &run.iter().filter_map(reduction).collect::<Vec<_>>())))
}
