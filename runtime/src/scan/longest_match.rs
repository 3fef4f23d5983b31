//! Longest match, by the tables.

use super::automaton::{Automaton, BYTE_ORDER_MARK, DEAD, Fact};
use super::failures::Failures;
use super::lookahead::Contexts;
use crate::lexeme::Irregular;

impl Automaton<'_> {
    /// The kind and the end of the lexeme at `start`.
    ///
    /// `memo` starts as zeros and belongs to one input, as does `contexts`.
    #[inline(never)]
    pub fn longest_match(
        &self,
        bytes: &[u8],
        start: usize,
        mode: usize,
        memo: &mut [u64],
        contexts: &mut dyn Contexts,
    ) -> (u16, usize) {
        if start >= bytes.len() {
            return (self.end, start);
        }
        if start == 0 && self.is_text() && bytes.starts_with(BYTE_ORDER_MARK) {
            return (Irregular::Layout.kind(self.end), BYTE_ORDER_MARK.len());
        }
        let mut failures = Failures::recall(self, memo, bytes, start);
        let (mut state, mut at) = (self.entry(bytes, start, mode), start);
        let (mut best, mut opener) = (None, None);
        loop {
            let (letter, after) = self.read(bytes, at);
            state = self.next(state, letter);
            if state == DEAD {
                break;
            }
            at = after;
            if let Some(kind) = self.winner(state, bytes, at, contexts) {
                best = Some((kind, at, state));
                if self.fact(kind, Fact::Closer) != 0 {
                    opener = Some((kind, at));
                }
            }
            // Without a match we go on to find where the error ends, and never come back.
            if failures.step_meets(letter, state) && best.is_some() {
                break;
            }
        }
        let Some((kind, end, state)) = best else {
            return (Irregular::Unrecognised.kind(self.end), at.max(self.after_one(bytes, start)));
        };
        failures.record(bytes, state, end, at);
        if let Some((opener, opened)) = opener {
            match self.find_closer(opener, bytes, start, opened) {
                None => return (Irregular::Unclosed.kind(self.end), bytes.len()),
                Some(closed) if closed >= end => return (opener, closed),
                Some(_) => {}
            }
        }
        (self.keywords(kind).map_or(kind, |keywords| keywords.kind(bytes, start, end, kind)), end)
    }

    #[inline(always)]
    fn winner(&self, state: usize, bytes: &[u8], at: usize, contexts: &mut dyn Contexts) -> Option<u16> {
        let mut choice = self.columns.accept_sets.get(state);
        while choice != 0 {
            let kind = self.columns.choices.get(choice).checked_sub(1)?;
            let trailing = self.columns.choices.get(choice + 1);
            if trailing == DEAD || contexts.holds(self, trailing, bytes, at) {
                return Some(kind as u16);
            }
            choice += 2;
        }
        None
    }

    fn after_one(&self, bytes: &[u8], start: usize) -> usize {
        if self.is_text() { self.read(bytes, start).1 } else { start + 1 }
    }

    /// Whether more input after `bytes` could change the lexeme at `start`.
    pub fn is_open(&self, bytes: &[u8], start: usize, mode: usize) -> bool {
        let (mut state, mut at) = (self.entry(bytes, start, mode), start);
        let mut opener = None;
        while state != DEAD {
            let mut choice = self.columns.accept_sets.get(state);
            while choice != 0 && self.columns.choices.get(choice) != 0 {
                let (kind, trailing) =
                    (self.columns.choices.get(choice) as u16 - 1, self.columns.choices.get(choice + 1));
                if trailing != DEAD && is_cut_short(bytes, self.check(trailing, bytes, at).1) {
                    return true;
                }
                opener = (self.fact(kind, Fact::Closer) != 0).then_some((kind, at)).or(opener);
                choice += 2;
            }
            if is_cut_short(bytes, at) && self.can_move(state) {
                return true;
            }
            let (letter, after) = self.read(bytes, at);
            (state, at) = (self.next(state, letter), after);
        }
        opener.is_some_and(|(kind, end)| self.find_closer(kind, bytes, start, end).is_none())
    }
}

/// Whether the input ends at `at`, or inside the character that starts there.
fn is_cut_short(bytes: &[u8], at: usize) -> bool {
    let rest = bytes.get(at..).unwrap_or_default();
    let is_partial = |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
    rest.is_empty() || (rest.len() < 4 && str::from_utf8(rest).is_err_and(is_partial))
}
