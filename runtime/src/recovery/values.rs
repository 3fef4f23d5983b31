//! The user's own value of a text, with all its errors.

use alloc::vec;
use alloc::vec::Vec;

use crate::actions::{Actions, Follower, Outcome, Runner};
use crate::driver::input::Input;
use crate::driver::report::Reporter;
use crate::driver::step::{Fed, feed};
use crate::driver::walker::Walker;
use crate::error::{Error, Limit};
use crate::failure::Failures;
use crate::leaf::Leaf;
use crate::lexeme::Lexeme;

impl Input<'_> {
    /// The entry's value, unless too much is missing, and the errors in order. `refusals` are an outside lexer's.
    pub fn recover<A: Actions, Finished>(
        self,
        entry: usize,
        actions: &mut A,
        refusals: Failures<A::Failure>,
        finish: impl Fn(Error, Option<A::Failure>) -> Finished,
    ) -> (Option<A::Value>, Vec<Finished>) {
        self.recover_with(entry, None, actions, refusals, finish)
    }

    /// The same, given lexemes that cover the text and do not depend on the parser. They serve if the text is valid.
    pub fn recover_of<A: Actions, Finished>(
        self,
        entry: usize,
        actions: &mut A,
        lexemes: impl Iterator<Item = Lexeme>,
        finish: impl Fn(Error, Option<A::Failure>) -> Finished,
    ) -> (Option<A::Value>, Vec<Finished>) {
        let leaves = self.leaves_of(lexemes);
        self.recover_with(entry, Some(leaves), actions, Vec::new(), finish)
    }

    fn recover_with<A: Actions, Finished>(
        mut self,
        entry: usize,
        leaves: Option<Vec<Leaf>>,

        actions: &mut A,
        refusals: Failures<A::Failure>,
        finish: impl Fn(Error, Option<A::Failure>) -> Finished,
    ) -> (Option<A::Value>, Vec<Finished>) {
        if let Some(error) = self.refusal_of_length("recovery") {
            return (None, vec![finish(error, None)]);
        }
        // Where actions can be undone, the generated parser has already failed.
        let is_faulty = actions.can_reset(entry) || leaves.is_some();
        let mut runner = Runner::new(&self, entry, actions);
        let mut errors = match leaves.filter(|leaves| self.accepts(entry, leaves)) {
            Some(leaves) => {
                runner.catch_up(&leaves, self.len());
                Vec::new()
            }
            None => self.leaves(entry, is_faulty, Some(&mut runner)).1,
        };
        let ((outcome, value), reporter) = (runner.finish(), Reporter::new(&self));
        if let Some(Outcome::TooDeep(token)) = outcome {
            errors.push(reporter.past(Limit::Depth, self.span(token.start, token.end)));
        }
        let failures = core::mem::take(actions.failures());
        (value, self.with_failures(errors, failures, refusals, finish))
    }

    fn accepts(&self, entry: usize, leaves: &[Leaf]) -> bool {
        let (mut walker, tokens) =
            (Walker::new(self.tables, entry), leaves.iter().filter(|leaf| !leaf.role.is_extra()));
        let mut outcomes = tokens.map(|token| feed(self.tables, &mut walker, token.kind, |_, _| {}));
        outcomes.find(|&fed| fed != Fed::Shifted) == Some(Fed::Accepted)
    }
}
