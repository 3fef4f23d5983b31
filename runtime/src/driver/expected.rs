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
    let (tables, mut tokens) = (stack.tables, Vec::new());
    let is_barred = |&marker: &u16| {
        follows_line_break && tables.empties().any(|it| it.kind == marker && it.flags & ON_SAME_LINE != 0)
    };
    for kind in 0..tables.end + 1 {
        let mut markers = Vec::new();
        if is_written(tables, kind)
            && stack.after_markers(fork, kind, &mut markers).is_some()
            && !markers.iter().any(is_barred)
        {
            tokens.push(kind);
        }
    }
    tokens
}

fn is_written(tables: &Tables, kind: u16) -> bool {
    !tables.is_marker(kind) && !tables.is_implied(kind)
}

/// The wordings that cover `tokens`: rules with display names first, widest first, then tokens.
pub(crate) fn wordings(stack: &Stack, fork: &Fork, tokens: &[u16]) -> Vec<&'static str> {
    let (tables, mut left, mut wordings) = (stack.tables, tokens.to_vec(), Vec::new());
    for display in tables.displays() {
        // A restriction, such as `!(…)`, may bar a few of its first tokens here.
        let (mut barred, mut covers_any) = (0, false);
        for kind in display.first.iter() {
            barred += usize::from(!has(tokens, kind) && is_written(tables, kind));
            covers_any |= has(&left, kind);
        }
        if covers_any
            && barred <= display.first.iter().len() / 8
            && can_start_behind_markers(stack, fork, display)
        {
            split_off(&mut left, &|kind| display.first.iter().any(|first| first == kind));
            wordings.push(display.wording);
        }
    }
    if left.iter().filter(|&&kind| tables.is_operator(kind)).nth(MOST_OPERATORS).is_some() {
        split_off(&mut left, &|kind| tables.is_operator(kind));
        wordings.push("an operator");
    }
    // If the list will be cut short, what ends a construct says the most.
    let is_long = wordings.len() + left.len() > LONGEST_LIST;
    let ends = split_off(&mut left, &|kind| {
        is_long && (tables.is_closer(kind) || matches!(tables.spelling(kind), Some("," | ";")))
    });
    for &kind in ends.iter().chain(&left) {
        wordings.push(tables.wording(kind));
    }
    let mut distinct = Vec::new();
    for wording in wordings {
        if !distinct.contains(&wording) {
            distinct.push(wording);
        }
    }
    distinct
}

/// Whether some sorted tokens include this one.
#[inline(never)]
pub(super) fn has(tokens: &[u16], kind: u16) -> bool {
    tokens.binary_search(&kind).is_ok()
}

/// Takes out the tokens that pass a test.
#[inline(never)]
fn split_off(tokens: &mut Vec<u16>, test: &dyn Fn(u16) -> bool) -> Vec<u16> {
    let mut passed = Vec::new();
    for kind in core::mem::take(tokens) {
        if test(kind) { &mut passed } else { &mut *tokens }.push(kind);
    }
    passed
}

fn can_start_behind_markers(stack: &Stack, fork: &Fork, display: Display) -> bool {
    let can_start_behind =
        |kind| stack.after(fork, kind).is_some_and(|fork| can_start(stack, &fork, display));
    can_start(stack, fork, display)
        || (0..stack.tables.end).any(|kind| stack.tables.is_marker(kind) && can_start_behind(kind))
}

/// Whether the rule itself can start here. Its first tokens do not tell: where a name is expected,
/// a type need not be. So we feed a word of the rule, then each token, and watch what ends.
#[inline(never)]
fn can_start(stack: &Stack, fork: &Fork, display: Display) -> bool {
    let mut trial = Trial { fork: fork.clone(), watch: Watch::default() };
    if !display.word.iter().all(|kind| trial.feed(stack, kind, display.variable) == Fed::Shifted) {
        return false;
    }
    (0..stack.tables.end + 1).any(|kind| {
        let mut trial = trial.clone();
        let mut fed = trial.feed(stack, kind, display.variable);
        // A descent plan may end the rule only some tokens later.
        for _ in 0..stack.tables.longest_delay {
            if fed == Fed::Shifted
                && let Some(next) = (0..stack.tables.end + 1).find(|&next| stack.admits(&trial.fork, next))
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
    #[inline(never)]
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
