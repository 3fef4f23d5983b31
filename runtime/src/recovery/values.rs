//! The user's own value of a text, with all its errors.

use alloc::vec;
use alloc::vec::Vec;

use crate::actions::{Actions, Outcome, Runner};
use crate::driver::input::Input;
use crate::driver::report::Reporter;
use crate::error::{Error, Limit};
use crate::failure::Failures;

impl Input<'_> {
    /// The entry's value, unless too much is missing, and the errors in order. `refusals` are an outside lexer's.
    pub fn recover<A: Actions, Finished>(
        mut self,
        entry: usize,
        actions: &mut A,
        refusals: Failures<A::Failure>,
        finish: impl Fn(Error, Option<A::Failure>) -> Finished,
    ) -> (Option<A::Value>, Vec<Finished>) {
        if let Some(error) = self.refusal_of_length("recovery") {
            return (None, vec![finish(error, None)]);
        }
        // Where actions can be undone, the generated parser has already failed.
        let is_faulty = actions.can_reset(entry);
        let mut runner = Runner::new(&self, entry, actions);
        let (_, mut errors) = self.leaves(entry, is_faulty, Some(&mut runner));
        let ((outcome, value), reporter) = (runner.finish(), Reporter::new(&self));
        if let Some(Outcome::TooDeep(token)) = outcome {
            errors.push(reporter.past(Limit::Depth, self.span(token.start, token.end)));
        }
        let failures = core::mem::take(actions.failures());
        (value, self.with_failures(errors, failures, refusals, finish))
    }
}
