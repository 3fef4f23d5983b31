//! The forms that `convert` gives a regular language.

use syntagme_theory::grammar::Grammar;
use syntagme_theory::regular::{Automaton, Expression, eliminate_states};
use syntagme_theory::{Budget, OverBudget};

use super::{AutomatonFile, ExpressionFile, automaton_of, monoid, re, steps};
use crate::frame::limits::{STATES, STEPS};
use crate::frame::{Description, Diagnostic, Failure, Form, Offer, Result, Session};
use crate::grammar::GrammarFile;

pub const FORMS: &[Form] = &[
    Form {
        name: "nfa",
        about: "a finite automaton; of an expression, Thompson's",
        convert: |from, session| {
            of_regular(from, session, |automaton, _| AutomatonFile::offer(automaton.clone()))
        },
    },
    Form {
        name: "no-epsilon",
        about: "an automaton without ε-moves",
        convert: |from, session| {
            of_automaton(from, session, |automaton, session| {
                AutomatonFile::offer(steps::remove_empty_moves(automaton, session)?)
            })
        },
    },
    Form {
        name: "trim",
        about: "an automaton without useless states",
        convert: |from, session| {
            of_automaton(from, session, |automaton, session| {
                AutomatonFile::offer(steps::trim(automaton, session))
            })
        },
    },
    Form {
        name: "complete",
        about: "an automaton with a move for every state and letter",
        convert: |from, session| {
            of_automaton(from, session, |automaton, session| {
                AutomatonFile::offer(steps::complete(automaton, session)?)
            })
        },
    },
    Form {
        name: "dfa",
        about: "a deterministic automaton, by subsets",
        convert: |from, session| {
            of_regular(from, session, |automaton, session| {
                AutomatonFile::offer(steps::determinize(automaton, session)?)
            })
        },
    },
    Form {
        name: "min-dfa",
        about: "the minimal complete deterministic automaton",
        convert: |from, session| {
            of_regular(from, session, |automaton, session| {
                AutomatonFile::offer(steps::minimize(automaton, session)?)
            })
        },
    },
    Form {
        name: "residuals",
        about: "the minimal automaton, its states named as residuals",
        convert: |from, session| of_regular(from, session, residuals),
    },
    Form {
        name: "regex",
        about: "a regular expression, by eliminating states",
        convert: |from, session| of_regular(from, session, expression),
    },
    Form {
        name: "grammar",
        about: "a grammar; of a finite automaton, a right regular one",
        convert: |from, session| match from.downcast::<ExpressionFile>() {
            Some(expression) => expression.grammar(session)?.map_or(Ok(None), grammar),
            None => of_automaton(from, session, |automaton, _| grammar(automaton.right_regular_grammar())),
        },
    },
    Form {
        name: "right-regular",
        about: "a grammar of rules A → a B and A → ε",
        convert: |from, session| {
            of_regular(from, session, |automaton, session| {
                grammar(plain(automaton, session)?.right_regular_grammar())
            })
        },
    },
    Form {
        name: "left-regular",
        about: "a grammar of rules A → B a and A → ε",
        convert: |from, session| {
            of_regular(from, session, |automaton, session| {
                grammar(plain(automaton, session)?.left_regular_grammar())
            })
        },
    },
    Form {
        name: "monoid",
        about: "the syntactic monoid, as an automaton under its table",
        convert: |from, session| of_regular(from, session, monoid::syntactic),
    },
    Form {
        name: "transition-monoid",
        about: "the monoid of an automaton's own states",
        convert: |from, session| of_regular(from, session, monoid::of_transitions),
    },
];

type Conversion = fn(&Automaton, &mut Session) -> Offer;

fn of_automaton(from: &dyn Description, session: &mut Session, convert: Conversion) -> Offer {
    from.automaton(session)?.map_or(Ok(None), |automaton| convert(&automaton, session))
}

/// Takes grammars too. One whose shape is not regular has no such form, as far as anything can tell.
fn of_regular(from: &dyn Description, session: &mut Session, convert: Conversion) -> Offer {
    if let Some(automaton) = automaton_of(from, session)? {
        return convert(&automaton, session);
    }
    if session.silently(|session| from.grammar(session))?.is_none() {
        return Ok(None);
    }
    let cause = match from.preferences() {
        Some(preferences) if !preferences.is_empty() => "its precedence or greed may rule words out",
        _ => "its grammar recurses in the middle of a rule, or on both sides",
    };
    let error = Diagnostic::error(format!("this is not regular in shape: {cause}"));
    Err(Failure::impossible(
        error.note("whether a context-free language is regular all the same is undecidable"),
    ))
}

fn grammar(grammar: Grammar) -> Offer {
    Ok(Some(Box::new(GrammarFile::new(grammar))))
}

/// Without ε-moves, so that its grammar has no unit rules but those of a fresh start.
fn plain(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    if automaton.has_empty_moves() {
        steps::remove_empty_moves(automaton, session)
    } else {
        Ok(automaton.clone())
    }
}

/// The minimal automaton if it is found quickly, as it often is much smaller.
fn quickly_minimized(automaton: &Automaton) -> Option<Automaton> {
    let minimal =
        automaton.minimized(&mut Budget::new(STATES.unit, 4 * automaton.states().len() + 64)).ok()?;
    Some(minimal.trimmed()).filter(|minimal| minimal.states().len() < automaton.states().len())
}

/// A small automaton in place of one that the user has not seen.
pub fn compact(automaton: &Automaton, session: &mut Session) -> Automaton {
    let Some(minimal) = quickly_minimized(automaton) else { return automaton.clone() };
    session.step(|steps| steps::stage(steps.heading("The minimal automaton, trimmed"), &minimal));
    minimal
}

/// Eliminates the states of the automaton and, unless `--textbook`, of the minimal one; the shorter wins.
fn expression(automaton: &Automaton, session: &mut Session) -> Offer {
    let eliminate = |automaton: &Automaton| -> Result<_, OverBudget> {
        let mut record = Vec::new();
        let wanted = session.shows_steps().then_some(&mut record);
        Ok((eliminate_states(automaton, &mut session.budget(&STEPS), wanted)?, record))
    };
    let own = eliminate(automaton);
    let minimal = quickly_minimized(automaton).filter(|_| !session.settings.textbook);
    let is_shorter = |new: &Expression| !own.as_ref().is_ok_and(|(own, _)| own.size() <= new.size());
    let better = minimal
        .as_ref()
        .and_then(|minimal| Some((minimal, eliminate(minimal).ok().filter(|made| is_shorter(&made.0))?)));
    let (used, (expression, record)) = match better {
        Some((minimal, made)) => {
            session.step(|steps| steps::stage(steps.heading("The minimal automaton, trimmed"), minimal));
            (minimal, made)
        }
        None => (automaton, own?),
    };
    session.step(|steps| steps::eliminations(steps, used, &record));
    Ok(Some(ExpressionFile::boxed((automaton.letters().to_vec(), expression))))
}

/// Names each state `u⁻¹L` after the least word `u` that leads to it, and lists their expressions above.
fn residuals(automaton: &Automaton, session: &mut Session) -> Offer {
    /// Expressions of a larger automaton's residuals are too long to read.
    const MOST_SPELLED: usize = 16;
    let dfa = automaton.minimal_dfa(&mut session.budget(&STATES))?.completed();
    let mut budget = session.budget(&STEPS);
    let (mut words, mut queue) =
        (vec![None; dfa.state_count()], std::collections::VecDeque::from([(0, Vec::new())]));
    while let Some((state, word)) = queue.pop_front() {
        if words[state].is_none() {
            budget.spend((1 + word.len()) * dfa.letter_count())?;
            queue.extend(
                dfa.moves(state).into_iter().map(|(letter, to)| (to, [&word[..], &[letter]].concat())),
            );
            words[state] = Some(word);
        }
    }
    let name = |word: &Vec<usize>| match word.len() {
        0 => "L".to_owned(),
        1 => format!("{}⁻¹L", monoid::glued(automaton, word)),
        _ => format!("({})⁻¹L", monoid::glued(automaton, word)),
    };
    let minimal = Automaton::from_dfa(automaton.letters().to_vec(), &dfa)
        .with_state_names(words.iter().flatten().map(name));
    let mut comment = String::new();
    for (state, word) in words.iter().flatten().enumerate().filter(|_| words.len() <= MOST_SPELLED) {
        let prefix: Vec<String> = automaton.spell(word).into_iter().map(str::to_owned).collect();
        let residual = minimal.left_quotient(&Automaton::from_words(&[prefix]), &mut budget)?;
        let expression = eliminate_states(&residual, &mut budget, None)?;
        comment +=
            &format!("{} = {}\n", minimal.state_name(state), re::show(&expression, automaton.letters()));
    }
    Ok(Some(Box::new(AutomatonFile { comment, ..AutomatonFile::new(minimal) })))
}
