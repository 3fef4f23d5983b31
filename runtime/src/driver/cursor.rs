//! The position of a generated parser that tells its lexer what it can accept.
//!
//! Generated code finds the next token and, for most, sees in a table that there is no more to it. The others
//! come here.

use super::input::{Hooks, Input};
use crate::lexeme::Lexeme;
use crate::scan::window::Window;
use crate::support::has_bit;

/// It stands at the next token.
pub struct DrivenCursor<'src> {
    /// Its kind.
    pub kind: u16,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// For guesses.
    pub window: Window,
    /// The text.
    pub bytes: &'src [u8],
    /// The lexer's state.
    pub input: Input<'src>,
}

impl<'src> DrivenCursor<'src> {
    /// It has yet to be moved to the first token.
    #[inline]
    pub fn new(input: Input<'src>) -> Self {
        Self { kind: 0, start: 0, end: 0, window: Window::default(), bytes: input.scanner.bytes, input }
    }

    /// Stands at this token.
    #[inline(always)]
    pub fn set(&mut self, token: Lexeme) {
        (self.kind, self.start, self.end) = (token.kind, token.start, token.end);
    }

    /// The token that it stands at.
    #[inline(always)]
    pub fn token(&self) -> Lexeme {
        Lexeme { kind: self.kind, start: self.start, end: self.end }
    }

    /// Looks again at a token that may not take part, may have a condition, or may need an empty one before it.
    #[inline(never)]
    pub fn consider(&mut self, acceptable: &[u8], hooks: &mut dyn Hooks) {
        let (mut token, accepts) = (self.token(), &mut |kind| has_bit(acceptable, 0, kind));
        if !self.input.takes_part(token.kind, accepts) {
            token = self.input.reconsider(token, acceptable);
        }
        self.input.progress.at = token.start;
        if self.input.tables.is_skipped(token.kind) {
            token = self.input.next_token(accepts, hooks);
        }
        let token = self.input.decide(token, accepts, hooks);
        self.set(token);
    }

    /// The same for a token that only its condition tells from its fallback.
    #[inline(never)]
    pub fn hesitate(&mut self, acceptable: &[u8]) {
        self.kind = self.input.hesitate(self.token(), |kind| has_bit(acceptable, 0, kind));
    }

    /// The same for a token that only needs an empty one before it, if any. None before the `first` can stand here.
    #[inline(never)]
    pub fn supply(&mut self, first: usize, acceptable: &[u8], hooks: &mut dyn Hooks) {
        let token = self.token();
        self.input.progress.at = token.start;
        let outcome = self.input.supply_from(first, token, &mut |kind| has_bit(acceptable, 0, kind), hooks);
        let outcome = self.input.hand_out(token, outcome);
        self.set(outcome);
    }

    /// Whether the readings of an unsettled token would make different moves, given a number for each move.
    #[inline(always)]
    pub fn readings_part(&self, move_for: impl Fn(u16) -> usize) -> bool {
        self.input.is_unsettled()
            && self.input.acceptable_readings().any(|kind| move_for(kind) != move_for(self.kind))
    }

    /// Asks the conditions of an unsettled token, and says whether the result is acceptable.
    #[inline(never)]
    pub fn settle(&mut self, hooks: &mut dyn Hooks) -> bool {
        let (token, is_acceptable) = self.input.settle(hooks);
        self.set(token);
        is_acceptable
    }
}
