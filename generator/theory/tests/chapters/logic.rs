//! The automata of formulas, against direct evaluation.

use syntagme_theory::Budget;
use syntagme_theory::logic::{Formula, LogicError, Quantified};
use syntagme_theory::regular::minimize;
use syntagme_theory::tree::Term;

use crate::support::budget;
use crate::terms::{self, accepts, all_terms, alphabet};
use crate::words::{self, all_words, letters};

enum Structure<'a> {
    Word(&'a str),
    Term(&'a Term),
}

/// The truth of a formula. A value is a position, or a set of them as bits.
fn holds<'f>(formula: &'f Formula, on: &Structure, values: &mut Vec<(&'f str, usize)>) -> bool {
    let of = |name: &str| values.iter().rfind(|(bound, _)| *bound == name).unwrap().1;
    match (formula, on) {
        (Formula::Symbol(name, x), Structure::Word(word)) => word[of(x)..].starts_with(name),
        (Formula::Symbol(name, x), Structure::Term(term)) => term.name(of(x)) == name,
        (Formula::Successor(x, y), _) => of(x) + 1 == of(y),
        (Formula::Child(place, x, y), Structure::Term(term)) => {
            term.children(of(x)).nth(*place) == Some(of(y))
        }
        (Formula::Less(x, y), Structure::Word(_)) => of(x) < of(y),
        (Formula::Less(x, y), Structure::Term(term)) => {
            of(x) != of(y) && term.nodes_under(of(x)).contains(&of(y))
        }
        (Formula::Equal(x, y), _) => of(x) == of(y),
        (Formula::In(x, set), _) => of(set) >> of(x) & 1 == 1,
        (Formula::Subset(part, whole), _) => of(part) & !of(whole) == 0,
        (Formula::Not(inner), _) => !holds(inner, on, values),
        (Formula::And(parts), _) => parts.iter().all(|part| holds(part, on, values)),
        (Formula::Or(parts), _) => parts.iter().any(|part| holds(part, on, values)),
        (Formula::Implies(left, right), _) => !holds(left, on, values) || holds(right, on, values),
        (Formula::Iff(left, right), _) => holds(left, on, values) == holds(right, on, values),
        (Formula::Exists(variable, body) | Formula::Forall(variable, body), _) => {
            let size = match on {
                Structure::Word(word) => word.len(),
                Structure::Term(term) => term.size(),
            };
            let mut range = 0..if matches!(variable, Quantified::Set(_)) { 1 << size } else { size };
            let with = |value| {
                values.push((variable.name(), value));
                let result = holds(body, on, values);
                values.pop();
                result
            };
            if matches!(formula, Formula::Exists(..)) { range.any(with) } else { range.all(with) }
        }
        _ => unreachable!("{formula}"),
    }
}

/// Names come from a small stock, so that quantifiers sometimes hide one another. Most quantifiers
/// are tied to an atom about their variable: without that, nearly every formula is trivial.
fn random_formula(random: &mut fastrand::Rng, depth: usize, scope: &[&str], on_terms: bool) -> Formula {
    let (sets, positions): (Vec<&str>, Vec<&str>) =
        scope.iter().partition(|name| name.starts_with(char::is_uppercase));
    let part = |random: &mut fastrand::Rng| random_formula(random, depth - 1, scope, on_terms);
    if positions.is_empty() || depth > 0 && scope.len() < 4 && random.usize(..5) < 3 {
        let name = ["x", "y", "z", "u", "v", "X", "Y"][random.usize(..if sets.len() < 2 { 7 } else { 5 })];
        let variable = if name < "a" { Quantified::Set } else { Quantified::Position }(name.into());
        let scope = [scope, &[name]].concat();
        let [tie, body] =
            [0, depth.saturating_sub(1)].map(|depth| random_formula(random, depth, &scope, on_terms));
        return if random.bool() {
            Formula::Exists(variable, Box::new(Formula::And(vec![tie, body])))
        } else {
            Formula::Forall(variable, Box::new(Formula::Implies(Box::new(tie), Box::new(body))))
        };
    }
    let pick = |random: &mut fastrand::Rng, names: &[&str]| names[random.usize(..names.len())].to_owned();
    let mut pair =
        [positions[positions.len() - 1].to_owned(), pick(random, &positions[..positions.len().max(2) - 1])];
    random.shuffle(&mut pair);
    let [x, y] = pair;
    let is_pair = x != y || random.usize(..8) == 0;
    match if depth == 0 { random.usize(..9) } else { random.usize(8..15) } {
        0 | 1 if !sets.is_empty() => Formula::In(x, pick(random, &sets)),
        2 if !sets.is_empty() => Formula::Subset(pick(random, &sets), pick(random, &sets)),
        3 | 4 if is_pair && on_terms => Formula::Child(random.usize(..2), x, y),
        3 | 4 if is_pair => Formula::Successor(x, y),
        5 if is_pair => Formula::Less(x, y),
        6 if is_pair => Formula::Equal(x, y),
        9 => Formula::Not(Box::new(part(random))),
        10 => Formula::And((0..random.usize(..4)).map(|_| part(random)).collect()),
        11 => Formula::Or((0..random.usize(..4)).map(|_| part(random)).collect()),
        12 => Formula::Implies(Box::new(part(random)), Box::new(part(random))),
        13 | 14 => Formula::Iff(Box::new(part(random)), Box::new(part(random))),
        _ => Formula::Symbol(pick(random, if on_terms { &["f", "m", "a"] } else { &["a", "b"] }), x),
    }
}

#[test]
fn word_automata_are_minimal_and_accept_the_models() {
    let (words, mut telling) = (all_words("ab", 4), 0);
    for seed in 0..300 {
        let formula = random_formula(&mut fastrand::Rng::with_seed(seed), 3, &[], false);
        let dfa = formula.word_automaton(&letters("ab"), &mut budget()).unwrap().automaton;
        assert_eq!(dfa.state_count(), minimize(&dfa).completed().state_count(), "{formula}");
        telling += usize::from(dfa.state_count() > 2);
        for word in &words {
            let numbers: Vec<usize> = word.bytes().map(|letter| usize::from(letter - b'a')).collect();
            assert_eq!(
                dfa.accepts(&numbers),
                holds(&formula, &Structure::Word(word), &mut vec![]),
                "{formula} on {word}"
            );
        }
    }
    assert!(telling > 40, "only {telling} formulas say much");
}

#[test]
fn tree_automata_are_minimal_and_accept_the_models() {
    let (terms, mut telling) = (all_terms("f2 m1 a0", 5), 0);
    for seed in 0..300 {
        let formula = random_formula(&mut fastrand::Rng::with_seed(seed), 3, &[], true);
        let automaton = formula.term_automaton(&alphabet("f2 m1 a0"), &mut budget()).unwrap().automaton;
        let minimal = automaton.minimized(&mut budget()).unwrap().automaton.completed(&mut budget()).unwrap();
        assert_eq!(automaton.state_count(), minimal.state_count(), "{formula}");
        telling += usize::from(automaton.state_count() > 2);
        for term in &terms {
            assert_eq!(
                accepts(&automaton, term),
                holds(&formula, &Structure::Term(term), &mut vec![]),
                "{formula} on {term}"
            );
        }
    }
    assert!(telling > 20, "only {telling} formulas say much");
}

#[test]
fn the_formula_of_an_automaton_compiles_back_to_it() {
    for seed in 0..30 {
        let (random, budget) = (&mut fastrand::Rng::with_seed(seed), &mut budget());
        let dfa = words::random_automaton(random).minimal_dfa(budget).unwrap();
        let formula = Formula::from_word_automaton(&dfa, &letters("ab"), budget).unwrap();
        assert_eq!(
            minimize(&formula.word_automaton(&letters("ab"), budget).unwrap().automaton),
            dfa,
            "{formula}"
        );

        let automaton = terms::random_automaton("f2 m1 a0", random);
        let formula = Formula::from_term_automaton(&automaton, budget).unwrap();
        let back = formula.term_automaton(automaton.alphabet(), budget).unwrap().automaton;
        assert_eq!(back.distinguishing_term(&automaton, budget), Ok(None), "{formula}");
    }
}

#[test]
fn symbols_of_three_children_keep_their_places() {
    let (x, y) = (|| "x".to_owned(), || "y".to_owned());
    let terms = all_terms("t3 a0 b0", 7);
    for place in 0..4 {
        let body = Formula::And(vec![Formula::Child(place, x(), y()), Formula::Symbol("b".into(), y())]);
        let formula = [y(), x()]
            .into_iter()
            .fold(body, |body, name| Formula::Exists(Quantified::Position(name), Box::new(body)));
        let automaton = formula.term_automaton(&alphabet("t3 a0 b0"), &mut budget()).unwrap().automaton;
        assert!(terms.iter().all(|term| accepts(&automaton, term) == holds(&formula, &Structure::Term(term), &mut vec![])));
    }
}

#[test]
fn faults_are_named() {
    let compile = |body, limit| {
        let formula = Formula::Exists(Quantified::Position("x".into()), Box::new(body));
        formula.word_automaton(&letters("ab"), &mut Budget::new("steps", limit)).unwrap_err()
    };
    assert_eq!(compile(Formula::In("x".into(), "x".into()), 1000), LogicError::Unbound("x".into()));
    assert_eq!(compile(Formula::Symbol("c".into(), "x".into()), 1000), LogicError::UnknownSymbol("c".into()));
    assert_eq!(compile(Formula::Child(0, "x".into(), "x".into()), 1000), LogicError::WrongRelation);
    assert!(matches!(compile(Formula::Symbol("a".into(), "x".into()), 5), LogicError::OverBudget(_)));
}
