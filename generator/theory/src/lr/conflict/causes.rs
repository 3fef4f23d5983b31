//! Groups conflicts by what causes them.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{Grammar, Move, Terminal};
use crate::lr::items::NOTHING;
use crate::lr::parser::{Choice, Parser};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// Operators of this variable lack a precedence, however many there are.
    Operators(usize),
    /// These moves compete, in whatever state and before whatever look-ahead.
    Moves(Vec<Move>),
    /// Rules of this variable may each end or go on before just these look-aheads.
    Endings(usize, BTreeSet<Terminal>),
}

/// The groups, each with whether it is between operators, in the order of their rules.
pub(super) fn group(grammar: &Grammar, parser: &Parser) -> Vec<(bool, Vec<Choice>)> {
    let mut groups: BTreeMap<Key, Vec<Choice>> = BTreeMap::new();
    for conflict in parser.conflicts() {
        let key = operand(parser, conflict).map_or_else(|| Key::Moves(conflict.kept.clone()), Key::Operators);
        groups.entry(key).or_default().push(conflict.clone());
    }
    for (key, group) in std::mem::take(&mut groups) {
        let key = match (&key, &group[0].kept[..]) {
            (Key::Moves(_), &[Move::Shift, Move::Reduce(rule)]) => Key::Endings(
                grammar.rule(rule).left.index(),
                group.iter().map(|conflict| conflict.lookahead).collect(),
            ),
            _ => key,
        };
        groups.entry(key).or_default().extend(group);
    }
    let mut groups: Vec<_> =
        groups.into_iter().map(|(key, group)| (matches!(key, Key::Operators(_)), group)).collect();
    groups.sort_by_key(|(_, group)| group[0].kept.iter().copied().find(|&kept| kept != Move::Shift));
    groups
}

/// The `E` of a conflict between `A → α E •` and `B → E • t β`, where `A` and `B` can each be an `E`.
fn operand(parser: &Parser, conflict: &Choice) -> Option<usize> {
    let [Move::Shift, Move::Reduce(rule)] = conflict.kept[..] else { return None };
    let (items, state) = (&parser.items, &parser.automaton.states[conflict.state.index()]);
    let &ending = state.complete.iter().find(|&&item| items.all[item].production.rule() == Some(rule))?;
    if items.all[ending].dot < 2 || !items.calls(ending - 1) {
        return None;
    }
    let operand = items.next[ending - 1];
    let is_operand = |item: usize| {
        let is_unit =
            |&start: &usize| items.next[start] == items.left[item] && items.next[start + 1] == NOTHING;
        items.left[item] == operand
            || items.left[item] != NOTHING && items.starts[operand].iter().any(is_unit)
    };
    // A rule that ends with another variable is a list, or a level of operators that is already in order.
    let is_operator = |item: usize| {
        let last = items.next[item - 1..].iter().take_while(|&&symbol| symbol != NOTHING).last();
        last.is_some_and(|&last| last == operand || last < items.width)
    };
    let continues = |&item: &usize| {
        items.all[item].dot == 1
            && items.first[item].contains(conflict.lookahead.index())
            && is_operand(item)
            && is_operator(item)
    };
    (is_operand(ending) && state.kernel.iter().any(continues)).then_some(operand)
}
