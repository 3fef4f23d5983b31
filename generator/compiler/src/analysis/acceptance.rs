//! What the lexer must be told of the parser's state, and the ties that only the parser can judge.

use syntagme_theory::acceptance::{Point, Relevant};
use syntagme_theory::grammar::{FirstSets, Symbol};

use super::tables::{empties, shortest_words};
use super::{Checked, Engines};
use crate::diagnostic::Diagnostic;
use crate::lexer::{Lexer, Tie};
use crate::lower::Entry;

impl Checked {
    /// The tokens whose being acceptable makes a difference to what the parser gets.
    pub(crate) fn relevant(&self) -> Relevant {
        let end = self.vocabulary.tokens.len();
        let mut relevant = Relevant::new(end);
        let contextual =
            self.lexer.iter().flat_map(|lexer| (0..end).filter(|&kind| lexer.dependence.is_contextual[kind]));
        let tying = self.lexer.iter().flat_map(|lexer| lexer.ties()).flat_map(|tie| tie.kinds);
        contextual
            .chain(tying)
            .chain(self.readings().into_iter().flatten())
            .for_each(|kind| _ = relevant.always.insert(kind));
        if self.program.entries.iter().any(Entry::may_end_early) {
            relevant.triggers.insert(end);
        }
        for empty in empties(self) {
            // The marker of `same_line` stands wherever it is acceptable, whatever else is.
            let set = if empty.is_same_line() { &mut relevant.always } else { &mut relevant.triggers };
            set.insert(empty.kind);
        }
        relevant
    }

    /// Whether the parser tells the lexer what it accepts, or lends it the user's code.
    pub fn is_driven(&self) -> bool {
        !self.relevant().is_empty()
            || self.vocabulary.has_conditions()
            || self.vocabulary.tokens.iter().any(|token| token.skip_action().is_some())
    }

    /// For each token with a condition, all that the parser may get for its text.
    pub(crate) fn readings(&self) -> Vec<Vec<usize>> {
        let (Some(lexer), tokens) = (&self.lexer, &self.vocabulary.tokens) else { return Vec::new() };
        let ends_early = self.program.entries.iter().any(|entry| entry.has_prefix);
        let readings = |kind: usize| {
            let chain: Vec<usize> =
                std::iter::successors(Some(kind), |&kind| lexer.dependence.fallbacks[kind]).collect();
            let is_sure = chain
                .iter()
                .any(|&kind| !lexer.dependence.is_contextual[kind] && tokens[kind].condition.is_none());
            let empties = (0..tokens.len()).filter(|&kind| tokens[kind].empty.is_some());
            match is_sure && chain.iter().all(|&kind| !tokens[kind].is_skipped) {
                true => chain.into_iter().chain(empties).chain(ends_early.then_some(tokens.len())).collect(),
                false => (0..=tokens.len()).collect(),
            }
        };
        // The condition of a skip is asked at once, so the parser never guesses there.
        let is_guessed = |&kind: &usize| tokens[kind].condition.is_some() && !tokens[kind].is_skipped;
        (0..tokens.len()).filter(is_guessed).map(readings).collect()
    }

    /// The ties between tokens that can take part at one point, each with a text that leads there.
    pub(super) fn ties(&self, engines: &Engines) -> Vec<Diagnostic> {
        let Some(lexer) = self.lexer.as_ref().filter(|lexer| !lexer.ties().is_empty()) else {
            return Vec::new();
        };
        let explored = match &engines.descent {
            Some(Ok(plan)) => Some(plan.contexts(&self.relevant(), &self.budget())),
            _ => None,
        };
        let points = match &explored {
            Some(Ok(contexts)) => &contexts.points,
            Some(Err(over)) => return vec![*super::engines::too_many_states(*over)],
            None => &engines.points.all,
        };
        let empties = empties(self);
        let takes_part = |kind: usize, point: &Point| {
            !lexer.spec.tokens[kind].is_contextual
                || point.acceptable.contains(kind)
                || empties
                    .iter()
                    .any(|empty| empty.before.contains(kind) && point.acceptable.contains(empty.kind))
        };
        let report = |Tie { kinds, error }: &Tie| {
            let meetings = points.iter().filter(|point| kinds.iter().all(|&kind| takes_part(kind, point)));
            let example = &meetings.min_by_key(|point| point.example.len())?.example;
            Some(error.clone().note(match self.text_of(example, lexer) {
                text if text.is_empty() => "both can take part at the start of a text".to_owned(),
                text => format!("both can take part after `{text}`"),
            }))
        };
        lexer.ties().iter().filter_map(report).collect()
    }

    /// A short text that these symbols match.
    fn text_of(&self, symbols: &[Symbol], lexer: &Lexer) -> String {
        let (grammar, first) = (&self.expansion.grammar, FirstSets::new(&self.expansion.grammar));
        let words = shortest_words(grammar, &first);
        let kinds = symbols.iter().flat_map(|symbol| match *symbol {
            Symbol::Terminal(token) => vec![token.index()],
            Symbol::Variable(variable) if first.is_nullable(variable) => Vec::new(),
            Symbol::Variable(variable) => words[variable.index()].clone().unwrap_or_default(),
        });
        kinds.filter_map(|kind| lexer.sample(kind)).collect::<Vec<_>>().join(" ")
    }
}
