//! A context-free language against a regular one. That the regular one includes the other is decidable;
//! the converse is not, and takes a search for a proof.

use syntagme_notations::cfg::GrammarFile;
use syntagme_theory::OverBudget;
use syntagme_theory::closure::intersection;
use syntagme_theory::grammar::words::{Finiteness, WordsByLength, finiteness};
use syntagme_theory::grammar::{Grammar, equivalence};
use syntagme_theory::regular::Automaton;

use super::Question;
use crate::common::limits::{RULES, STATES, STEPS};
use crate::common::{Comparison, Description, Failure, Result, Session, Side};
use crate::grammar::compare;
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
        let found = match (side, exact) {
            (Side::First, _) => outside(session).map(|outside| match outside {
                Some(witness) => Comparison::Different { witness, side, is_shortest: true },
                None => Comparison::Equal { proof: "the grammar of their difference has no word".into() },
            }),
            (Side::Second, Some(grammar)) => has_every_word(grammar, &minimal, session),
            (Side::Second, None) => None,
        };
        return found.ok_or(Failure::Unsupported);
    }
    // The grammar of a deterministic automaton is LL(1), so a proof between simple grammars may apply.
    let of_regular = GrammarFile::new(minimal.right_regular_grammar());
    let [first, second] = if side == Side::First { [&file, &of_regular] } else { [&of_regular, &file] };
    let mut effort = compare::effort(session);
    effort.claims = 0;
    let found = equivalence::compare(
        (&first.grammar, &first.preferences),
        (&second.grammar, &second.preferences),
        effort,
    );
    let open = compare::conclusion(found, session);
    let (Comparison::Undecided { .. }, Some(grammar)) = (&open, exact) else { return Ok(open) };
    Ok(match outside(session) {
        Some(Some(witness)) => Comparison::Different { witness, side, is_shortest: false },
        Some(None) => match has_every_word(grammar, &minimal, session) {
            Some(Comparison::Equal { .. }) => {
                let how = "Above, the first is the regular language. The grammar has no other word, since its\nintersection with the complement of that language is empty.";
                session.explain("The converse", how);
                Comparison::Equal {
                    proof: "the grammar derives every word of the regular language, and no other".into(),
                }
            }
            Some(Comparison::Different { witness, is_shortest, .. }) => Comparison::Different {
                witness,
                is_shortest,
                side: if side == Side::First { Side::Second } else { Side::First },
            },
            _ => open,
        },
        None => open,
    })
}

/// By induction on the states of an automaton that reads the words forwards, or else backwards.
fn has_every_word(grammar: &Grammar, minimal: &Automaton, session: &mut Session) -> Option<Comparison> {
    compare::prove_inclusion([&minimal.right_regular_grammar(), grammar], session).or_else(|| {
        let backwards = minimal.reversal().minimized(&mut session.budget(&STATES)).ok()?;
        compare::prove_inclusion([&backwards.reversal().left_regular_grammar(), grammar], session)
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
