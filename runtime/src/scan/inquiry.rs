//! What a parser's driver asks of a lexer's tables.

use alloc::vec;

use syntagme_tables::lexer::{IS_CONDITIONAL, IS_CONTEXTUAL, ModeChange};

use super::automaton::{Automaton, DEAD, Fact};

impl<'t> Automaton<'t> {
    #[cfg(feature = "recovery")]
    pub(crate) fn has_conditions(&self) -> bool {
        (0..self.end).any(|kind| self.is_conditional(kind))
    }

    pub(crate) fn has_dependent_tokens(&self) -> bool {
        self.header.has_dependent_tokens != 0
    }
    #[inline]
    pub(crate) fn is_contextual(&self, kind: u16) -> bool {
        self.fact(kind, Fact::Dependence) & IS_CONTEXTUAL != 0
    }

    #[inline]
    pub(crate) fn is_conditional(&self, kind: u16) -> bool {
        self.fact(kind, Fact::Dependence) & IS_CONDITIONAL != 0
    }

    /// The token that always has the same text where this one drops out, if there is one.
    #[inline]
    pub(crate) fn fallback(&self, kind: u16) -> Option<u16> {
        self.fact(kind, Fact::Fallback).checked_sub(1).map(|kind| kind as u16)
    }

    pub(crate) fn mode_change(&self, kind: u16) -> Option<ModeChange> {
        ModeChange::decode(self.fact(kind, Fact::ModeChange))
    }

    /// Whether a token changes the mode, or counts for layout as more than any other.
    #[cfg(feature = "recovery")]
    pub(crate) fn affects_nesting(&self, kind: u16) -> bool {
        self.mode_change(kind).is_some()
            || self.layout.is_some_and(|kinds| kinds.contains(&kind) || self.fact(kind, Fact::Bracket) != 0)
    }

    pub(crate) fn mode_name(&self, mode: usize) -> &'t str {
        let name = self.columns.mode_names.bytes().split(|&byte| byte == 0).nth(mode);
        name.and_then(|name| str::from_utf8(name).ok()).unwrap_or_default()
    }

    /// For each byte, whether it is punctuation that starts some token, in some mode, and is none by itself.
    #[cfg(feature = "recovery")]
    pub(crate) fn quotes(&self) -> alloc::vec::Vec<u8> {
        let is_quote = |&byte: &u8| {
            let text = [byte];
            let after = |mode| self.next(self.entry(&text, 0, mode), self.read(&text, 0).0);
            let is_quote = |state| state != DEAD && self.choices(state).next().is_none();
            (0..self.columns.may_end.bytes().len()).map(after).any(is_quote)
        };
        (0..128).filter(u8::is_ascii_punctuation).filter(is_quote).collect()
    }

    /// The state after some more bytes, unless the automaton stops within them.
    #[cfg(feature = "std")]
    pub(crate) fn run(&self, mut state: usize, bytes: &[u8]) -> Option<usize> {
        let mut at = 0;
        while at < bytes.len() && state != DEAD {
            let (letter, after) = self.read(bytes, at);
            (state, at) = (self.next(state, letter), after);
        }
        self.can_move(state).then_some(state)
    }

    /// Whether more text could take a scan from this state to the end of a wanted token.
    pub(crate) fn leads_to(&self, state: usize, is_wanted: &mut dyn FnMut(u16) -> bool) -> bool {
        let (mut pending, mut seen) = (vec![state], vec![false; self.header.first_trailing]);
        while let Some(state) = pending.pop() {
            for next in (0..self.header.letter_count).map(|letter| self.next(state, letter)) {
                if next != DEAD && !core::mem::replace(&mut seen[next], true) {
                    if self.choices(next).any(|(kind, _)| is_wanted(kind)) {
                        return true;
                    }
                    pending.push(next);
                }
            }
        }
        false
    }
}
