//! What can come next: the exact tokens, and a short way to say them.

use alloc::vec::Vec;

use syntagme_tables::parser::ON_SAME_LINE;

use super::stack::{Fork, Stack};
use super::step::Fed;
use super::tables::{Display, Reduction, Tables};

/// The most choices that a message lists.
pub(crate) const LONGEST_LIST: usize = 10;
/// More operators than this are "an operator".
const MOST_OPERATORS: usize = 5;

/// The tokens that can come next, in order, and so with the end of input last.
pub(crate) fn tokens(stack: &Stack, fork: &Fork, follows_line_break: bool) -> Vec<u16> {
    let tables = stack.tables;
    let is_barred = |marker: &u16| {
        follows_line_break && tables.empties().any(|it| it.kind == *marker && it.flags & ON_SAME_LINE != 0)
    };
    let can_come = |&kind: &u16| {
        let mut markers = Vec::new();
        is_written(tables, kind)
            && stack.after_markers(fork, kind, &mut markers).is_some()
            && !markers.iter().any(is_barred)
    };
    (0..=tables.end).filter(can_come).collect()
}

fn is_written(tables: &Tables, kind: u16) -> bool {
    !tables.is_marker(kind) && !tables.is_implied(kind)
}

/// The wordings that cover `tokens`: rules with display names first, widest first, then tokens.
pub(crate) fn wordings(stack: &Stack, fork: &Fork, tokens: &[u16]) -> Vec<&'static str> {
    let mut left = tokens.to_vec();
    let mut wordings = Vec::new();
    let markers = || stack.tables.empties().filter(|empty| stack.tables.is_marker(empty.kind));
    let forks = || {
        core::iter::once(fork.clone()).chain(markers().filter_map(|marker| stack.after(fork, marker.kind)))
    };
    for display in stack.tables.displays() {
        // A restriction, such as `!(…)`, may bar a few of its first tokens here.
        let is_barred = |kind: &u16| tokens.binary_search(kind).is_err() && is_written(stack.tables, *kind);
        if display.first.iter().filter(is_barred).count() <= display.first.iter().len() / 8
            && display.first.iter().any(|kind| left.binary_search(&kind).is_ok())
            && forks().any(|fork| can_start(stack, &fork, display))
        {
            left.retain(|&kind| !display.first.iter().any(|first| first == kind));
            wordings.push(display.wording);
        }
    }
    let tables = stack.tables;
    if left.iter().filter(|&&kind| tables.is_operator(kind)).count() > MOST_OPERATORS {
        left.retain(|&kind| !tables.is_operator(kind));
        wordings.push("an operator");
    }
    if wordings.len() + left.len() > LONGEST_LIST {
        // The list will be cut short, and what ends a construct says the most.
        let mut others = Vec::new();
        for kind in core::mem::take(&mut left) {
            let ends = tables.is_closer(kind) || matches!(tables.spelling(kind), Some("," | ";"));
            if ends { &mut left } else { &mut others }.push(kind);
        }
        left.append(&mut others);
    }
    wordings.extend(left.iter().map(|&kind| tables.wording(kind)));
    let mut distinct = Vec::new();
    for wording in wordings {
        if !distinct.contains(&wording) {
            distinct.push(wording);
        }
    }
    distinct
}

/// Whether the rule itself can start here. Its first tokens do not tell: where a name is expected,
/// a type need not be. So we feed a word of the rule, then each token, and watch what ends.
fn can_start(stack: &Stack, fork: &Fork, display: Display) -> bool {
    let mut trial = Trial { fork: fork.clone(), watch: Watch::default() };
    if !display.word.iter().all(|kind| trial.feed(stack, kind, display.variable) == Fed::Shifted) {
        return false;
    }
    (0..=stack.tables.end).any(|kind| {
        let mut trial = trial.clone();
        let mut fed = trial.feed(stack, kind, display.variable);
        // A descent plan may end the rule only some tokens later.
        for _ in 0..stack.tables.longest_delay {
            if fed == Fed::Shifted
                && let Some(next) = (0..=stack.tables.end).find(|&next| stack.admits(&trial.fork, next))
            {
                fed = trial.feed(stack, next, display.variable);
            }
        }
        fed != Fed::Rejected && trial.watch.has_ended
    })
}

#[derive(Clone)]
struct Trial {
    fork: Fork,
    watch: Watch,
}

/// Follows the symbol that starts with the first token fed, as rules end around it.
#[derive(Clone, Copy, Default)]
struct Watch {
    /// That symbol and those after it.
    symbols: usize,
    /// The empty symbols just before it.
    empties: usize,
    /// It has become part of a symbol that starts earlier.
    is_lost: bool,
    has_ended: bool,
}

impl Trial {
    fn feed(&mut self, stack: &Stack, kind: u16, variable: usize) -> Fed {
        if self.watch.is_lost || self.watch.has_ended {
            return stack.feed(&mut self.fork, kind);
        }
        let fed = stack.run(&mut self.fork, kind, |_, reduction| self.watch.see(reduction, variable));
        self.watch.symbols += 1;
        fed
    }
}

impl Watch {
    fn see(&mut self, reduction: Reduction, variable: usize) {
        let Some(length) = reduction.length().filter(|_| !self.is_lost) else { return };
        let within = self.symbols.saturating_sub(reduction.delay());
        if within == 0 {
            self.empties = self.empties.checked_sub(length).map_or(0, |rest| rest + 1);
        } else if length < within {
            self.symbols = self.symbols + 1 - length;
        } else if let Some(empties) = self.empties.checked_sub(length - within) {
            (self.empties, self.symbols) = (empties, reduction.delay() + 1);
            self.has_ended |= reduction.variable() == variable;
        } else {
            self.is_lost = true;
        }
    }
}
