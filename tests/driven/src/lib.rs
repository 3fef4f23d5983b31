//! Seeded random grammars whose parsers drive their lexers, compiled to Rust in one batch.
#![cfg(test)]

mod agreement;
mod analysed;
mod devices;
mod log;
mod mistakes;
mod model;
mod oracle;
mod recovery;
mod tables;
mod texts;

use std::fmt::Debug;
use std::ops::Range;

use log::{Log, Node};
use model::Model;
use syntagme::{Error, Tree};

type Verb<T> = fn(&str, &mut Log) -> T;
type ParsePrefix = for<'a> fn(&'a str, &mut Log) -> Result<(Node, &'a str), Error>;
type BuildTree = for<'a> fn(&'a str, &mut Log) -> (Tree<'a>, Vec<Error>);

/// A grammar on one engine.
struct Parser {
    engine: &'static str,
    parse: Verb<Result<Node, Error>>,
    recover: Verb<(Option<Node>, Vec<Error>)>,
    prefix: Option<ParsePrefix>,
    tree: Option<BuildTree>,
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The lexer of the grammars whose tokens come from outside.
fn letters(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().filter(|(_, letter)| !letter.is_whitespace()).map(|(at, letter)| (letter, at..at + 1))
}

/// All of an error that does not depend on a repair.
fn facts(error: &Error) -> String {
    let found = (error.kind(), error.span().end, error.found());
    format!("at {}: {found:?}, expecting {:?}", error.span().start, error.expected())
}

/// What a check found wrong.
type Outcome = Result<(), String>;

fn same<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Outcome {
    if found == expected { Ok(()) } else { Err(format!("{what}\n   found {found:?}\nexpected {expected:?}")) }
}

/// Checks every model, and then fails with the shortest grammars that were at fault.
fn check_all<T>(cases: impl IntoIterator<Item = (Model, T)>, mut check: impl FnMut(&Model, T) -> Outcome) {
    let mut faults = Vec::new();
    for (model, case) in cases {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&model, case)));
        if let Err(fault) = outcome.unwrap_or_else(|_| Err("a panic".to_owned())) {
            faults.push((
                model.seed,
                format!("seed {}, {:?}: {fault}\n{}\n", model.seed, model.family, model.text()),
            ));
        }
    }
    faults.sort_by_key(|(_, fault)| fault.len());
    let (seeds, faults): (Vec<u64>, Vec<String>) = faults.into_iter().unzip();
    assert!(
        seeds.is_empty(),
        "faults with the seeds {seeds:?}\n\n{}",
        faults[..faults.len().min(30)].concat()
    );
}

fn compiled() -> impl Iterator<Item = (Model, &'static [Parser])> {
    CASES.iter().map(|&(seed, parsers)| (Model::new(seed), parsers))
}
