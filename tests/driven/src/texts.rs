//! Texts to try a model on.

use fastrand::Rng;

use crate::model::Model;
use crate::oracle::Oracle;

/// A sentence of about so many tokens, with random blanks and comments between them.
pub fn sentence(model: &Model, oracle: &Oracle<'_>, random: &mut Rng, length: usize) -> String {
    let blanks: &[&str] =
        [&[" "][..], &["", "", " "], &["", " ", " ", " ", "\n"], &[" ", "\n", " ", " ##", " #\n"]]
            [random.usize(..4)];
    let mut text = String::new();
    for token in oracle.sentence(random, length) {
        let Some(token) = model.tokens.get(token) else {
            text += ["\n", "\n", ""][random.usize(..3)];
            continue;
        };
        text += random
            .choice(blanks)
            .filter(|blank| model.comment.is_some() || !blank.contains('#'))
            .unwrap_or(&" ");
        for &(letters, repeats) in &token.pattern {
            text.extend(
                (0..1 + usize::from(repeats && random.bool()))
                    .map(|_| char::from(letters.as_bytes()[random.usize(..letters.len())])),
            );
        }
    }
    text + ["", "", " ", "\n"][random.usize(..4)]
}

/// Inserts, removes or replaces a character.
pub fn damage(text: &mut String, random: &mut Rng) {
    let at = random.usize(..=text.len());
    let inserted = ["", "", "", "a", "b", "c", "d", "e", "\n", " ", "$"][random.usize(..11)];
    let removed = usize::from(at < text.len() && (inserted.is_empty() || random.bool()));
    text.replace_range(at..at + removed, inserted);
}

/// Sentences of many lengths, each whole and then more and more damaged.
pub fn samples(model: &Model, oracle: &Oracle<'_>) -> Vec<String> {
    let (mut random, mut texts) = (Rng::with_seed(model.seed), Vec::new());
    // The long one outgrows the share of a right-recursive list that stays on the machine's stack.
    for length in [0, 1, 2, 2, 3, 3, 4, 5, 6, 7, 9, 14, 60] {
        let mut text = sentence(model, oracle, &mut random, length);
        for _ in 0..3 {
            texts.push(text.clone());
            damage(&mut text, &mut random);
        }
    }
    texts.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    texts.dedup();
    texts
}
