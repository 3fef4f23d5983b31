//! Monoids and morphisms, against their definitions.

use syntagme_theory::regular::{Monoid, NoMorphism, morphism};

use crate::oracle::*;

#[test]
fn the_syntactic_monoid_has_a_class_for_each_set_of_contexts() {
    each_seed(150, |random| {
        let automaton = random_automaton(random, "ab");
        let dfa = automaton.minimal_dfa(&mut budget()).unwrap();
        // Then contexts of three letters on each side tell all classes apart.
        if dfa.completed().state_count() > 4 {
            return;
        }
        let monoid = Monoid::new(&dfa, &mut budget()).unwrap();
        let language = words_up_to(&automaton, 9);
        let short: Vec<String> = all_words("ab").into_iter().filter(|word| word.len() <= 3).collect();
        let contexts = |u: &String| {
            short
                .iter()
                .flat_map(|x| short.iter().map(|y| language.contains(&[&**x, u, y].concat())))
                .collect()
        };
        let contexts: Vec<Vec<bool>> = short.iter().map(contexts).collect();
        let element = |word: &str| monoid.automaton().run(&numbers(word)).unwrap();
        for (u, of_u) in short.iter().zip(&contexts) {
            assert_eq!(monoid.automaton().is_accepting(element(u)), language.contains(u));
            for (v, of_v) in short.iter().zip(&contexts) {
                assert_eq!(element(u) == element(v), of_u == of_v, "{u} and {v}");
                assert_eq!(monoid.product(element(u), element(v)), element(&format!("{u}{v}")));
            }
        }
    });
}

#[test]
fn the_properties_of_a_monoid_are_those_of_its_table() {
    each_seed(300, |random| {
        let dfa = random_automaton(random, "ab").minimal_dfa(&mut budget()).unwrap();
        let monoid = Monoid::new(&dfa, &mut budget()).unwrap();
        let (all, times) = (|| monoid.elements(), |x, y| monoid.product(x, y));
        let high_power = |x| all().fold(0, |power, _| times(power, x));
        assert_eq!(monoid.zero(), all().find(|&z| all().all(|x| times(x, z) == z && times(z, x) == z)));
        assert_eq!(monoid.is_commutative(), all().all(|x| all().all(|y| times(x, y) == times(y, x))));
        assert_eq!(monoid.is_group(), all().all(|x| all().any(|y| times(x, y) == 0)));
        assert_eq!(monoid.is_aperiodic(), all().all(|x| times(high_power(x), x) == high_power(x)));
        assert!(all().all(|x| monoid.is_idempotent(x) == (times(x, x) == x)));
    });
}

#[test]
fn every_automaton_maps_onto_the_minimal_one_and_so_does_its_monoid() {
    each_seed(200, |random| {
        let automaton = random_automaton(random, "ab");
        let (dfa, _) = automaton.determinized(&mut budget()).unwrap().completed().to_dfa().unwrap();
        let minimal = automaton.minimal_dfa(&mut budget()).unwrap().completed();
        let images = morphism(&dfa, &minimal).unwrap();
        for word in all_words("ab").iter().map(|word| numbers(word)) {
            assert_eq!(images[dfa.run(&word).unwrap()], minimal.run(&word));
        }
        match morphism(&minimal, &dfa) {
            Ok(_) => assert_eq!(minimal.state_count(), dfa.state_count()),
            Err(NoMorphism::Split(u, v)) => {
                assert!(minimal.run(&u) == minimal.run(&v) && dfa.run(&u) != dfa.run(&v))
            }
            Err(NoMorphism::Differ(word)) => panic!("equal languages differ on {word:?}"),
            Err(other) => panic!("{other:?}"),
        }
        assert_eq!(morphism(&dfa, &minimal.complement()), Err(NoMorphism::Differ(Vec::new())));

        let [large, small] = [&dfa, &minimal].map(|dfa| Monoid::new(dfa, &mut budget()).unwrap());
        let images = large.morphism_to(&small).unwrap();
        for (x, y) in (0..20).map(|_| (random.usize(large.elements()), random.usize(large.elements()))) {
            assert_eq!(images[large.product(x, y)], small.product(images[x], images[y]));
        }
    });
}
