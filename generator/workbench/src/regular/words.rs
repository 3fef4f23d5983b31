//! `words` on regular languages.

use syntagme_theory::Natural;
use syntagme_theory::regular::{self, Automaton, WordCounts};

use crate::common::limits::{STATES, STEPS};
use crate::common::{Result, Session, WordSink, Words};

pub fn words(automaton: &Automaton, wanted: Words, session: &Session, sink: WordSink) -> Result<()> {
    let mut budget = session.budget(&STEPS);
    let Some(number) = wanted.random else {
        let mut words = regular::Words::new(automaton);
        while let Some(word) = words.next_word(wanted.max_length, &mut budget)? {
            sink(&automaton.spell(word))?;
        }
        return Ok(());
    };
    let dfa = automaton.minimal_dfa(&mut session.budget(&STATES))?;
    let counts = WordCounts::new(&dfa, wanted.max_length, &mut budget)?;
    // A length is drawn first, since nearly all words have the greatest one.
    let lengths: Vec<usize> = counts.by_length().map(|(length, _)| length).collect();
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    let mut drawn =
        (0..number).map_while(|_| counts.sample(*random.choice(&lengths)?, &mut || random.u64(..)));
    drawn.try_for_each(|word| sink(&automaton.spell(&word)))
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
