//! `syntagme check` on a `.gram` file.

use serde_json::Value;
use syntagme_compiler::Engine;
use syntagme_compiler::analysis::conflicts::{Notation, Written};
use syntagme_compiler::analysis::tree::Views;
use syntagme_compiler::analysis::{Checked, Engines};
use syntagme_compiler::lower::Expansion;
use syntagme_notations::gram::GramFile;
use syntagme_theory::grammar::{Form, is_regular};

use crate::common::{Report, Result, Session, Status, count};
use crate::grammar::show_sets;
use crate::lr::{Rules, report_conflicts, show_tables};

pub fn check(file: &GramFile, session: &mut Session) -> Result<Report> {
    let Checked { vocabulary, declarations, program, lexer, expansion } = &file.checked;
    if program.entries.iter().any(|entry| entry.has_tree) {
        Views::new(program, vocabulary, expansion).map_err(|error| *error)?;
    }
    let mut report = Report::new(Status::Yes);
    report.set("engine", Value::Null).set("conflicts", Vec::<Value>::new());
    let entries: Vec<&str> =
        program.entries.iter().map(|entry| program.rules[entry.rule].name.as_str()).collect();
    report.set("entries", entries.clone());
    let mut rows = vec![(
        "grammar",
        report.sizes([(vocabulary.tokens.len(), "token"), (declarations.rules.len(), "rule")]),
    )];
    rows.push((
        "lexer",
        lexer.as_ref().map_or("from outside".to_owned(), |lexer| count(lexer.state_count(), "state")),
    ));
    if let Some(engines) = &file.engines {
        rows.push(("entries", entries.join(", ")));
        rows.push(("classes", classes(&file.checked, session, &mut report)?));
        rows.push(("engine", engine(&file.checked, engines, session, &mut report)));
        rows.extend(
            bottom_up(&file.checked, engines, &mut report).into_iter().map(|line| ("bottom-up", line)),
        );
    }
    report.body.facts(rows);
    Ok(report)
}

fn classes(checked: &Checked, session: &mut Session, report: &mut Report) -> Result<String> {
    let Expansion { grammar, preferences, entries, .. } = &checked.expansion;
    let rules = Rules::new(grammar, preferences, entries);
    let (_, mut names) = rules.report_classes(session, report)?;
    session.step(|steps| show_sets(&rules, steps));
    show_tables(&rules, session)?;
    if checked.expansion.copies.is_some() {
        // The textbook has no flags or look-aheads.
        return Ok(listed(&names));
    }
    // The parser's lists recur on the left, which would keep any grammar with a `*` out of these classes.
    let mut textbook = checked.program.textbook_grammar(&checked.vocabulary);
    let is_regular = is_regular(&textbook);
    if entries.len() > 1 {
        let start = textbook.add_variable("entries");
        for &entry in entries {
            let marker = textbook.add_terminal("entry");
            textbook.add_rule(start, vec![marker.into(), entry.into()]);
        }
        textbook.set_start(start);
    }
    let (is_simple, is_ll1) = (Form::Simple.holds(&textbook), Form::Ll1.holds(&textbook));
    let verdicts =
        [("regular", "regular", is_regular), ("simple", "simple", is_simple), ("ll1", "LL(1)", is_ll1)];
    for (key, name, holds) in verdicts.into_iter().rev() {
        report.json["classes"][key] = holds.into();
        names.retain(|&known| known != name);
        names.splice(0..0, holds.then_some(name));
    }
    Ok(listed(&names))
}

fn listed(classes: &[&str]) -> String {
    if classes.is_empty() { "not LR(1) as written".to_owned() } else { classes.join(", ") }
}

/// A line for each reason that descent has to read some rules as LR does.
fn bottom_up(checked: &Checked, engines: &Engines, report: &mut Report) -> Vec<String> {
    let groups = engines.descent.iter().flatten().flat_map(|plan| checked.describe_ascent(plan));
    let (rules, lines): (Vec<_>, _) = groups
        .map(|(rules, reason)| {
            let line = format!("`{}`, where {reason}", rules.join("`, `"));
            (rules, line)
        })
        .unzip();
    report.set("bottom_up", rules.concat());
    lines
}

fn engine(checked: &Checked, engines: &Engines, session: &mut Session, report: &mut Report) -> String {
    for diagnostic in checked.engine_diagnostics(engines) {
        if diagnostic.is_error() { report.diagnostics.push(diagnostic) } else { session.warn(diagnostic) }
    }
    let (name, reason) = match (engines.chosen, &engines.descent) {
        (Some(Engine::Descent), Some(Ok(plan))) => (
            "descent",
            match plan.longest_delay() {
                0 => "its normal form is deterministic".to_owned(),
                delay => format!(
                    "its normal form is deterministic, once some actions wait for up to {}",
                    count(delay, "token")
                ),
            },
        ),
        (Some(_), Some(Err(obstacle))) => ("lr", checked.describe(obstacle).0),
        (Some(_), _) => ("lr", "the grammar asks for it".to_owned()),
        (None, _) => {
            let Expansion { grammar, preferences, .. } = &checked.expansion;
            let (rule_places, sources) = (&checked.rule_places(), &session.sources);
            let written = Written {
                grammar,
                preferences,
                rule_places,
                markers: checked.expansion.markers(),
                sources,
                notation: Notation::Gram,
            };
            report_conflicts(&written, &engines.lr, session, report);
            report.status = Status::No;
            let reason = if engines.lr.conflicts().is_empty() {
                "the one asked for cannot parse it"
            } else {
                "it has conflicts"
            };
            report.set("reason", reason);
            return format!("none: {reason}");
        }
    };
    report.set("engine", name).set("reason", reason.clone());
    format!("{name}: {reason}")
}
