//! Finds where a generated parser would pass its nesting limit.
//!
//! The two engines count levels differently. Where a descent parser is explained by an LR automaton,
//! the tables of its own plan come along, just for counting.

use super::step::feed;
use super::tables::Tables;
use super::walker::Walker;
use crate::lexeme::Lexeme;

pub(crate) struct Gauge {
    tables: &'static Tables,
    plan: Option<Tables>,
    walker: Walker,
}

impl Gauge {
    pub fn new(tables: &'static Tables, entry: usize) -> Self {
        let plan = tables.plan();
        Self { tables, walker: Walker::new(plan.as_ref().unwrap_or(tables), entry), plan }
    }

    /// Reads a token, and says whether nesting has passed the limit.
    pub fn is_too_deep_at(&mut self, token: Lexeme) -> bool {
        let (tables, mut was_too_deep) =
            (self.plan.as_ref().unwrap_or(self.tables), self.walker.is_too_deep(self.tables));
        // What a shift adds is blamed on the token after it.
        feed(tables, &mut self.walker, token.kind, |walker, _| was_too_deep |= walker.is_too_deep(tables));
        was_too_deep
    }
}
