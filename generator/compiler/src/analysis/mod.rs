//! From declarations to a checked lexer and a parser with its engine.

mod acceptance;
pub mod conflicts;
mod engines;
pub mod tables;
pub mod tree;

use std::path::PathBuf;

use syntagme_theory::machine::Machine;

pub(crate) use self::engines::too_many_states;
pub use self::engines::{DEFAULT_PARSER_STATES, Engines};
use self::tables::{
    Contents, DEFAULT_DEPTH_LIMIT, DEFAULT_LOOK_AHEAD_LIMIT, DEFAULT_STACK_LIMIT, Packed, STACK_A_LEVEL,
    TreeShape,
};
use crate::diagnostic::source::{Place, Sources};
use crate::diagnostic::{self, Diagnostic, has_errors};
use crate::lexer::{self, Lexer};
use crate::lower::{self, Expansion, Program, TokenSource, Vocabulary};
use crate::read::gram::Loader;
use crate::read::gram::ast::Declarations;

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

    pub fn stack_limit(&self) -> usize {
        let limits = self.declarations.limits;
        let for_depth = limits
            .depth
            .filter(|&levels| levels > DEFAULT_DEPTH_LIMIT)
            .map(|levels| levels.saturating_mul(STACK_A_LEVEL));
        limits.stack.or(for_depth).unwrap_or(DEFAULT_STACK_LIMIT).min(u32::MAX as usize)
    }

    pub fn look_ahead_limit(&self) -> usize {
        self.declarations.limits.look_ahead.unwrap_or(DEFAULT_LOOK_AHEAD_LIMIT)
    }

    /// Recovery does, and so does a tree whose tokens depend on what the actions have done.
    pub fn runs_actions_from_tables(&self) -> bool {
        self.program
            .entries
            .iter()
            .any(|entry| entry.recover.is_some() || (entry.has_tree && self.vocabulary.has_conditions()))
    }

    pub fn rule_places(&self) -> Vec<Place> {
        self.expansion.productions.iter().map(|production| production.place).collect()
    }

    /// The tables for errors, trees and the command line.
    pub fn tables(&self, engines: &Engines, shape: &TreeShape) -> Packed {
        let grammar = &self.expansion.grammar;
        let machine: Machine = match &engines.descent {
            Some(Ok(plan)) if !engines.lr.conflicts().is_empty() => plan.machine(grammar.end()),
            _ => engines.lr.machine(),
        };
        let plan = engines.descent.iter().flatten().next();
        let plan = plan.filter(|_| {
            !shape.nodes.is_empty() && engines.lr.conflicts().is_empty() && self.expansion.copies.is_none()
        });
        tables::pack(Contents { machine: &machine, checked: self, is_bare: false, shape, plan })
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
