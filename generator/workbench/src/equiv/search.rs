//! Looks for a word that only one description has, knowing nothing but how to list and test words.
//!
//! First every word, length by length, for as long as the budget lasts; then longer words at random.

use std::collections::BTreeSet;

use syntagme_theory::Budget;

use super::Question;
use crate::common::limits::STEPS;
use crate::common::{Comparison, Description, Failure, Result, Session, Side, Status, Words};
use crate::verbs::words;

const DEFAULT_MAX_LENGTH: usize = 10;
const SAMPLES: usize = 100;

type Word = Vec<String>;

pub fn compare(
    descriptions: [&Description; 2],
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    let sides =
        [(Side::First, descriptions[0], descriptions[1]), (Side::Second, descriptions[1], descriptions[0])];
    let sides = &sides[..if question == Question::Equal { 2 } else { 1 }];
    let max_length = session.settings.max_length.unwrap_or(DEFAULT_MAX_LENGTH);
    let outcome = session.silently(|session| {
        let (mut budget, mut same_up_to, mut is_exhaustive) = (session.budget(&STEPS), None, true);
        for length in 0..=max_length {
            let lists = match descriptions.map(|description| list(description, length, &mut budget, session))
            {
                [Ok(first), Ok(second)] => [first, second],
                [Err(Failure::OverBudget(_)), _] | [_, Err(Failure::OverBudget(_))] => break,
                [Err(failure), _] | [_, Err(failure)] => return Err(failure),
            };
            let lacking =
                |at: usize| lists[at].words.difference(&lists[1 - at].words).map(move |word| (word, at));
            for (word, at) in
                (0..sides.len()).flat_map(lacking).collect::<BTreeSet<_>>().into_iter().take(SAMPLES)
            {
                if lists[1 - at].is_whole || verdict(sides[at].2, word, session)? == Status::No {
                    return Ok(Comparison::Different {
                        witness: word.clone(),
                        side: sides[at].0,
                        is_shortest: is_exhaustive,
                    });
                }
            }
            is_exhaustive &= lists.iter().all(|list| list.is_whole);
            same_up_to = if is_exhaustive { Some(length) } else { same_up_to };
        }
        let mut samples = 0;
        for &(side, ours, theirs) in sides {
            for witness in sample(ours, max_length.min(DEFAULT_MAX_LENGTH) * 3, session)? {
                match verdict(theirs, &witness, session)? {
                    Status::No => return Ok(Comparison::Different { witness, side, is_shortest: false }),
                    Status::Yes => samples += usize::from(same_up_to < Some(witness.len())),
                    // Each further word would cost a whole budget too.
                    _ => break,
                }
            }
        }
        Ok(Comparison::Undecided { same_up_to, samples })
    });
    outcome.map_err(|failure| match failure {
        Failure::Unsupported => Failure::usage(format!(
            "{} cannot be compared with {}",
            descriptions[0].kind(),
            descriptions[1].kind()
        )),
        other => other,
    })
}

/// The words of one length. A type 0 grammar may have more than were found.
struct List {
    words: BTreeSet<Word>,
    is_whole: bool,
}

fn owned(word: &[&str]) -> Word {
    word.iter().map(|&symbol| symbol.to_owned()).collect()
}

fn list(
    description: &Description,
    length: usize,
    budget: &mut Budget,
    session: &mut Session,
) -> Result<List> {
    let mut words = BTreeSet::new();
    budget.spend(16 * length)?;
    let listed =
        words::words(description, Words { max_length: length, random: None }, session, &mut |word| {
            words.extend((word.len() == length).then(|| owned(word)));
            Ok(budget.spend(4 * (1 + word.len()))?)
        });
    match listed {
        Err(Failure::Undecided(_)) => Ok(List { words, is_whole: false }),
        listed => listed.map(|()| List { words, is_whole: true }),
    }
}

/// Shortest first; none from a description that cannot draw them.
fn sample(description: &Description, max_length: usize, session: &mut Session) -> Result<Vec<Word>> {
    let mut words = BTreeSet::new();
    let drawn =
        words::words(description, Words { max_length, random: Some(SAMPLES) }, session, &mut |word| {
            words.insert((word.len(), owned(word)));
            Ok(())
        });
    match drawn {
        Err(failure @ Failure::Invalid(_)) => Err(failure),
        _ => Ok(words.into_iter().map(|(_, word)| word).collect()),
    }
}

fn verdict(description: &Description, word: &[String], session: &mut Session) -> Result<Status> {
    let word: Vec<&str> = word.iter().map(String::as_str).collect();
    match words::accepts(description, &word, session) {
        Err(Failure::OverBudget(_) | Failure::Undecided(_) | Failure::Unsupported) => Ok(Status::Undecided),
        outcome => outcome,
    }
}
