//! Examples of conflicts, checked by the Earley interpreter.

use syntagme_theory::Budget;
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::{Associativity, Grammar, Level, ParseTree, Preferences, RuleId, Terminal};
use syntagme_theory::lr::{self, Cause, Example};

use crate::grammars::{budget, random_grammar, random_preferences, read};

fn explain(grammar: &Grammar, preferences: &Preferences, steps: usize) -> Vec<Cause> {
    let parser = lr::build(grammar, preferences, &[grammar.start()], &mut budget()).unwrap();
    let causes = lr::explain(grammar, &parser, steps);
    assert_eq!(causes.iter().map(|cause| cause.conflicts.len()).sum::<usize>(), parser.conflicts().len());
    causes
}

fn summary(text: &str) -> Vec<String> {
    let grammar = read(text);
    let word = |tree: &ParseTree, position: usize| {
        let mut names: Vec<&str> =
            tree.word(&grammar).into_iter().map(|letter| grammar.name(letter)).collect();
        names.insert(position, ".");
        names.concat()
    };
    let describe = |cause: Cause| match cause.example {
        Example::Ambiguous { trees, position } => word(&trees[0], position),
        Example::Diverging { trees, position, is_proved } => {
            format!("{} {} {is_proved}", word(&trees[0], position), word(&trees[1], position))
        }
        Example::Missing => "missing".to_owned(),
    };
    explain(&grammar, &Preferences::default(), 200_000).into_iter().map(describe).collect()
}

#[test]
fn classic_conflicts_get_their_shortest_examples() {
    assert_eq!(summary("S A | B; A n; B n"), ["n."]);
    assert_eq!(summary("S iS | iSeS | x"), ["iix.ex"]);
    assert_eq!(summary("E E+E | E*E | E/E | -E | (E) | n"), ["-n./n"]);
    assert_eq!(summary("S Axy | Bxz; A a; B a"), ["a.xy a.xz true"]);
    assert_eq!(summary("S aSa | b | a"), ["aa.aaa aa.a false"]);
    assert_eq!(summary("S S | a"), ["a."]);
}

#[test]
fn every_example_is_one_that_the_interpreter_finds() {
    let mut random = fastrand::Rng::with_seed(9);
    let (mut ambiguous, mut diverging) = (0, 0);
    for _ in 0..400 {
        let grammar = random_grammar(&mut random);
        let preferences = random_preferences(&mut random, &grammar);
        let mut interpreter = Interpreter::new(&grammar, &preferences, grammar.start());
        let mut forest = |word: &[Terminal]| {
            interpreter
                .forest(word, &mut Budget::new("items", 10_000_000))
                .unwrap()
                .expect("a word of the language")
        };
        for cause in explain(&grammar, &preferences, 100_000) {
            let lookahead =
                |word: &[Terminal], position: usize| word.get(position).copied().unwrap_or(grammar.end());
            match cause.example {
                Example::Ambiguous { trees, position } => {
                    let word = trees[0].word(&grammar);
                    assert_ne!(trees[0], trees[1]);
                    assert_eq!(word, trees[1].word(&grammar));
                    assert_eq!(lookahead(&word, position), cause.conflicts[0].lookahead);
                    assert!(forest(&word).is_ambiguous(), "{grammar:?} {preferences:?}");
                    ambiguous += 1;
                }
                Example::Diverging { trees, position, .. } => {
                    let words = trees.map(|tree| tree.word(&grammar));
                    assert_eq!(words[0][..position], words[1][..position]);
                    for word in &words {
                        assert_eq!(lookahead(word, position), cause.conflicts[0].lookahead);
                        forest(word);
                    }
                    diverging += 1;
                }
                // Only preferences can leave a move that no input goes on from.
                Example::Missing => assert!(!preferences.is_empty(), "{grammar:?}"),
            }
        }
    }
    assert!(ambiguous > 100 && diverging > 20, "{ambiguous} {diverging}");
}

#[test]
fn preferences_that_decide_nothing_are_found() {
    let grammar = read("E E+E | (E) | n");
    let mut preferences = Preferences::default();
    let level = Level { rank: 0, associativity: Associativity::Left };
    grammar.terminals().for_each(|terminal| preferences.set_terminal_level(terminal, level));
    for rule in (0..3).map(RuleId::new) {
        preferences.set_rule_level(rule, level);
    }
    preferences.set_greedy(RuleId::new(2));
    let decisive =
        lr::build(&grammar, &preferences, &[grammar.start()], &mut budget()).unwrap().decisive(&preferences);
    assert_eq!(decisive.terminal_levels, [Terminal::new(0)].into());
    assert_eq!(decisive.rule_levels, [RuleId::new(0)].into());
    assert!(decisive.greedy.is_empty());

    let (grammar, mut preferences) = (read("S iS | iSeS | x"), Preferences::default());
    (0..2).for_each(|rule| preferences.set_greedy(RuleId::new(rule)));
    let decisive =
        lr::build(&grammar, &preferences, &[grammar.start()], &mut budget()).unwrap().decisive(&preferences);
    assert_eq!(decisive.greedy, [RuleId::new(0)].into());
}
