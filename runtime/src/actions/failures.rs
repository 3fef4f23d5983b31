//! Puts the failures of actions among a text's other errors.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::driver::input::Input;
use crate::driver::report::Reporter;
use crate::error::{Error, ErrorKind};
use crate::failure::Failures;

impl Input<'_> {
    /// All the errors in order. `failures` are those of actions, and `refusals` those of an outside lexer.
    pub(crate) fn with_failures<Cause, Finished>(
        &self,
        errors: Vec<Error>,
        failures: Failures<Cause>,
        refusals: Failures<Cause>,
        finish: impl Fn(Error, Option<Cause>) -> Finished,
    ) -> Vec<Finished> {
        // By their starts, and then as they come.
        let (mut all, reporter) = (BTreeMap::new(), Reporter::new(self));
        for (kind, failures) in [(ErrorKind::Lexical, refusals), (ErrorKind::Action, failures)] {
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
        all.into_values().map(|(error, cause)| finish(error, cause)).collect()
    }
}
