//! Worked examples on terms.

use syntagme_theory::tree::{
    RankedAlphabet, Term, TermHomomorphism, TreeAutomaton, TreeError, TreeExpression,
};

use crate::support::budget;
use crate::terms::{Terms, all_terms, automaton, language, term};
use crate::words::letters;

fn expression(text: &str) -> TreeExpression {
    fn of(term: &Term, node: usize) -> TreeExpression {
        TreeExpression::Apply(
            term.name(node).into(),
            term.children(node).map(|child| of(term, child)).collect(),
        )
    }
    TreeExpression::Union(text.split('|').map(|one| of(&term(one), 0)).collect())
}

fn finite(text: &str) -> TreeAutomaton {
    expression(text).automaton(&RankedAlphabet::new(), &mut budget()).unwrap()
}

#[track_caller]
fn assert_equal(first: &TreeAutomaton, second: &TreeAutomaton) {
    assert_eq!(first.distinguishing_term(second, &mut budget()), Ok(None));
}

#[test]
fn sums_modulo_three_are_an_algebra() {
    let sums: Vec<String> =
        (0..9).map(|pair| format!("f{}{}>{}", pair / 3, pair % 3, (pair / 3 + pair % 3) % 3)).collect();
    let modulo = automaton("f2 m1 a0", &format!("a>1 m0>0 m1>2 m2>1 {}", sums.join(" ")), &[0]);
    fn value(term: &Term, node: usize) -> i32 {
        let sum = term.children(node).map(|child| value(term, child)).sum::<i32>();
        match term.name(node) {
            "a" => 1,
            "m" => -sum,
            _ => sum,
        }
    }
    for term in all_terms("f2 m1 a0", 7) {
        let state = modulo.run(&term, &mut budget()).unwrap().possible_states(0)[0];
        assert_eq!(state.index() as i32, value(&term, 0).rem_euclid(3));
    }
}

#[test]
fn a_word_automaton_is_a_unary_algebra() {
    let mirror = automaton("a1 b1 #0", "#>0 a0>1 a1>2 a2>1 b0>0 b1>0 b2>0", &[1]);
    let word = Term::from_prefix(
        "aaabaababaaaaba#".split_inclusive(|_| true).map(|name| (name, usize::from(name != "#"))),
    );
    let run = mirror.run(&word.unwrap(), &mut budget()).unwrap();
    let states: String =
        run.accepting().unwrap().iter().rev().map(|&state| mirror.state_name(state)).collect();
    assert_eq!(states, "0101212010120121");
}

#[test]
fn languages_are_substituted_leaf_by_leaf() {
    // The variables are x and y; y goes first, as the images of x bring in more of them.
    let outer = finite("f(m(m(x)),f(y,f(a,x)))").concatenation("y", &finite("m(f(a,a))")).unwrap();
    let both = |first: &str, second: &str| format!("f(m(m({first})),f(m(f(a,a)),f(a,{second})))");
    let long = "f(y,m(a))";
    assert_equal(&outer.concatenation("x", &finite(long)).unwrap(), &finite(&both(long, long)));
    let four = [both(long, long), both(long, "a"), both("a", long), both("a", "a")].join("|");
    assert_equal(&outer.concatenation("x", &finite(&format!("{long}|a"))).unwrap(), &finite(&four));
}

#[test]
fn a_symbol_at_depth_two_is_guessed() {
    // State 3 is the one that has guessed nothing.
    let any_pair = (0..4).map(|q| format!("f{q}0>1 f0{q}>1 f{q}1>2 f1{q}>2 f{q}0>3 f{q}1>3 f{q}2>3 f{q}3>3"));
    let guessing = automaton(
        "f2 m1 a0",
        &format!("a>3 m3>3 m3>0 m0>1 m1>2 {}", Vec::from_iter(any_pair).join(" ")),
        &[2],
    );
    let terms = all_terms("f2 m1 a0", 8);
    let has_it = |term: &&Term| {
        term.children(0).flat_map(|child| term.children(child)).any(|node| term.name(node) == "m")
    };
    assert_eq!(language(&guessing, &terms), terms.iter().filter(has_it).cloned().collect::<Terms>());
    assert!(!guessing.is_deterministic());
    // One bit for each of the depths 0, 1 and 2.
    assert_eq!(guessing.minimized(&mut budget()).unwrap().automaton.state_count(), 8);
}

#[test]
fn leaves_are_counted_modulo_two() {
    let even = automaton("f2 m1 a0", "a>1 m0>0 m1>1 f00>0 f01>1 f10>1 f11>0", &[0]);
    assert!(even.is_deterministic() && even.is_complete() && !even.is_finite());
    let terms = all_terms("f2 m1 a0", 7);
    let is_even = |term: &&Term| term.to_string().matches('a').count().is_multiple_of(2);
    assert_eq!(language(&even, &terms), terms.iter().filter(is_even).cloned().collect::<Terms>());
}

#[test]
fn a_homomorphism_that_copies_applies_to_terms_but_not_to_automata() {
    let mut copying = TermHomomorphism::new();
    for (name, parameters, image) in [("f", "xy", "f(f(m(a),y),x)"), ("m", "x", "f(x,x)"), ("a", "", "b")] {
        copying.insert(name, letters(parameters), term(image)).unwrap();
    }
    let half = "f(f(m(a),f(b,b)),f(f(m(a),b),b))";
    assert_eq!(
        copying.apply(&term("m(f(f(a,a),m(a)))"), &mut budget()),
        Ok(term(&format!("f({half},{half})")))
    );
    assert_eq!(finite("m(a)").image(&copying, &mut budget()), Err(TreeError::NotLinear("m".into())));
}

#[test]
fn stars_give_combs_and_all_binary_trees() {
    let comb = finite("f(a,v)");
    assert_equal(&comb.concatenation("v", &comb).unwrap(), &finite("f(a,f(a,v))"));
    assert_equal(&comb.star("v").unwrap(), &automaton("f2 a0 v0", "v>0 a>1 f10>0", &[0]));

    let (fork, fork_or_leaf) = (finite("f(v,v)"), finite("f(v,v)|v"));
    assert_equal(&fork.concatenation("v", &fork).unwrap(), &finite("f(f(v,v),f(v,v))"));
    let two_levels = finite("v|f(v,v)|f(f(v,v),v)|f(v,f(v,v))|f(f(v,v),f(v,v))");
    assert_equal(&fork_or_leaf.concatenation("v", &fork_or_leaf).unwrap(), &two_levels);
    assert_equal(&fork.star("v").unwrap(), &automaton("f2 v0", "v>0 f00>0", &[0]));

    let star = TreeExpression::Star(Box::new(expression("f(w,v)")), "v".into());
    let teeth = TreeExpression::Product(Box::new(star), "w".into(), Box::new(expression("g(a,b)")));
    assert_eq!(teeth.to_string(), "f(w, v)*v .w g(a, b)");
    let teeth = teeth.automaton(&RankedAlphabet::new(), &mut budget()).unwrap();
    assert_equal(&teeth, &automaton("f2 g2 a0 b0 v0", "v>0 a>1 b>2 g12>3 f30>0", &[0]));
    assert_eq!(teeth.alphabet().find("w"), None);
}

#[test]
fn the_star_does_not_accept_what_shares_a_state_with_the_variable() {
    let star = automaton("m1 a0 v0", "v>0 a>0 m0>1", &[1]).star("v").unwrap();
    assert_eq!(language(&star, &all_terms("m1 a0 v0", 2)), ["v", "m(v)", "m(a)"].map(term).into());
}
