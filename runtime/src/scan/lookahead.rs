//! Trailing context is checked by an automaton on the text after a token; it holds as soon as it accepts.

#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};

use super::automaton::{Automaton, DEAD};

/// What longest match asks of its caller: above all, a way to check trailing contexts.
pub trait Contexts {
    /// Whether the trailing context that starts in this state holds at `at`.
    fn holds(&mut self, automaton: &Automaton<'_>, trailing: usize, bytes: &[u8], at: usize) -> bool;

    /// Whether some tokens may not take part.
    fn is_selective(&self) -> bool {
        false
    }

    /// Whether a contextual or conditional token takes part.
    fn takes_part(&mut self, _kind: u16) -> bool {
        true
    }

    /// Hears where the automaton has stopped.
    fn stopped(&mut self, _state: usize, _at: usize) {}
}

/// For trailing contexts that read a bounded way ahead, and so need no memory.
impl Contexts for () {
    fn holds(&mut self, automaton: &Automaton<'_>, trailing: usize, bytes: &[u8], at: usize) -> bool {
        automaton.check(trailing, bytes, at).0
    }
}

impl Automaton<'_> {
    /// Whether a trailing context holds, and the position of the last letter that it read.
    pub(super) fn check(&self, mut state: usize, bytes: &[u8], mut at: usize) -> (bool, usize) {
        loop {
            let (letter, after) = self.read(bytes, at);
            state = self.next(state, letter);
            if state == DEAD || self.columns.accept_sets.get(state) != 0 {
                return (state != DEAD, at);
            }
            at = after;
        }
    }
}

/// Keeps trailing contexts linear that can read any distance ahead.
///
/// Once they have read the input several times over, each is answered for all positions in one pass
/// from the end.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct ContextMemo {
    bytes_read: usize,
    /// A trailing context, and a bit for each position.
    answers: Vec<(usize, Vec<u64>)>,
}

#[cfg(feature = "alloc")]
impl Contexts for ContextMemo {
    fn holds(&mut self, automaton: &Automaton<'_>, trailing: usize, bytes: &[u8], at: usize) -> bool {
        let is_due = self.bytes_read / 4 > bytes.len();
        let Some(answer_everywhere) = automaton.routines.answer_everywhere.filter(|_| is_due) else {
            let (holds, reached) = automaton.check(trailing, bytes, at);
            self.bytes_read += reached - at;
            return holds;
        };
        let known = self.answers.iter().position(|(known, _)| *known == trailing).unwrap_or_else(|| {
            self.answers.push((trailing, answer_everywhere(automaton, trailing, bytes)));
            self.answers.len() - 1
        });
        self.answers[known].1[at / 64] >> (at % 64) & 1 == 1
    }
}

#[cfg(feature = "alloc")]
pub(super) fn answer_everywhere(automaton: &Automaton<'_>, trailing: usize, bytes: &[u8]) -> Vec<u64> {
    // A letter is at most four bytes, so only that many later positions are ever asked about.
    const KEPT: usize = 8;
    let (first, end) = (automaton.header.first_trailing, automaton.header.after_trailing);
    let mut holds_from = vec![[false; KEPT]; end - first];
    let mut answers = vec![0; bytes.len() / 64 + 1];
    for at in (0..=bytes.len()).rev() {
        let (letter, after) = automaton.read(bytes, at);
        for state in first..end {
            let next = automaton.next(state, letter);
            holds_from[state - first][at % KEPT] = next != DEAD
                && (automaton.columns.accept_sets.get(next) != 0 || holds_from[next - first][after % KEPT]);
        }
        answers[at / 64] |= u64::from(holds_from[trailing - first][at % KEPT]) << (at % 64);
    }
    answers
}
