//! Operations on context-free grammars, against the same operations on their short words.

use syntagme_theory::closure::{self, Pumping};
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::{Form, Preferences};

use crate::support::{budget, grammar, language, random_grammar, spell, word};
use crate::words::{self, all_words, is_accepted_by, letters, random_automaton};

fn morphism(images: &[(&str, &str)]) -> Vec<(String, Vec<String>)> {
    images.iter().map(|&(letter, image)| (letter.to_owned(), letters(image))).collect()
}

#[test]
fn rational_operations_act_on_the_words() {
    for seed in 0..100 {
        let (first, second) = (random_grammar(seed), random_grammar(seed + 1000));
        let (ours, theirs) = (language(&first, 4), language(&second, 4));
        assert_eq!(language(&closure::union(&first, &second), 4), &ours | &theirs);
        assert_eq!(language(&closure::concatenation(&first, &second), 4), words::product(&ours, &theirs, 4));
        assert_eq!(language(&closure::star(&first), 4), words::star(&ours, 4));
        assert_eq!(language(&closure::reversal(&first), 4), words::mirrored(&ours));
        let image = closure::image(&first, &morphism(&[("a", "ca")]));
        assert_eq!(language(&image, 4), words::substituted(&ours, &["ca".to_owned()].into(), 4));
        // No image is empty, so short words come from short words.
        let solid = closure::concatenation(&closure::from_words(&[letters("a"), letters("c")]), &second);
        let expected = words::substituted(&ours, &language(&solid, 4), 4);
        assert_eq!(language(&closure::substitution(&first, &[("a".into(), solid)]), 4), expected);
    }
    let erased = closure::image(&grammar("S -> aSb | c"), &morphism(&[("a", ""), ("c", "")]));
    assert_eq!(language(&erased, 3), all_words("b", 3));
}

#[test]
fn intersections_and_inverse_images_are_reduced_and_right() {
    for seed in 0..120 {
        let (grammar, regular) =
            (random_grammar(seed), random_automaton(&mut fastrand::Rng::with_seed(seed)));
        let mut expected = language(&grammar, 4);
        let images = [("x", "ab"), ("y", if seed % 2 == 0 { "" } else { "b" }), ("a", "a"), ("z", "c")];
        let inverse = closure::inverse_image(&grammar, &morphism(&images), &mut budget()).unwrap();
        let mut sources = all_words("xyaz", 2);
        sources.retain(|word| {
            expected.contains(
                &images.iter().fold(word.clone(), |word, (letter, image)| word.replace(letter, image)),
            )
        });
        assert_eq!(language(&inverse, 2), sources);

        let both = closure::intersection(&grammar, &regular, &mut budget()).unwrap();
        expected.retain(|word| is_accepted_by(&regular, word));
        assert_eq!(language(&both, 4), expected);
        assert!(Form::Reduced.holds(&both) && Form::Reduced.holds(&inverse));
    }
}

#[test]
fn the_inverse_image_of_the_prefix_language() {
    let images = morphism(&[("x", "ab"), ("y", "a"), ("z", "b")]);
    let inverse = closure::inverse_image(&grammar("S -> aSS | b"), &images, &mut budget()).unwrap();
    let mut rules: Vec<String> = inverse
        .rules()
        .iter()
        .map(|rule| format!("{}>{}", inverse.name(rule.left), spell(&inverse, &rule.right)))
        .collect();
    rules.sort();
    assert_eq!(rules, ["S>xS", "S>ySS", "S>z"]);
}

#[test]
fn pumped_words_are_in_the_language() {
    let mut pumped = 0;
    for grammar in (0..220).map(random_grammar) {
        let mut parser = Interpreter::new(&grammar, &Preferences::default(), grammar.start());
        for word in language(&grammar, 5).iter().map(|text| word(&grammar, text)) {
            let tree = parser.forest(&word, &mut budget()).unwrap().unwrap().tree();
            let Some(pumping) = Pumping::new(&grammar, &tree) else { continue };
            pumped += 1;
            assert!(pumping.pumped(&word, 1) == word && pumping.pumped(&word, 0).len() < word.len());
            assert!(
                [0, 2]
                    .iter()
                    .all(|&copies| parser.accepts(&pumping.pumped(&word, copies), &mut budget()).unwrap())
            );
        }
    }
    assert!(pumped > 200, "only {pumped} words were pumped");
}
