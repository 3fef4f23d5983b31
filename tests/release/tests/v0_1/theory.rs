//! The theory crate at work. `api` has all its signatures.

use syntagme_theory::earley::{Interpreter, Outcome};
use syntagme_theory::grammar::equivalence::{Comparison, Effort, compare};
use syntagme_theory::grammar::rewrite::{Method, Steps, greibach_form};
use syntagme_theory::grammar::words::{Finiteness, finiteness, words_up_to};
use syntagme_theory::grammar::{Form, Grammar, Preferences};
use syntagme_theory::logic::{Formula, Quantified};
use syntagme_theory::pushdown::{Acceptance, Move, Pda};
use syntagme_theory::regular::{Nfa, minimize, subsets};
use syntagme_theory::simple::{canonical_form, simple_form};
use syntagme_theory::tree::{RankedAlphabet, TreeAutomaton};
use syntagme_theory::unrestricted::{ChomskyType, PhraseGrammar};
use syntagme_theory::{Budget, Side, closure, lr};

fn budget() -> Budget {
    Budget::new("steps", 100_000)
}

#[test]
fn finite_automata() {
    // The last letter but one is 1, which takes four states to remember.
    let mut nfa = Nfa::new(2);
    let (start, seen, end) = (nfa.add_state(), nfa.add_state(), nfa.add_state());
    nfa.add_start(start);
    nfa.set_accepting(end);
    for (from, letter, to) in
        [(start, 0, start), (start, 1, start), (start, 1, seen), (seen, 0, end), (seen, 1, end)]
    {
        nfa.add_move(from, letter, to);
    }
    let dfa = minimize(&subsets(&nfa, &mut budget()).unwrap().dfa);
    assert_eq!((dfa.state_count(), dfa.shortest_word()), (4, Some(vec![1, 0])));
    assert!(dfa.accepts(&[0, 1, 1]) && !dfa.accepts(&[1, 0, 1]));
    let over = subsets(&nfa, &mut Budget::new("states", 2)).err().unwrap();
    assert_eq!((over.unit(), over.limit()), ("states", 2));
}

#[test]
fn grammars_and_their_parsers() {
    let mut grammar = Grammar::new("E");
    let (e, plus, n) = (grammar.start(), grammar.add_terminal("+"), grammar.add_terminal("n"));
    grammar.add_rule(e, vec![e.into(), plus.into(), e.into()]);
    grammar.add_rule(e, vec![n.into()]);
    let none = Preferences::default();
    assert_eq!(finiteness(&grammar), Finiteness::Infinite);
    assert_eq!(words_up_to(&grammar, 4, &mut budget()).unwrap(), [vec![n], vec![n, plus, n]]);
    assert_eq!(lr::build(&grammar, &none, &[e], &mut budget()).unwrap().conflicts()[0].lookahead, plus);

    let mut interpreter = Interpreter::new(&grammar, &none, e);
    let Ok(Outcome::Accepted(forest)) = interpreter.parse(&[n, plus, n, plus, n, plus, n], &mut budget())
    else {
        panic!("the sum is a word");
    };
    assert_eq!(forest.count().to_string(), "5");

    let greibach =
        greibach_form(&grammar, Method::Polynomial, &mut budget(), &mut Steps::recorded()).unwrap();
    assert!(Form::Greibach.holds(&greibach) && !Form::Greibach.holds(&grammar));
    assert_eq!(words_up_to(&greibach, 7, &mut budget()).unwrap().len(), 4);

    let found = compare((&grammar, &none), (&closure::star(&grammar), &none), Effort::new(6, 100_000));
    assert!(matches!(found, Comparison::Different { word, side: Side::Second, .. } if word.is_empty()));
}

#[test]
fn simple_grammars() {
    let grammar = closure::from_words(&[vec!["a".into(); 4]]);
    let simple = simple_form(&grammar, &mut budget()).unwrap().unwrap();
    let canonical = canonical_form(&simple, &mut budget(), None).unwrap().grammar;
    assert_eq!((canonical.variables().count(), canonical.start().len()), (1, 4));
}

#[test]
fn pushdown_automata() {
    let mut pda = Pda::new("q", Acceptance::Both);
    let (q, open, close, mark) = (pda.start(), pda.letter("("), pda.letter(")"), pda.symbol("M"));
    pda.set_final(q);
    pda.add_move(Move { from: q, read: Some(open), pop: vec![], to: q, push: vec![mark] });
    pda.add_move(Move { from: q, read: Some(close), pop: vec![mark], to: q, push: vec![] });
    assert!(pda.run(&[open, open, close, close], &mut budget()).unwrap().is_accepted);
    assert!(!pda.run(&[open, open, close], &mut budget()).unwrap().is_accepted);
}

#[test]
fn tree_automata() {
    let mut alphabet = RankedAlphabet::new();
    let (f, a) = (alphabet.add("f", 2).unwrap(), alphabet.add("a", 0).unwrap());
    let mut automaton = TreeAutomaton::new(alphabet);
    let (leaf, fork) = (automaton.add_state("leaf"), automaton.add_state("fork"));
    automaton.set_accepting(fork);
    automaton.add_transition(a, vec![], leaf);
    automaton.add_transition(f, vec![leaf, leaf], fork);
    let smallest = |it: &TreeAutomaton| it.smallest_term(&mut budget()).unwrap().unwrap().to_string();
    assert_eq!(smallest(&automaton), "f(a, a)");
    assert_eq!(smallest(&automaton.complement(&mut budget()).unwrap()), "a");
}

#[test]
fn logic() {
    let carries = Formula::Symbol("b".into(), "x".into());
    let formula = Formula::Exists(Quantified::Position("x".into()), Box::new(carries));
    let dfa = formula.word_automaton(&["a".to_owned(), "b".to_owned()], &mut budget()).unwrap().automaton;
    assert!(dfa.accepts(&[0, 1, 0]) && !dfa.accepts(&[0, 0]));
}

#[test]
fn unrestricted_grammars() {
    let mut symbols = Grammar::new("S");
    let (a, b, variable) = (symbols.add_terminal("a"), symbols.add_terminal("b"), symbols.add_variable("B"));
    let mut grammar = PhraseGrammar::new(&symbols);
    grammar.add_rule(vec![symbols.start().into()], vec![a.into(), variable.into()]);
    grammar.add_rule(vec![a.into(), variable.into()], vec![b.into(), a.into()]);
    assert_eq!(grammar.chomsky_type(), (ChomskyType::Monotone, Some(1)));
    assert_eq!(grammar.derivation(&[b, a], &mut budget()).unwrap().map(|steps| steps.len()), Some(2));
    assert!(grammar.derivation(&[a, b], &mut budget()).unwrap().is_none());
}
