//! Scores what one tool makes of broken texts.

use std::collections::HashMap;

use contestant::recovery::{Reading, Report};

use crate::mistakes::{Mistake, apply};

/// How many lines from a mistake count as near it.
const NEAR: usize = 2;

pub const COLUMNS: &str =
    "One error, %\tMost errors\tNear or opener, %\tOr suggestion, %\tThree errors, %\tStatements kept, %";

/// A valid text, and where its lines start.
pub struct Original {
    pub text: String,
    /// Mistakes and the statements that count stand after here.
    pub own_start: usize,
    line_starts: Vec<usize>,
}

impl Original {
    pub fn new(text: String) -> Self {
        let own_start = own_start(&text);
        Self { line_starts: text.match_indices('\n').map(|(at, _)| at + 1).collect(), text, own_start }
    }

    pub fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }
}

/// Preprocessed C has the types of its headers before a form feed.
pub fn own_start(text: &str) -> usize {
    text.find(";\n\x0C\n").map_or(0, |at| at + 2)
}

#[derive(Default)]
struct Mean {
    sum: f64,
    count: usize,
}

impl Mean {
    fn add(&mut self, value: impl Into<f64>) {
        (self.sum, self.count) = (self.sum + value.into(), self.count + 1);
    }

    fn percent(&self) -> String {
        format!("{:.1}", 100.0 * self.sum / self.count as f64)
    }
}

#[derive(Default)]
pub struct Figures {
    one_error: Mean,
    most_errors: usize,
    is_placed: Mean,
    is_suggested: Mean,
    three_errors: Mean,
    statements_kept: Mean,
}

impl Figures {
    /// Scores one mistake, and says what fell short. `valid` is the tool's reading of the original.
    pub fn add_one(
        &mut self,
        original: &Original,
        valid: &Reading,
        mistake: &Mistake,
        read: impl Fn(&str) -> Reading,
    ) -> Option<(&'static str, Vec<Report>)> {
        let mistakes = std::slice::from_ref(mistake);
        let Reading { errors, statements } = read(&apply(&original.text, mistakes));
        let errors = new_errors(errors, valid, mistakes);
        let (first, last) = (original.line(mistake.span.start), original.line(mistake.span.end));
        let near = first.saturating_sub(NEAR)..=last + NEAR;
        let line = |at: usize| original.line(mistake.undo(at));
        let shows_opener = |at: usize| mistake.opener.is_some_and(|opener| original.line(opener) == line(at));
        let is_shown = |at: usize| near.contains(&line(at)) || shows_opener(at);
        let is_placed = errors
            .first()
            .is_some_and(|error| is_shown(error.at.start) || error.opener.is_some_and(is_shown));
        let suggestion = errors.first().and_then(|error| error.suggestion);
        let is_suggested = is_placed || suggestion.is_some_and(|at| near.contains(&line(at)));

        let mut counts = HashMap::new();
        statements.iter().for_each(|statement| *counts.entry(statement.digest).or_insert(0) += 1);
        let mut kept = Mean::default();
        for statement in
            valid.statements.iter().filter(|statement| statement.span.start >= original.own_start)
        {
            let span = &statement.span;
            if original.line(span.end.saturating_sub(1)) < *near.start()
                || original.line(span.start) > *near.end()
            {
                let count = counts.entry(statement.digest).or_insert(0);
                *count -= 1;
                kept.add(*count >= 0);
            }
        }
        let share = (kept.count > 0).then(|| kept.sum / kept.count as f64);

        self.one_error.add(errors.len() == 1);
        self.most_errors = self.most_errors.max(errors.len());
        self.is_placed.add(is_placed);
        self.is_suggested.add(is_suggested);
        share.into_iter().for_each(|share| self.statements_kept.add(share));
        let shortfall = match () {
            () if errors.len() != 1 => "count",
            () if share.is_some_and(|share| share < 0.9) => "statements",
            () if !is_suggested => "suggestion",
            () if !is_placed => "place",
            () => return None,
        };
        Some((shortfall, errors))
    }

    /// Scores three mistakes, and says what fell short.
    pub fn add_three(
        &mut self,
        original: &Original,
        valid: &Reading,
        mistakes: &[Mistake],
        read: impl Fn(&str) -> Reading,
    ) -> Option<(&'static str, Vec<Report>)> {
        let errors = new_errors(read(&apply(&original.text, mistakes)).errors, valid, mistakes);
        self.three_errors.add(errors.len() == 3);
        (errors.len() != 3).then_some(("three", errors))
    }

    /// The cells after the language and the tool.
    pub fn row(&self) -> String {
        let Self { one_error, most_errors, is_placed, is_suggested, three_errors, statements_kept } = self;
        let others = [is_placed, is_suggested, three_errors, statements_kept].map(Mean::percent).join("\t");
        format!("{}\t{most_errors}\t{others}", one_error.percent())
    }
}

/// A tool is not charged for errors that it also finds in the valid text.
fn new_errors(mut errors: Vec<Report>, valid: &Reading, mistakes: &[Mistake]) -> Vec<Report> {
    let undo = |at| mistakes.iter().fold(at, |at, mistake| mistake.undo(at));
    errors
        .retain(|error| !valid.errors.iter().any(|old| old.at == (undo(error.at.start)..undo(error.at.end))));
    errors
}
