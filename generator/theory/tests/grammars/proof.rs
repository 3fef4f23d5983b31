//! "Equal" must stay a proof: the search against enumeration, and the checker against faulty certificates.

use syntagme_theory::Side;
use syntagme_theory::grammar::proof::*;
use syntagme_theory::grammar::rewrite::{Method, Steps, chomsky_form};
use syntagme_theory::grammar::words::rules_never_overlap;
use syntagme_theory::grammar::{Grammar, Symbol};

use crate::support::*;

fn certificate(first: &str, second: &str) -> Certificate {
    match prove([&grammar(first), &grammar(second)], Relation::Equal, DEFAULT_CLAIMS) {
        Some(Finding::Proved(certificate)) => *certificate,
        other => panic!("{first} against {second}: {other:?}"),
    }
}

fn is_valid(certificate: &Certificate) -> bool {
    certificate.is_valid(&mut budget()).unwrap()
}

#[test]
fn what_is_proved_agrees_with_enumeration() {
    let (mut proved, mut open) = (0, 0);
    for seed in 0..60 {
        let first = random_grammar(seed);
        let mut second = first.without_rules();
        for (_, rule) in first.rules().iter().enumerate().filter(|(at, _)| *at != seed as usize % 7) {
            second.add_rule(rule.left, rule.right.clone());
        }
        let second = chomsky_form(&second, Method::Polynomial, &mut budget(), &mut Steps::ignored()).unwrap();
        match prove([&first, &second], Relation::Included, 300) {
            Some(Finding::Proved(_)) => {
                assert_eq!(language(&first, 7), language(&second, 7), "{}", show(&first));
                proved += 1;
            }
            Some(Finding::Refuted(word, side)) => {
                let trees = [&first, &second].map(|grammar| tree_count(grammar, &word.concat(), 40));
                assert!(side == Side::First && trees[0] > 0 && trees[1] == 0, "{}", show(&first));
            }
            None => open += 1,
        }
    }
    assert!(proved > 20 && open > 3, "{proved}, {open}");
}

/// The samples are shorter than the words that differ, so every guess of the search looks right.
#[test]
fn languages_that_first_differ_on_a_long_word_are_never_proved_equal() {
    let right = [
        ["S -> aSbS | ε", "S -> SS | aSb | ε"],
        ["S -> aSbS | bSaS | ε", "S -> SS | aSb | bSa | ε"],
        ["S -> aSa | bSb | ε", "S -> T; T -> aTa | bTb | ε"],
        ["S -> SSb | a", "S -> aR; R -> SbR | ε"],
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for [reference, answer] in right {
        assert!(is_valid(&certificate(reference, answer)));
        for _ in 0..3 {
            // Every word of these has an even length, or else more `a` than `b`.
            let long =
                format!("{}{}", "ab".repeat(random.usize(9..13)), "b".repeat(2 * random.usize(0..3) + 1));
            let wrong = grammar(&format!("{answer}; S -> {long}"));
            assert!(!matches!(
                prove([&grammar(reference), &wrong], Relation::Equal, 400),
                Some(Finding::Proved(_))
            ));
        }
    }
    let bounded_depth =
        (b'A'..=b'L').map(|at| format!("{0} -> a{1}b{0} | ε; ", at as char, (at + 1) as char));
    let shallow = grammar(&(bounded_depth.collect::<String>() + "M -> ε"));
    assert!(prove([&grammar(right[0][0]), &shallow], Relation::Included, 1000).is_none());
}

#[test]
fn counting_finds_a_long_word_that_differs() {
    let [all, sums] =
        ["S -> aSb | ε", "S -> aSb | ε; S -> AAAAAAbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb; A -> aaaaa"].map(grammar);
    let Some(Finding::Refuted(word, side)) = prove([&all, &sums], Relation::Equal, DEFAULT_CLAIMS) else {
        panic!()
    };
    let count = |letter| word.iter().filter(|it| *it == letter).count();
    assert!(side == Side::Second && count("a") >= 30 && count("b") == count("a") + 1);
}

#[test]
fn a_certificate_proves_nothing_of_other_grammars() {
    let pairs = [
        ["S -> aSbS | ε", "S -> SS | aSb | ε"],
        ["S -> SSb | a", "S -> aR; R -> SbR | ε"],
        ["S -> aSb | aSbb | ε", "S -> aSb | T; T -> aTbb | ε"],
    ];
    for [first, second] in pairs {
        let proof = certificate(first, second);
        let rules = proof.joint.grammar.clone();
        for (changed, letter) in
            (0..rules.rules().len()).flat_map(|at| rules.terminals().map(move |it| (at, it)))
        {
            let mut grammar = rules.without_rules();
            for (at, rule) in rules.rules().iter().enumerate() {
                let more = (at == changed).then_some(Symbol::from(letter));
                grammar.add_rule(rule.left, rule.right.iter().copied().chain(more).collect());
            }
            let [ours, theirs] = proof.joint.starts.map(|start| language_of(&grammar, start, 7));
            let mut forged = proof.clone();
            forged.joint.grammar = grammar;
            assert!(ours == theirs || !is_valid(&forged), "{}", show(&forged.joint.grammar));
        }
    }
}

#[test]
fn a_certificate_with_a_part_missing_is_refused() {
    let proof = certificate("S -> aSb | aSbb | ε", "S -> aSb | T; T -> aTbb | ε");
    let Argument::Counting(counting) = &proof.argument else { panic!() };
    for at in 0..counting.basis.len() {
        let mut less = counting.clone();
        less.basis.remove(at);
        assert!(!is_valid(&Certificate { argument: Argument::Counting(less), ..proof.clone() }));
    }
    let without_pumps = Argument::Counting(Counting { pumps: Vec::new(), ..counting.clone() });
    for argument in [without_pumps, Argument::Induction(Vec::new())] {
        assert!(!is_valid(&Certificate { argument, ..proof.clone() }));
    }
}

#[test]
fn a_vicious_circle_is_refused() {
    let joint = Joint::new([&grammar("S -> SS | a | ε"), &grammar("T -> bT | ε")], &mut budget()).unwrap();
    let [s, t] = joint.starts.map(Symbol::from);
    let a = joint.grammar.terminals().next().unwrap().into();
    let claim = |left: &[Symbol], right: &[Symbol], step, then: &[usize]| Claim {
        left: left.to_vec(),
        right: vec![right.to_vec()],
        step,
        then: then.to_vec(),
    };
    let replace = |used| Step::Replace(vec![(0, used)]);
    let by_itself = vec![claim(&[s], &[t], replace(0), &[])];
    // Each case is folded back into `S`, so nothing has shrunk.
    let there_and_back = vec![
        claim(&[s], &[t], Step::Cases(0), &[1, 2]),
        claim(&[s, s], &[t], replace(3), &[0]),
        claim(&[a], &[t], replace(4), &[0]),
        claim(&[s, s], &[s], Step::Replace(Vec::new()), &[]),
        claim(&[a], &[s], Step::Replace(Vec::new()), &[]),
    ];
    for claims in [by_itself, there_and_back] {
        let argument = Argument::Induction(claims);
        assert!(!is_valid(&Certificate { joint: joint.clone(), relation: Relation::Included, argument }));
    }
}

#[test]
fn rules_that_never_overlap_give_one_tree() {
    let holds = |grammar: &Grammar| rules_never_overlap(grammar, &mut budget()).unwrap();
    assert!(holds(&grammar("S -> aSa | bSb | a | b | ε")));
    let unambiguous: Vec<Grammar> = (0..300).map(random_grammar).filter(holds).collect();
    for grammar in &unambiguous {
        assert!(
            language(grammar, 5).iter().all(|word| tree_count(grammar, word, 20) == 1),
            "{}",
            show(grammar)
        );
    }
    assert!(unambiguous.len() > 50);
}
