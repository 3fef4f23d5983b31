//! `words`, and whether a word is in a language.

use crate::common::{Description, Failure, Result, Session, Status, WordSink, Words};
use crate::views::with_stand_in;
use crate::{grammar, pushdown, regular, terms, unrestricted};

/// The word may hold symbols that the description does not know.
pub fn accepts(description: &Description, word: &[&str], session: &mut Session) -> Result<Status> {
    with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => Ok(file.automaton.accepts(word).into()),
        Description::Grammar(file) => grammar::words::accepts(file, word, session),
        Description::Phrase(grammar) => unrestricted::search::accepts(grammar, word, session),
        Description::Pushdown(pda) => pushdown::run::accepts(pda, word, session),
        _ => Err(Failure::Unsupported),
    })
}

/// Lists or draws words. A list that may lack some ends in [`Failure::Undecided`].
pub fn words(description: &Description, wanted: Words, session: &mut Session, sink: WordSink) -> Result<()> {
    with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => regular::words::words(&file.automaton, wanted, session, sink),
        Description::Grammar(file) => grammar::words::words(file, wanted, session, sink),
        Description::TreeAutomaton(file) => terms::words::words(&file.automaton, wanted, session, sink),
        Description::Phrase(grammar) if wanted.random.is_none() => {
            unrestricted::search::words(grammar, wanted.max_length, session, sink)
        }
        _ => Err(Failure::Unsupported),
    })
}

/// Like [`words`], but where words cannot be drawn directly, they are drawn from their list.
pub fn list_or_sample(
    description: &Description,
    wanted: Words,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    let (outcome, Words { max_length, random }) = (words(description, wanted, session, sink), wanted);
    let (Err(Failure::Unsupported), Some(number)) = (&outcome, random) else { return outcome };
    let words = collect(description, max_length, session)?;
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    let mut drawn = (0..number).map_while(|_| random.choice(&words));
    drawn.try_for_each(|word| sink(&Vec::from_iter(word.iter().map(String::as_str))))
}

pub fn collect(
    description: &Description,
    max_length: usize,
    session: &mut Session,
) -> Result<Vec<Vec<String>>> {
    let mut all = Vec::new();
    words(description, Words { max_length, random: None }, session, &mut |symbols| {
        all.push(symbols.iter().map(|&symbol| symbol.to_owned()).collect());
        Ok(())
    })?;
    Ok(all)
}

/// How many words there are up to a length, in decimal. At worst, they are listed and counted.
pub fn count(description: &Description, max_length: usize, session: &mut Session) -> Result<String> {
    let counted = with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => regular::words::count(&file.automaton, max_length, session),
        Description::Grammar(file) => grammar::words::count(file, max_length, session),
        Description::TreeAutomaton(file) => terms::words::count(&file.automaton, max_length, session),
        _ => Err(Failure::Unsupported),
    });
    if !matches!(counted, Err(Failure::Unsupported)) {
        return counted;
    }
    let mut total = 0_u64;
    words(description, Words { max_length, random: None }, session, &mut |_| {
        total += 1;
        Ok(())
    })?;
    Ok(total.to_string())
}
