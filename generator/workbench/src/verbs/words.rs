//! `words`, and whether a word is in a language.

use crate::common::{Description, Failure, Result, Session, Status, WordSink};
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

/// Lists the words up to a length, shortest first, then in the order of their symbols' names.
///
/// A list that may lack some words ends in [`Failure::Undecided`].
pub fn list(
    description: &Description,
    max_length: usize,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => regular::words::list(&file.automaton, max_length, session, sink),
        Description::Grammar(file) => grammar::words::list(file, max_length, session, sink),
        Description::Phrase(grammar) => unrestricted::search::words(grammar, max_length, session, sink),
        Description::TreeAutomaton(file) => terms::words::list(&file.automaton, max_length, session, sink),
        _ => Err(Failure::Unsupported),
    })
}

pub fn collect(
    description: &Description,
    max_length: usize,
    session: &mut Session,
) -> Result<Vec<Vec<String>>> {
    let mut words = Vec::new();
    list(description, max_length, session, &mut |symbols| {
        words.push(symbols.iter().map(|&symbol| symbol.to_owned()).collect());
        Ok(())
    })?;
    Ok(words)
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
    list(description, max_length, session, &mut |_| {
        total += 1;
        Ok(())
    })?;
    Ok(total.to_string())
}

/// Draws `number` words up to a length from the session's seed, without listing them; none if there are none.
pub fn draw(
    description: &Description,
    number: usize,
    max_length: usize,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    with_stand_in(description, session, |description, session| match description {
        Description::Automaton(file) => {
            regular::words::sample(&file.automaton, number, max_length, session, sink)
        }
        Description::Grammar(file) => grammar::words::draw(file, number, max_length, session, sink),
        Description::TreeAutomaton(file) => {
            terms::words::sample(&file.automaton, number, max_length, session, sink)
        }
        _ => Err(Failure::Unsupported),
    })
}

/// Like [`draw`]. At worst, the words are drawn from their list.
pub fn sample(
    description: &Description,
    number: usize,
    max_length: usize,
    session: &mut Session,
    sink: WordSink,
) -> Result<()> {
    let drawn = draw(description, number, max_length, session, sink);
    if !matches!(drawn, Err(Failure::Unsupported)) {
        return drawn;
    }
    let words = collect(description, max_length, session)?;
    let mut random = fastrand::Rng::with_seed(session.settings.seed);
    for word in (0..number).map_while(|_| random.choice(&words)) {
        sink(&word.iter().map(String::as_str).collect::<Vec<_>>())?;
    }
    Ok(())
}
