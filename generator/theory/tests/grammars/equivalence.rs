use syntagme_theory::Side;
use syntagme_theory::grammar::equivalence::*;
use syntagme_theory::grammar::rewrite::{Method, Steps, chomsky_form};
use syntagme_theory::grammar::{Associativity, Grammar, Level, Preferences, RuleId};

use crate::support::*;

fn plainly(first: &Grammar, second: &Grammar, max_length: usize) -> Comparison {
    let none = Preferences::default();
    compare((first, &none), (second, &none), Effort::new(max_length, 30_000))
}

#[test]
fn verdicts_agree_with_enumeration() {
    let (mut equal, mut different) = (0, 0);
    for seed in 0..150 {
        let first = random_grammar(seed);
        let mut second = first.without_rules();
        for (_, rule) in first.rules().iter().enumerate().filter(|(at, _)| *at != seed as usize % 7) {
            second.add_rule(rule.left, rule.right.clone());
        }
        if seed % 2 == 0 {
            second = chomsky_form(&second, Method::Polynomial, &mut budget(), &mut Steps::ignored()).unwrap();
        }
        let [ours, theirs] = [&first, &second].map(|grammar| language(grammar, 6));
        let shortest = ours.symmetric_difference(&theirs).map(String::len).min();
        match plainly(&first, &second, 3) {
            Comparison::Equal(_) => {
                assert_eq!(shortest, None, "{}", show(&first));
                equal += 1;
            }
            Comparison::Different { word, side, is_shortest } => {
                let word = word.concat();
                assert!(
                    side == Side::First
                        && tree_count(&first, &word, 30) > 0
                        && tree_count(&second, &word, 30) == 0
                );
                assert!(!is_shortest || shortest.is_none_or(|length| length == word.len()));
                different += 1;
            }
            Comparison::Undecided { same_up_to, .. } => {
                assert!(same_up_to == Some(3) && shortest.is_none_or(|length| length > 3))
            }
            _ => panic!("no word is long here"),
        }
    }
    assert!(equal > 30 && different > 20, "{equal}, {different}");
}

#[test]
fn an_end_marker_proves_ll1_and_left_recursive_grammars_equal() {
    let recursive = grammar("E -> E+T | T; T -> T*F | F; F -> (E) | n");
    let predictive = grammar("E -> TX; X -> +TX | ε; T -> FY; Y -> *FY | ε; F -> (E) | n");
    assert!(
        matches!(plainly(&recursive, &predictive, 3), Comparison::Equal(Proof::Simple(forms, _)) if forms.end_marker.is_some())
    );
}

#[test]
fn sampling_finds_what_the_search_by_length_is_too_short_for() {
    let [first, second] = ["S -> SS | aSb | bSa | ε", "S -> SS | aSb | bSa | ε | aaaaaaaaaaaa"].map(grammar);
    assert!(matches!(
        plainly(&first, &second, 4),
        Comparison::Different { side: Side::Second, is_shortest: false, .. }
    ));
}

#[test]
fn preferences_count() {
    let sums = grammar("E -> E+E | n");
    let [left, forbidden] = [Associativity::Left, Associativity::Forbidden].map(|associativity| {
        let mut preferences = Preferences::default();
        preferences.set_rule_level(RuleId::new(0), Level { rank: 0, associativity });
        preferences.set_terminal_level(word(&sums, "+")[0], Level { rank: 0, associativity });
        preferences
    });
    let against = |other| compare((&sums, &left), (&sums, other), Effort::new(8, 30_000));
    assert!(matches!(against(&left), Comparison::Equal(Proof::SameRules)));
    assert!(
        matches!(against(&forbidden), Comparison::Different { word, side: Side::First, .. } if word.concat() == "n+n+n")
    );
}
