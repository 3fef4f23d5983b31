//! Each operation on automata does what its definition does on sets of words.

use fastrand::Rng;
use syntagme_theory::regular::Automaton;

use crate::oracle::*;

#[test]
fn rational_and_boolean_operations() {
    each_seed(200, |random| {
        let (a, b) = (random_automaton(random, "ab"), random_automaton(random, "cba"));
        let (ours, theirs) = (words(&a), words(&b));
        assert_eq!(words(&a.union(&b)), &ours | &theirs);
        assert_eq!(words(&a.concatenation(&b)), product(&ours, &theirs));
        assert_eq!(words(&a.star()), powers(&ours, 0, LENGTH));
        assert_eq!(words(&a.reversal()), ours.iter().map(|word| word.chars().rev().collect()).collect());
        assert_eq!(words(&a.intersection(&b, &mut budget()).unwrap()), &ours & &theirs);
        assert_eq!(words(&a.difference(&b, &mut budget()).unwrap()), &ours - &theirs);
        assert_eq!(words(&a.complement(&mut budget()).unwrap()), &all_words("ab") - &ours);
    });
}

#[test]
fn witnesses_are_the_first_of_the_shortest() {
    each_seed(300, |random| {
        let (a, b) = (random_automaton(random, "ab"), random_automaton(random, "ab"));
        let (ours, theirs) = (words(&a), words(&b));
        for (found, expected) in [
            (a.distinguishing_word(&b, &mut budget()), &ours ^ &theirs),
            (a.word_outside(&b, &mut budget()), &ours - &theirs),
        ] {
            let found = found.unwrap().map(|word| word.concat()).filter(|word| word.len() <= LENGTH);
            assert_eq!(found, in_order(expected).into_iter().next());
        }
    });
}

fn random_word(random: &mut Rng, alphabet: &str, least: usize) -> Vec<String> {
    (0..random.usize(least..3)).map(|_| random.choice(letters(alphabet)).unwrap()).collect()
}

#[test]
fn quotients_by_finite_languages() {
    each_seed(150, |random| {
        let (a, affixes) =
            (random_automaton(random, "ab"), [random_word(random, "ab", 0), random_word(random, "abc", 0)]);
        let (long, by) = (words_up_to(&a, LENGTH + 2), Automaton::from_words(&affixes));
        let stripped = |strip: for<'a> fn(&'a str, &str) -> Option<&'a str>| -> Words {
            let rests = affixes
                .iter()
                .flat_map(|affix| long.iter().filter_map(move |word| strip(word, &affix.concat())));
            rests.filter(|rest| rest.len() <= LENGTH).map(String::from).collect()
        };
        assert_eq!(
            words(&a.left_quotient(&by, &mut budget()).unwrap()),
            stripped(|word, affix| word.strip_prefix(affix))
        );
        assert_eq!(
            words(&a.right_quotient(&by, &mut budget()).unwrap()),
            stripped(|word, affix| word.strip_suffix(affix))
        );
    });
}

#[test]
fn morphisms_and_inverse_morphisms() {
    each_seed(200, |random| {
        let a = random_automaton(random, "ab");
        // b has no rule, and stays. With a erased, a word needs no more than three a between two b.
        let image = random_word(random, "bc", 0);
        let length = if image.is_empty() { 2 } else { LENGTH };
        let long = words_up_to(&a, if image.is_empty() { 11 } else { LENGTH });
        let expected: Words = long
            .iter()
            .map(|word| word.replace('a', &image.concat()))
            .filter(|word| word.len() <= length)
            .collect();
        assert_eq!(words_up_to(&a.image(&[("a".into(), image)], &mut budget()).unwrap(), length), expected);

        let images =
            [("y".to_owned(), random_word(random, "abc", 0)), ("x".to_owned(), random_word(random, "ab", 1))];
        let apply =
            |word: &String| word.replace('y', &images[0].1.concat()).replace('x', &images[1].1.concat());
        let long = words_up_to(&a, 8);
        let expected: Words = all_words("xy")
            .into_iter()
            .filter(|word| word.len() <= 4 && long.contains(&apply(word)))
            .collect();
        assert_eq!(words_up_to(&a.inverse_image(&images, &mut budget()).unwrap(), 4), expected);
    });
}

#[test]
fn substitutions() {
    each_seed(150, |random| {
        let a = random_automaton(random, "ab");
        // No word of the image is empty, so short words come from short words.
        let image = Automaton::from_words(&[letters("c")]).concatenation(&random_automaton(random, "bc"));
        let images = |letter: char| if letter == 'a' { words(&image) } else { [letter.to_string()].into() };
        let replace =
            |word: &String| word.chars().fold(epsilon(), |so_far, letter| product(&so_far, &images(letter)));
        let expected: Words = words(&a).iter().flat_map(replace).collect();
        assert_eq!(words(&a.substitution(&[("a".into(), image.clone())], &mut budget()).unwrap()), expected);
    });
}
