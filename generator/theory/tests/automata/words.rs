//! Listing, counting, sampling, running and pumping words.

use syntagme_theory::grammar::words::Finiteness;
use syntagme_theory::regular::{self, WordCounts, first_loop};

use crate::oracle::*;

#[test]
fn words_are_listed_counted_and_sampled() {
    each_seed(300, |random| {
        let automaton = random_automaton(random, "ab");
        let expected = in_order(words(&automaton));
        let (mut lister, mut listed) = (regular::Words::new(&automaton), Vec::new());
        while let Some(word) = lister.next_word(LENGTH, &mut budget()).unwrap() {
            listed.push(automaton.spell(word).concat());
        }
        assert_eq!(listed, expected);

        let dfa = automaton.minimal_dfa(&mut budget()).unwrap();
        let counts = WordCounts::new(&dfa, LENGTH, &mut budget()).unwrap();
        let counted: Vec<_> =
            counts.by_length().map(|(length, count)| (length, count.to_usize().unwrap())).collect();
        let by_length =
            expected.chunk_by(|u, v| u.len() == v.len()).map(|alike| (alike[0].len(), alike.len()));
        assert_eq!(counted, by_length.collect::<Vec<_>>());

        let drawn = (0..60).filter_map(|_| counts.sample(2, &mut || random.u64(..)));
        let drawn: Words = drawn.map(|word| automaton.spell(&word).concat()).collect();
        assert_eq!(drawn, expected.into_iter().filter(|word| word.len() == 2).collect());
    });
}

#[test]
fn a_language_is_infinite_if_it_has_a_word_as_long_as_its_automaton() {
    each_seed(300, |random| {
        let automaton = random_automaton(random, "ab");
        let size = automaton.states().len();
        let expected = match words_up_to(&automaton, 2 * size).iter().map(String::len).max() {
            None => Finiteness::Empty,
            Some(longest) if longest < size => Finiteness::Finite(longest.into()),
            Some(_) => Finiteness::Infinite,
        };
        assert_eq!(automaton.finiteness(), expected);
    });
}

#[test]
fn a_run_stops_where_no_word_goes_on() {
    each_seed(100, |random| {
        let automaton = random_automaton(random, "ab");
        let long = words_up_to(&automaton, 7);
        let goes_on = |prefix: &str| long.iter().any(|word| word.starts_with(prefix));
        for word in all_words("ab").iter().filter(|word| word.len() <= 3) {
            let run = automaton
                .run(&numbers(word).into_iter().map(Some).collect::<Vec<_>>(), &mut budget())
                .unwrap();
            assert_eq!(run.dead_end.is_none(), long.contains(word));
            let Some(end) = run.dead_end else { continue };
            let prefix = &word[..(0..=word.len()).rfind(|&at| goes_on(&word[..at])).unwrap_or(0)];
            let expected: Vec<String> =
                letters("ab").into_iter().filter(|next| goes_on(&format!("{prefix}{next}"))).collect();
            assert_eq!((end.position, end.could_end), (prefix.len(), long.contains(prefix)));
            assert_eq!(automaton.spell(&end.expected), expected);
        }
    });
}

#[test]
fn long_words_pump() {
    each_seed(200, |random| {
        let automaton = random_automaton(random, "ab");
        let dfa = automaton.minimal_dfa(&mut budget()).unwrap();
        for word in
            words(&automaton).iter().filter(|word| word.len() >= dfa.state_count()).map(|word| numbers(word))
        {
            let (stretch, _) = first_loop(&dfa, &word).unwrap();
            assert!(!stretch.is_empty() && stretch.end <= dfa.state_count());
            for times in [0, 3] {
                let pumped =
                    [&word[..stretch.start], &word[stretch.clone()].repeat(times), &word[stretch.end..]]
                        .concat();
                assert!(automaton.nfa().accepts(&pumped));
            }
        }
    });
}
