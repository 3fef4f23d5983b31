//! The verbs: each hands a description to the family that knows it.
//!
//! A verb that a description lacks is tried on its views, and then answers [`Failure::Unsupported`].

mod combine;
mod convert;
pub mod words;

use serde_json::{Value, json};

use crate::common::{Description, Diagnostic, Failure, ParseOptions, Report, Result, Session, Source};
use crate::views::with_stand_in;
use crate::{gram, grammar, logic, pushdown, regular, terms, unrestricted, yacc};

pub use combine::{OPERATIONS, Operation};
pub use convert::{check_form, convert, forms, try_convert};

/// Words [`Failure::Unsupported`] as an error of usage.
pub fn applied<T>(verb: &str, description: &Description, outcome: Result<T>) -> Result<T> {
    outcome.map_err(|failure| match failure {
        Failure::Unsupported => Failure::usage(format!("`{verb}` does not apply to {}", description.kind())),
        other => other,
    })
}

pub fn check(description: &Description, session: &mut Session) -> Result<Report> {
    let checked = with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => regular::check::check(file, session),
        Description::Grammar(file) => grammar::check::check(file, session),
        Description::Phrase(grammar) => Ok(unrestricted::check(grammar, description.kind())),
        Description::Pushdown(pda) => pushdown::check(pda, session),
        Description::TreeAutomaton(file) => terms::check::check(file, description.kind(), session),
        Description::Formula(file) => logic::check(file, description.kind(), session),
        Description::Gram(file) => gram::check(file, session),
        Description::Yacc(file) => yacc::check(&file.yacc, session),
        _ => Err(Failure::Unsupported),
    });
    let mut report = applied("check", description, checked)?;
    let always = [
        ("kind", description.bare_kind().into()),
        ("engine", Value::Null),
        ("conflicts", json!([])),
        ("classes", json!({})),
    ];
    for (key, value) in always {
        report.json.entry(key).or_insert(value);
    }
    Ok(report)
}

/// Hands a line for each token of the input to `sink`, and gives the errors.
pub fn lex(
    description: &Description,
    input: &Source,
    session: &mut Session,
    sink: &mut dyn FnMut(&str) -> Result<()>,
) -> Result<Vec<Diagnostic>> {
    let errors = with_stand_in(description, session, |description, session| {
        gram::lex(description.as_gram().ok_or(Failure::Unsupported)?, input, session, sink)
    });
    applied("lex", description, errors)
}

/// The tree or the run of one input. It tries no view, so that its caller can make one for many inputs.
pub fn parse(
    description: &Description,
    input: &Source,
    options: &ParseOptions,
    session: &mut Session,
) -> Result<Report> {
    let (kind, wants_grammar) = (description.kind(), options.are_for_grammars());
    let searches = options.method.as_deref().is_none_or(|method| ["breadth-first", "bfs"].contains(&method));
    match description {
        Description::Automaton(file) if !wants_grammar => regular::run::parse(file, input, session),
        Description::Pushdown(pda) if !wants_grammar => pushdown::run::parse(pda, input, session),
        Description::Grammar(file) => grammar::parse::parse(file, input, options, session),
        Description::Gram(file) => gram::parse(file, input, options, session),
        Description::Phrase(_) if options.all || options.rule.is_some() || !searches => Err(Failure::usage(
            format!("{kind} has one start and no trees, and only a breadth-first search parses with it"),
        )),
        Description::Phrase(grammar) => unrestricted::search::parse(grammar, input, session),
        Description::TreeAutomaton(_) if wants_grammar => Err(Failure::usage(format!(
            "`--method`, `--derivation`, `--all` and `--rule` are for grammars, not {kind}"
        ))),
        Description::TreeAutomaton(file) => terms::run::parse(file, input, session),
        _ => Err(Failure::Unsupported),
    }
}

/// Rust source.
pub fn generate(description: &Description, session: &mut Session) -> Result<String> {
    let code = with_stand_in(description, session, |description, session| match description {
        Description::Gram(file) => gram::generate(file, session),
        Description::Yacc(file) => gram::generate(&file.yacc.as_gram(session)?, session),
        _ => Err(Failure::Unsupported),
    });
    applied("generate", description, code)
}

pub fn pump(description: &Description, text: &str, session: &mut Session) -> Result<Report> {
    let pumped = with_stand_in(description, session, |description, session| {
        let input = &description.input(text, session);
        match description {
            Description::Automaton(file) => regular::run::pump(file, input, session),
            Description::Grammar(file) => grammar::pump::pump(file, input, session),
            Description::TreeAutomaton(file) => terms::run::pump(file, input, session),
            Description::Phrase(_) => {
                let error =
                    Diagnostic::error("`pump` does not apply to types 0 and 1, which have no such lemma");
                Err(error
                    .note("the words whose length is a square are of type 1, and their gaps grow")
                    .into())
            }
            _ => Err(Failure::Unsupported),
        }
    });
    applied("pump", description, pumped)
}
