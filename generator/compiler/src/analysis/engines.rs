//! Chooses the engine: descent if the normal form is deterministic and small, and otherwise LR.

use syntagme_theory::descent::{self, Obstacle, Plan};
use syntagme_theory::grammar::Variable;
use syntagme_theory::{Budget, lr};

use super::Checked;
use super::conflicts::{self, Conflict, Notation, Written};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::{Place, Sources};
use crate::lower::{Expansion, Lists};
use crate::read::gram::Engine;

pub const DEFAULT_PARSER_STATES: usize = 50_000;
/// Past this many states for each symbol of the grammar, the LR engine gives smaller code.
const DESCENT_STATES_PER_SYMBOL: usize = 40;

/// How a grammar with at least one entry is parsed.
#[derive(Debug)]
pub struct Engines {
    pub lr: lr::Parser,
    /// `None` if the LR engine was asked for.
    pub descent: Option<Result<Plan, Obstacle>>,
    /// `None` if the grammar has conflicts, or does not suit the engine that was asked for.
    pub chosen: Option<Engine>,
}

impl Checked {
    /// Builds the LR automaton, which explains conflicts and errors for both engines, and tries for descent.
    pub fn engines(&mut self) -> Result<Engines, Box<Diagnostic>> {
        let mut lr = self.lr_parser(&self.expansion)?;
        if self.expansion.has_twin_lists && !lr.conflicts().is_empty() {
            let shared = Expansion::new(&self.program, &self.vocabulary, Lists::Shared)?;
            let other = self.lr_parser(&shared)?;
            if other.conflicts().len() < lr.conflicts().len() {
                (self.expansion, lr) = (shared, other);
            }
        }
        let wanted = self.declarations.engine.map(|(engine, _)| engine);
        let descent = (wanted != Some(Engine::Lr)).then(|| self.descent_plan(wanted.is_some()));
        let chosen = match descent {
            Some(Ok(_)) => Some(Engine::Descent),
            _ => (wanted != Some(Engine::Descent) && lr.conflicts().is_empty()).then_some(Engine::Lr),
        };
        Ok(Engines { lr, descent, chosen })
    }

    fn state_limit(&self) -> usize {
        self.declarations.limits.parser_states.unwrap_or(DEFAULT_PARSER_STATES)
    }

    fn lr_parser(&self, expansion: &Expansion) -> Result<lr::Parser, Box<Diagnostic>> {
        let mut budget = Budget::new("parser states", self.state_limit());
        lr::build(&expansion.grammar, &expansion.preferences, &expansion.entries, &mut budget).map_err(
            |over| {
                let help = format!("raise the limit with `limit parser_states {};`", over.limit() * 4);
                Diagnostic::error(format!("the grammar {over}")).help(help).into()
            },
        )
    }

    fn descent_plan(&self, is_wanted: bool) -> Result<Plan, Obstacle> {
        let Expansion { grammar, preferences, entries, .. } = &self.expansion;
        let size: usize = grammar.rules().iter().map(|rule| rule.right.len() + 1).sum();
        let worthwhile = if is_wanted { usize::MAX } else { 2000 + DESCENT_STATES_PER_SYMBOL * size };
        descent::plan(
            grammar,
            preferences,
            entries,
            &Budget::new("parser states", worthwhile.min(self.state_limit())),
        )
    }

    /// Why there is no deterministic normal form, in the user's names, and where.
    pub fn describe(&self, obstacle: &Obstacle) -> (String, Option<Place>) {
        let grammar = &self.expansion.grammar;
        let at = |variable: Variable| Some(self.expansion.variables[variable.index()].place);
        match *obstacle {
            Obstacle::HiddenLeftRecursion(variable) => (
                format!("`{}` starts with itself after something that can be empty", grammar.name(variable)),
                at(variable),
            ),
            Obstacle::EndlessFactoring(variable) => (
                format!(
                    "alternatives that start alike differ only after any depth of `{}`",
                    grammar.name(variable)
                ),
                at(variable),
            ),
            Obstacle::Undecided { rule, .. } => (
                format!("no few tokens tell where `{}` ends", grammar.name(grammar.rule(rule).left)),
                Some(self.expansion.productions[rule.index()].place),
            ),
            Obstacle::OverBudget(over) => (format!("its normal form {over}"), None),
            _ => ("its normal form is not deterministic".to_owned(), None),
        }
    }

    /// The conflicts that keep the grammar from having a parser.
    pub fn conflicts(&self, engines: &Engines, sources: &Sources) -> Vec<Conflict> {
        if engines.chosen.is_some() {
            return Vec::new();
        }
        let Expansion { grammar, preferences, .. } = &self.expansion;
        let written = Written {
            grammar,
            preferences,
            rule_places: &self.rule_places(),
            sources,
            notation: Notation::Gram,
        };
        conflicts::explain(&written, &engines.lr, conflicts::SEARCH_STEPS)
    }

    /// What there is to say of the engines, other than conflicts.
    pub fn engine_diagnostics(&self, engines: &Engines) -> Vec<Diagnostic> {
        let Self { declarations, vocabulary, program, expansion, .. } = self;
        let mut diagnostics =
            conflicts::unused_preferences(declarations, vocabulary, program, expansion, &engines.lr);
        if let (None, true, Some(Err(obstacle))) =
            (engines.chosen, engines.lr.conflicts().is_empty(), &engines.descent)
        {
            let (reason, place) = self.describe(obstacle);
            let error = Diagnostic::error(format!("the descent engine cannot parse this grammar: {reason}"));
            let error = place.into_iter().fold(error, Diagnostic::at);
            diagnostics.push(error.help("leave the choice of engine open; the LR engine can parse it"));
        }
        diagnostics
    }
}
