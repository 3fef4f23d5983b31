//! A context-free language against a regular one. That the regular one includes the other is decidable;
//! the converse is not.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::OverBudget;
use syntagme_theory::closure::intersection;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::words::{Finiteness, WordsByLength, finiteness};
use syntagme_theory::regular::Automaton;

use super::Question;
use crate::common::limits::{RULES, STATES, STEPS};
use crate::common::{Comparison, Description, Failure, Result, Session, Side};
use crate::grammar;
use crate::views::grammar_file;

/// `side` is that of `other`. Unsupported if `other` has no grammar, or if nothing more than a search can tell.
pub fn compare(
    other: &Description,
    side: Side,
    regular: &Automaton,
    question: Question,
    session: &mut Session,
) -> Result<Comparison> {
    let file = session.silently(|session| grammar_file(other, session))?.ok_or(Failure::Unsupported)?;
    let minimal = regular.minimized(&mut session.budget(&STATES)).map_err(|_| Failure::Unsupported)?;
    let exact = file.preferences.is_empty().then_some(&file.grammar);
    let outside = |session: &Session| exact.and_then(|grammar| word_outside(grammar, &minimal, session).ok());
    if question == Question::Included {
        return match (side == Side::First).then(|| outside(session)).flatten() {
            Some(Some(witness)) => Ok(Comparison::Different { witness, side, is_shortest: true }),
            Some(None) => {
                Ok(Comparison::Equal { proof: "the grammar of their difference has no word".into() })
            }
            None => Err(Failure::Unsupported),
        };
    }
    // The grammar of a deterministic automaton is LL(1), so a proof between simple grammars may apply.
    let of_regular = GrammarFile::new(minimal.right_regular_grammar());
    let [first, second] = if side == Side::First { [&file, &of_regular] } else { [&of_regular, &file] };
    Ok(match grammar::compare::compare(first, second, session) {
        open @ Comparison::Undecided { .. } => outside(session)
            .flatten()
            .map_or(open, |witness| Comparison::Different { witness, side, is_shortest: false }),
        settled => settled,
    })
}

/// A shortest word of the grammar that the automaton rejects.
fn word_outside(
    grammar: &Grammar,
    regular: &Automaton,
    session: &Session,
) -> Result<Option<Vec<String>>, OverBudget> {
    let letters: Vec<String> =
        grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect();
    let rejected = regular.with_letters(&letters).complement(&mut session.budget(&STATES))?;
    let outside = intersection(grammar, &rejected, &mut session.budget(&RULES))?;
    if finiteness(&outside) == Finiteness::Empty {
        return Ok(None);
    }
    let (mut words, mut budget) = (WordsByLength::new(&outside), session.budget(&STEPS));
    loop {
        // Each rule is tried at each split, which is quick where it makes no word.
        budget.spend(1 + words.length() * outside.rules().len() / 8)?;
        if let Some(word) = words.next_length(&mut budget)?.first() {
            return Ok(Some(word.iter().map(|&terminal| outside.name(terminal).to_owned()).collect()));
        }
    }
}
