//! Shows LR classes, conflicts, item sets, tables and runs, for every notation of grammars.

mod conflicts;
mod obstacle;
mod states;
mod tables;
mod trace;

use serde_json::json;
use syntagme_compiler::analysis::conflicts::{Notation, Written};
use syntagme_compiler::diagnostic::source::Place;
use syntagme_compiler::lower::Expansion;
use syntagme_theory::grammar::{Form, Grammar, Preferences, Variable, is_regular};
use syntagme_theory::lr::{self, Classes, Method, Parser};

use crate::common::limits::PARSER_STATES;
use crate::common::{Description, Report, Result, Session};
use crate::views::grammar_file;

pub use conflicts::report_conflicts;
pub use obstacle::{CLASSES, obstacle};
pub use states::States;
pub use tables::{item_text, show_tables, symbol_name};
pub use trace::{method_named, trace};

/// What an LR parser is built from.
pub struct Rules {
    pub grammar: Grammar,
    pub preferences: Preferences,
    pub entries: Vec<Variable>,
}

impl Rules {
    pub fn new(grammar: &Grammar, preferences: &Preferences, entries: &[Variable]) -> Self {
        Self { grammar: grammar.clone(), preferences: preferences.clone(), entries: entries.to_vec() }
    }

    pub fn of(description: &Description, session: &mut Session) -> Result<Option<Self>> {
        if let Some(file) = description.as_gram().filter(|file| file.engines.is_some()) {
            let Expansion { grammar, preferences, entries, .. } = &file.checked.expansion;
            return Ok(Some(Self::new(grammar, preferences, entries)));
        }
        Ok(grammar_file(description, session)?
            .map(|file| Self::new(&file.grammar, &file.preferences, &[file.grammar.start()])))
    }

    /// Without a method, it is the parser of the LR engine.
    pub fn parser(&self, method: Option<Method>, session: &Session) -> Result<Parser> {
        let (Self { grammar, preferences, entries }, budget) = (self, &mut session.budget(&PARSER_STATES));
        Ok(match method {
            Some(method) => method.build(grammar, preferences, entries, budget)?,
            None => lr::build(grammar, preferences, entries, budget)?,
        })
    }

    fn classes(&self, session: &Session) -> Result<Classes> {
        Ok(lr::classes(&self.grammar, &self.preferences, &self.entries, &mut session.budget(&PARSER_STATES))?)
    }

    /// The rules as messages about conflicts quote them.
    pub fn written<'a>(
        &'a self,
        rule_places: &'a [Place],
        notation: Notation,
        session: &'a Session,
    ) -> Written<'a> {
        let Self { grammar, preferences, .. } = self;
        Written { grammar, preferences, rule_places, markers: None, sources: &session.sources, notation }
    }

    /// Finds a grammar's classes, and sets `classes`, `lalr_states` and `lalr_conflicts` in the JSON.
    ///
    /// Also gives the names of the classes that it is in, for the text.
    pub fn report_classes(
        &self,
        session: &Session,
        report: &mut Report,
    ) -> Result<(Classes, Vec<&'static str>)> {
        let (grammar, classes) = (&self.grammar, self.classes(session)?);
        let verdicts = [
            ("regular", "regular", is_regular(grammar)),
            ("simple", "simple", Form::Simple.holds(grammar)),
            ("ll1", "LL(1)", Form::Ll1.holds(grammar)),
            ("lr0", "LR(0)", classes.lr0),
            ("slr1", "SLR(1)", classes.slr1),
            ("lalr1", "LALR(1)", classes.lalr1),
            ("lr1", "LR(1)", classes.lr1),
        ];
        let (shift_reduce, reduce_reduce) = classes.lalr_conflicts;
        report
            .set(
                "classes",
                verdicts.iter().map(|&(key, _, holds)| (key, holds)).collect::<serde_json::Value>(),
            )
            .set("lalr_states", classes.lalr_states)
            .set("lalr_conflicts", json!({"shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce}));
        Ok((classes, verdicts.iter().filter(|(.., holds)| *holds).map(|&(_, name, _)| name).collect()))
    }
}
