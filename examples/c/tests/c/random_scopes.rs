//! Random programs that declare `T` in every kind of scope, and then ask what it is at one place.

use fastrand::Rng;

use crate::gcc;
use crate::puzzles::{PROBES, accepts, assert_verdicts};

/// The forms of each capital letter, simplest first. `#` is a fresh name, and `@` a place for a probe.
const FORMS: [(char, &[&str]); 6] = [
    (
        'F',
        &[
            "int #(P, P) { B B }",
            "int (*#(P))(P) { B B }",
            "int #(P); int #(a) Y a; { B B }",
            "int (#(P)) { B } int # = E;",
        ],
    ),
    ('P', &["int #[E]", "int N", "int (*N)(P, P)", "Y *N", "int #(P)", "Y N[E]"]),
    ('B', &["E;", "Y N;", "S", "S B", "typedef Y N[E];", "long N = E, #[E];", "int N(P);", "S B B"]),
    (
        'S',
        &[
            "E;",
            "{ B B }",
            "if (E) S",
            "if (E) S else S",
            "while (E) S",
            "do S while (E);",
            "for (int N; E; E) S",
            "for (E; ; ) S",
            "switch (E) default: S",
            "#: S",
            "({ B B });",
        ],
    ),
    ('E', &["@", "@ + @", "sizeof(Y) + @", "sizeof(int (*)(P)) + @"]),
    ('Y', &["int", "enum { N = E }", "struct { Y N; int #[E]; }", "enum { N, # = E }"]),
];

fn expand(form: &str, depth: usize, random: &mut Rng, text: &mut String) {
    for character in form.chars() {
        match (character, FORMS.iter().find(|(letter, _)| *letter == character)) {
            ('N', _) if random.u8(..3) == 0 => text.push('T'),
            ('N' | '#', _) => text.push_str(&format!("n{}", text.len())),
            (_, Some((_, forms))) => {
                let choices = if depth == 0 { 1 } else { forms.len() };
                expand(forms[random.usize(..choices)], depth.saturating_sub(1), random, text);
            }
            _ => text.push(character),
        }
    }
}

/// One program, with each of the probes in the same place.
fn pair(random: &mut Rng) -> [String; 2] {
    let mut text = String::new();
    expand("typedef int T; F", 5, random, &mut text);
    let places: Vec<usize> = text.match_indices('@').map(|(at, _)| at).collect();
    // Late places have more scopes behind them.
    let chosen = random.choice(&places[places.len() / 2..]).map_or(text.len(), |&at| at);
    PROBES.map(|probe| {
        format!("{}{}", &text[..chosen], text[chosen..].replacen('@', probe, 1)).replace('@', "1")
    })
}

#[test]
#[ignore = "needs gcc"]
fn random_scopes_get_the_verdicts_of_gcc() {
    let mut random = Rng::with_seed(11);
    let texts: Vec<String> = (0..400).flat_map(|_| pair(&mut random)).collect();
    let mut counts = [0; 2];
    for (texts, verdicts) in texts.chunks(2).zip(gcc::verdicts("random", &texts).chunks(2)) {
        // Where GCC refuses both, the program declares `T` twice in one scope, which is no matter of syntax.
        if verdicts.contains(&true) {
            assert_verdicts(texts, verdicts, texts.iter().map(|text| accepts(text)));
            counts[usize::from(verdicts[1])] += 1;
        }
    }
    println!("`T` was a type in {} programs, and a value in {}", counts[0], counts[1]);
    assert!(counts.iter().all(|&count| count >= 50));
}
