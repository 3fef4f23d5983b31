//! From declarations to a checked lexer and a parser with its engine.

use std::path::PathBuf;

use syntagme_theory::descent::{self, Obstacle, Plan};
use syntagme_theory::grammar::Variable;
use syntagme_theory::machine::Machine;
use syntagme_theory::{Budget, lr};

use crate::Engine;
use crate::conflicts::{self, Conflict, Notation, Written};
use crate::diagnostic::{self, Diagnostic, has_errors};
use crate::lexer::{self, Lexer};
use crate::lower::{self, Expansion, Lists, Program, TokenSource, Vocabulary};
use crate::source::{Place, Sources};
use crate::syntax::Loader;
use crate::syntax::ast::Declarations;
use crate::tables::{self, Contents, DEFAULT_DEPTH_LIMIT, Packed, TokenInfo, TreeShape};

pub const DEFAULT_PARSER_STATES: usize = 50_000;
/// Past this many states for each symbol of the grammar, the LR engine gives smaller code.
const DESCENT_STATES_PER_SYMBOL: usize = 40;

/// A grammar whose declarations are sound. It may still have conflicts.
#[derive(Debug)]
pub struct Checked {
    pub declarations: Declarations,
    pub vocabulary: Vocabulary,
    /// `None` for tokens from outside.
    pub lexer: Option<Lexer>,
    pub program: Program,
    pub expansion: Expansion,
}

/// How a grammar with at least one entry is parsed.
#[derive(Debug)]
pub struct Engines {
    pub lr: lr::Parser,
    /// `None` if the LR engine was asked for.
    pub descent: Option<Result<Plan, Obstacle>>,
    /// `None` if the grammar has conflicts, or does not suit the engine that was asked for.
    pub chosen: Option<Engine>,
}

/// The files of a grammar, and all that has been found wrong with them.
#[derive(Debug)]
pub struct Findings {
    pub sources: Sources,
    pub files: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Findings {
    pub fn shown(&self) -> Vec<Diagnostic> {
        diagnostic::shown(&self.diagnostics)
    }

    /// Errors come last, where a terminal shows them; each sort is in the order of the text.
    pub fn sort(&mut self) {
        self.diagnostics.sort_by_key(|diagnostic| {
            let place = match diagnostic.labels.first().map(|label| label.place) {
                Some(Place::File { file, start, .. }) => Some((file, start)),
                _ => None,
            };
            (diagnostic.is_error(), place.is_none(), place)
        });
    }
}

/// Checks the tokens even if the rules are faulty, so that all mistakes are reported at once.
pub fn check(loader: Loader) -> (Findings, Option<Checked>) {
    let Loader { declarations, sources, mut diagnostics, files, is_incomplete, .. } = loader;
    let mut checked = None;
    if !is_incomplete {
        let (vocabulary, lowered) = lower::lower(&declarations, &mut diagnostics);
        let lexer = match &vocabulary.source {
            TokenSource::Text(spec) => lexer::compile(spec, &mut diagnostics),
            TokenSource::Outside { .. } => None,
        };
        checked = lowered.map(|(program, expansion)| Checked {
            declarations,
            vocabulary,
            lexer,
            program,
            expansion,
        });
    }
    let mut findings = Findings { sources, files, diagnostics };
    findings.sort();
    (findings, checked)
}

impl Checked {
    /// Whether there is no mistake in the tokens.
    pub fn has_sound_tokens(&self) -> bool {
        self.lexer.is_some() || matches!(self.vocabulary.source, TokenSource::Outside { .. })
    }

    pub fn depth_limit(&self) -> usize {
        self.declarations.limits.depth.unwrap_or(DEFAULT_DEPTH_LIMIT)
    }

    pub fn rule_places(&self) -> Vec<Place> {
        self.expansion.productions.iter().map(|production| production.place).collect()
    }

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
            conflicts::idle_preferences(declarations, vocabulary, program, expansion, &engines.lr);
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

    /// The tables for errors, trees and the command line.
    pub fn tables(&self, engines: &Engines, shape: &TreeShape) -> Packed {
        let grammar = &self.expansion.grammar;
        let machine: Machine = match &engines.descent {
            Some(Ok(plan)) if !engines.lr.conflicts().is_empty() => plan.machine(grammar.end()),
            _ => engines.lr.machine(),
        };
        let tokens: Vec<TokenInfo> = self.vocabulary.tokens.iter().map(TokenInfo::from).collect();
        let rules = self.program.rules.iter().enumerate();
        let displays: Vec<_> =
            rules.filter_map(|(at, rule)| Some((Variable::new(at), rule.display.clone()?))).collect();
        let depth_limit = self.depth_limit();
        let plan = engines.descent.iter().flatten().next();
        let plan = plan.filter(|_| !shape.nodes.is_empty() && engines.lr.conflicts().is_empty());
        tables::pack(Contents {
            machine: &machine,
            grammar,
            tokens: &tokens,
            displays: &displays,
            depth_limit,
            shape,
            plan,
        })
    }
}

/// A grammar that code can be emitted for, unless `findings` gets errors.
pub fn finish(checked: Option<Checked>, findings: &mut Findings) -> Option<(Checked, Engines)> {
    let mut checked = checked?;
    if checked.program.entries.is_empty() {
        findings
            .diagnostics
            .push(Diagnostic::error("the grammar has no rule").help("a parse starts from a `pub rule`"));
        return None;
    }
    let engines = checked.engines().map_err(|error| findings.diagnostics.push(*error)).ok()?;
    findings.diagnostics.extend(checked.engine_diagnostics(&engines));
    findings.sort();
    findings.diagnostics.extend(conflicts::diagnostics(&checked.conflicts(&engines, &findings.sources)));
    (!has_errors(&findings.diagnostics)).then_some((checked, engines))
}
