//! Item sets and tables, as a course writes them.

use syntagme_notations::cfg::print::end_marker;
use syntagme_theory::grammar::{Grammar, Move, RuleId, Symbol, Terminal};
use syntagme_theory::lr::{Item, Method, Parser, Production};
use syntagme_theory::machine::StateId;

use super::{Rules, States};
use crate::common::{Document, Result, Session, count, set};

/// A table with more columns is shown as one list a state.
const MOST_COLUMNS: usize = 40;

/// Adds to the steps the item sets and the table of the simplest method that does as well as LR(1).
pub fn show_tables(rules: &Rules, session: &mut Session) -> Result<()> {
    if session.shows_steps() {
        let (method, parser) = simplest(rules, session)?;
        session.step(|steps| write(rules, method, &parser, steps));
    }
    Ok(())
}

/// No method stands for LALR(1) with some states split. `--textbook` has the canonical parser instead.
pub(super) fn simplest(rules: &Rules, session: &Session) -> Result<(Option<Method>, Parser)> {
    let classes = rules.classes(session)?;
    let method = match () {
        () if classes.lr0 => Method::Lr0,
        () if classes.slr1 => Method::Slr1,
        () if classes.lalr1 => Method::Lalr1,
        () if session.settings.textbook => Method::Canonical,
        () => {
            let parser = rules.parser(None, session)?;
            let is_split = parser.state_count() + usize::from(rules.entries.len() > 1) != classes.lalr_states;
            return Ok(((!is_split).then_some(Method::Lalr1), parser));
        }
    };
    Ok((Some(method), rules.parser(Some(method), session)?))
}

pub(super) fn method_name(method: Option<Method>) -> &'static str {
    match method {
        Some(Method::Lr0) => "LR(0)",
        Some(Method::Slr1) => "SLR(1)",
        Some(Method::Lalr1) => "LALR(1)",
        Some(Method::Canonical) => "canonical LR(1)",
        _ => "LR(1)",
    }
}

/// A symbol's own name, or a sign for the end of input that is no terminal's.
pub fn symbol_name(grammar: &Grammar, symbol: impl Into<Symbol>) -> &str {
    let symbol = symbol.into();
    if symbol == grammar.end().into() { end_marker(grammar) } else { grammar.name(symbol) }
}

/// `A → α • β`.
pub fn item_text(grammar: &Grammar, item: Item) -> String {
    let mut names: Vec<&str> =
        item.production.right(grammar).into_iter().map(|symbol| symbol_name(grammar, symbol)).collect();
    names.insert(item.dot, "•");
    let left = match item.production {
        Production::Rule(rule) => grammar.name(grammar.rule(rule).left).to_owned(),
        Production::Entry(entry) => {
            let mut name = grammar.name(entry).to_owned();
            while grammar.variables().any(|variable| grammar.name(variable) == name) {
                name.push('\'');
            }
            name
        }
    };
    format!("{left} → {}", names.join(" "))
}

pub(super) fn rule_text(grammar: &Grammar, rule: RuleId) -> String {
    let rule = grammar.rule(rule);
    let right: Vec<&str> = rule.right.iter().map(|&symbol| grammar.name(symbol)).collect();
    format!(
        "{} → {}",
        grammar.name(rule.left),
        if right.is_empty() { "ε".to_owned() } else { right.join(" ") }
    )
}

pub(super) fn write(
    Rules { grammar, entries, .. }: &Rules,
    method: Option<Method>,
    parser: &Parser,
    steps: &mut Document,
) {
    let states = States::new(grammar, parser, entries.len());
    let has_lookaheads = !matches!(method, Some(Method::Lr0 | Method::Slr1));
    steps.heading(format!("{} item sets", if has_lookaheads { method_name(method) } else { "LR(0)" }));
    if method.is_none() {
        steps.text("These are the LALR(1) sets, split only where merging would change a move.");
    }
    write_item_sets(grammar, parser, &states, has_lookaheads, steps);
    steps.heading(format!("{} table", method_name(method)));
    steps.text("ACTION is under the terminals: s3 shifts and goes to state 3, and r2 reduces by rule 2.");
    steps.text(format!("GOTO is under the variables. {} is the end of input.", end_marker(grammar)));
    let numbered = |at: usize| vec![(at + 1).to_string(), rule_text(grammar, RuleId::new(at))];
    steps.table(["rule", ""], (0..grammar.rules().len()).map(numbered));
    write_table(grammar, parser, &states, steps);
    let (conflicts, settled) = (parser.conflicts().len(), parser.choices().len() - parser.conflicts().len());
    if settled > 0 {
        steps.text(format!("Precedence or greed settles {}.", count(settled, "cell")));
    }
    if conflicts > 0 {
        steps.text(format!("Several moves are left in {}.", count(conflicts, "cell")));
    }
}

fn write_item_sets(
    grammar: &Grammar,
    parser: &Parser,
    states: &States,
    has_lookaheads: bool,
    steps: &mut Document,
) {
    let lookaheads = has_lookaheads.then(|| parser.lookaheads());
    let lookaheads = lookaheads.as_ref();
    let rows = states.in_order.iter().flat_map(|&state| {
        parser.closure(state).into_iter().enumerate().map(move |(at, item)| {
            let next = item.production.right(grammar).get(item.dot).copied();
            let target = next.and_then(|symbol| parser.target(state, symbol));
            let mut row = vec![
                if at == 0 { states.name(state) } else { String::new() },
                item_text(grammar, item),
                target.map(|target| states.name(target)).unwrap_or_default(),
            ];
            if let (Some(sets), Production::Rule(_)) = (lookaheads, item.production) {
                row.push(set(sets[state.index()][at]
                    .iter()
                    .map(|terminal| symbol_name(grammar, Terminal::new(terminal)))));
            }
            row
        })
    });
    steps
        .table(["state", "item", "goes to"].into_iter().chain(has_lookaheads.then_some("look-aheads")), rows);
}

fn write_table(grammar: &Grammar, parser: &Parser, states: &States, steps: &mut Document) {
    let terminals = grammar.terminals().chain([grammar.end()]).map(Symbol::from);
    let columns: Vec<Symbol> = terminals.chain(grammar.variables().map(Symbol::from)).collect();
    let cell = |state: StateId, symbol: Symbol| {
        let target = parser.target(state, symbol).map(|target| states.name(target)).unwrap_or_default();
        let Symbol::Terminal(lookahead) = symbol else { return target };
        let text = |taken: Move| match taken {
            Move::Shift if lookahead == grammar.end() => "accept".to_owned(),
            Move::Shift => format!("s{target}"),
            Move::Reduce(rule) => format!("r{}", rule.index() + 1),
        };
        parser.moves(state, lookahead).into_iter().map(text).collect::<Vec<_>>().join("/")
    };
    let in_order = states.in_order.iter().copied();
    if columns.len() <= MOST_COLUMNS {
        let header =
            std::iter::once("state").chain(columns.iter().map(|&symbol| symbol_name(grammar, symbol)));
        let cells = |state| columns.iter().map(move |&symbol| cell(state, symbol));
        steps.table(
            header,
            in_order.map(|state| std::iter::once(states.name(state)).chain(cells(state)).collect()),
        );
        return;
    }
    let row = |state: StateId| {
        let cells = columns.iter().map(|&symbol| (symbol_name(grammar, symbol), cell(state, symbol)));
        let cells = cells.filter(|(_, cell)| !cell.is_empty()).map(|(name, cell)| format!("{name} {cell}"));
        vec![states.name(state), cells.collect::<Vec<_>>().join(", ")]
    };
    steps.table(["state", "moves"], in_order.map(row));
}
