//! The breadth-first, depth-first and bottom-up searches, with their queue or stack.

use syntagme_theory::grammar::parsing::{Fate, Search, SearchMethod, Tried};
use syntagme_theory::grammar::{ParseTree, RuleId, Symbol};

use super::{MOST_ITEMS, Task};
use crate::common::limits::{STEPS, refusal};
use crate::common::{Diagnostic, Document, Failure, Result, Session, abridged};

/// How many rows are shown of a search that did not end.
const OF_ENDLESS_SEARCH: usize = 20;

pub fn search(
    task: &Task,
    method: SearchMethod,
    session: &mut Session,
    body: &mut Document,
) -> Result<Option<ParseTree>> {
    let search = Search::new(&task.grammar, &task.word, method, &mut session.budget(&STEPS));
    let outcome = search.tree(&task.grammar);
    let numbered = (0..task.grammar.rules().len())
        .map(|at| vec![(at + 1).to_string(), task.spelling.rule(&task.grammar, RuleId::new(at))]);
    body.heading("Rules").table(Vec::<String>::new(), numbered);

    let row = |(position, tried): (usize, &Tried)| {
        let (parent, rule) = tried.origin?;
        let waiting = if search.uses_queue() {
            abridged(search.queue(position).map(|form| task.form(form)), MOST_ITEMS).join(", ")
        } else {
            let entry =
                |(form, rule): (&[Symbol], RuleId)| format!("[{}, {}]", task.form(form), rule.index() + 1);
            abridged(search.stack(position).into_iter().map(entry), MOST_ITEMS).join(" ")
        };
        let fate = match tried.fate {
            Fate::Kept => "kept",
            Fate::Dropped => "dropped",
            Fate::Found => "found",
        };
        Some(vec![
            task.form(&search.tried()[parent].form),
            (rule.index() + 1).to_string(),
            task.form(&tried.form),
            fate.to_owned(),
            waiting,
        ])
    };
    let rows = search.tried().iter().enumerate().filter_map(row).take(if outcome.is_ok() {
        usize::MAX
    } else {
        OF_ENDLESS_SEARCH
    });
    body.heading("Search")
        .table(["from", "rule", "gives", "", if search.uses_queue() { "queue" } else { "stack" }], rows);
    outcome.map_err(|over| {
        let trap = if method == SearchMethod::BottomUp { "empty rules" } else { "left recursion" };
        let mut reason =
            Diagnostic::error(format!("the search has not ended after {} forms", search.tried().len()));
        reason.help = refusal(over).help;
        Failure::undecided(
            reason.note(format!("with {trap} it may never end; without `--method`, any word is decided")),
        )
    })
}
