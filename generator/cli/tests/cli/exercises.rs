//! Right answers to classic exercises: how many `grade` proves.

use crate::common::Sandbox;

const FIRST: &str = include_str!("exercises/first.txt");
const SECOND: &str = include_str!("exercises/second.txt");

/// Each exercise as its reference, and then its answers.
fn exercises(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.split("\n\n").skip(1).map(|paragraph| paragraph.lines().skip(1).collect())
}

/// The answers that are left undecided. None may be marked wrong.
fn unproved<'a>(exercise: &[&'a str], max_length: usize) -> Vec<&'a str> {
    let sandbox = Sandbox::with(&[]);
    let reference = if exercise[0].contains("->") { "reference.cfg" } else { "reference.re" };
    sandbox.write(reference, exercise[0].replace("; ", "\n"));
    let is_unproved = |answer: &&str| {
        sandbox.write("answer.cfg", answer.replace("; ", "\n"));
        let outcome =
            sandbox.shell(&format!("syntagme grade {reference} answer.cfg --max-length {max_length}"));
        assert!(matches!(outcome.code, 0 | 3), "{answer}\n{}", outcome.stdout);
        outcome.code == 3
    };
    exercise[1..].iter().copied().filter(is_unproved).collect()
}

#[test]
fn usual_answers_are_proved() {
    for exercise in exercises(FIRST).take(8) {
        assert_eq!(unproved(&exercise, 6), [""; 0]);
    }
}

#[test]
#[ignore = "slow without optimisation"]
fn nine_answers_in_ten_are_proved() {
    for (name, text) in [("first", FIRST), ("second", SECOND)] {
        let all: usize = exercises(text).map(|exercise| exercise.len() - 1).sum();
        let left: Vec<&str> = exercises(text).flat_map(|exercise| unproved(&exercise, 10)).collect();
        println!("{name}: {} of {all} proved; undecided: {left:#?}", all - left.len());
        assert!(left.len() * 10 <= all);
    }
}
