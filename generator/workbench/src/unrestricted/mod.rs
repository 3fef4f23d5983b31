//! Grammars of types 0 and 1. They are read as other grammars are, and have several symbols on some left side.

pub mod search;

use serde_json::Value;
use syntagme_notations::cfg::phrase::Printer;
use syntagme_theory::unrestricted::{ChomskyType, PhraseGrammar};

use crate::closure::phrase_grammar_of;
use crate::common::limits::STEPS;
use crate::common::{Description, Diagnostic, Failure, Form, Offer, Report, Session, Status, offer};

pub const FORMS: &[Form] = &[
    Form {
        name: "grammar",
        about: "a grammar",
        convert: |from, _| match from {
            Description::Phrase(grammar) => offer(grammar.clone()),
            _ => Ok(None),
        },
    },
    Form {
        name: "context-sensitive",
        about: "a grammar of rules α A β -> α γ β, from a monotone one",
        convert: context_sensitive,
    },
];

pub fn check(grammar: &PhraseGrammar, name: &str) -> Report {
    let mut report = Report::new(Status::Yes);
    let (breaking, symbols, printer) =
        (grammar.context_breaking_rule(), grammar.symbols(), Printer::new(grammar));
    let (kind, obstacle) = grammar.chomsky_type();
    let (is_monotone, rule) =
        (kind == ChomskyType::Monotone, obstacle.map(|rule| printer.rule(rule)).unwrap_or_default());
    let is_start_erased = obstacle.is_some_and(|rule| grammar.rules()[rule].left == [symbols.start().into()]);
    let fault = match (is_monotone, is_start_erased) {
        (true, _) => "it rewrites several symbols",
        (false, true) => "it shortens, and the start is on a right side",
        (false, false) => "it shortens",
    };
    let sizes = [
        (symbols.variable_count(), "variable"),
        (symbols.terminal_count(), "terminal"),
        (grammar.rules().len(), "rule"),
    ];
    let facts = [
        ("Chomsky type", format!("{}; {rule} keeps it from type {}: {fault}", kind as u8, kind as u8 + 1)),
        (
            "context-sensitive",
            breaking.map_or("yes".into(), |rule| format!("no: {} is not α A β -> α γ β", printer.rule(rule))),
        ),
        ("membership", if is_monotone { "decidable" } else { "searched for within a budget" }.into()),
    ];
    let sizes = report.sizes(sizes);
    report.body.text(format!("{name}: {sizes}"));
    report.body.facts(facts);
    report.set("chomsky_type", kind as u8).set("chomsky_obstacle", rule);
    let parsable = ["regular", "simple", "ll1", "lr0", "slr1", "lalr1", "lr1"].map(|class| (class, false));
    let classes =
        parsable.into_iter().chain([("monotone", is_monotone), ("context_sensitive", breaking.is_none())]);
    report.set("classes", classes.collect::<Value>());

    report.set("lalr_states", Value::Null);
    report
}

fn context_sensitive(from: &Description, session: &mut Session) -> Offer {
    let Some(grammar) = phrase_grammar_of(from, session)? else { return Ok(None) };
    let printer = Printer::new(&grammar);
    let Some(made) = grammar.context_sensitive(&mut session.budget(&STEPS))? else {
        let rule = grammar.shortening_rule().map(|rule| printer.rule(rule)).unwrap_or_default();
        let error = Diagnostic::error(format!("this grammar is not monotone: `{rule}` shortens"));
        return Err(Failure::impossible(
            error.note("whether a language of type 0 is of type 1 all the same is undecidable"),
        ));
    };
    session.step(|steps| {
        steps.heading("Rules played out in steps").text(
            "The left side of each of these turns into markers of its own, one symbol at a time; then the markers \
             turn into the right side. A terminal that would be rewritten gets a variable to stand for it.",
        );
        let rules = grammar.rules().iter().enumerate().filter(|(_, rule)| !rule.right.is_empty() && !rule.keeps_context());
        steps.list(rules.map(|(number, _)| printer.rule(number)));
    });
    offer(made)
}
