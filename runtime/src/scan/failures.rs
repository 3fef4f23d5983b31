//! Keeps longest match linear when it can back up without bound.
//!
//! Reps's remedy remembers each (state, position) from which no token can be completed. Those pairs lie
//! on the paths of scans that failed, and the automaton is deterministic, so it is enough to keep the set
//! of such states at one position and to step it along the input. A scan that meets the set stops. No pair
//! is passed twice, and the memory does not grow with the input.
//!
//! The memo is words: the furthest that a failed scan went, the position of the set, then three sets.

use super::automaton::{Automaton, DEAD};

/// Backing up by this little is not worth remembering.
pub(super) const SLACK: usize = 16;

/// Whether a scan from `at` might repeat one that failed. If not, it can do without the memo.
#[inline(always)]
pub fn may_repeat(memo: &[u64], at: usize) -> bool {
    (at as u64) < memo[0]
}

/// The memo during one scan.
pub(super) struct Failures<'a> {
    automaton: &'a Automaton<'a>,
    positions: &'a mut [u64],
    /// The set at the remembered position.
    kept: &'a mut [u64],
    /// The set where the scan has got to.
    running: &'a mut [u64],
    scratch: &'a mut [u64],
    is_running: bool,
    /// Where the set is, if the scan starts before that.
    waits_until: usize,
}

impl<'a> Failures<'a> {
    #[inline]
    pub(super) fn recall(automaton: &'a Automaton<'a>, memo: &'a mut [u64], bytes: &[u8], at: usize) -> Self {
        let (positions, sets) = memo.split_at_mut(memo.len().min(2));
        let (kept, sets) = sets.split_at_mut(sets.len() / 3);
        let (running, scratch) = sets.split_at_mut(kept.len());
        let mut failures =
            Self { automaton, positions, kept, running, scratch, is_running: false, waits_until: usize::MAX };
        if !failures.kept.is_empty() && may_repeat(failures.positions, at) {
            failures.waits_until = failures.positions[1] as usize;
            if failures.waits_until <= at {
                failures.move_to(bytes, at);
                failures.start_running();
            }
        }
        failures
    }

    fn start_running(&mut self) {
        self.running.copy_from_slice(self.kept);
        (self.is_running, self.waits_until) = (true, usize::MAX);
    }

    /// Follows the scan over a letter to `at`, and says whether its new state is known to fail.
    #[inline(always)]
    pub(super) fn step_meets(&mut self, letter: usize, state: usize, at: usize) -> bool {
        if self.is_running {
            self.is_running = step(self.automaton, self.running, self.scratch, letter);
        } else if at == self.waits_until {
            self.start_running();
            return false;
        }
        self.is_running && self.running[state / 64] >> (state % 64) & 1 == 1
    }

    /// Notes that the scan went on to `reached` for nothing after accepting in `state` at `end`.
    #[inline]
    pub(super) fn record(&mut self, bytes: &[u8], mut state: usize, mut end: usize, reached: usize) {
        if reached - end > SLACK && !self.kept.is_empty() {
            // A token that is scanned again may end before the set, which cannot go back.
            while end < (self.positions[1] as usize).min(reached) {
                let (letter, after) = self.automaton.read(bytes, end);
                (state, end) = (self.automaton.next(state, letter), after);
            }
            if end < self.positions[1] as usize {
                return;
            }
            self.move_to(bytes, end);
            self.kept[state / 64] |= 1 << (state % 64);
            self.positions[0] = self.positions[0].max(reached as u64);
        }
    }

    fn move_to(&mut self, bytes: &[u8], goal: usize) {
        let mut at = self.positions[1] as usize;
        while at < goal.min(bytes.len()) {
            let (letter, after) = self.automaton.read(bytes, at);
            at = if step(self.automaton, self.kept, self.scratch, letter) { after } else { goal };
        }
        // A callback has moved the lexer into the middle of a character.
        if at != goal {
            self.kept.fill(0);
        }
        self.positions[1] = goal as u64;
    }
}

/// Moves every state of a set over a letter, and says whether any is left.
fn step(automaton: &Automaton<'_>, set: &mut [u64], scratch: &mut [u64], letter: usize) -> bool {
    let mut is_alive = false;
    for (at, word) in set.iter_mut().enumerate() {
        while *word != 0 {
            let next = automaton.next(at * 64 + word.trailing_zeros() as usize, letter);
            *word &= *word - 1;
            if next != DEAD {
                scratch[next / 64] |= 1 << (next % 64);
                is_alive = true;
            }
        }
    }
    set.swap_with_slice(scratch);
    is_alive
}
