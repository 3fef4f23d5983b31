//! Why a grammar is outside an LR class.

use syntagme_theory::grammar::{Grammar, Move, Preferences};
use syntagme_theory::lr::{Method, Parser};

use super::tables::{rule_text, symbol_name};
use super::{Rules, States, item_text};
use crate::common::{Result, Session};

/// The LR classes, from the smallest: the name in `--require`, the key in JSON, the row of `check`, and the method.
pub const CLASSES: [(&str, &str, &str, Option<Method>); 4] = [
    ("lr0", "lr0", "not LR(0)", Some(Method::Lr0)),
    ("slr", "slr1", "not SLR(1)", Some(Method::Slr1)),
    ("lalr", "lalr1", "not LALR(1)", Some(Method::Lalr1)),
    ("lr1", "lr1", "not LR(1)", None),
];

/// The first conflict of a method's table for the rules as written, if it has one.
pub fn obstacle(grammar: &Grammar, method: Option<Method>, session: &Session) -> Result<Option<String>> {
    let rules = Rules::new(grammar, &Preferences::default(), &[grammar.start()]);
    Ok(first_conflict(&rules, &rules.parser(method, session)?))
}

/// Its state, its look-ahead and two of its moves.
pub fn first_conflict(Rules { grammar, entries, .. }: &Rules, parser: &Parser) -> Option<String> {
    let conflicts = Some(parser.conflicts()).filter(|conflicts| !conflicts.is_empty())?;
    let states = States::new(grammar, parser, entries.len());
    let conflict = conflicts.into_iter().min_by_key(|conflict| states.number(conflict.state))?;
    let describe = |taken: Move| match taken {
        Move::Reduce(rule) => format!("reduce {}", rule_text(grammar, rule)),
        Move::Shift if conflict.lookahead == grammar.end() => "accept".to_owned(),
        Move::Shift => {
            let mut items = parser.closure(conflict.state).into_iter();
            let item = items.find(|item| {
                item.production.right(grammar).get(item.dot) == Some(&conflict.lookahead.into())
            });
            item.map_or("shift".to_owned(), |item| format!("shift in {}", item_text(grammar, item)))
        }
    };
    let (state, next) = (states.name(conflict.state), symbol_name(grammar, conflict.lookahead));
    Some(format!(
        "in state {state}, before {next}: {}, or {}",
        describe(conflict.kept[0]),
        describe(conflict.kept[1])
    ))
}
