//! The parts of the tables that only trees and recovery read.

use syntagme_tables::parser::{self as layout, NONE};

use super::{Action, List, Reduction, State, Tables, read};
use crate::driver::step::Moves;
use crate::lexeme::Irregular;

/// A rule as its action sees it.
#[derive(Clone, Copy)]
pub(crate) struct Production {
    pub has_action: bool,
    pub needs: List,
    pub stand_ins: List,
    pub symbols: List,
}

impl List {
    /// For a list of anything but kinds.
    pub fn numbers(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.0.iter().map(|&word| read(word))
    }
}

impl Reduction {
    /// The number of its production, unless it only hands its one symbol on.
    pub fn production(self) -> Option<usize> {
        Some(read(self.record().production)).filter(|&production| production != NONE)
    }
    /// The kind of the node that the rule makes.
    #[inline(always)]
    pub fn node(self) -> Option<u16> {
        u16::try_from(read(self.record().node)).ok()
    }

    #[inline(always)]
    pub fn has_fields(self) -> bool {
        read(self.record().fields) != 0
    }
}

impl Tables {
    pub(crate) fn production(&self, number: usize) -> Production {
        let record = layout::Production::from_array(self.productions[number]);
        Production {
            has_action: read(record.has_action) != 0,
            needs: self.list(record.needs),
            stand_ins: self.list(record.stand_ins),
            symbols: self.list(record.symbols),
        }
    }

    /// Whether they were made from those of this grammar.
    pub(crate) fn come_from(&self, grammar: &Self) -> bool {
        core::ptr::eq(self.without_trees.unwrap_or(self), grammar)
    }

    pub(crate) fn plan(&self) -> Option<Self> {
        (!self.plan.is_empty()).then(|| Self::new(self.plan.as_flattened(), ""))
    }

    /// The kind of the root of a tree that could not be completed.
    pub(crate) fn error_kind(&self) -> u16 {
        Irregular::BadDedent.kind(self.end) + 1
    }

    /// Positions in the rule, with their fields.
    #[inline(always)]
    pub(crate) fn fields(&self, reduction: Reduction) -> impl Iterator<Item = (usize, u8)> + use<> {
        let pairs = self.list(reduction.record().fields).0.as_chunks().0;
        pairs.iter().map(|&[position, field]| (read(position), read(field) as u8))
    }
}

/// Looks moves up with one load in place of three, which the tree builder would wait for.
#[derive(Clone, Copy)]
pub(crate) struct Flat<'a> {
    tables: &'a Tables,
    width: usize,
    first_goto: usize,
}

impl<'a> Flat<'a> {
    pub fn of(tables: &'a Tables) -> Option<Self> {
        let (width, first_goto) =
            (tables.flat.len() / tables.state_count(), usize::from(tables.error_kind()) + 1);
        (width > 0).then_some(Self { tables, width, first_goto })
    }

    #[inline(always)]
    fn cell(self, state: State, column: usize) -> usize {
        u16::from_le_bytes(self.tables.flat[state.index() * self.width + column]).into()
    }
}

impl Moves for Flat<'_> {
    #[inline(always)]
    fn state_count(self) -> usize {
        self.tables.state_count()
    }

    #[inline(always)]
    fn action(self, state: State, kind: u16) -> Action {
        self.tables.decode(self.cell(state, kind.into()))
    }

    #[inline(always)]
    fn goto(self, uncovered: State, reduction: Reduction) -> State {
        let cell = self.cell(uncovered, self.first_goto + read(reduction.record().column));
        State(
            (core::hint::select_unpredictable(cell == 0, read(reduction.record().default_goto), cell) - 1)
                as u32,
        )
    }
}
