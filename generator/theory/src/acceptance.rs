//! What a parser can read next, for a lexer that depends on it.
//!
//! A terminal is *acceptable* at a point if a canonical LR(1) parser could shift it there. Neither a merged LR state
//! nor a state of a descent procedure knows that alone, so each engine is split into just enough contexts that do.

use crate::BitSet;
use crate::grammar::Symbol;
use crate::numbering::Numbering;

/// The terminals whose being acceptable matters. Contexts that differ only in others are one.
#[derive(Clone, Debug)]
pub struct Relevant {
    /// The end of input, which is the last terminal.
    pub end: usize,
    /// These matter everywhere.
    pub always: BitSet,
    /// Where one of these is acceptable, all terminals matter.
    pub triggers: BitSet,
}

impl Relevant {
    /// Nothing matters yet.
    pub fn new(end: usize) -> Self {
        Self { end, always: BitSet::new(end + 2), triggers: BitSet::new(end + 2) }
    }

    /// Whether one context will do.
    pub fn is_empty(&self) -> bool {
        self.always.is_empty() && self.triggers.is_empty()
    }

    /// What `explore` gives, forgetting irrelevant terminals on the way unless some turn out to matter after all.
    pub(crate) fn explore<T, E>(
        &self,
        explore: impl Fn(&mut Sets<'_>) -> Result<T, E>,
    ) -> Result<(T, Vec<Point>), E> {
        let mut forgets = true;
        loop {
            let (known, points, examples) = Default::default();
            let mut sets = Sets { relevant: self, forgets, has_missed: false, known, points, examples };
            let found = explore(&mut sets)?;
            if !sets.has_missed {
                let points = sets.points.items.into_iter().zip(sets.examples);
                return Ok((
                    found,
                    points.map(|(acceptable, example)| Point { acceptable, example }).collect(),
                ));
            }
            forgets = false;
        }
    }
}

/// What is acceptable after some shifts.
#[derive(Clone, Debug)]
pub struct Point {
    /// Of the terminals that matter.
    pub acceptable: BitSet,
    /// Symbols that lead there from an entry.
    pub example: Vec<Symbol>,
}

/// Sets of terminals by number. One member past the end of input says that a set has forgotten some.
pub(crate) struct Sets<'a> {
    relevant: &'a Relevant,
    forgets: bool,
    has_missed: bool,
    known: Numbering<BitSet>,
    points: Numbering<BitSet>,
    examples: Vec<Vec<Symbol>>,
}

impl Sets<'_> {
    pub fn empty(&self) -> BitSet {
        BitSet::new(self.relevant.end + 2)
    }

    pub fn of(&self, terminals: impl IntoIterator<Item = usize>) -> BitSet {
        let mut set = self.empty();
        terminals.into_iter().for_each(|terminal| _ = set.insert(terminal));
        set
    }

    pub fn end(&self) -> usize {
        self.relevant.end
    }

    pub fn get(&self, follow: usize) -> &BitSet {
        &self.known.items[follow]
    }

    /// Adds those of `follow` that are `passed` on to it.
    pub fn add_passed(&self, passed: &BitSet, follow: &BitSet, set: &mut BitSet) {
        if !passed.is_empty() {
            let mut passed = passed.clone();
            passed.insert(self.relevant.end + 1);
            passed.intersect_with(follow);
            set.union_with(&passed);
        }
    }

    /// The number of what is acceptable after a symbol.
    pub fn follow(&mut self, mut set: BitSet) -> usize {
        if self.forgets && !set.intersects(&self.relevant.triggers) {
            let before = set.len();
            set.intersect_with(&self.relevant.always);
            if set.len() < before {
                set.insert(self.relevant.end + 1);
            }
        }
        self.known.number(set)
    }

    /// The number of a [`Point`].
    pub fn point(&mut self, mut set: BitSet, example: impl FnOnce() -> Vec<Symbol>) -> usize {
        if set.intersects(&self.relevant.triggers) {
            self.has_missed |= set.contains(self.relevant.end + 1);
        } else {
            set.intersect_with(&self.relevant.always);
        }
        let number = self.points.number(set);
        self.examples.extend((number == self.examples.len()).then(example));
        number
    }
}
