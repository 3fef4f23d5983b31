//! Conversions keep the language, and give the form that they promise.

use syntagme_theory::grammar::words::words_up_to as grammar_words_up_to;
use syntagme_theory::grammar::{Form, Grammar, Symbol, Variable};
use syntagme_theory::regular::{Automaton, Expression, eliminate_states, nerode_approximations, thompson};

use crate::oracle::*;

fn grammar_words(grammar: &Grammar) -> Words {
    let listed = grammar_words_up_to(grammar, LENGTH, &mut budget()).unwrap();
    listed.iter().map(|word| word.iter().map(|&terminal| grammar.name(terminal)).collect()).collect()
}

#[test]
fn thompsons_automaton_has_the_words_of_the_expression() {
    each_seed(200, |random| {
        let expression = random_expression(random, 3);
        let automaton = Automaton::new(letters("ab"), thompson(&expression, 2, &mut budget()).unwrap().nfa);
        assert_eq!(words(&automaton), meaning(&expression), "{expression:?}");
        assert_eq!(words(&automaton.minimized(&mut budget()).unwrap()), words(&automaton), "{expression:?}");
    });
}

fn simplified(expression: &Expression) -> Expression {
    let parts = expression.parts().iter().map(simplified);
    match expression {
        Expression::Letters(_) => expression.clone(),
        Expression::Sequence(_) => parts.fold(Expression::EPSILON, Expression::then),
        Expression::Choice(_) => parts.fold(Expression::NOTHING, Expression::or),
        Expression::Repeat { inner, min: 0, max: None } => simplified(inner).star(),
        Expression::Repeat { inner, min, max } => simplified(inner).repeat(*min, *max),
    }
}

#[test]
fn simplifying_keeps_the_words() {
    each_seed(600, |random| {
        let expression = random_expression(random, 3);
        assert_eq!(meaning(&simplified(&expression)), meaning(&expression), "{expression:?}");
    });
}

#[test]
fn eliminating_states_keeps_the_language() {
    each_seed(400, |random| {
        let automaton = random_automaton(random, "ab");
        for automaton in [automaton.minimized(&mut budget()).unwrap(), automaton] {
            let expression = eliminate_states(&automaton, &mut budget(), None).unwrap();
            let back = Automaton::new(letters("ab"), thompson(&expression, 2, &mut budget()).unwrap().nfa);
            assert_eq!(back.distinguishing_word(&automaton, &mut budget()).unwrap(), None, "{expression:?}");
            assert_eq!(words(&back), words(&automaton));
        }
    });
}

#[test]
fn each_form_of_an_automaton_keeps_its_words() {
    each_seed(300, |random| {
        let automaton = random_automaton(random, "ab");
        let plain = automaton.without_empty_moves(&mut budget()).unwrap();
        let (trimmed, complete) = (automaton.trimmed(), automaton.completed());
        let deterministic = automaton.determinized(&mut budget()).unwrap();
        let minimal = automaton.minimized(&mut budget()).unwrap();
        assert!(!plain.has_empty_moves() && !trimmed.useful_states().contains(&false));
        assert_eq!((deterministic.nondeterminism(), minimal.nondeterminism()), (None, None));
        assert_eq!(complete.missing_moves().chain(minimal.missing_moves()).next(), None);
        for form in [plain, trimmed, complete, deterministic] {
            assert_eq!(words(&form), words(&automaton));
            assert_eq!(form.minimized(&mut budget()).unwrap(), minimal);
        }
        assert_eq!(words(&minimal), words(&automaton));
    });
}

#[test]
fn nerodes_approximations_part_the_states_that_short_words_tell_apart() {
    each_seed(150, |random| {
        let automaton = random_automaton(random, "ab");
        let (dfa, _) = automaton.determinized(&mut budget()).unwrap().completed().to_dfa().unwrap();
        let rounds = nerode_approximations(&dfa, &mut budget()).unwrap();
        let accepts = |state, word: &String| {
            dfa.is_accepting(numbers(word).iter().fold(state, |at, &on| dfa.next(at, on).unwrap()))
        };
        let all = all_words("ab");
        for (length, classes) in rounds.iter().enumerate().take(LENGTH + 1) {
            let future = |state| {
                all.iter().filter(|word| word.len() <= length && accepts(state, word)).collect::<Vec<_>>()
            };
            let futures: Vec<_> = (0..dfa.state_count()).map(future).collect();
            for (p, q) in (0..dfa.state_count()).flat_map(|p| (0..p).map(move |q| (p, q))) {
                assert_eq!(classes[p] == classes[q], futures[p] == futures[q]);
            }
        }
        let class_count = rounds.last().unwrap().iter().max().unwrap() + 1;
        assert_eq!(class_count, automaton.minimized(&mut budget()).unwrap().states().len());
    });
}

#[test]
fn automata_become_regular_grammars_and_back() {
    each_seed(200, |random| {
        let automaton = random_automaton(random, "ab");
        for (grammar, form) in [
            (automaton.right_regular_grammar(), Form::RightRegular),
            (automaton.left_regular_grammar(), Form::LeftRegular),
        ] {
            assert!(form.holds(&grammar));
            assert_eq!(grammar_words(&grammar), words(&automaton));
            assert_eq!(
                words(&Automaton::from_grammar(&grammar, &mut budget()).unwrap().unwrap()),
                words(&automaton)
            );
        }
    });
}

#[test]
fn any_grammar_that_gets_an_automaton_has_its_words() {
    let mixed = std::cell::Cell::new(0);
    each_seed(2500, |random| {
        let mut grammar = Grammar::new("S");
        let mut symbols: Vec<Symbol> = ["a", "b"].map(|name| grammar.add_terminal(name).into()).into();
        symbols.extend(
            [grammar.start(), grammar.add_variable("A"), grammar.add_variable("B")].map(Symbol::from),
        );
        for _ in 0..random.usize(4..8) {
            let right = (0..random.usize(..4)).map(|_| symbols[random.usize(..5)]).collect();
            grammar.add_rule(Variable::new(random.usize(..3)), right);
        }
        if let Some(automaton) = Automaton::from_grammar(&grammar, &mut budget()).unwrap() {
            assert_eq!(words(&automaton), grammar_words(&grammar), "{grammar:?}");
            mixed.set(mixed.get() + usize::from(automaton.states().len() > 4));
        }
    });
    assert!(mixed.get() > 100, "only {} grammars were of interest", mixed.get());
}
