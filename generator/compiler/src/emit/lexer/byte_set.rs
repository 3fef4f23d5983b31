//! Sets of bytes, and the cheapest vector tests that describe them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ByteSet(pub(super) [bool; 256]);

/// As the runtime's `scan::Test`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Is(u8),
    Within(u8, u8),
    Folded(u8, u8),
}

/// A member passes one of the tests or, if they are negated, none.
pub(super) struct Tests {
    pub(super) tests: Vec<Test>,
    pub(super) is_negated: bool,
}

/// Past this many instructions a block is no quicker than a table.
const DEAREST: usize = 24;

impl ByteSet {
    pub(super) fn of(is_member: impl Fn(usize) -> bool) -> Self {
        Self(std::array::from_fn(is_member))
    }

    pub(super) fn members(&self) -> Vec<usize> {
        (0..256).filter(|&byte| self.0[byte]).collect()
    }

    pub(super) fn len(&self) -> usize {
        self.members().len()
    }

    /// `None` if vectors would not pay.
    pub(super) fn tests(&self) -> Option<Tests> {
        let plain = Tests { tests: self.ranges(), is_negated: false };
        let negated = Tests { tests: Self::of(|byte| !self.0[byte]).ranges(), is_negated: true };
        [plain, negated].into_iter().min_by_key(Tests::cost).filter(|tests| tests.cost() <= DEAREST)
    }

    fn ranges(&self) -> Vec<Test> {
        let members = self.members();
        let ranges: Vec<(u8, u8)> = members
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| (run[0] as u8, run[run.len() - 1] as u8))
            .collect();
        // A range within 32 bytes, and the same range with bit 5 flipped.
        let has_twin =
            |(low, high): (u8, u8)| low / 32 == high / 32 && ranges.contains(&(low ^ 0x20, high ^ 0x20));
        let test = |&(low, high): &(u8, u8)| match has_twin((low, high)) {
            _ if low == high => Some(Test::Is(low)),
            true => (low & 0x20 != 0).then_some(Test::Folded(low, high)),
            false => Some(Test::Within(low, high)),
        };
        ranges.iter().filter_map(test).collect()
    }
}

impl Tests {
    fn cost(&self) -> usize {
        let instructions = |test: &Test| match test {
            Test::Is(_) => 2,
            Test::Within(..) => 3,
            Test::Folded(..) => 4,
        };
        self.tests.iter().map(instructions).sum()
    }
}
