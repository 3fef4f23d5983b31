//! Descent plans against the Earley interpreter.
#![cfg(feature = "course")]

#[path = "../lr/grammars.rs"]
#[allow(dead_code)]
mod grammars;

use syntagme_theory::Budget;
use syntagme_theory::descent::{self, Obstacle, Plan};
use syntagme_theory::earley::{Interpreter, Outcome};
use syntagme_theory::grammar::{
    Form, Grammar, Preferences, RuleId, Terminal, cyclic_variables, productive_variables,
};
use syntagme_theory::machine::{Action, Machine};

fn plan(grammar: &Grammar, preferences: &Preferences) -> Result<Plan, Obstacle> {
    descent::plan(grammar, preferences, &[grammar.start()], &Budget::new("states", 3000))
}

/// The rules completed, or how many terminals were read before the error.
fn run(machine: &Machine, word: &[Terminal], end: Terminal) -> Result<Vec<RuleId>, usize> {
    let (mut stack, mut read, mut rules) = (vec![machine.entries[0]], 0, Vec::new());
    loop {
        match machine.states[stack[stack.len() - 1].index()].action(word.get(read).copied().unwrap_or(end)) {
            Action::Error => return Err(read),
            Action::Accept => return Ok(rules),
            Action::Shift(state) => {
                stack.push(state);
                read += 1;
            }
            Action::Reduce(reduction) => {
                let reduction = machine.reductions[reduction.index()];
                rules.extend(reduction.completes.map(|completion| completion.rule));
                stack.truncate(stack.len() - reduction.pop);
                stack.push(machine.gotos[reduction.column].target(stack[stack.len() - 1]));
            }
        }
    }
}

/// Tries each short word that is not past an error already.
fn assert_agrees(grammar: &Grammar, preferences: &Preferences, plan: &Plan, seed: u64) {
    let machine = plan.machine(grammar.end());
    let mut interpreter = Interpreter::new(grammar, preferences, grammar.start());
    let mut words = std::collections::VecDeque::from([Vec::new()]);
    for _ in 0..120 {
        let Some(word) = words.pop_front() else { return };
        let expected = match interpreter.parse(&word, &mut Budget::new("steps", usize::MAX)).unwrap() {
            Outcome::Accepted(forest) => {
                assert!(!forest.is_ambiguous(), "seed {seed}, {word:?}");
                Ok(forest.tree().reductions(grammar))
            }
            Outcome::Rejected(rejection) => Err(rejection.position),
        };
        assert_eq!(
            run(&machine, &word, grammar.end()),
            expected,
            "seed {seed}, {word:?}, {grammar:?}, {preferences:?}"
        );
        if expected.err().is_none_or(|position| position == word.len()) {
            words.extend(grammar.terminals().map(|next| [&word[..], &[next]].concat()));
        }
    }
}

/// Operators of every shape, directly and through other variables.
fn operator_grammar(random: &mut fastrand::Rng) -> Grammar {
    let shapes =
        ["E+E", "E*E", "-E", "E+", "E-E", "EE", "(E)", "E+E-E", "B", "+E*", "E(L)", "-E+E", "EO", "n+"];
    let chosen: Vec<&str> = (0..random.usize(2..5)).map(|_| shapes[random.usize(..shapes.len())]).collect();
    let top = ["E", "E", "E+", "L", "-E*E | E"][random.usize(..5)];
    grammars::read(&format!("S {top}; E n | {}; B E*E | B-; L E | L*E; O + | -E", chosen.join(" | ")))
}

/// Variables that nest alike, and are told apart late or by what follows them.
fn twin_grammar(random: &mut fastrand::Rng) -> Grammar {
    let mut rules = |shapes: &[&str]| {
        let mut chosen: Vec<&str> =
            (0..random.usize(1..4)).map(|_| shapes[random.usize(..shapes.len())]).collect();
        chosen.sort();
        chosen.dedup();
        chosen.join(" | ")
    };
    let top = rules(&["A | B", "Ax | By", "cA | cB", "L | B", "A | Bx"]);
    let (a, b) = (
        rules(&["(A)", "(L)", "cA", "A+", "(A)A", "(AO)", "A(A)"]),
        rules(&["(B]", "(B)", "cB", "B+", "(B+B)", "(BO]", "B(B)"]),
    );
    let leaves = rules(&["b", "ay", "ab"]);
    grammars::read(&format!("S {top}; A a | {a}; B {leaves} | {b}; L A | L,A; O | x"))
}

#[test]
fn random_plans_agree_with_the_interpreter() {
    let (mut planned, mut delayed, mut climbing, mut ascending) = (0, 0, 0, 0);
    for seed in 0..2500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let grammar = match seed % 10 {
            0 => twin_grammar(&mut random),
            1..5 => grammars::random_grammar(&mut random),
            _ => operator_grammar(&mut random),
        };
        if cyclic_variables(&grammar).contains(&true) || !productive_variables(&grammar)[0] {
            continue;
        }
        let preferences = grammars::random_preferences(&mut random, &grammar);
        match plan(&grammar, &preferences) {
            Ok(plan) => {
                assert_agrees(&grammar, &preferences, &plan, seed);
                planned += 1;
                ascending += usize::from(plan.procedures.iter().any(|procedure| procedure.ascends));
                delayed += usize::from(plan.longest_delay() > 0);
                climbing +=
                    usize::from(plan.procedures.iter().any(|procedure| procedure.precedences.len() > 1));
            }
            Err(obstacle) => assert!(!Form::Ll1.holds(&grammar), "seed {seed}: {obstacle:?}"),
        }
    }
    assert!(
        planned > 600 && delayed > 15 && climbing > 50 && ascending > 100,
        "{planned} {delayed} {climbing} {ascending}"
    );
}
