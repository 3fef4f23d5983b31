//! All the tokens in one minimal automaton, whose states say which tokens end there.
//!
//! A token can start in one of several states, by mode and by what came before. To determinise and
//! minimise those together, a chain of extra states leads to each in turn.

use std::cmp::Reverse;
use std::collections::HashMap;

use syntagme_theory::OverBudget;
use syntagme_theory::regular::{Dfa, Nfa, Subsets, minimize, subsets};

use crate::diagnostic::Diagnostic;
use crate::lexer::StateLimit;
use crate::lexer::pattern::alphabet::Alphabet;
use crate::lexer::pattern::anchors::Side;
use crate::lexer::pattern::language::Language;
use crate::lexer::pattern::{self, Token};
use crate::lexer::spec::LexerSpec;

/// A token that ends in a state, provided that its trailing context holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Choice {
    pub(crate) kind: usize,
    pub(crate) trailing: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Union {
    /// A label is the number of an accept set.
    pub(crate) dfa: Dfa,
    /// Choices, best first, down to the rank of the first that has no trailing context and cannot drop out.
    pub(crate) accept_sets: Vec<Vec<Choice>>,
    /// By mode and by the side before; `None` where no token can start.
    pub(crate) entries: Vec<[Option<usize>; Side::ALL.len()]>,
}

impl Union {
    /// Joins the tokens whose kinds are listed.
    pub(crate) fn new(
        spec: &LexerSpec,
        tokens: &[Token],
        kinds: &[usize],
        alphabet: &Alphabet,
        limit: StateLimit,
    ) -> Result<Self, Box<Diagnostic>> {
        Self::build(spec, tokens, kinds, alphabet, limit).map_err(|over| {
            let mut largest = kinds.to_vec();
            largest.sort_by_key(|&kind| {
                Reverse(tokens[kind].language.as_ref().map_or(0, Language::state_count))
            });
            largest.truncate(3);
            let names: Vec<String> = largest.iter().map(|&kind| spec.tokens[kind].quoted_name()).collect();
            let error =
                limit.refusal(&format!("the lexer, whose largest patterns are {},", names.join(", ")), over);
            largest.iter().fold(error, |error, &kind| error.at(spec.tokens[kind].place)).into()
        })
    }

    fn build(
        spec: &LexerSpec,
        tokens: &[Token],
        kinds: &[usize],
        alphabet: &Alphabet,
        limit: StateLimit,
    ) -> Result<Self, OverBudget> {
        let looks_behind = kinds.iter().flat_map(|&kind| &tokens[kind].language).any(Language::looks_behind);
        let sides = if looks_behind { &Side::ALL[..] } else { &Side::ALL[..1] };
        let mut joined =
            Joined { nfa: Nfa::new(alphabet.len()), choices: Vec::new(), copies: HashMap::new() };
        let mut link = joined.nfa.add_state();
        joined.nfa.add_start(link);
        for mode in 0..=spec.modes.len() {
            let active = kinds.iter().filter(|&&kind| spec.tokens[kind].modes.contains(&mode));
            let languages: Vec<_> =
                active.filter_map(|&kind| Some((kind, tokens[kind].language.as_ref()?))).collect();
            for &side in sides {
                for (kind, language) in &languages {
                    let start = joined.copy(*kind, &tokens[*kind], language.after(side));
                    joined.nfa.add_move(link, 0, start);
                }
                let next = joined.nfa.add_state();
                joined.nfa.add_move(link, alphabet.end(), next);
                link = next;
            }
        }
        let Subsets { mut dfa, sets, .. } = subsets(&joined.nfa, &mut limit.budget())?;
        let (mut accept_sets, mut numbers) = (Vec::new(), HashMap::new());
        for (state, set) in sets.iter().enumerate() {
            let choices = set.iter().filter_map(|&member| joined.nfa.label(member));
            let accept_set =
                accept_set(spec, choices.map(|choice| joined.choices[choice as usize]).collect());
            if !accept_set.is_empty() {
                let number = *numbers.entry(accept_set).or_insert_with_key(|accept_set| {
                    accept_sets.push(accept_set.clone());
                    accept_sets.len() as u32 - 1
                });
                dfa.set_label(state, Some(number));
            }
        }
        let dfa = minimize(&dfa);
        let entry = |mode: usize, side: Side| {
            let mut word = vec![alphabet.end(); mode * sides.len() + side as usize % sides.len()];
            word.push(0);
            dfa.run(&word)
        };
        let entries = (0..=spec.modes.len()).map(|mode| Side::ALL.map(|side| entry(mode, side))).collect();
        Ok(Self { dfa, accept_sets, entries })
    }

    pub(crate) fn accept_set(&self, state: usize) -> &[Choice] {
        self.dfa.label(state).map_or(&[], |label| &self.accept_sets[label as usize])
    }

    /// Where a letter leads. The end of the input leads nowhere: only the chain reads it.
    pub(crate) fn next(&self, state: usize, letter: usize) -> Option<usize> {
        if letter + 1 == self.dfa.letter_count() { None } else { self.dfa.next(state, letter) }
    }

    /// Each once.
    pub(crate) fn successors(&self, state: usize) -> Vec<usize> {
        let mut targets: Vec<usize> = self.dfa.moves(state).into_iter().map(|(_, to)| to).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Each state in which a token can start, once.
    pub(crate) fn entry_states(&self) -> Vec<usize> {
        let mut states: Vec<usize> = self.entries.iter().flatten().flatten().copied().collect();
        states.sort_unstable();
        states.dedup();
        states
    }

    /// Whether it matters what comes before a token that starts with this letter.
    pub(crate) fn is_anchored(&self, mode: usize, letter: usize) -> bool {
        let after = |entry: Option<usize>| self.next(entry?, letter);
        self.entries[mode].iter().any(|&entry| after(entry) != after(self.entries[mode][0]))
    }

    pub(crate) fn looks_behind(&self) -> bool {
        self.entries.iter().any(|by_side| by_side.iter().any(|entry| *entry != by_side[0]))
    }

    /// Whether a token is one letter of a class or more, with no rival. Two of them then never touch.
    #[cfg(feature = "parser")]
    pub(crate) fn is_run(&self, kind: usize) -> bool {
        let (states, entries) = (|| 0..self.dfa.state_count(), self.entry_states());
        let mut ends =
            states().filter(|&state| self.accept_set(state).iter().any(|choice| choice.kind == kind));
        let (Some(end), None) = (ends.next(), ends.next()) else { return false };
        let successors: Vec<Vec<usize>> = states().map(|state| self.successors(state)).collect();
        let is_reached = syntagme_theory::graph::reachable(&successors, entries.iter().copied());
        let fits = |state: usize, (letter, next): (usize, usize)| {
            let leads_to_end = |&state: &usize| self.next(state, letter) == Some(end);
            let is_of_class = leads_to_end(&end) && entries.iter().any(leads_to_end);
            !entries.contains(&next)
                && (next != end || (is_of_class && (state == end || entries.contains(&state))))
        };
        let mut in_tokens = states().filter(|&state| is_reached[state]);
        matches!(self.accept_set(end), [Choice { trailing: None, .. }])
            && in_tokens.all(|state| self.dfa.moves(state).into_iter().all(|step| fits(state, step)))
    }

    /// Without the chain.
    pub(crate) fn state_count(&self) -> usize {
        let chain = std::iter::successors(Some(0), |&link| self.dfa.next(link, self.dfa.letter_count() - 1));
        self.dfa.state_count() - chain.count()
    }
}

struct Joined {
    /// A label is the number of a choice.
    nfa: Nfa,
    choices: Vec<Choice>,
    /// Where each token's automata stand, so that modes share them.
    copies: HashMap<usize, Vec<(Dfa, usize)>>,
}

impl Joined {
    fn copy(&mut self, kind: usize, token: &Token, dfa: &Dfa) -> usize {
        let copies = self.copies.entry(kind).or_default();
        if let Some(&(_, start)) = copies.iter().find(|(known, _)| known == dfa) {
            return start;
        }
        let start = self.nfa.append(&dfa.to_nfa());
        for state in 0..dfa.state_count() {
            if let Some(sides) = dfa.label(state) {
                self.nfa.set_label(start + state, Some(self.choices.len() as u32));
                self.choices.push(Choice { kind, trailing: token.trailing_contexts.get(&sides).copied() });
            }
        }
        copies.push((dfa.clone(), start));
        start
    }
}

fn accept_set(spec: &LexerSpec, mut choices: Vec<Choice>) -> Vec<Choice> {
    // An opener's token goes on to its closer, so it is longer than any other that ends here.
    let opens = |choice: &Choice| spec.tokens[choice.kind].until.is_some();
    let stays = |choice: &Choice| !spec.tokens[choice.kind].may_drop_out();
    if choices.iter().any(|choice| opens(choice) && stays(choice)) {
        choices.retain(opens);
    }
    let rank = |choice: &Choice| (opens(choice), pattern::rank(&spec.tokens[choice.kind]));
    choices.sort_by_key(|choice| (Reverse(rank(choice)), choice.kind));
    if let Some(certain) = choices.iter().find(|choice| choice.trailing.is_none() && stays(choice)).map(rank)
    {
        choices.retain(|choice| rank(choice) >= certain);
    }
    choices
}
