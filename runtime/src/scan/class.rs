//! Sets of bytes, and passing over runs of their members.

use super::lanes::{Lanes, Native, Test, chunk};

/// The byte at `at`, or 256 at the end.
#[inline(always)]
pub fn byte(bytes: &[u8], at: usize) -> u16 {
    if at < bytes.len() { bytes[at] as u16 } else { 256 }
}

/// A table's entry for the byte at `at`, or 256 at the end.
#[inline(always)]
pub fn lookup(table: &[u8; 256], bytes: &[u8], at: usize) -> u16 {
    if at < bytes.len() { table[bytes[at] as usize] as u16 } else { 256 }
}

/// Whether this text stands at `at`.
#[inline(always)]
pub fn has<const LENGTH: usize>(bytes: &[u8], at: usize, text: &[u8; LENGTH]) -> bool {
    chunk(bytes, at) == Some(text)
}

/// The bytes whose entry in a table has a bit set. Eight sets share a table.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet(pub &'static [u8; 256], pub u8);

impl ByteSet {
    /// Whether the byte is a member.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize] & self.1 != 0
    }

    /// Whether there is a member at `at`.
    #[inline(always)]
    pub fn is_at(self, bytes: &[u8], at: usize) -> bool {
        at < bytes.len() && self.contains(bytes[at])
    }

    /// Where the run of members from `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(self, bytes: &[u8], mut at: usize) -> usize {
        while self.is_at(bytes, at) {
            at += 1;
        }
        at
    }

    /// The same for a set of blanks, the space among them, where a long run is indentation.
    ///
    /// Its width is easy to predict, and with branches the next token need not wait for a vector's answer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_of_blanks(self, bytes: &[u8], mut at: usize) -> usize {
        if !self.is_at(bytes, at) {
            return at;
        }
        at += 1;
        if !self.is_at(bytes, at) {
            return at;
        }
        self.run_of_indentation(bytes, at)
    }

    /// The same, where the run is known to be long.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_of_indentation(self, bytes: &[u8], mut at: usize) -> usize {
        while has(bytes, at, b"    ") {
            at += 4;
        }
        self.run(bytes, at)
    }
}

/// A set of bytes that a few tests describe, so that a whole block can be asked at once.
#[derive(Clone, Copy, Debug)]
pub struct Class<const TESTS: usize> {
    /// The members.
    pub set: ByteSet,
    /// A member passes one of these.
    pub tests: [Test; TESTS],
    /// Or, instead, passes none.
    pub is_negated: bool,
}

impl<const TESTS: usize> Class<TESTS> {
    #[inline(always)]
    fn bits(&self, block: Native, of_members: bool) -> u64 {
        block.any(&self.tests).bits(self.is_negated == of_members)
    }

    /// A bit for each member among the first 64 bytes, which must be there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn members(&self, bytes: &[u8]) -> u64 {
        let (mut passed, mut at) = (0, 0);
        while at < 64 {
            if let Some(block) = Native::load(bytes, at) {
                passed |= block.any(&self.tests).packed() << at;
            }
            at += Native::WIDTH;
        }
        if self.is_negated { !passed } else { passed }
    }

    /// Where the run of members from `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = Native::load(bytes, at) {
            let strangers = self.bits(block, false);
            if strangers != 0 {
                return at + Native::first(strangers);
            }
            at += Native::WIDTH;
        }
        core::hint::cold_path();
        self.set.run(bytes, at)
    }

    /// The same, for runs that are mostly empty or of one byte, on which blocks lose.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_run(&self, bytes: &[u8], at: usize) -> usize {
        if !self.set.is_at(bytes, at) {
            at
        } else if !self.set.is_at(bytes, at + 1) {
            at + 1
        } else {
            self.run(bytes, at + 2)
        }
    }

    /// The same, for a run that mostly ends at `closer`, and otherwise at one of `others`. It also tells which.
    ///
    /// The next token then waits for one comparison only; the rest decide a branch that is seldom taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_to<const N: usize>(
        &self,
        closer: u8,
        others: &Class<N>,
        bytes: &[u8],
        mut at: usize,
    ) -> (usize, bool) {
        while let Some(block) = Native::load(bytes, at) {
            let (closers, others) = (block.test(Test::Is(closer)).bits(false), others.bits(block, true));
            // No byte is in both, so the bits that stay above the first closer do no harm.
            if others & closers.wrapping_sub(1) != 0 {
                core::hint::cold_path();
                return (at + Native::first(others), false);
            }
            if closers != 0 {
                return (at + Native::first(closers), true);
            }
            at += Native::WIDTH;
        }
        core::hint::cold_path();
        at = self.set.run(bytes, at);
        (at, bytes.get(at) == Some(&closer))
    }

    /// Passes over members, and over other bytes that no member of `second` follows.
    ///
    /// So a block comment is crossed in one go, whatever stars it holds. This stops early near the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_to_pair<const N: usize>(&self, second: &Class<N>, bytes: &[u8], mut at: usize) -> usize {
        while let (Some(block), Some(next)) = (Native::load(bytes, at), Native::load(bytes, at + 1)) {
            let pairs = self.bits(block, false) & second.bits(next, true);
            if pairs != 0 {
                return at + Native::first(pairs);
            }
            at += Native::WIDTH;
        }
        core::hint::cold_path();
        self.set.run(bytes, at)
    }
}
