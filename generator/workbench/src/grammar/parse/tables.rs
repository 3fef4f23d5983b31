//! The methods that fill or follow a table: Earley's, CYK and LL(1).

use syntagme_notations::cfg::print::{self, Spelling};
use syntagme_theory::earley::EarleyItem;
use syntagme_theory::grammar::parsing::{CykTable, Prediction, PredictiveRun, PredictiveStep};
use syntagme_theory::grammar::rewrite::{Method, chomsky_form};
use syntagme_theory::grammar::{Form, Ll1Table, ParseTree};

use super::Task;
use crate::common::limits::STEPS;
use crate::common::{Diagnostic, Document, Failure, Result, Session, set, word};
use crate::grammar::{ll1, rewriting};

pub fn show_item_sets(task: &Task, sets: &[Vec<EarleyItem>], steps: &mut Document) {
    let rows = sets.iter().enumerate().flat_map(|(position, items)| {
        items.iter().enumerate().map(move |(at, item)| {
            let rule = task.grammar.rule(item.rule);
            let mut names: Vec<&str> = rule.right.iter().map(|&symbol| task.spelling.of(symbol)).collect();
            names.insert(item.dot, "•");
            let how = match item.dot.checked_sub(1).map(|before| rule.right[before].terminal()) {
                None => "predict",
                Some(Some(_)) => "scan",
                Some(None) => "complete",
            };
            let set = if at == 0 { position.to_string() } else { String::new() };
            vec![
                set,
                format!("{} -> {}", task.spelling.of(rule.left), names.join(" ")),
                item.origin.to_string(),
                how.to_owned(),
            ]
        })
    });
    steps.heading("Earley's item sets").table(["set", "item", "origin", "by"], rows);
}

/// Leaves in `task` the grammar in Chomsky form that the table is for.
pub fn cyk(task: &mut Task, session: &mut Session, body: &mut Document) -> Result<Option<ParseTree>> {
    if !Form::Chomsky.holds(&task.grammar) {
        let converted = rewriting::apply(chomsky_form, &task.grammar, Method::Polynomial, session)?;
        body.heading("Chomsky form").listing(print::rules(&converted));
        (task.spelling, task.grammar) = (Spelling::new(&converted), converted);
    }
    let table = CykTable::new(&task.grammar, &task.word, &mut session.budget(&STEPS))?;
    let size = task.word.len();
    let row = |length: usize| {
        let cells = (0..=size - length)
            .map(|from| set(table.cell(from, length).map(|variable| task.spelling.of(variable))));
        [length.to_string()].into_iter().chain(cells).collect()
    };
    let letters = task.letters.iter().map(|letter| word::quote(&letter.text));
    body.heading("CYK table").table(["length".into()].into_iter().chain(letters), (1..=size).map(row));
    Ok(table.tree(&task.grammar))
}

pub fn predictive(task: &Task, session: &mut Session, body: &mut Document) -> Result<Option<ParseTree>> {
    let Task { grammar, spelling, .. } = task;
    if let Some(conflict) = ll1::first_conflict(grammar, spelling) {
        let error = Diagnostic::error(format!("the grammar is not LL(1): {conflict}"));
        return Err(Failure::impossible(
            error.help("`syntagme convert --to no-left-recursion,left-factored` often makes it so"),
        ));
    }
    session.step(|steps| ll1::show_table(grammar, spelling, steps));
    let run = PredictiveRun::new(grammar, &Ll1Table::new(grammar), &task.word, &mut session.budget(&STEPS))?;
    let row = |step: &PredictiveStep| {
        let ended = |text: String| format!("{text} {}", spelling.of(grammar.end())).trim_start().to_owned();
        let action = match step.prediction {
            Prediction::Expand(rule) => spelling.rule(grammar, rule),
            Prediction::Match => "match".to_owned(),
            Prediction::Accept => "accept".to_owned(),
            Prediction::Error => "error".to_owned(),
        };
        vec![
            ended(if step.stack.is_empty() { String::new() } else { task.form(&step.stack) }),
            ended(task.rest(step.position)),
            action,
        ]
    };
    body.table(["stack", "input", "action"], run.steps().iter().map(row));
    Ok(run.tree())
}
