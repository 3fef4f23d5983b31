//! Each construction on tree automata, against the enumeration of small terms.

use syntagme_theory::Budget;
use syntagme_theory::grammar::words::{Finiteness, finiteness, words_up_to};
use syntagme_theory::tree::{RankedAlphabet, State, Term, TermHomomorphism, TermPumping, TreeAutomaton};

use crate::support::{self, budget};
use crate::terms::{
    Terms, accepts, all_terms, automaton, grafted, language, random_automaton, states_at, term,
};

const SYMBOLS: &str = "f2 m1 a0 v0";
const BOUND: usize = 5;

fn each_pair(count: u64, mut check: impl FnMut(&TreeAutomaton, &TreeAutomaton, &Terms)) {
    let terms = all_terms(SYMBOLS, BOUND);
    for seed in 0..count {
        let random = &mut fastrand::Rng::with_seed(seed);
        check(&random_automaton(SYMBOLS, random), &random_automaton("v0 m1 a0 f2", random), &terms);
    }
}

#[test]
fn runs_follow_the_definition() {
    each_pair(40, |automaton, _, terms| {
        let plain = automaton.without_empty_rules(&mut budget()).unwrap();
        for term in terms {
            let run = automaton.run(term, &mut budget()).unwrap();
            assert!(run.possible_states(0).iter().eq(&states_at(automaton, term, 0)));
            assert_eq!(run.accepting().is_some(), accepts(automaton, term));
            let Some(states) = run.accepting() else { continue };
            assert!(automaton.is_accepting(states[0]));
            assert!((0..term.size()).all(|node| plain.transitions().iter().any(|way| {
                plain.alphabet().name(way.label) == term.name(node)
                    && way.target == states[node]
                    && term.children(node).map(|child| states[child]).eq(way.children.iter().copied())
            })));
        }
    });
}

#[test]
fn conversions_keep_the_language() {
    each_pair(120, |automaton, _, terms| {
        let budget = &mut budget();
        let subsets = automaton.determinized(budget).unwrap().automaton;
        let complete = subsets.completed(budget).unwrap();
        assert!(subsets.is_deterministic() && complete.is_deterministic() && complete.is_complete());
        let expression = automaton.expression(&mut |_, _| {}, budget).unwrap();
        let back = expression.automaton(&RankedAlphabet::new(), budget).unwrap();
        assert!(
            back.alphabet()
                .labels()
                .all(|label| automaton.alphabet().find(back.alphabet().name(label)).is_some())
        );
        assert_eq!(back.distinguishing_term(automaton, budget), Ok(None), "{expression}");
        let (plain, minimal) =
            (automaton.without_empty_rules(budget).unwrap(), automaton.minimized(budget).unwrap());
        let expected = language(automaton, terms);
        for made in [
            subsets,
            complete,
            back,
            plain,
            minimal.automaton,
            automaton.trimmed(),
            automaton.completed(budget).unwrap(),
        ] {
            assert_eq!(language(&made, terms), expected);
        }
    });
}

#[test]
fn the_minimal_automaton_is_canonical_and_has_no_two_states_alike() {
    each_pair(150, |first, second, _| {
        let budget = &mut budget();
        let minimal = first.minimized(budget).unwrap().automaton;
        let roundabout = second.intersection(first, budget).unwrap().union(first).unwrap();
        assert_eq!(roundabout.minimized(budget).unwrap().automaton, minimal);
        // Two states are alike if a new leaf may take either, in all the same terms.
        let with_hole = |state: State| {
            let mut marked = minimal.widened(&crate::terms::alphabet("h0")).unwrap();
            marked.add_transition(marked.alphabet().find("h").unwrap(), vec![], state);
            marked
        };
        for (p, q) in minimal.states().flat_map(|p| minimal.states().take(p.index()).map(move |q| (p, q))) {
            let (witness, _) = with_hole(p).distinguishing_term(&with_hole(q), budget).unwrap().unwrap();
            assert_ne!(accepts(&with_hole(p), &witness), accepts(&with_hole(q), &witness));
        }
    });
}

#[test]
fn boolean_operations_act_on_the_sets() {
    each_pair(100, |first, second, terms| {
        let (ours, theirs, budget) = (language(first, terms), language(second, terms), &mut budget());
        assert_eq!(language(&first.union(second).unwrap(), terms), &ours | &theirs);
        assert_eq!(language(&first.intersection(second, budget).unwrap(), terms), &ours & &theirs);
        assert_eq!(language(&first.difference(second, budget).unwrap(), terms), &ours - &theirs);
        assert_eq!(language(&first.complement(budget).unwrap(), terms), terms - &ours);
    });
}

#[test]
fn witnesses_are_right_and_smallest() {
    each_pair(300, |first, second, terms| {
        let (ours, budget) = (language(first, terms), &mut budget());
        let small = |found: &Option<Term>| found.as_ref().map(Term::size).filter(|&size| size <= BOUND);
        let smallest = first.smallest_term(budget).unwrap();
        assert_eq!(small(&smallest), ours.first().map(Term::size));
        assert!(smallest.iter().all(|term| accepts(first, term)) && smallest.is_none() == first.is_empty());
        let outside = first.term_outside(second, budget).unwrap();
        assert_eq!(small(&outside), ours.iter().find(|term| !accepts(second, term)).map(Term::size));
        assert!(outside.iter().all(|term| accepts(first, term) && !accepts(second, term)));
        assert_eq!(outside.is_none(), first.difference(second, budget).unwrap().is_empty());
        assert_eq!(first.is_finite(), !matches!(finiteness(&first.prefix_grammar()), Finiteness::Infinite));
    });
}

#[test]
fn product_and_star_graft_each_leaf_on_its_own() {
    each_pair(60, |first, second, terms| {
        let graft = |by: &Terms| -> Terms {
            language(first, terms).iter().flat_map(|term| grafted(term, 0, "v", by, BOUND)).collect()
        };
        assert_eq!(
            language(&first.concatenation("v", second).unwrap(), terms),
            graft(&language(second, terms))
        );
        let star = (0..BOUND).fold(Terms::from([term("v")]), |known, _| &known | &graft(&known));
        assert_eq!(language(&first.star("v").unwrap(), terms), star);
    });
}

fn homomorphism(images: [&str; 4]) -> TermHomomorphism {
    let mut homomorphism = TermHomomorphism::new();
    for ((name, parameters), image) in [("f", "xy"), ("m", "x"), ("a", ""), ("v", "")].into_iter().zip(images)
    {
        homomorphism.insert(name, crate::words::letters(parameters), term(image)).unwrap();
    }
    homomorphism
}

#[test]
fn images_and_inverse_images_follow_the_homomorphism() {
    let growing = homomorphism(["f(m(y),x)", "f(a,x)", "v", "m(a)"]);
    let (erasing, copying) =
        (homomorphism(["m(y)", "x", "a", "a"]), homomorphism(["f(y,f(x,y))", "a", "v", "m(a)"]));
    each_pair(60, |automaton, _, terms| {
        let budget = &mut budget();
        let mut images = |by: &TermHomomorphism| -> Terms {
            language(automaton, terms).iter().map(|term| by.apply(term, budget).unwrap()).collect()
        };
        let (grown, erased) = (images(&growing), images(&erasing));
        assert_eq!(language(&automaton.image(&growing, budget).unwrap(), terms), &grown & terms);
        // An erased term may come from a large one, which the inverse image finds.
        let image = language(&automaton.image(&erasing, budget).unwrap(), terms);
        assert!(erased.is_subset(&image));
        for missing in image.difference(&erased) {
            let rules: Vec<String> =
                (1..missing.size()).map(|state| format!("m{}>{state}", state - 1)).collect();
            let just_it =
                crate::terms::automaton("m1 a0", &format!("a>0 {}", rules.join(" ")), &[missing.size() - 1]);
            let sources =
                just_it.inverse_image(&erasing, budget).unwrap().intersection(automaton, budget).unwrap();
            assert_eq!(
                erasing.apply(&sources.smallest_term(budget).unwrap().unwrap(), budget).as_ref(),
                Ok(missing)
            );
        }
        for by in [&growing, &erasing, &copying] {
            let inverse = automaton.inverse_image(by, budget).unwrap();
            assert!(
                terms
                    .iter()
                    .all(|term| accepts(&inverse, term)
                        == accepts(automaton, &by.apply(term, budget).unwrap()))
            );
        }
    });
}

#[test]
fn pumped_terms_are_accepted() {
    each_pair(60, |automaton, _, terms| {
        for term in &language(automaton, terms) {
            let Some(pumping) = TermPumping::new(term, &automaton.run(term, &mut budget()).unwrap()) else {
                let depth =
                    |leaf: usize| (0..=leaf).filter(|&node| term.nodes_under(node).contains(&leaf)).count();
                assert!((0..term.size()).all(|leaf| depth(leaf) <= automaton.state_count()));
                continue;
            };
            assert!(pumping.pumped(1) == *term && pumping.pumped(0).size() < term.size());
            assert!([0, 2, 3].iter().all(|&copies| accepts(automaton, &pumping.pumped(copies))));
        }
    });
}

#[test]
fn derivation_trees_have_the_words_of_the_grammar_at_their_leaves() {
    for grammar in (0..100).map(support::random_grammar) {
        let trees = TreeAutomaton::from_derivation_trees(&grammar);
        assert_eq!(support::language(&trees.frontier_grammar(), 4), support::language(&grammar, 4));
    }
    let trees = TreeAutomaton::from_derivation_trees(&support::grammar("S -> aSb | ε"));
    let leaf = |name| Term::new(name, []);
    let tree = Term::new("S_3", [leaf("a"), Term::new("S_1", [leaf("ε")]), leaf("b")]);
    assert!(accepts(&trees, &tree) && !accepts(&trees, &Term::new("S_1", [leaf("a")])));
}

#[test]
fn the_prefix_grammar_lists_the_terms() {
    each_pair(30, |automaton, _, terms| {
        let alphabet = automaton.alphabet();
        let symbols: Vec<_> =
            alphabet.labels().map(|label| (alphabet.name(label), alphabet.arity(label))).collect();
        let words = words_up_to(&automaton.prefix_grammar(), BOUND, &mut budget()).unwrap();
        let listed = words
            .iter()
            .map(|word| Term::from_prefix(word.iter().map(|letter| symbols[letter.index()])).unwrap());
        assert_eq!(listed.collect::<Terms>(), language(automaton, terms));
    });
}

#[test]
fn deep_terms_take_no_stack_and_huge_witnesses_are_refused() {
    let deep = Term::from_prefix(std::iter::repeat_n(("m", 1), 100_000).chain([("a", 0)])).unwrap();
    assert_eq!(automaton("m1 a0", "a>0 m0>1 m1>0", &[0]).accepts(&deep, &mut budget()), Ok(true));
    assert_eq!(deep.to_string().len(), 300_001);

    let mut doubling = automaton("f2 a0", "a>0", &[]);
    let top = (0..100).fold(State::new(0), |below, _| {
        let state = doubling.add_state("q");
        doubling.add_transition(doubling.alphabet().find("f").unwrap(), vec![below; 2], state);
        state
    });
    doubling.set_accepting(top);
    assert!(!doubling.is_empty() && doubling.is_finite());
    assert!(doubling.smallest_term(&mut Budget::new("steps", 1_000_000)).is_err());
}
