//! Shows LR classes, conflicts, item sets, tables and runs, for every notation of grammars.

mod conflicts;
mod tables;
mod trace;

use serde_json::json;
use syntagme_theory::grammar::{Form, Grammar, Preferences, Variable, is_regular};
use syntagme_theory::lr::{self, Classes};

use crate::common::limits::PARSER_STATES;
use crate::common::{Report, Result, Session};

pub use conflicts::report_conflicts;
pub use tables::{item_text, show_tables};
pub use trace::{method_named, trace};

/// Finds a grammar's classes, and sets `classes`, `lalr_states` and `lalr_conflicts` in the JSON.
///
/// Also gives the names of the classes that it is in, for the text.
pub fn report_classes(
    grammar: &Grammar,
    preferences: &Preferences,
    entries: &[Variable],
    session: &Session,
    report: &mut Report,
) -> Result<(Classes, Vec<&'static str>)> {
    let classes = lr::classes(grammar, preferences, entries, &mut session.budget(&PARSER_STATES))?;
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
        .set("classes", verdicts.iter().map(|&(key, _, holds)| (key, holds)).collect::<serde_json::Value>())
        .set("lalr_states", classes.lalr_states)
        .set("lalr_conflicts", json!({"shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce}));
    Ok((classes, verdicts.iter().filter(|(.., holds)| *holds).map(|&(_, name, _)| name).collect()))
}
