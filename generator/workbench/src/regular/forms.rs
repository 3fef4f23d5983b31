//! The forms that `convert` gives a regular language.

use syntagme_notations::fa::AutomatonFile;
use syntagme_notations::re::{self, ExpressionFile};
use syntagme_theory::OverBudget;
use syntagme_theory::grammar::Grammar;
use syntagme_theory::regular::{Automaton, Expression, eliminate_states};

use super::{monoid, steps};
use crate::common::limits::{STATES, STEPS};
use crate::common::{Description, Diagnostic, Failure, Form, Offer, Result, Session, form, offer};
use crate::views::regular::{quickly_minimized, stage};
use crate::views::{automaton_of, grammar_of, own_automaton};

pub const FORMS: &[Form] = &[
    form!("nfa", "a finite automaton; of an expression, Thompson's", of_regular, |automaton, _| Ok(
        automaton.clone()
    )),
    form!("no-epsilon", "an automaton without ε-moves", of_automaton, steps::remove_empty_moves),
    form!("trim", "an automaton without useless states", of_automaton, steps::trim),
    form!("complete", "an automaton with a move for every state and letter", of_automaton, steps::complete),
    form!("dfa", "a deterministic automaton, by subsets", of_regular, steps::determinize),
    form!("min-dfa", "the minimal complete deterministic automaton", of_regular, steps::minimize),
    form!("residuals", "the minimal automaton, its states named as residuals", of_regular, residuals),
    form!("regex", "a regular expression, by eliminating states", of_regular, expression),
    Form {
        name: "grammar",
        about: "a grammar; of a finite automaton, a right regular one",
        convert: |from, session| match from {
            Description::Expression(_) => Ok(grammar_of(from, session)?.map(Description::from)),
            _ => of_automaton(from, session, |automaton, _| Ok(automaton.right_regular_grammar())),
        },
    },
    form!("right-regular", "a grammar of rules A → a B and A → ε", of_regular, right_regular),
    form!("left-regular", "a grammar of rules A → B a and A → ε", of_regular, left_regular),
    form!("monoid", "the syntactic monoid, as an automaton under its table", of_regular, monoid::syntactic),
    form!("transition-monoid", "the monoid of an automaton's own states", of_regular, monoid::of_transitions),
];

type Conversion<T> = fn(&Automaton, &mut Session) -> Result<T>;

fn of_automaton<T: Into<Description>>(
    from: &Description,
    session: &mut Session,
    convert: Conversion<T>,
) -> Offer {
    own_automaton(from, session)?.map_or(Ok(None), |automaton| offer(convert(&automaton, session)?))
}

/// Takes grammars too. One whose shape is not regular has no such form, as far as anything can tell.
fn of_regular<T: Into<Description>>(
    from: &Description,
    session: &mut Session,
    convert: Conversion<T>,
) -> Offer {
    if let Some(automaton) = automaton_of(from, session)? {
        return offer(convert(&automaton, session)?);
    }
    if session.silently(|session| grammar_of(from, session))?.is_none() {
        return Ok(None);
    }
    let cause = match from.preferences() {
        Some(_) => "its precedence or greed may rule words out",
        None => "its grammar recurses in the middle of a rule, or on both sides",
    };
    let error = Diagnostic::error(format!("this is not regular in shape: {cause}"));
    Err(Failure::impossible(
        error.note("whether a context-free language is regular all the same is undecidable"),
    ))
}

fn right_regular(automaton: &Automaton, session: &mut Session) -> Result<Grammar> {
    Ok(plain(automaton, session)?.right_regular_grammar())
}

fn left_regular(automaton: &Automaton, session: &mut Session) -> Result<Grammar> {
    Ok(plain(automaton, session)?.left_regular_grammar())
}

/// Without ε-moves, so that its grammar has no unit rules but those of a fresh start.
fn plain(automaton: &Automaton, session: &mut Session) -> Result<Automaton> {
    if !automaton.has_empty_moves() {
        return Ok(automaton.clone());
    }
    steps::remove_empty_moves(automaton, session)
}

/// Eliminates the states of the automaton and, unless `--textbook`, of the minimal one; the shorter wins.
fn expression(automaton: &Automaton, session: &mut Session) -> Result<Description> {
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
            session.step(|steps| stage(steps.heading("The minimal automaton, trimmed"), minimal));
            (minimal, made)
        }
        None => (automaton, own?),
    };
    session.step(|steps| steps::eliminations(steps, used, &record));
    Ok(Description::Expression(ExpressionFile { letters: automaton.letters().to_vec(), expression }))
}

/// Names each state `u⁻¹L` after the least word `u` that leads to it, and lists their expressions above.
fn residuals(automaton: &Automaton, session: &mut Session) -> Result<Description> {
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
    Ok(Description::Automaton(AutomatonFile { comment, ..AutomatonFile::new(minimal) }))
}
