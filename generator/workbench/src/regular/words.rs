//! `words` on regular languages.

use syntagme_theory::Natural;
use syntagme_theory::regular::{Automaton, WordCounts, Words};

use crate::common::limits::{STATES, STEPS};
use crate::common::{Result, Session, WordSink};

pub fn list(automaton: &Automaton, max_length: usize, session: &Session, sink: WordSink) -> Result<()> {
    let (mut words, mut budget) = (Words::new(automaton), session.budget(&STEPS));
    while let Some(word) = words.next_word(max_length, &mut budget)? {
        sink(&automaton.spell(word))?;
    }
    Ok(())
}

pub fn count(automaton: &Automaton, max_length: usize, session: &mut Session) -> Result<String> {
    let dfa = automaton.minimal_dfa(&mut session.budget(&STATES))?;
    let counts = WordCounts::new(&dfa, max_length, &mut session.budget(&STEPS))?;
    session.step(|steps| {
        let rows = counts.by_length().map(|(length, count)| vec![length.to_string(), count.to_string()]);
        steps.heading("Paths of the minimal automaton").table(["length", "words"], rows);
    });
    Ok(counts.by_length().fold(Natural::default(), |total, (_, count)| &total + count).to_string())
}

/// Draws a length first, since nearly all words have the greatest one.
pub fn sample(
    automaton: &Automaton,
    number: usize,
    max_length: usize,
    session: &Session,
    sink: WordSink,
) -> Result<()> {
    let dfa = automaton.minimal_dfa(&mut session.budget(&STATES))?;
    let counts = WordCounts::new(&dfa, max_length, &mut session.budget(&STEPS))?;
    let lengths: Vec<usize> = counts.by_length().map(|(length, _)| length).collect();
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    for word in (0..number).map_while(|_| counts.sample(*random.choice(&lengths)?, &mut || random.u64(..))) {
        sink(&automaton.spell(&word))?;
    }
    Ok(())
}
