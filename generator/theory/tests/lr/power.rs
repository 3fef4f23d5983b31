//! The parser does what the canonical one does, with about as many states as LALR(1).

use std::collections::BTreeSet;

use syntagme_theory::grammar::{Grammar, Move, Preferences, Symbol};
use syntagme_theory::machine::{Action, ReductionId, StateId};
use syntagme_theory::{Budget, lr};

use crate::canonical::Canonical;
use crate::grammars::{budget, random_grammar, random_preferences, read};

/// Walks both automata together. Says whether the canonical one has a conflict.
fn compare(grammar: &Grammar, preferences: &Preferences, parser: &lr::Parser) -> bool {
    let (canonical, machine) = (Canonical::new(grammar), parser.machine());
    let mut pending = vec![(canonical.start(), StateId::new(0))];
    let mut seen = BTreeSet::new();
    let mut has_conflict = false;
    while let Some((theirs, ours)) = pending.pop() {
        if !seen.insert((theirs.clone(), ours)) {
            continue;
        }
        for terminal in grammar.terminals().chain([grammar.end()]) {
            let moves = canonical.moves(&theirs, terminal);
            let (kept, action) =
                (parser.moves(ours, terminal), machine.states[ours.index()].action(terminal));
            if moves.is_empty() {
                assert!(matches!(kept[..], [] | [Move::Reduce(_)]), "{grammar:?} {preferences:?}");
                assert!(matches!(action, Action::Error | Action::Reduce(_)));
                continue;
            }
            assert_eq!(kept, preferences.resolve(terminal, &moves), "{grammar:?} {preferences:?}");
            has_conflict |= kept.len() > 1;
            let expected = match kept.first() {
                None => Action::Error,
                Some(Move::Shift) if terminal == grammar.end() => Action::Accept,
                Some(Move::Shift) => Action::Shift(parser.target(ours, terminal.into()).unwrap()),
                Some(Move::Reduce(rule)) => Action::Reduce(ReductionId::new(rule.index())),
            };
            assert_eq!(action, expected);
        }
        for (symbol, next) in canonical.successors(&theirs) {
            let target = parser.target(ours, symbol);
            if let Symbol::Variable(variable) = symbol {
                assert_eq!(target, Some(machine.gotos[variable.index()].target(ours)));
            }
            pending.extend(target.map(|target| (next, target)));
        }
    }
    has_conflict
}

#[test]
fn random_grammars_act_as_in_the_canonical_parser() {
    let mut random = fastrand::Rng::with_seed(4);
    let (mut split, mut beyond_lalr) = (0, 0);
    for _ in 0..3000 {
        let grammar = random_grammar(&mut random);
        let preferences = random_preferences(&mut random, &grammar);
        let parser = lr::build(&grammar, &preferences, &[grammar.start()], &mut budget()).unwrap();
        let has_conflict = compare(&grammar, &preferences, &parser);
        assert_eq!(has_conflict, !parser.conflicts().is_empty(), "{grammar:?} {preferences:?}");
        let classes = lr::classes(&grammar, &preferences, &[grammar.start()], &mut budget()).unwrap();
        if preferences.is_empty() {
            assert_eq!(classes.lr1, !has_conflict);
        }
        if classes.lalr1 {
            assert_eq!(parser.state_count(), classes.lalr_states);
        }
        split += usize::from(parser.state_count() > classes.lalr_states);
        beyond_lalr += usize::from(classes.lr1 && !classes.lalr1);
    }
    assert!(split > 100 && beyond_lalr > 0, "{split} split, {beyond_lalr} only LR(1)");
}

#[test]
fn textbook_grammars_have_their_classes() {
    for (text, expected, lalr_states, states) in [
        ("S (S) | x", [true, true, true, true], 7, 7),
        ("E E+T | T; T T*F | F; F (E) | n", [false, true, true, true], 13, 13),
        ("S L=R | R; L *R | x; R L", [false, false, true, true], 11, 11),
        ("S aAd | bBd | aBe | bAe; A c; B c", [false, false, false, true], 14, 15),
        ("S Axy | Bxz; A a; B a", [false; 4], 10, 10),
    ] {
        let (grammar, none) = (read(text), Preferences::default());
        let classes = lr::classes(&grammar, &none, &[grammar.start()], &mut budget()).unwrap();
        assert_eq!([classes.lr0, classes.slr1, classes.lalr1, classes.lr1], expected, "{text}");
        let parser = lr::build(&grammar, &none, &[grammar.start()], &mut budget()).unwrap();
        assert_eq!((classes.lalr_states, parser.state_count()), (lalr_states, states), "{text}");
    }
}

#[test]
fn brackets_nest_and_lists_do_not() {
    let nesting = |text| {
        let grammar = read(text);
        let parser = lr::build(&grammar, &Preferences::default(), &[grammar.start()], &mut budget()).unwrap();
        parser.machine().states.iter().filter(|row| row.nesting > 0).count()
    };
    assert_eq!(nesting("L I,L | I; I x"), 0);
    assert_eq!(nesting("L I,L | I; I x | (L)"), 1);
}

#[test]
fn the_budget_stops_the_construction() {
    let grammar = read("E E+T | T; T T*F | F; F (E) | n");
    let built =
        lr::build(&grammar, &Preferences::default(), &[grammar.start()], &mut Budget::new("states", 12));
    assert_eq!(built.unwrap_err().to_string(), "needs more than 12 states");
}
