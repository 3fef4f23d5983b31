//! Showing FIRST, FOLLOW and the LL(1) table.

use syntagme_notations::cfg::print::{Spelling, shown_variables};
use syntagme_theory::BitSet;
use syntagme_theory::grammar::{
    FirstSets, Grammar, Ll1Table, RuleId, Symbol, Terminal, Variable, follow_sets,
};

use super::rounds;
use crate::common::{Document, set};
use crate::lr::{Rules, symbol_name};

/// A table with more columns is shown as a list of its cells.
const MOST_COLUMNS: usize = 12;

/// FIRST and FOLLOW, with the symbols' own names.
pub fn show_sets(Rules { grammar, entries, .. }: &Rules, steps: &mut Document) {
    write_sets(grammar, entries, &|symbol| symbol_name(grammar, symbol).to_owned(), steps);
}

pub fn show_rounds(Rules { grammar, entries, .. }: &Rules, steps: &mut Document) {
    rounds::show(grammar, entries, &|symbol| symbol_name(grammar, symbol).to_owned(), steps);
}

/// The end of input follows `entries`.
fn write_sets(
    grammar: &Grammar,
    entries: &[Variable],
    name: &dyn Fn(Symbol) -> String,
    steps: &mut Document,
) {
    let first = FirstSets::new(grammar);
    let follow = follow_sets(grammar, &first, entries);
    let names = |members: &BitSet, with_empty: bool| {
        set(members
            .iter()
            .map(|member| name(Terminal::new(member).into()))
            .chain(with_empty.then(|| "ε".to_owned())))
    };
    let sets = |variable: Variable| {
        vec![
            name(variable.into()),
            names(first.of(variable), first.is_nullable(variable)),
            names(&follow[variable.index()], false),
        ]
    };
    steps
        .heading("FIRST and FOLLOW")
        .table(["", "FIRST", "FOLLOW"], shown_variables(grammar).into_iter().map(sets));
}

/// The table, after the sets that it is made from.
pub fn show_table(grammar: &Grammar, spelling: &Spelling, steps: &mut Document) {
    let name = |symbol: Symbol| spelling.of(symbol).to_owned();
    rounds::show(grammar, &[grammar.start()], &name, steps);
    write_sets(grammar, &[grammar.start()], &name, steps);
    write_table(grammar, spelling, steps);
}

pub fn write_table(grammar: &Grammar, spelling: &Spelling, steps: &mut Document) {
    let variables = shown_variables(grammar);
    let table = Ll1Table::new(grammar);
    let lookaheads = || grammar.terminals().chain([grammar.end()]);
    let cell = |variable, lookahead| alternatives(grammar, spelling, table.rules(variable, lookahead));
    steps.heading("LL(1) table");
    if grammar.terminal_count() < MOST_COLUMNS {
        let row = |&variable: &Variable| {
            [spelling.of(variable).to_owned()]
                .into_iter()
                .chain(lookaheads().map(|next| cell(variable, next)))
                .collect()
        };
        steps.table(
            [""].into_iter().chain(lookaheads().map(|next| spelling.of(next))),
            variables.iter().map(row),
        );
    } else {
        let places = variables.iter().flat_map(|&variable| lookaheads().map(move |next| (variable, next)));
        let filled = places.filter(|&(variable, next)| !table.rules(variable, next).is_empty());
        let row = |(variable, next)| {
            vec![spelling.of(variable).to_owned(), spelling.of(next).to_owned(), cell(variable, next)]
        };
        steps.table(["variable", "next", "right side"], filled.map(row));
    }
}

/// Why the grammar is not LL(1), if it is not.
pub fn first_conflict(grammar: &Grammar, spelling: &Spelling) -> Option<String> {
    let table = Ll1Table::new(grammar);
    let (_, lookahead, rules) = table.conflicts().next()?;
    let [one, other] = [rules[0], rules[1]].map(|rule| spelling.rule(grammar, rule));
    Some(format!("before {}, both {one} and {other} apply", spelling.of(lookahead)))
}

fn alternatives(grammar: &Grammar, spelling: &Spelling, rules: &[RuleId]) -> String {
    rules.iter().map(|&rule| spelling.sequence(&grammar.rule(rule).right)).collect::<Vec<_>>().join(" | ")
}
