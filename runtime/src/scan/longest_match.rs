//! Longest match, by the tables.

use core::ops::Range;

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
        let (mut best, mut opener, mut gate) = (None, None, 0);
        let (entry, is_selective) = (state, contexts.is_selective());
        loop {
            let (letter, after) = self.read(bytes, at);
            let next = self.next(state, letter);
            if next == DEAD || (is_selective && !self.passes_gate(next, &mut gate, contexts)) {
                break;
            }
            (state, at) = (next, after);
            if let Some(kind) = self.winner(state, bytes, start..at, is_selective, contexts) {
                best = Some((kind, at, state));
                if self.fact(kind, Fact::Closer) != 0 {
                    opener = Some((kind, at));
                }
            }
            // Without a match among all tokens, we go on to find where the error ends, and never come back.
            if failures.step_meets(letter, state, at) && (best.is_some() || is_selective) {
                break;
            }
        }
        contexts.stopped(state, at);
        let Some((kind, end, state)) = best else {
            if is_selective {
                failures.record(bytes, entry, start, at);
            }
            return (Irregular::Unrecognised.kind(self.end), at.max(self.after_one(bytes, start)));
        };
        failures.record(bytes, state, end, at);
        if let Some((opener, opened)) = opener {
            match self.find_closer(opener, bytes, start..opened) {
                None => return (Irregular::Unclosed.kind(self.end), bytes.len()),
                Some(closed) if closed >= end => return (opener, closed),
                Some(_) => {}
            }
        }
        (self.keyword(state, bytes, start..end, contexts).unwrap_or(kind), end)
    }

    /// Whether a token that takes part lies beyond a state. `passed` is the last gate that was found open.
    fn passes_gate(&self, state: usize, passed: &mut usize, contexts: &mut dyn Contexts) -> bool {
        let (gate, lists) = (self.columns.gates.get(state), &self.columns.gate_lists);
        gate == core::mem::replace(passed, gate)
            || gate == 0
            || (1..=lists.get(gate)).any(|at| contexts.takes_part(lists.get(gate + at) as u16))
    }

    #[inline(always)]
    fn winner(
        &self,
        state: usize,
        bytes: &[u8],
        text: Range<usize>,
        is_selective: bool,
        contexts: &mut dyn Contexts,
    ) -> Option<u16> {
        for (kind, trailing) in self.choices(state) {
            if (!is_selective || self.is_let_in(kind, contexts))
                && (trailing == DEAD || contexts.holds(self, trailing, bytes, text.end))
            {
                return Some(kind);
            }
        }
        // A keyword can take part where the names that it is found among do not.
        if is_selective { self.keyword(state, bytes, text, contexts) } else { None }
    }

    fn is_let_in(&self, kind: u16, contexts: &mut dyn Contexts) -> bool {
        self.fact(kind, Fact::Dependence) == 0 || contexts.takes_part(kind)
    }

    /// The keyword that a text is, if it takes part.
    fn keyword(
        &self,
        state: usize,
        bytes: &[u8],
        text: Range<usize>,
        contexts: &mut dyn Contexts,
    ) -> Option<u16> {
        let (keyword, (host, _)) = (self.routines.keyword?, self.choices(state).next()?);
        keyword(self, host, bytes, text).filter(|&kind| self.is_let_in(kind, contexts))
    }

    fn find_closer(&self, kind: u16, bytes: &[u8], opener: Range<usize>) -> Option<usize> {
        self.routines.find_closer?(self, kind, bytes, opener)
    }

    fn after_one(&self, bytes: &[u8], start: usize) -> usize {
        if self.is_text() { self.read(bytes, start).1 } else { start + 1 }
    }

    /// Whether more input after `bytes` could change the lexeme at `start`.
    pub fn is_open(&self, bytes: &[u8], start: usize, mode: usize) -> bool {
        let (mut state, mut at) = (self.entry(bytes, start, mode), start);
        let mut opener = None;
        while state != DEAD {
            for (kind, trailing) in self.choices(state) {
                if trailing != DEAD && is_cut_short(bytes, self.check(trailing, bytes, at).1) {
                    return true;
                }
                opener = (self.fact(kind, Fact::Closer) != 0).then_some((kind, at)).or(opener);
            }
            if is_cut_short(bytes, at) && self.can_move(state) {
                return true;
            }
            let (letter, after) = self.read(bytes, at);
            (state, at) = (self.next(state, letter), after);
        }
        opener.is_some_and(|(kind, end)| self.find_closer(kind, bytes, start..end).is_none())
    }
}

/// Whether the input ends at `at`, or inside the character that starts there.
fn is_cut_short(bytes: &[u8], at: usize) -> bool {
    let rest = bytes.get(at..).unwrap_or_default();
    let is_partial = |error: core::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
    rest.is_empty() || (rest.len() < 4 && str::from_utf8(rest).is_err_and(is_partial))
}
