//! Chooses the engine: descent if the normal form is deterministic and small, and otherwise LR.

use std::collections::BTreeSet;

use syntagme_theory::acceptance::Point;
use syntagme_theory::descent::{self, Cause, Obstacle, Plan};
use syntagme_theory::grammar::{Move, Terminal, Variable, productive_variables};
use syntagme_theory::specialize::Marker;
use syntagme_theory::{Budget, OverBudget, lr};

use super::Checked;
use super::conflicts::{self, Conflict, Notation, Written};
use super::tables::DEFAULT_DEPTH_LIMIT;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::{Place, Sources};
use crate::lower::{Expansion, Lists, Origin, Program, Strategy, Term, TokenSource};
use crate::read::gram::Engine;
use crate::read::gram::ast::Limits;

pub const DEFAULT_PARSER_STATES: usize = 50_000;
/// Past this many states for each symbol of the grammar, the LR engine gives smaller code.
const DESCENT_STATES_PER_SYMBOL: usize = 40;

/// How a grammar with at least one entry is parsed.
#[derive(Debug)]
pub struct Engines {
    pub lr: lr::Parser,
    /// `None` if the LR engine was asked for, or if the grammar has both `same_line` and conflicts.
    pub descent: Option<Result<Plan, Obstacle>>,
    /// `None` if the grammar has conflicts, or does not suit the engine that was asked for.
    pub chosen: Option<Engine>,
    /// Those of `lr`, if that engine is chosen and the lexer depends on it.
    pub points: Points,
}

/// What is acceptable in the states of an LR parser.
#[derive(Debug, Default)]
pub struct Points {
    pub all: Vec<Point>,
    /// For each entry, and each state that a shift leads to, an index into `all`.
    pub of_state: Vec<Option<usize>>,
}

/// One way to write a grammar out, with its parser.
struct Attempt {
    strategy: Strategy,
    expansion: Expansion,
    lr: lr::Parser,
    /// Whether the exact parser passed the limit, so that this one only shows conflicts.
    is_refutation: bool,
}
impl Attempt {
    fn conflict_count(&self) -> usize {
        self.lr.conflicts().len()
    }

    /// The marker of each `same_line`, with the tokens that it stands before.
    fn same_line_markers(&self) -> impl Iterator<Item = (Terminal, &[Terminal])> {
        let markers = self.expansion.markers().unwrap_or_default();
        let first = self.expansion.grammar.terminal_count() - markers.len();
        markers.iter().zip(first..).filter_map(|(marker, at)| {
            if let Marker::SameLine(next) = marker { Some((Terminal::new(at), &next[..])) } else { None }
        })
    }

    /// A marker that `nonassoc` refuses is not supplied, and its token would then be read as if it were on a new line.
    fn check_refused_markers(&self) -> Result<(), Box<Diagnostic>> {
        for choice in self.lr.choices().iter().filter(|choice| choice.kept.is_empty()) {
            let mut tokens = self
                .same_line_markers()
                .filter(|(marker, _)| *marker == choice.lookahead)
                .flat_map(|(_, next)| next);
            let Some(&token) = tokens.find(|&&token| !self.lr.moves(choice.state, token).is_empty()) else {
                continue;
            };
            let error = Diagnostic::error(format!(
                "`nonassoc` cannot refuse `{}` only where it is on the same line",
                self.expansion.grammar.name(token)
            ));
            let endings = choice
                .moves
                .iter()
                .filter_map(|taken| if let Move::Reduce(rule) = taken { Some(rule) } else { None });
            let error =
                endings.fold(error, |error, rule| error.at(self.expansion.productions[rule.index()].place));
            return Err(error.help("move the `same_line` from the end of the alternative to before the token that it is about").into());
        }
        Ok(())
    }

    /// The options, groups and `#[inline]` rules that got a variable, whose end is then part of this conflict.
    fn choices_in(&self, conflict: &lr::Choice, program: &Program) -> impl Iterator<Item = Term> {
        conflict.kept.iter().filter_map(|kept| {
            let Move::Reduce(rule) = *kept else { return None };
            let left = self.expansion.grammar.rule(rule).left;
            let written = self.expansion.written_variable(left).index();
            match &self.expansion.variables[left.index()].origin {
                Origin::Choice(term) => Some(term.clone()),
                Origin::Rule if program.rules.get(written).is_some_and(|it| it.is_inline) => {
                    Some(Term::Rule(written))
                }
                _ => None,
            }
        })
    }

    /// Whether it has a conflict that writing options out would not mend.
    fn has_conflict_of_its_own(&self, program: &Program) -> bool {
        self.lr.conflicts().into_iter().any(|conflict| self.choices_in(conflict, program).next().is_none())
    }
}

pub(crate) fn too_many_states(over: OverBudget) -> Box<Diagnostic> {
    let help = format!("raise the limit with `limit parser_states {};`", over.limit() * 4);
    Diagnostic::error(format!("the grammar {over}")).help(help).into()
}

impl Checked {
    /// Builds the LR automaton, which explains conflicts and errors for both engines, and tries for descent.
    pub fn engines(&mut self) -> Result<Engines, Box<Diagnostic>> {
        let place = self.expansion.variables[0].place;
        self.vocabulary.set_markers(&[], place);
        let mut attempt = self.attempt(Strategy::default())?;
        if attempt.expansion.has_twin_lists && attempt.conflict_count() > 0 {
            let shared = self.attempt(Strategy { lists: Lists::Shared, ..Strategy::default() })?;
            attempt = std::cmp::min_by_key(attempt, shared, Attempt::conflict_count);
        }
        let mut descent = self.descent_plan(&attempt);
        if !matches!(descent, Some(Ok(_)))
            && let Some(inlined) = self.without_conflicting_choices(&attempt)?
        {
            (descent, attempt) = (self.descent_plan(&inlined), inlined);
        }
        let (Attempt { expansion, mut lr, .. }, written) = (attempt, self.vocabulary.tokens.len());
        self.vocabulary.set_markers(expansion.markers().unwrap_or_default(), place);
        if let (Some(lexer), TokenSource::Text(spec)) = (&mut self.lexer, &self.vocabulary.source) {
            lexer.set_markers(written, spec);
        }
        self.expansion = expansion;

        let chosen = match descent {
            Some(Ok(_)) => Some(Engine::Descent),
            _ => (self.wanted_engine() != Some(Engine::Descent) && lr.conflicts().is_empty())
                .then_some(Engine::Lr),
        };
        let (relevant, mut points) = (self.relevant(), Points::default());
        if chosen == Some(Engine::Lr) && !relevant.is_empty() {
            let split = lr.split(&relevant, &self.budget()).map_err(too_many_states)?;
            (lr, points) = (split.parser, Points { all: split.points, of_state: split.point_of });
        }
        Ok(Engines { lr, descent, chosen, points })
    }

    fn wanted_engine(&self) -> Option<Engine> {
        self.declarations.engine.map(|(engine, _)| engine)
    }

    fn state_limit(&self) -> usize {
        self.declarations.limits.parser_states.unwrap_or(DEFAULT_PARSER_STATES)
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new("parser states", self.state_limit())
    }

    fn attempt(&self, strategy: Strategy) -> Result<Attempt, Box<Diagnostic>> {
        let written = Expansion::new(&self.program, &self.vocabulary, &strategy)?;
        let mut is_refutation = false;
        let Expansion { grammar, preferences, entries, .. } = &written;
        let built = match written.has_annotations() {
            true => written.specialized(&self.program, &self.vocabulary, &self.budget()),
            // A grammar that is known to have conflicts gets those, rather than the advice to raise a limit.
            false => lr::build(grammar, preferences, entries, &mut self.budget())
                .or_else(|over| {
                    is_refutation = true;
                    lr::refutation(grammar, preferences, entries, &mut self.budget()).ok_or(over)
                })
                .map(|lr| (written, lr)),
        };
        let (expansion, lr) = built.map_err(too_many_states)?;
        let attempt = Attempt { strategy, expansion, lr, is_refutation };
        attempt.check_refused_markers().map(|()| attempt)
    }

    /// A variable for an option is only there to keep the grammar small, so it must cause no conflict.
    fn without_conflicting_choices(&self, first: &Attempt) -> Result<Option<Attempt>, Box<Diagnostic>> {
        let mut latest: Option<Attempt> = None;
        loop {
            let attempt = latest.as_ref().unwrap_or(first);
            let mut strategy = attempt.strategy.clone();
            let conflicts = attempt.lr.conflicts().into_iter();
            strategy
                .inlined
                .extend(conflicts.flat_map(|conflict| attempt.choices_in(conflict, &self.program)));
            let is_hopeless = attempt.has_conflict_of_its_own(&self.program);
            if strategy.inlined.len() == attempt.strategy.inlined.len()
                || is_hopeless && attempt.is_refutation
            {
                return Ok(latest);
            }
            match self.attempt(strategy) {
                Ok(inlined) => latest = Some(inlined),
                Err(_) if is_hopeless => return Ok(latest),
                Err(error) => return Err(error),
            }
        }
    }

    fn descent_plan(
        &self,
        attempt @ Attempt { expansion, lr, .. }: &Attempt,
    ) -> Option<Result<Plan, Obstacle>> {
        // Markers are placed by what the LR states show, and a conflict can hide a rival that needs one.
        if attempt.conflict_count() > 0 && attempt.same_line_markers().next().is_some() {
            return None;
        }
        let (Expansion { grammar, preferences, entries, .. }, wanted) = (expansion, self.wanted_engine());
        // Look-aheads run from the tables, which are the LR parser's unless that has conflicts.
        let entries =
            if lr.conflicts().is_empty() { &entries[..self.program.entries.len()] } else { entries };
        let size: usize = grammar.rules().iter().map(|rule| rule.right.len() + 1).sum();
        let worthwhile = if wanted.is_some() { usize::MAX } else { 2000 + DESCENT_STATES_PER_SYMBOL * size };
        let budget = Budget::new("parser states", worthwhile.min(self.state_limit()));
        let plan =
            (wanted != Some(Engine::Lr)).then(|| descent::plan(grammar, preferences, entries, &budget))?;
        // A grammar that needs LR somewhere may count on that engine's heap for its depth.
        let Limits { depth, stack, .. } = self.declarations.limits;
        let needs_heap = wanted.is_none()
            && lr.conflicts().is_empty()
            && stack.is_none()
            && depth.is_some_and(|levels| levels > DEFAULT_DEPTH_LIMIT);
        let endless = plan.iter().flat_map(Plan::endless).find(|_| needs_heap);
        Some(endless.map_or(plan, |variable| Err(Obstacle::EndlessFactoring(variable))))
    }

    /// The rules that the descent engine reads bottom-up in places, in groups with the reason for each.
    pub fn describe_ascent(&self, plan: &Plan) -> Vec<(Vec<&str>, &'static str)> {
        let reasons = [
            (Cause::Endless, "alternatives that start alike differ only after any depth"),
            (Cause::Crowded, "too many alternatives are open to write each out"),
        ];
        let group = |(cause, reason)| {
            let variables = plan.bottom_up.iter().filter(|found| found.1 == cause);
            let names: BTreeSet<&str> = variables.map(|found| self.expansion.grammar.name(found.0)).collect();
            (!names.is_empty()).then(|| (names.into_iter().collect(), reason))
        };
        reasons.into_iter().filter_map(group).collect()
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
            markers: self.expansion.markers(),
            sources,
            notation: Notation::Gram,
        };
        conflicts::explain(&written, &engines.lr, conflicts::SEARCH_STEPS)
    }

    /// The mistakes in the declarations that show only once there is a parser.
    pub fn late_mistakes(&self, engines: &Engines) -> Vec<Diagnostic> {
        let Expansion { grammar, entries, variables, .. } = &self.expansion;
        let productive = productive_variables(grammar);
        let empty = entries[..self.program.entries.len()].iter().filter(|entry| !productive[entry.index()]);
        let errors = empty.map(|&entry| {
            Diagnostic::error(format!("`{}` matches no input", grammar.name(entry)))
                .at(variables[entry.index()].place)
                .note("its flags, which all start off, or a `!(…)` rule out every way through it")
        });
        errors.chain(self.ties(engines)).collect()
    }

    /// What there is to say of the engines, other than conflicts.
    pub fn engine_diagnostics(&self, engines: &Engines) -> Vec<Diagnostic> {
        let Self { declarations, vocabulary, program, expansion, .. } = self;
        let mut diagnostics =
            conflicts::unused_preferences(declarations, vocabulary, program, expansion, &engines.lr);
        diagnostics.extend(self.late_mistakes(engines));
        diagnostics.extend(conflicts::texts_lost_to_soft_keywords(self, engines));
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
