//! What is printed reads back unchanged, whatever the names.

use fastrand::Rng;
use syntagme_notations::common::File;
use syntagme_notations::notation;
use syntagme_theory::Budget;
use syntagme_theory::regular::{Automaton, Nfa};
use syntagme_workbench::common::{Description, Session};
use syntagme_workbench::verbs::forms;
use syntagme_workbench::views::own_automaton;

const PIECES: &[&str] = &[
    "a", "b", "1", "2", "q₁", "q1", "é", "e\u{301}", "start", "accept", "states", "acept", "δ", "delta", "ε",
    "λ", "eps", "∅", "Σ", "∪", "#", "%", ",", ":", "=", "{", "}", "{1,2}", "(", ")", "[", "]", "<", ">", "-",
    "--", "->", "→", "⟶", "|", "*", "+", ".", "^", "&", "\\", "\"", "'", "’", " ", "\t", "\n", "\u{A0}",
    "Title", "moves",
];

fn names(random: &mut Rng, count: usize) -> Vec<String> {
    let mut name =
        |_| (0..[1, 1, 2, 3][random.usize(..4)]).map(|_| PIECES[random.usize(..PIECES.len())]).collect();
    (0..count).map(&mut name).collect()
}

fn random_automaton(random: &mut Rng) -> Automaton {
    let (size, letters) = (random.usize(1..5), random.usize(1..6));
    let mut nfa = Nfa::new(letters);
    for state in 0..size {
        nfa.add_state();
        nfa.set_label(state, random.bool().then_some(0));
    }
    (0..random.usize(..3)).for_each(|_| nfa.add_start(random.usize(..size)));
    for _ in 0..random.usize(..9) {
        nfa.add(
            random.usize(..size),
            (random.u8(..6) > 0).then(|| random.usize(..letters)),
            random.usize(..size),
        );
    }
    Automaton::new(names(random, letters), nfa).with_state_names(names(random, size))
}

/// Checks that the text is the same once read and printed again, and so are the alphabet and the language.
fn check(description: &Description, file: &str, original: &Automaton) {
    let (text, mut session) = (description.print(), Session::default());
    let read = notation::read(&File::new(file, &text), None, &mut session)
        .unwrap_or_else(|fault| panic!("{text}{fault:?}"));
    assert_eq!(read.print(), text);
    let automaton = own_automaton(&read, &mut session).unwrap().unwrap();
    assert_eq!(automaton.letters(), original.letters(), "{text}");
    assert_eq!(
        automaton.distinguishing_word(original, &mut Budget::new("states", 10_000)),
        Ok(None),
        "{text}"
    );
}

#[test]
fn automata() {
    for seed in 0..3000 {
        let automaton = random_automaton(&mut Rng::with_seed(seed));
        check(&automaton.clone().into(), "made.fa", &automaton);
    }
}

#[test]
fn expressions() {
    let to_expression = forms().find(|form| form.name == "regex").unwrap().convert;
    for seed in 0..1500 {
        let automaton = random_automaton(&mut Rng::with_seed(seed));
        let expression = to_expression(&automaton.clone().into(), &mut Session::default());
        check(&expression.unwrap().unwrap(), "made.re", &automaton);
    }
}
