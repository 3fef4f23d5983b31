//! `syntagme words` on a grammar.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::earley::Interpreter;
use syntagme_theory::grammar::words::{Sampler, WordsByLength};
use syntagme_theory::grammar::{Form, Preferences};

use crate::common::limits::STEPS;
use crate::common::{Failure, Result, Session, Status, WordSink, Words};
use crate::lr::Rules;

/// With more terminals, samples favour variety over giving each word the same chance.
const MOST_TERMINALS_OF_AN_EXERCISE: usize = 12;

pub fn words(file: &GrammarFile, wanted: Words, session: &Session, sink: WordSink) -> Result<()> {
    if let Some(number) = wanted.random {
        return draw(file, number, wanted.max_length, session, sink);
    }
    let mut by_length = WordsByLength::with_preferences(&file.grammar, &file.preferences);
    let mut budget = session.budget(&STEPS);
    while by_length.length() <= wanted.max_length && !by_length.is_exhausted() {
        by_length.next_length(&mut budget)?.iter().try_for_each(|word| sink(&file.names(word)))?;
    }
    Ok(())
}

/// Counts trees instead of listing words, where each word is proved to have only one.
pub fn count(file: &GrammarFile, max_length: usize, session: &mut Session) -> Result<String> {
    let grammar = &file.grammar;
    let is_lr1 = || {
        let parser = Rules::new(grammar, &Preferences::default(), &[grammar.start()]).parser(None, session);
        parser.is_ok_and(|parser| parser.conflicts().is_empty())
    };
    if !Form::Ll1.holds(grammar) && !is_lr1() {
        return Err(Failure::Unsupported);
    }
    let mut sampler = Sampler::new(grammar, 0);
    sampler.reach(max_length, &mut session.budget(&STEPS))?;
    Ok(sampler.unambiguous_count().to_string())
}

/// Draws a length among those that have words, then a derivation of that length.
fn draw(
    file: &GrammarFile,
    number: usize,
    max_length: usize,
    session: &Session,
    sink: WordSink,
) -> Result<()> {
    let GrammarFile { grammar, preferences, .. } = file;
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    let mut sampler = Sampler::new(grammar, random.u64(..));
    sampler.set_varied(grammar.terminal_count() > MOST_TERMINALS_OF_AN_EXERCISE);
    sampler.reach(max_length, &mut session.budget(&STEPS))?;
    let lengths: Vec<usize> = sampler.lengths().collect();
    let mut judge =
        (!preferences.is_empty()).then(|| Interpreter::new(grammar, preferences, grammar.start()));
    for _ in 0..number {
        // Preferences may rule out most words, or all.
        let mut budget = session.budget(&STEPS);
        loop {
            let Some(word) = random.choice(&lengths).and_then(|&length| sampler.draw(length)) else {
                return Ok(());
            };
            budget.spend(word.len().pow(2) + 10)?;
            if judge.as_mut().map_or(Ok(true), |judge| judge.accepts(&word, &mut budget))? {
                sink(&file.names(&word))?;
                break;
            }
        }
    }
    Ok(())
}

pub fn accepts(file: &GrammarFile, word: &[&str], session: &mut Session) -> Result<Status> {
    let grammar = &file.grammar;
    let find = |name: &&str| {
        grammar.terminals().find(|&known| grammar.name(known) == *name).unwrap_or(grammar.end())
    };
    let mut interpreter = Interpreter::new(grammar, &file.preferences, grammar.start());
    Ok(interpreter.accepts(&Vec::from_iter(word.iter().map(find)), &mut session.budget(&STEPS))?.into())
}
