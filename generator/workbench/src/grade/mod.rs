//! Grading many answers against one reference.

pub mod requirements;
pub mod sheet;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::common::{Comparison, Description, Diagnostic, Failure, Result, Session, Side, Status, word};
use crate::equiv::{Language, Question, compare};

/// What became of one answer.
#[derive(Clone, Debug, Default)]
pub struct Mark {
    answer: String,
    verdict: Verdict,
    detail: String,
    /// `accepts` or `rejects`.
    wrongly: Option<&'static str>,
    witness: Option<Vec<String>>,
    same_up_to: Option<usize>,
    /// Where it is unreadable.
    line: Option<usize>,
    /// The required forms that it lacks; `None` if none was checked.
    lacking: Option<Vec<String>>,
    /// What the reader warned of, as it may explain a wrong answer.
    warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Verdict {
    Equal,
    Different,
    /// No proof and no difference was found, or the comparison stopped at a limit.
    #[default]
    Undecided,
    Unreadable,
}

impl Mark {
    /// The name of the answer.
    pub fn name(&self) -> &str {
        &self.answer
    }

    /// Why it is right or wrong, in words for people: "wrongly accepts a b".
    pub fn detail(&self) -> &str {
        &self.detail
    }

    /// The required forms that it lacks.
    pub fn lacking_forms(&self) -> &[String] {
        self.lacking.as_deref().unwrap_or_default()
    }

    /// Yes if it is proved right; no if it is wrong, unreadable or lacks a required form; otherwise undecided.
    pub fn status(&self) -> Status {
        match self.verdict {
            Verdict::Undecided if self.lacking_forms().is_empty() => Status::Undecided,
            verdict => (verdict == Verdict::Equal && self.lacking_forms().is_empty()).into(),
        }
    }

    /// The reference is the first side.
    fn compared(comparison: Comparison) -> Self {
        let mark = |verdict, detail| Self { verdict, detail, ..Self::default() };
        let wrong = |side: Side, word: String| {
            let wrongly = if side == Side::First { "rejects" } else { "accepts" };
            Self { wrongly: Some(wrongly), ..mark(Verdict::Different, format!("wrongly {wrongly} {word}")) }
        };
        match comparison {
            Comparison::Equal { proof } => mark(Verdict::Equal, format!("proved: {proof}")),
            Comparison::Different { witness, side, .. } => {
                Self { witness: Some(witness.clone()), ..wrong(side, word::show(witness)) }
            }
            Comparison::DifferentOnLongWord { described, side } => wrong(side, described),
            Comparison::Undecided { same_up_to, .. } => {
                let detail = same_up_to
                    .map_or("no difference found".into(), |length| format!("right up to length {length}"));
                Self { same_up_to, ..mark(Verdict::Undecided, detail) }
            }
        }
    }

    fn failed(failure: Failure, session: &Session) -> Self {
        let is_open = matches!(failure, Failure::OverBudget(_) | Failure::Undecided(_));
        let diagnostics = failure.into_diagnostics();
        let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error()).or(diagnostics.first());
        Self {
            verdict: if is_open { Verdict::Undecided } else { Verdict::Unreadable },
            detail: first.map_or("no reason given".into(), |first| remark(first, session)),
            line: first.filter(|_| !is_open).and_then(|first| session.line_of(first)),
            ..Self::default()
        }
    }
}

/// A diagnostic, cut down to fit in a row.
fn remark(diagnostic: &Diagnostic, session: &Session) -> String {
    match (session.line_of(diagnostic), &diagnostic.help) {
        (Some(line), _) => format!("line {line}: {}", diagnostic.message),
        (None, Some(help)) => format!("{}; {help}", diagnostic.message),
        (None, None) => diagnostic.message.clone(),
    }
}

/// Grades the answer that `read` gives, which must also have the `required` forms.
///
/// `reference_session` is the one that read the reference; each answer gets one of its own.
pub fn grade(
    reference: &Language,
    required: &[String],
    reference_session: &Session,
    answer: String,
    read: impl FnOnce(&mut Session) -> Result<Description>,
) -> Mark {
    let mut session = reference_session.fresh();
    (session.settings.steps, session.limits.has_reduced_defaults) = (false, true);
    session.sources = reference_session.sources.clone();
    let (mut lacking, mut warnings) = (None, Vec::new());
    let compared = catch_unwind(AssertUnwindSafe(|| {
        let description = read(&mut session)?;
        warnings = session.take_warnings();
        if !required.is_empty() {
            let mut lacks = Vec::new();
            for name in required {
                let is_met = requirements::is_met(name, &description, &session)?;
                lacks.extend((!is_met).then(|| name.clone()));
            }
            lacking = Some(lacks);
        }
        compare(reference, &Language::new(&description, &mut session)?, Question::Equal, &mut session)
    }));
    let compared =
        compared.unwrap_or_else(|_| Err(Failure::usage("a fault in Syntagme stopped its grading")));
    let warnings = warnings.iter().take(3).map(|warning| remark(warning, &session)).collect();
    Mark {
        answer,
        lacking,
        warnings,
        ..compared.map_or_else(|failure| Mark::failed(failure, &session), Mark::compared)
    }
}
