//! LR conflicts as diagnostics, in the names and lines of the grammar as written.

mod advice;
mod readings;
mod soft;
mod unused;

use std::collections::HashSet;

pub use soft::texts_lost_to_soft_keywords;
use syntagme_theory::grammar::{Grammar, Move, Preferences, RuleId, Symbol, Terminal};
use syntagme_theory::lr::{self, Cause, Example, Parser};
use syntagme_theory::specialize::Marker;
pub use unused::unused_preferences;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::{Place, Sources};

/// The steps that the search for examples may take on one grammar: a few seconds without optimisation.
pub const SEARCH_STEPS: usize = 4_000_000;

/// What a grammar was written in, which decides how a fix is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Gram,
    Yacc,
    /// It has no way to state a preference.
    Course,
}

/// A grammar and where it came from.
#[derive(Clone, Copy, Debug)]
pub struct Written<'a> {
    pub grammar: &'a Grammar,
    pub preferences: &'a Preferences,
    /// By [`RuleId`]; empty if the rules have no places.
    pub rule_places: &'a [Place],
    /// What the last terminals stand for, if the grammar has been specialised.
    pub markers: Option<&'a [Marker]>,
    pub sources: &'a Sources,
    pub notation: Notation,
}

/// The conflicts of one cause.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub cause: Cause,
    pub diagnostic: Diagnostic,
}

/// Explains the conflicts of a parser that was built from `written`.
pub fn explain(written: &Written<'_>, parser: &Parser, steps: usize) -> Vec<Conflict> {
    let conflict = |cause| Conflict { diagnostic: written.diagnostic(&cause), cause };
    // The copies that flags and markers make of a rule all have its conflicts.
    let mut seen = HashSet::new();
    let is_new = |cause: &Cause| {
        written.markers.is_none()
            || seen.insert(rules_of(cause).map(|rule| rule.map(|rule| written.cite(rule))))
    };
    lr::explain(written.grammar, parser, steps).into_iter().filter(is_new).map(conflict).collect()
}

/// The diagnostics of the first few causes, and a count of the others.
pub fn diagnostics(conflicts: &[Conflict]) -> Vec<Diagnostic> {
    const MOST_SHOWN: usize = 20;
    let mut shown: Vec<_> =
        conflicts.iter().take(MOST_SHOWN).map(|conflict| conflict.diagnostic.clone()).collect();
    if conflicts.len() > MOST_SHOWN {
        let summary = format!("only {MOST_SHOWN} of the {} causes of conflict are shown", conflicts.len());
        shown.push(Diagnostic::error(summary).help("`syntagme check --json` lists them all"));
    }
    shown
}

/// Joins the first few names, and counts the others.
pub fn some_of<S: AsRef<str>>(names: &[S]) -> String {
    const MOST_NAMED: usize = 8;
    let named: Vec<&str> = names.iter().take(MOST_NAMED).map(AsRef::as_ref).collect();
    match named[..] {
        _ if names.len() > MOST_NAMED => {
            format!("{} and {} more", named.join(", "), names.len() - MOST_NAMED)
        }
        [ref others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => named.concat(),
    }
}

/// The rule that each of a cause's two moves ends or goes on with. Accepting has none.
pub fn rules_of(cause: &Cause) -> [Option<RuleId>; 2] {
    cause.moves.map(|taken| match taken {
        Move::Shift => cause.shifting.and_then(|item| item.production.rule()),
        Move::Reduce(rule) => Some(rule),
    })
}

/// The look-aheads of a cause's conflicts, in order.
pub fn lookaheads_of(cause: &Cause) -> Vec<Terminal> {
    let mut lookaheads: Vec<Terminal> = cause.conflicts.iter().map(|conflict| conflict.lookahead).collect();
    lookaheads.sort();
    lookaheads.dedup();
    lookaheads
}

/// The rules that can end in a cause's conflicts, with repeats.
fn endings_of(cause: &Cause) -> impl Iterator<Item = RuleId> {
    let moves = cause.conflicts.iter().flat_map(|conflict| &conflict.kept);
    moves.filter_map(|&kept| if let Move::Reduce(rule) = kept { Some(rule) } else { None })
}

impl Written<'_> {
    /// The line of a rule, if it stands in a file.
    pub fn line(&self, rule: RuleId) -> Option<usize> {
        match *self.rule_places.get(rule.index())? {
            Place::File { file, start, .. } => Some(self.sources.file(file).line(start)),
            Place::Tokens(_) => None,
        }
    }

    /// `left → right`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let right: Vec<&str> = self
            .grammar
            .rule(rule)
            .right
            .iter()
            .filter(|&&symbol| self.same_line(symbol).is_none())
            .map(|&symbol| self.grammar.name(symbol))
            .collect();
        format!("{} → {}", self.left(rule), if right.is_empty() { "ε".to_owned() } else { right.join(" ") })
    }

    /// The tokens that a marker of `same_line` stands before. Rivals of its alternative have it too, unwritten.
    fn same_line(&self, symbol: Symbol) -> Option<&[Terminal]> {
        let markers = self.markers?;
        let marker =
            (symbol.terminal()?.index() + markers.len()).checked_sub(self.grammar.terminal_count())?;
        if let Marker::SameLine(next) = markers.get(marker)? { Some(next) } else { None }
    }

    fn left(&self, rule: RuleId) -> &str {
        self.grammar.name(self.grammar.rule(rule).left)
    }

    /// A rule, with its line.
    fn cite(&self, rule: RuleId) -> String {
        format!("`{}`{}", self.rule_text(rule), self.line_note(rule))
    }

    fn line_note(&self, rule: RuleId) -> String {
        self.line(rule).map(|line| format!(" (line {line})")).unwrap_or_default()
    }

    fn token(&self, terminal: Terminal) -> String {
        if let Some([next, ..]) = self.same_line(terminal.into()) {
            format!("`{}` on the same line", self.grammar.name(*next))
        } else if terminal == self.grammar.end() {
            "the end of input".to_owned()
        } else {
            format!("`{}`", self.grammar.name(terminal))
        }
    }

    fn diagnostic(&self, cause: &Cause) -> Diagnostic {
        let next = self.token(cause.conflicts[0].lookahead);
        let rules = rules_of(cause);
        let choices = [0, 1].map(|side| match (cause.moves[side], rules[side]) {
            (Move::Reduce(rule), _) => format!("{} ends", self.cite(rule)),
            (Move::Shift, Some(rule)) => format!("{} goes on", self.cite(rule)),
            (Move::Shift, None) => "the input is complete".to_owned(),
        });
        let undecided = || match (cause.moves[0], rules.map(|rule| rule.map_or("", |rule| self.left(rule)))) {
            (Move::Shift, [_, ending]) => format!("{next} does not tell whether `{ending}` ends before it"),
            (_, [one, other]) if one == other => {
                format!("{next} does not tell which alternative of `{one}` ends before it")
            }
            (_, [one, other]) => format!("{next} does not tell whether `{one}` or `{other}` ends before it"),
        };
        let mut diagnostic = match &cause.example {
            Example::Ambiguous { trees, position } => {
                let readings = readings::draw(self, trees);
                let input = readings::input(self.grammar, &trees[0], *position);
                Diagnostic::error(format!("`{}` is ambiguous: one input can be read in two ways", readings.root))
                    .note(format!("the input is: {input}"))
                    .note(format!("either {} at the •\n{}", choices[0], readings.trees[0]))
                    .note(format!("or {} there\n{}", choices[1], readings.trees[1]))
            }
            Example::Diverging { trees, position, is_proved } => {
                let inputs = trees.each_ref().map(|tree| readings::input(self.grammar, tree, *position));
                let need = if *is_proved { "is" } else { "may be" };
                Diagnostic::error(format!("more look-ahead {need} needed: {}", undecided()))
                    .note(format!("in one input, {} at the •\n{}", choices[0], inputs[0]))
                    .note(format!("in another that starts alike, {} there\n{}", choices[1], inputs[1]))
                    .note(if *is_proved {
                        "this is no ambiguity: what comes later always decides"
                    } else {
                        "the search for one input with both readings found none within its steps"
                    })
            }
            Example::Missing => Diagnostic::error(format!("conflict: {}", undecided()))
                .note(format!("either {} or {}", choices[0], choices[1]))
                .note("the search found no example within its steps; precedence may rule out every input that gets here"),
        };
        let labels = match cause.moves[0] {
            Move::Shift if rules[0] == rules[1] => {
                vec![(rules[1], format!("this can end before {next}, or go on with it"))]
            }
            Move::Shift => vec![
                (rules[1], format!("this can end before {next}")),
                (rules[0], "or this can go on with it".to_owned()),
            ],
            Move::Reduce(_) => vec![
                (rules[0], format!("this can end before {next}")),
                (rules[1], "and so can this".to_owned()),
            ],
        };
        for (rule, text) in labels {
            if let Some(&place) = rule.and_then(|rule| self.rule_places.get(rule.index())) {
                diagnostic = diagnostic.label(place, text);
            }
        }
        if cause.conflicts.len() > 1 {
            let tokens: Vec<String> =
                lookaheads_of(cause).into_iter().map(|terminal| self.token(terminal)).collect();
            diagnostic = diagnostic.note(format!(
                "{} conflicts have this cause, before {}",
                cause.conflicts.len(),
                some_of(&tokens)
            ));
        }
        let mut lines: Vec<usize> = endings_of(cause).filter_map(|rule| self.line(rule)).collect();
        lines.retain(|&line| rules.iter().flatten().all(|&rule| self.line(rule) != Some(line)));
        lines.sort_unstable();
        lines.dedup();
        if !lines.is_empty() {
            let lines: Vec<String> = lines.iter().map(usize::to_string).collect();
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            diagnostic = diagnostic.note(format!("the same goes for {noun} {}", some_of(&lines)));
        }
        diagnostic.help(advice::fix(self, cause))
    }
}
