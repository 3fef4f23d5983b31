//! A quick test that most edits fail, and which saves lexing the text again for each.
//!
//! The tokens after an edit are mostly the same whatever it supposes. An edit is not tried if the parser is sure to
//! reject them.

use alloc::vec::Vec;

use syntagme_tables::parser::ALWAYS;

use super::repair::Repair;
use super::{Recovery, Run, Site};
use crate::driver::input::NoHooks;
use crate::driver::stack::Fork;
use crate::driver::tables::Empty;

/// The most tokens that the test looks at.
const LONGEST: usize = 8;

impl Recovery<'_, '_, '_> {
    /// Whether these are some tokens that open and close nothing in the lexer. All such have the same sequel.
    pub(super) fn are_plain(&self, kinds: &[u16]) -> bool {
        !kinds.is_empty() && !kinds.iter().any(|&kind| self.input.scanner.automaton.affects_nesting(kind))
    }

    /// The tokens after a repair, for as long as they do not depend on the parser, and until `wanted` from the rejected
    /// one on are among them.
    pub(super) fn sequel(&mut self, site: &Site, repair: &Repair, mut wanted: usize) -> Vec<u16> {
        let next_repair = self.made.get(site.head.position.repairs_passed);
        let (end, mut kinds) = (next_repair.map_or(usize::MAX, |made| made.repair.due.0), Vec::new());
        self.apply(&mut site.head.clone(), repair, Run::Trial);
        while wanted > 0 && kinds.len() < LONGEST {
            let mut depends = false;
            let accepts = &mut |_| {
                depends = true;
                true
            };
            let token = self.input.next_token(accepts, &mut NoHooks);
            if depends || self.input.scanner.automaton.is_conditional(token.kind) || token.start >= end {
                break;
            }
            kinds.push(token.kind);
            if token.kind == self.input.tables.end {
                break;
            }
            wanted -= usize::from(token.start >= self.error.start && token.start < token.end);
            self.input.take(token);
        }
        kinds
    }

    /// Whether a fork rejects some tokens, and no empty one could come between them.
    pub(super) fn surely_rejects(&self, fork: &Fork, kinds: &[u16]) -> bool {
        let Some((&kind, rest)) = kinds.split_first() else { return false };
        let (tables, after) = (self.input.tables, self.stack.after(fork, kind));
        let may_stand = |empty: &Empty| match tables.is_marker(empty.kind) {
            true => empty.before.contains(kind),
            false => after.is_none() || empty.flags & ALWAYS != 0,
        };
        !tables.empties().filter(may_stand).any(|empty| self.stack.admits(fork, empty.kind))
            && after.is_none_or(|after| self.surely_rejects(&after, rest))
    }
}
