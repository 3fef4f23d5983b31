//! Seeded random grammars, compiled to Rust in one batch and compared with the interpreter.
#![cfg(test)]

mod model;
mod oracle;

use std::fmt::Debug;

use fastrand::Rng;
use model::{LETTERS, Model};
use oracle::Oracle;
use syntagme_theory::grammar::{Terminal, left_recursive_variables, nullable_variables};

type Parse = fn(&str, &mut Log) -> Result<Node, syntagme::Error>;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The actions that have run, in order, each with its arguments.
#[derive(Debug, Default, PartialEq)]
struct Log(Vec<String>);

/// The value of an action: its place in the log. It cannot be copied, so it cannot be used twice.
#[derive(Debug)]
struct Node(#[expect(dead_code, reason = "it is compared as printed")] usize);

impl Log {
    fn node(&mut self, rule: usize, alternative: usize, arguments: &[&dyn Debug]) -> Node {
        self.record(
            rule,
            alternative,
            &arguments.iter().map(|argument| format!("{argument:?}")).collect::<Vec<_>>(),
        )
    }

    fn record(&mut self, rule: usize, alternative: usize, arguments: &[String]) -> Node {
        self.0.push(format!("r{rule}.{alternative}({})", arguments.join(", ")));
        Node(self.0.len())
    }
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Accepted { value: String, log: Log },
    Rejected { at: usize, expected: Vec<String> },
}

impl Verdict {
    fn rejected(at: usize, expected: impl Iterator<Item = String>) -> Self {
        let mut expected: Vec<String> = expected.collect();
        expected.sort();
        Self::Rejected { at, expected }
    }

    fn of(parse: Parse, text: &str) -> Self {
        let mut log = Log::default();
        match parse(text, &mut log) {
            Ok(value) => Self::Accepted { value: format!("{value:?}"), log },
            Err(error) => {
                Self::rejected(error.span().start, error.expected().iter().map(ToString::to_string))
            }
        }
    }
}

fn mutate(word: &mut Vec<Terminal>, random: &mut Rng) {
    let at = random.usize(..=word.len());
    let inserted = random.bool().then(|| Terminal::new(random.usize(..LETTERS.len())));
    let removed = usize::from(at < word.len() && (inserted.is_none() || random.bool()));
    word.splice(at..at + removed, inserted);
}

/// The word with random blanks, and where each token and then the end of the text is.
fn spell(word: &[Terminal], random: &mut Rng) -> (String, Vec<usize>) {
    let (mut text, mut starts) = (String::new(), Vec::new());
    for letter in word.iter().map(|terminal| LETTERS[terminal.index()]).chain([""]) {
        text += &" ".repeat(random.usize(..3));
        starts.push(text.len());
        text += letter;
    }
    (text, starts)
}

#[test]
fn generated_parsers_agree_with_the_interpreter() {
    let (mut accepted, mut rejected) = (0, 0);
    for &(seed, parsers) in CASES {
        let (model, mut random) = (Model::new(seed), Rng::with_seed(seed));
        let oracle = Oracle::new(&model);
        let mut interpreter = oracle.interpreter();
        // The long ones outgrow the share of a right-recursive list that stays on the machine's stack.
        for length in (0..12).chain([20, 60, 90]) {
            let mut word = oracle.sentence(&mut random, length);
            for _ in 0..3 {
                let (text, starts) = spell(&word, &mut random);
                let expected = oracle.verdict(&mut interpreter, &word, &starts);
                for &(engine, parse) in parsers {
                    assert_eq!(
                        Verdict::of(parse, &text),
                        expected,
                        "seed {seed}, {engine}, {text:?}\n{}",
                        model.text()
                    );
                }
                *(if matches!(expected, Verdict::Accepted { .. }) {
                    &mut accepted
                } else {
                    &mut rejected
                }) += 1;
                mutate(&mut word, &mut random);
            }
        }
    }
    assert!(accepted > 2500 && rejected > 2500, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn the_batch_is_varied() {
    let count = |holds: &dyn Fn(&Oracle<'_>, Vec<&str>) -> bool| {
        let holds = |(seed, parsers): &&(u64, &[(&str, Parse)])| {
            holds(&Oracle::new(&Model::new(*seed)), parsers.iter().map(|&(engine, _)| engine).collect())
        };
        CASES.iter().filter(holds).count()
    };
    let counts = [
        (count(&|_, engines| engines.contains(&"Descent")), 200),
        (count(&|_, engines| engines == ["Descent"]), 10),
        (count(&|_, engines| engines.contains(&"Lr")), 150),
        (count(&|oracle, _| left_recursive_variables(&oracle.grammar).contains(&true)), 80),
        (count(&|oracle, _| nullable_variables(&oracle.grammar).contains(&true)), 80),
    ];
    assert!(counts.iter().all(|(found, wanted)| found >= wanted), "{counts:?}");
}
