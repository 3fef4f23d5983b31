//! `syntagme check` on a grammar.

use serde_json::{Value, json};
use syntagme_compiler::Engine;
use syntagme_compiler::analysis::conflicts::Notation;
use syntagme_notations::cfg::GrammarFile;
use syntagme_notations::cfg::print::{Spelling, shown_variables};
use syntagme_notations::gram::write;

use syntagme_theory::grammar::words::finiteness;
use syntagme_theory::grammar::{Form, Grammar, Variable, is_regular, left_recursive_variables, useful_rules};
use syntagme_theory::simple::SimpleGrammar;

use super::ambiguity::{self, Finding};
use super::{ll1, simple, to_gram, trees};
use crate::common::limits::STEPS;
use crate::common::{Report, Result, Session, Status, exact_number, word};
use crate::lr::{CLASSES, Rules, obstacle, report_conflicts, show_tables};

const NORMAL_FORMS: [(Form, &str); 6] = [
    (Form::Reduced, "reduced"),
    (Form::Proper, "proper"),
    (Form::Chomsky, "cnf"),
    (Form::Greibach, "gnf"),
    (Form::NoLeftRecursion, "no-left-recursion"),
    (Form::LeftFactored, "left-factored"),
];

type Facts = Vec<(&'static str, String)>;

pub fn check(file: &GrammarFile, session: &mut Session) -> Result<Report> {
    let GrammarFile { grammar, preferences, places, .. } = file;
    let (spelling, rules) = (Spelling::new(grammar), Rules::new(grammar, preferences, &[grammar.start()]));
    let mut report = Report::new(Status::Yes);
    let mut rows = Facts::new();
    describe_language(grammar, &spelling, &mut rows, &mut report);
    let is_lr1 = describe_classes(file, &spelling, &mut rows, &mut report, session)?;

    let ambiguity = ambiguity::examine(file, is_lr1, session);
    rows.push(("ambiguity", describe_ambiguity(file, &ambiguity, &spelling, &mut report)));
    let is_ambiguous = matches!(ambiguity, Finding::Ambiguous { .. });
    let engine =
        write::text(grammar, session)?.filter(|_| !is_ambiguous).and_then(|text| to_gram::engine(&text));
    let (name, why) = match engine {
        Some(Engine::Descent) => (Some("descent"), "descent: it rewrites to deterministic Greibach form"),
        Some(_) => (Some("lr"), "lr: it is LR(1), but does not rewrite to deterministic Greibach form"),
        None if is_lr1 => (None, "none: there is nothing to parse"),
        None => (None, "none: it has conflicts, but `syntagme parse` takes any grammar"),
    };
    rows.push(("engine", why.into()));
    report.set("engine", name).body.facts(rows);
    if let Finding::Ambiguous { trees: found, .. } = &ambiguity {
        for (tree, heading) in found.iter().zip(["One tree", "Another tree"]) {
            report.body.heading(heading).listing(trees::text(
                grammar,
                &spelling,
                &trees::events(grammar, tree, &|_| false),
                &[],
            ));
        }
    }

    session.step(|steps| ll1::show_table(grammar, &spelling, steps));
    show_tables(&rules, session)?;
    if engine.is_none() && !is_lr1 {
        let written = rules.written(places, Notation::Course, session);
        report_conflicts(&written, &rules.parser(None, session)?, session, &mut report);
    }
    Ok(report)
}

fn describe_language(grammar: &Grammar, spelling: &Spelling, rows: &mut Facts, report: &mut Report) {
    let variables = shown_variables(grammar);
    let sizes = [
        (variables.len(), "variable"),
        (grammar.terminal_count(), "terminal"),
        (grammar.rules().len(), "rule"),
    ];
    rows.push(("context-free grammar", report.sizes(sizes)));
    rows.push(("language", report.finiteness(&finiteness(grammar), "; its")));
    let (useful, recursive) = (useful_rules(grammar, &[grammar.start()]), left_recursive_variables(grammar));
    let is_useless = |variable: Variable| !grammar.rules_of(variable).iter().any(|rule| useful[rule.index()]);
    let is_recursive = |variable: Variable| recursive[variable.index()];
    for (fact, test) in
        [("useless", &is_useless as &dyn Fn(Variable) -> bool), ("left recursive", &is_recursive)]
    {
        let names: Vec<&str> = variables
            .iter()
            .filter(|&&variable| test(variable))
            .map(|&variable| spelling.of(variable))
            .collect();
        rows.extend((!names.is_empty()).then(|| (fact, names.join(", "))));
        report.set(&fact.replace(' ', "_"), names);
    }
}

/// Says whether the grammar is LR(1).
fn describe_classes(
    file: &GrammarFile,
    spelling: &Spelling,
    rows: &mut Facts,
    report: &mut Report,
    session: &mut Session,
) -> Result<bool> {
    let grammar = &file.grammar;
    let irregular = Form::RightRegular.obstacle(grammar).filter(|_| !is_regular(grammar));
    report.set("chomsky_type", if irregular.is_some() { 2 } else { 3 });
    report.set("chomsky_obstacle", irregular.map(|rule| spelling.rule(grammar, rule)));
    rows.push((
        "Chomsky type",
        match irregular {
            Some(rule) => format!("2; {} keeps it from type 3", spelling.rule(grammar, rule)),
            None => {
                format!("3, {} regular", if Form::RightRegular.holds(grammar) { "right" } else { "left" })
            }
        },
    ));

    let (classes, mut names) =
        Rules::new(grammar, &file.preferences, &[grammar.start()]).report_classes(session, report)?;
    if file.starts_with_sequence && Form::Simple.holds(&file.written_rules()) {
        report.json["classes"]["simple"] = true.into();
        names.insert(0, "simple");
    }
    let list = |names: Vec<&str>| if names.is_empty() { "none".to_owned() } else { names.join(", ") };
    rows.push(("classes", list(names)));
    describe_obstacles(file, spelling, rows, report, session)?;
    if let Some(simple) = SimpleGrammar::new(grammar, &mut session.budget(&STEPS))? {
        let note =
            if report.json["classes"]["simple"] == true { "" } else { ", once written with `--to simple`" };
        rows.push(("simple", format!("size {}{note}", simple.size())));
        report.set("simple_size", exact_number(simple.size().to_string()));
        session.step(|steps| simple::show_lengths(&simple, steps));
    }

    let forms = NORMAL_FORMS.map(|(form, name)| (name, form.holds(grammar)));
    report.set("forms", forms.into_iter().collect::<Value>());
    rows.push(("normal forms", list(forms.iter().filter(|form| form.1).map(|form| form.0).collect())));
    Ok(classes.lr1)
}

/// Says why the grammar is outside each class that the JSON does not have it in.
fn describe_obstacles(
    file: &GrammarFile,
    spelling: &Spelling,
    rows: &mut Facts,
    report: &mut Report,
    session: &Session,
) -> Result<()> {
    let (grammar, written) = (&file.grammar, file.written_rules());
    let unlike =
        Form::Simple.obstacle(&written).map(|rule| format!("because of {}", spelling.rule(&written, rule)));
    let mut obstacles =
        vec![("simple", "not simple", unlike), ("ll1", "not LL(1)", ll1::first_conflict(grammar, spelling))];
    for (_, key, fact, method) in CLASSES.into_iter().filter(|class| report.json["classes"][class.1] == false)
    {
        obstacles.push((key, fact, obstacle(grammar, method, session)?));
    }
    let found = || obstacles.iter().filter_map(|(key, fact, why)| Some((*key, *fact, why.clone()?)));
    rows.extend(found().map(|(_, fact, why)| (fact, why)));
    report.set("obstacles", found().map(|(key, _, why)| (key, why)).collect::<Value>());
    Ok(())
}

fn describe_ambiguity(
    file: &GrammarFile,
    ambiguity: &Finding,
    spelling: &Spelling,
    report: &mut Report,
) -> String {
    let (text, value) = match ambiguity {
        Finding::Unambiguous(why) => (format!("none: {why}"), json!({"verdict": "unambiguous"})),
        Finding::Unknown(length) => {
            let searched =
                length.map_or("that was tried".into(), |length| format!("of length {length} or less"));
            (
                format!("unknown: no word {searched} has two trees"),
                json!({"verdict": "undecided", "max_length": length}),
            )
        }
        Finding::Ambiguous { word, trees: found, is_shortest } => {
            let (word, found) = (
                file.names(word),
                found.each_ref().map(|tree| {
                    trees::json(&file.grammar, spelling, &trees::events(&file.grammar, tree, &|_| false), &[])
                }),
            );
            let which = if *is_shortest { "a shortest word with two trees" } else { "a word with two trees" };
            let value =
                json!({"verdict": "ambiguous", "word": word, "shortest": is_shortest, "trees": found});
            (format!("ambiguous; {which} is {}", word::show(&word)), value)
        }
    };
    report.set("ambiguity", value);
    text
}
