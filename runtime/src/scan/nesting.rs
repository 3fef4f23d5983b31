//! The modes, brackets and indented blocks that are open.
//!
//! Looking at a lexeme changes none of them; taking it does. So a token that error recovery supposes or drops
//! counts just as a real one would.

use syntagme_tables::lexer::ModeChange;

use super::automaton::{Automaton, Fact};
use super::layout::{Layout, Width};
use super::stacks::{StackId, Stacks};
use crate::lexeme::{Irregular, Lexeme};

/// What a lexer carries from one token to the next.
#[derive(Clone, Debug, Default)]
pub struct Nesting {
    pub(crate) open: Open,
    pub(super) stacks: Stacks,
    /// The start of the last token whose line was measured, and that line's indentation.
    pub(super) measured: Option<(usize, Width)>,
}

/// The part of it to save and restore.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Open {
    mode: u16,
    suspended: StackId,
    pub(super) layout: Layout,
}

#[cfg(feature = "recovery")]
impl Open {
    pub fn is_in_mode(self) -> bool {
        self.mode != 0
    }
}

impl Nesting {
    /// The mode of the next token.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.open.mode.into()
    }

    /// Makes the change that a token's facts give.
    #[inline]
    pub fn change_mode(&mut self, change: usize) {
        let Open { mode, suspended, .. } = &mut self.open;
        match ModeChange::decode(change) {
            None => {}
            Some(ModeChange::Switch(next)) => *mode = next as u16,
            Some(ModeChange::Push(next)) => {
                (*mode, *suspended) = (next as u16, self.stacks.pushed(*suspended, (*mode).into()));
            }
            Some(ModeChange::Pop) => {
                let (previous, rest) = self.stacks.split(*suspended).unwrap_or_default();
                (*mode, *suspended) = (previous as u16, rest);
            }
        }
    }

    /// Makes the change that a token of this kind does.
    #[inline]
    pub fn follow_mode(&mut self, automaton: &Automaton<'_>, kind: u16) {
        self.change_mode(automaton.fact(kind, Fact::ModeChange));
    }

    /// The innermost open mode that a text may not end in, and how many are open inside it.
    pub(crate) fn unfinished_mode(&self, automaton: &Automaton<'_>) -> Option<(usize, usize)> {
        let modes = core::iter::successors(Some((self.mode(), self.open.suspended)), |&(_, rest)| {
            self.stacks.split(rest)
        });
        let is_unfinished =
            |open: (usize, StackId)| open != Default::default() && automaton.columns.may_end.get(open.0) == 0;
        modes.enumerate().find(|&(_, open)| is_unfinished(open)).map(|(inside, (mode, _))| (mode, inside))
    }

    /// What to hand out now that `lexeme` has been scanned.
    #[inline]
    pub fn filter(&mut self, automaton: &Automaton<'_>, bytes: &[u8], mut lexeme: Lexeme) -> Lexeme {
        if lexeme.kind == automaton.end && self.unfinished_mode(automaton).is_some() {
            lexeme.kind = Irregular::Unclosed.kind(automaton.end);
        }
        self.laid_out(automaton, bytes, lexeme)
    }

    /// Passes over a lexeme that [`filter`](Self::filter) gave.
    #[inline]
    pub fn take(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme) {
        self.follow_mode(automaton, lexeme.kind);
        if lexeme.kind == Irregular::Unclosed.kind(automaton.end) && lexeme.start == lexeme.end {
            (self.open.mode, self.open.suspended) = Default::default();
        }
        self.lay_out(automaton, lexeme);
    }
}
