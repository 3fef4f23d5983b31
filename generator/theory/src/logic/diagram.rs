//! Reduced ordered decision diagrams, with states at their leaves.
//!
//! Each variable of a formula is a track: one bit at each position. A diagram tells where a
//! transition leads for all 2ⁿ values of the tracks, and tests only those that matter.

use rustc_hash::FxHashMap;

/// A leaf if the top bit is set, else the number of a [`Test`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Diagram(u32);

const LEAF: u32 = 1 << 31;

/// What a leaf tests: it sorts after every track.
pub(super) const NO_TRACK: u32 = u32::MAX;

impl Diagram {
    pub(super) fn leaf(state: usize) -> Self {
        Self(LEAF | state as u32)
    }

    pub(super) fn state(self) -> Option<usize> {
        (self.0 & LEAF != 0).then_some((self.0 & !LEAF) as usize)
    }

    /// The number of its first test; it must not be a leaf.
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    pub(super) fn bits(self) -> u32 {
        self.0
    }

    pub(super) fn track(self, tests: &[Test]) -> u32 {
        if self.0 & LEAF != 0 { NO_TRACK } else { tests[self.index()].track }
    }

    /// What is left when `track`, which comes no later than its first test, is 0 and is 1.
    pub(super) fn branches(self, track: u32, tests: &[Test]) -> [Self; 2] {
        if self.track(tests) == track {
            [tests[self.index()].low, tests[self.index()].high]
        } else {
            [self; 2]
        }
    }
}

/// A node. Its branches test later tracks, and come before it in the list of tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Test {
    pub(super) track: u32,
    pub(super) low: Diagram,
    pub(super) high: Diagram,
}

/// Shares equal nodes, so that equal functions are equal diagrams.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) tests: Vec<Test>,
    known: FxHashMap<Test, Diagram>,
}

impl Builder {
    pub(super) fn test(&mut self, track: u32, low: Diagram, high: Diagram) -> Diagram {
        if low == high {
            return low;
        }
        *self.known.entry(Test { track, low, high }).or_insert_with_key(|&test| {
            self.tests.push(test);
            Diagram(self.tests.len() as u32 - 1)
        })
    }

    pub(super) fn clear(&mut self) {
        self.tests.clear();
        self.known.clear();
    }
}
