//! Pushdown automata, against a search among configurations.

use std::collections::BTreeSet;

use syntagme_theory::closure;
use syntagme_theory::grammar::{Form, Terminal};
use syntagme_theory::pushdown::{Acceptance, Move, Pda};

use crate::support::{self, budget, grammar};
use crate::words::{Words, all_words, is_accepted_by, letters, random_automaton};

const MODES: [Acceptance; 3] = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both];

/// Reads moves such as `1,a,,1,A`, with one character a symbol. The start is state 1.
fn pda(moves: &str, stack: &str, acceptance: Acceptance, finals: &str) -> Pda {
    let mut pda = Pda::new("1", acceptance);
    let symbols = |pda: &mut Pda, text: &str| letters(text).iter().map(|name| pda.symbol(name)).collect();
    for name in ["a", "b"] {
        pda.letter(name);
    }
    for parts in moves.split_whitespace().map(|step| step.split(',').collect::<Vec<_>>()) {
        let (from, to, read) =
            (pda.state(parts[0]), pda.state(parts[3]), (!parts[1].is_empty()).then(|| pda.letter(parts[1])));
        let (pop, push) = (symbols(&mut pda, parts[2]), symbols(&mut pda, parts[4]));
        pda.add_move(Move { from, read, pop, to, push });
    }
    for name in letters(finals) {
        let state = pda.state(&name);
        pda.set_final(state);
    }
    let stack = symbols(&mut pda, stack);
    pda.set_initial_stack(stack);
    pda
}

fn random_pda(seed: u64) -> Pda {
    let mut random = fastrand::Rng::with_seed(seed);
    let (count, acceptance) = (random.usize(3..9), MODES[random.usize(..3)]);
    let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
    let (states, pushes) = (["1", "1", "2", "2", "3"], ["", "", "", "A", "B", "AB", "AA", "BAB"]);
    let step = |_| {
        [
            pick(&states),
            pick(&["a", "b", "a", "b", ""]),
            pick(&["", "A", "A", "A", "B", "B", "AB"]),
            pick(&states),
            pick(&pushes),
        ]
        .join(",")
    };
    let moves: Vec<String> = (0..count).map(step).collect();
    pda(&moves.join(" "), pick(&["", "A", "A", "AB"]), acceptance, pick(&["1", "2", "23"]))
}

fn numbered(pda: &Pda, word: &str) -> Vec<Terminal> {
    let number = |letter: &String| pda.letters().iter().take_while(|known| *known != letter).count();
    letters(word).iter().map(number).map(Terminal::new).collect()
}

fn language(pda: &Pda, among: &Words) -> Words {
    among
        .iter()
        .filter(|word| pda.run(&numbered(pda, word), &mut budget()).unwrap().is_accepted)
        .cloned()
        .collect()
}

/// Whether some run accepts with at most six symbols on the stack.
fn accepts_shallowly(pda: &Pda, word: &[Terminal]) -> bool {
    let (mut pending, mut seen) = (vec![(pda.start(), word, pda.initial_stack().to_vec())], BTreeSet::new());
    while let Some((state, rest, stack)) = pending.pop() {
        if rest.is_empty()
            && pda.may_end_in(state)
            && (stack.is_empty() || pda.acceptance() == Acceptance::FinalState)
        {
            return true;
        }
        if stack.len() <= 6 && seen.insert((state, rest, stack.clone())) {
            let take = |step: &Move| {
                let stack = [&step.push, stack.strip_prefix(&step.pop[..])?].concat();
                Some((step.to, rest.strip_prefix(step.read.as_slice())?, stack))
            };
            pending.extend(pda.moves().iter().filter(|step| step.from == state).filter_map(take));
        }
    }
    false
}

#[test]
fn runs_are_legal_and_miss_no_word() {
    let (words, mut accepted) = (all_words("ab", 4), 0);
    for pda in (0..250).map(random_pda) {
        for word in words.iter().map(|word| numbered(&pda, word)) {
            let run = pda.run(&word, &mut budget()).unwrap();
            let configurations: Vec<_> = run.configurations(&pda).collect();
            for (now, step) in configurations.iter().zip(run.moves.iter().map(|&number| &pda.moves()[number]))
            {
                assert!(now.state == step.from && now.stack.starts_with(&step.pop));
                assert!(word[now.read..].starts_with(step.read.as_slice()));
            }
            let last = configurations.last().unwrap();
            assert_eq!(last.read, run.read);
            if run.is_accepted {
                accepted += 1;
                assert!(last.read == word.len() && pda.may_end_in(last.state));
                assert!(last.stack.is_empty() || pda.acceptance() == Acceptance::FinalState);
            } else {
                assert!(!accepts_shallowly(&pda, &word));
            }
        }
    }
    assert!(accepted > 300, "only {accepted} words were accepted");
}

#[test]
fn conversions_keep_the_language() {
    let words = all_words("ab", 4);
    for pda in (0..120).map(random_pda) {
        let expected = language(&pda, &words);
        for converted in MODES.map(|mode| pda.with_acceptance(mode)).iter().chain([&pda.elementary()]) {
            assert_eq!(language(converted, &words), expected, "{pda:?}");
        }
        assert!(
            pda.elementary().is_elementary()
                && MODES.iter().all(|&mode| pda.with_acceptance(mode).acceptance() == mode)
        );
        let grammar = pda.triples(&mut budget()).unwrap().grammar;
        assert!(Form::Reduced.holds(&grammar));
        assert_eq!(support::language(&grammar, 4), expected, "{pda:?}");
    }
}

#[test]
fn the_three_parts_of_chomsky_and_schutzenberger_give_the_language_back() {
    for pda in (0..40).map(random_pda) {
        let parts = pda.chomsky_schutzenberger();
        let runs = closure::intersection(&parts.dyck, &parts.regular, &mut budget()).unwrap();
        assert_eq!(
            support::language(&closure::image(&runs, &parts.morphism), 3),
            language(&pda, &all_words("ab", 3))
        );
    }
}

#[test]
fn the_automaton_of_a_grammar_accepts_its_words() {
    for grammar in (0..60).map(support::random_grammar) {
        assert_eq!(
            language(&Pda::from_grammar(&grammar), &all_words("ab", 4)),
            support::language(&grammar, 4)
        );
    }
}

#[test]
fn products_intersect_and_invert() {
    let morphism =
        [("x", "ab"), ("y", ""), ("z", "a")].map(|(letter, image)| (letter.to_owned(), letters(image)));
    for seed in 0..60 {
        let (pda, regular) = (random_pda(seed), random_automaton(&mut fastrand::Rng::with_seed(seed)));
        let (short, budget) = (all_words("ab", 4), &mut budget());
        let mut accepted = language(&pda, &short);
        let mut sources = all_words("xyz", 2);
        let inverse = language(&pda.inverse_image(&morphism, budget).unwrap(), &sources);
        sources.retain(|word| accepted.contains(&word.replace('x', "ab").replace('y', "").replace('z', "a")));
        assert_eq!(inverse, sources);
        accepted.retain(|word| is_accepted_by(&regular, word));
        assert_eq!(language(&pda.intersection(&regular, budget).unwrap(), &short), accepted);
    }
}

#[test]
fn moves_compete_exactly_when_one_configuration_allows_both() {
    for pda in (0..300).map(random_pda) {
        let applying = |(letter, stack): (&str, &String)| {
            let fits = |step: &&Move| {
                stack.starts_with(&step.pop.iter().map(|&symbol| pda.symbol_name(symbol)).collect::<String>())
                    && step.read.is_none_or(|read| pda.letters()[read.index()] == letter)
            };
            pda.moves().iter().filter(fits).collect::<BTreeSet<_>>()
        };
        let stacks = all_words("AB", 2);
        let mut choices = stacks.iter().flat_map(|stack| [("a", stack), ("b", stack)]).map(applying);
        let has_choice = choices
            .any(|moves| moves.iter().map(|step| step.from).collect::<BTreeSet<_>>().len() < moves.len());
        assert_eq!(pda.competing_moves(&mut budget()).unwrap().is_some(), has_choice);
    }
}

#[test]
fn as_many_b_as_a_after_them() {
    let pda = pda("1,a,,1,A 1,b,A,2, 2,b,A,2,", "", Acceptance::Both, "2");
    assert_eq!(language(&pda, &all_words("ab", 6)), ["ab", "aabb", "aaabbb"].map(String::from).into());
    let run = pda.run(&numbered(&pda, "aabb"), &mut budget()).unwrap();
    let heights: Vec<_> =
        run.configurations(&pda).map(|now| (pda.state_name(now.state), now.stack.len())).collect();
    assert_eq!(heights, [("1", 0), ("1", 1), ("1", 2), ("2", 1), ("2", 0)]);
    let stuck = pda.run(&numbered(&pda, "aaba"), &mut budget()).unwrap();
    assert_eq!((stuck.read, stuck.expected), (3, numbered(&pda, "b")));
    let long = numbered(&pda, &("a".repeat(20_000) + &"b".repeat(20_000)));
    assert_eq!(pda.run(&long, &mut budget()).unwrap().moves.len(), 40_000);
}

#[test]
fn empty_moves_may_push_for_ever() {
    let pda = pda("1,,,1,A 1,a,AAA,2, 2,,A,2,AA", "", Acceptance::Both, "2");
    assert_eq!(language(&pda, &all_words("ab", 3)), ["a".to_owned()].into());
}

#[test]
fn the_triples_of_the_counter_are_its_three_variables() {
    let counter = pda(
        "1,a,Z,1,FZ 1,b,Z,1,GZ 1,a,F,1,FF 1,b,F,1, 1,a,G,1, 1,b,G,1,GG 1,,Z,1,",
        "Z",
        Acceptance::EmptyStack,
        "",
    );
    let triples = counter.triples(&mut budget()).unwrap().grammar;
    assert_eq!((triples.variable_count(), triples.rules().len()), (4, 8));
    assert_eq!(
        support::language(&triples, 6),
        support::language(&grammar("S -> aTS | bUS | ε; T -> aTT | b; U -> bUU | a"), 6)
    );
}

#[test]
fn long_pushes_keep_the_grammar_small() {
    let wander: Vec<String> = (0..9).map(|pair| format!("{},a,A,{},", 1 + pair / 3, 1 + pair % 3)).collect();
    let pda =
        pda(&format!("1,b,Z,1,{} {}", "A".repeat(30), wander.join(" ")), "Z", Acceptance::EmptyStack, "");
    let grammar = pda.triples(&mut budget()).unwrap().grammar;
    assert!(grammar.rules().len() < 500);
    assert_eq!(support::language(&grammar, 40), [format!("b{}", "a".repeat(30))].into());
}
