//! Tokens that tie, and tokens that never or seldom win, each shown with a text.

use std::collections::{BTreeSet, HashSet};

use syntagme_theory::Budget;
use syntagme_theory::regular::{Dfa, product};

use super::union::Choice;
use crate::diagnostic::Diagnostic;
use crate::lexer::Lexer;
use crate::lexer::pattern::anchors::Side;
use crate::lexer::pattern::{literal_texts, rank};
use crate::lexer::spec::TokenSpec;

/// Two tokens of which one at least is contextual. It is an error only if both can take part at one point.
#[derive(Clone, Debug)]
pub struct Tie {
    pub kinds: [usize; 2],
    pub error: Diagnostic,
}

/// Reports each token that ties with an earlier one, once, and gives the ties that only the parser can judge.
pub(crate) fn ties(lexer: &Lexer, found: &mut Vec<Diagnostic>) -> Vec<Tie> {
    let (mut open, opens) = (Vec::new(), |token: &TokenSpec| token.until.is_some());
    let (union, tokens) = (&lexer.union, &lexer.spec.tokens);
    let (mut checked, mut reported) = (HashSet::new(), BTreeSet::new());
    // Accept sets are numbered breadth first, so the first to show a tie has a shortest text.
    for (label, accept_set) in union.accept_sets.iter().enumerate() {
        for (at, second) in accept_set.iter().enumerate() {
            for first in accept_set[..at].iter().filter(|first| {
                rank(&tokens[first.kind]) == rank(&tokens[second.kind])
                    && opens(&tokens[first.kind]) == opens(&tokens[second.kind])
            }) {
                if reported.contains(&second.kind) {
                    break;
                }
                if !checked.insert((first.kind, first.trailing, second.kind, second.trailing)) {
                    continue;
                }
                let Some(context) = shared_context(lexer, first, second) else { continue };
                let is_there = |state| union.dfa.label(state) == Some(label as u32);
                let words = union
                    .entry_states()
                    .into_iter()
                    .filter_map(|entry| union.dfa.shortest_word_to(entry, &is_there));
                let text = lexer.alphabet.quote(&words.min_by_key(Vec::len).unwrap_or_default());
                let (kinds, error) = (
                    [first.kind, second.kind],
                    tie(&tokens[first.kind], &tokens[second.kind], &text, &context),
                );
                if kinds.iter().any(|&kind| tokens[kind].is_contextual) {
                    open.push(Tie { kinds, error });
                } else {
                    reported.insert(second.kind);
                    found.push(error);
                }
            }
        }
    }
    open
}

/// In words, a text that can follow both tokens, if there is one.
fn shared_context(lexer: &Lexer, first: &Choice, second: &Choice) -> Option<String> {
    let word = match [first.trailing, second.trailing]
        .map(|trailing| trailing.map(|trailing| &lexer.trailing_contexts[trailing]))
    {
        [None, None] => return Some(String::new()),
        [Some(trailing), None] | [None, Some(trailing)] => trailing.shortest_word()?,
        [Some(one), Some(other)] => {
            match product(one, other, Option::and, &mut Budget::new("states", 100_000)) {
                Ok(both) => both.dfa.shortest_word()?,
                Err(_) => return Some(" with trailing contexts that are too large to compare".into()),
            }
        }
    };
    let is_end = word == [lexer.alphabet.end()];
    Some(if is_end {
        " at the end of the input".into()
    } else {
        format!(" before {}", lexer.alphabet.quote(&word))
    })
}

fn tie(first: &TokenSpec, second: &TokenSpec, text: &str, context: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "{} and {} both match {text}{context}",
        first.quoted_name(),
        second.quoted_name()
    ))
    .at(second.place)
    .label(first.place, "it ties with this token")
    .help("give the one that should win a higher priority, or take the text out of the other's pattern")
}

pub(crate) fn tokens_that_never_win(lexer: &Lexer, found: &mut Vec<Diagnostic>) {
    let can_hold = |choice: &&Choice| {
        choice.trailing.is_none_or(|trailing| lexer.trailing_contexts[trailing].state_count() > 1)
    };
    let mut winners: BTreeSet<usize> =
        lexer.union.accept_sets.iter().flatten().filter(can_hold).map(|choice| choice.kind).collect();
    winners.extend(lexer.keywords.iter().flat_map(|set| set.kinds.iter().copied()));
    for (kind, token) in lexer.spec.tokens.iter().enumerate() {
        if token.pattern.is_some() && !winners.contains(&kind) {
            let warning =
                Diagnostic::warning(format!("{} can never win", token.quoted_name())).at(token.place);
            found.push(match rival(lexer, kind) {
                Some((text, rival)) => {
                    warning.label(rival.place, format!("this takes {text}")).note(format!(
                        "each of its texts goes to another token, as {text} goes to {}",
                        rival.quoted_name()
                    ))
                }
                None => warning.note("no text matches it"),
            });
        }
    }
}

/// Warns of a literal blank, such as a line break, that a skip takes together with the blanks around it.
pub(crate) fn swallowed_blanks(lexer: &Lexer, found: &mut Vec<Diagnostic>) {
    let tokens = || lexer.spec.tokens.iter().zip(&lexer.tokens);
    for (blank, built) in tokens().filter(|(token, _)| !token.is_skipped) {
        let is_blank = literal_texts(blank).iter().map(|text| text.trim_ascii().len()).max() == Some(0);
        let language = built.language.as_ref().filter(|_| is_blank);
        let Some(word) = language.and_then(|language| language.0[0].shortest_word()) else { continue };
        let twice = word.repeat(2);
        let takes_both = |dfa: &Dfa| dfa.run(&twice).is_some_and(|state| dfa.is_accepting(state));
        let skip = tokens().find(|(skip, built)| {
            skip.is_skipped
                && skip.modes.iter().any(|mode| blank.modes.contains(mode))
                && built.language.as_ref().is_some_and(|language| language.0.iter().all(takes_both))
        });
        found.extend(skip.map(|(skip, _)| {
            Diagnostic::warning(format!("{} is skipped wherever more blanks touch it", blank.quoted_name()))
                .at(blank.place)
                .label(skip.place, format!("this takes {} whole", lexer.alphabet.quote(&twice)))
                .help(r#"the longest match wins, so leave it out of the skip's pattern, as in r"[ \t\r]+""#)
        }));
    }
}

/// A text of a token, and the token that takes it instead.
fn rival(lexer: &Lexer, kind: usize) -> Option<(String, &TokenSpec)> {
    let language = lexer.tokens[kind].language.as_ref()?;
    let (side, word) =
        Side::ALL.iter().find_map(|&side| Some((side, language.after(side).shortest_word()?)))?;
    let mut state = lexer.union.entries[*lexer.spec.tokens[kind].modes.first()?][side as usize];
    let mut winner = None;
    for &letter in &word {
        state = state.and_then(|state| lexer.union.next(state, letter));
        winner = state.and_then(|state| lexer.union.accept_set(state).first()).or(winner);
    }
    let winner = winner.filter(|winner| winner.kind != kind)?;
    Some((lexer.alphabet.quote(&word), &lexer.spec.tokens[winner.kind]))
}
