//! Conflicts in the report of `check`.

use serde_json::{Value, json};
use syntagme_compiler::analysis::conflicts::{self, Conflict, Written, lookaheads_of, rules_of};
use syntagme_theory::grammar::{Move, ParseTree, RuleId};
use syntagme_theory::lr::{Example, Parser};

use crate::common::limits::EXAMPLE_STEPS;
use crate::common::{Report, Session, Status};

/// Lists a parser's conflicts in the JSON and among the diagnostics. If there is one, the answer is no.
pub fn report_conflicts(written: &Written, parser: &Parser, session: &Session, report: &mut Report) {
    let conflicts = conflicts::explain(written, parser, session.limit(&EXAMPLE_STEPS));
    report.set("conflicts", conflicts.iter().map(|conflict| to_json(written, conflict)).collect::<Value>());
    report.diagnostics.extend(conflicts::diagnostics(&conflicts));
    if !conflicts.is_empty() {
        report.status = report.status.max(Status::No);
    }
}

fn to_json(written: &Written, Conflict { cause, diagnostic }: &Conflict) -> Value {
    let grammar = written.grammar;
    let rule = |rule: RuleId| json!({"rule": written.rule_text(rule), "line": written.line(rule)});
    let reading = |tree: &ParseTree| {
        let input: Vec<&str> =
            tree.word(grammar).into_iter().map(|terminal| grammar.name(terminal)).collect();
        json!({"input": input, "derivation": tree.leftmost().iter().copied().map(rule).collect::<Value>()})
    };
    let (is_ambiguous, trees, position) = match &cause.example {
        Example::Ambiguous { trees, position } => (Some(true), &trees[..], Some(position)),
        Example::Diverging { trees, position, is_proved } => {
            (is_proved.then_some(false), &trees[..], Some(position))
        }
        Example::Missing => (None, &[][..], None),
    };
    json!({
        "kind": if cause.moves[0] == Move::Shift { "shift/reduce" } else { "reduce/reduce" },
        "message": diagnostic.message,
        "count": cause.conflicts.len(),
        "lookaheads": lookaheads_of(cause).into_iter().map(|terminal| grammar.name(terminal)).collect::<Value>(),
        "rules": rules_of(cause).into_iter().flatten().map(rule).collect::<Value>(),
        "ambiguous": is_ambiguous,
        "position": position,
        "examples": trees.iter().map(reading).collect::<Value>(),
        "help": diagnostic.help,
    })
}
