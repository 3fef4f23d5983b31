//! How the tokens are read again, to find an error. Generated code names one way, and the linker leaves out the other.

use super::input::{Accepts, Input, NoHooks};
use crate::lexeme::Lexeme;

pub(super) trait Steps {
    fn start(&self, input: &mut Input<'_>);
    fn pull(&self, input: &mut Input<'_>, accepts: Accepts<'_>) -> Lexeme;
    fn take(&self, input: &mut Input<'_>, token: Lexeme);
    /// What the error says was found, for a token that was rejected.
    fn found(&self, input: &mut Input<'_>, token: Lexeme) -> Lexeme;
}

/// A way to read the tokens again.
#[derive(Clone, Copy)]
pub struct Rereading(pub(super) &'static dyn Steps);

impl Rereading {
    /// For any grammar.
    pub const FULL: Self = Self(&Full);
    /// For a fresh input whose tokens depend on nothing before them: not on the parser, on modes or on layout.
    pub const PLAIN: Self = Self(&Plain);
}

struct Full;

impl Steps for Full {
    fn start(&self, input: &mut Input<'_>) {
        input.replay();
    }

    fn pull(&self, input: &mut Input<'_>, accepts: Accepts<'_>) -> Lexeme {
        input.pull(accepts, &mut NoHooks)
    }

    fn take(&self, input: &mut Input<'_>, token: Lexeme) {
        input.take(token);
    }

    fn found(&self, input: &mut Input<'_>, token: Lexeme) -> Lexeme {
        input.found(token)
    }
}

struct Plain;

impl Steps for Plain {
    fn start(&self, _: &mut Input<'_>) {}

    fn pull(&self, input: &mut Input<'_>, accepts: Accepts<'_>) -> Lexeme {
        loop {
            let lexeme = input.scan(input.progress.at, accepts, &[]);
            if !input.tables.is_skipped(lexeme.kind) {
                return lexeme;
            }
            input.progress.at = lexeme.end;
        }
    }

    fn take(&self, input: &mut Input<'_>, token: Lexeme) {
        input.progress.at = token.end;
    }

    fn found(&self, _: &mut Input<'_>, token: Lexeme) -> Lexeme {
        token
    }
}
