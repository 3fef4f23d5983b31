//! The user's own value of a text, with all its errors.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::actions::{Actions, Outcome, Runner};
use crate::driver::input::Input;
use crate::driver::report::Reporter;
use crate::error::{Error, ErrorKind, Limit};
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
        // By their starts, and then as they come.
        let mut all = BTreeMap::new();
        for (kind, failures) in
            [(ErrorKind::Lexical, refusals), (ErrorKind::Action, core::mem::take(actions.failures()))]
        {
            for (span, cause) in failures {
                all.insert(
                    (span.start, all.len()),
                    (Error::new(kind, reporter.place(span), String::new()), Some(cause)),
                );
            }
        }
        for error in errors {
            let start = error.span().start;
            let mut others = all.range((start, 0)..=(start, usize::MAX));
            if error.kind() != ErrorKind::Lexical
                || !others.any(|(_, (other, _))| other.kind() == ErrorKind::Lexical)
            {
                all.insert((start, all.len()), (error, None));
            }
        }
        (value, all.into_values().map(|(error, cause)| finish(error, cause)).collect())
    }
}
