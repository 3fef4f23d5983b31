//! Grading many answers against a reference.

pub mod requirements;
mod reuse;
mod rubric;
pub mod sheet;

use syntagme_theory::grammar::Grammar;

use crate::common::{Comparison, Diagnostic, Document, Failure, Session, Side, Status, word};
use requirements::Forms;
pub use reuse::Reuse;
pub use rubric::Rubric;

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
    /// `None` if no form was checked.
    forms: Option<Forms>,
    /// What the reader warned of, as it may explain a wrong answer.
    warnings: Vec<String>,
    /// The work behind the verdict, if steps are wanted.
    steps: Document,
    /// There if it is a grammar that is not known to be wrong.
    grammar: Option<Grammar>,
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
        self.forms.as_ref().map_or(&[], |forms| &forms.lacking)
    }

    /// Whether its language is neither proved right nor shown to be wrong.
    pub fn is_undecided(&self) -> bool {
        self.verdict == Verdict::Undecided
    }

    fn undecided_forms(&self) -> &[String] {
        self.forms.as_ref().map_or(&[], |forms| &forms.undecided)
    }

    /// Yes if it is proved right; no if it is wrong, unreadable or lacks a required form; otherwise undecided.
    pub fn status(&self) -> Status {
        match self.verdict {
            _ if !self.lacking_forms().is_empty() => Status::No,
            Verdict::Different | Verdict::Unreadable => Status::No,
            Verdict::Equal if self.undecided_forms().is_empty() => Status::Yes,
            Verdict::Equal | Verdict::Undecided => Status::Undecided,
        }
    }

    /// The first side is the reference, or else the right answer that `model` names.
    fn compared(comparison: Comparison, model: Option<&str>) -> Self {
        let mark = |verdict, detail| Self { verdict, detail, ..Self::default() };
        let wrong = |side: Side, word: String| {
            let wrongly = if side == Side::First { "rejects" } else { "accepts" };
            Self { wrongly: Some(wrongly), ..mark(Verdict::Different, format!("wrongly {wrongly} {word}")) }
        };
        match comparison {
            Comparison::Equal { proof } => {
                let against = model.map(|name| format!(" against {name}")).unwrap_or_default();
                mark(Verdict::Equal, format!("proved{against}: {proof}"))
            }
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
        (Some(line), Some(help)) if !diagnostic.is_error() => {
            format!("line {line}: {}; {help}", diagnostic.message)
        }
        (Some(line), _) => format!("line {line}: {}", diagnostic.message),
        (None, Some(help)) => format!("{}; {help}", diagnostic.message),
        (None, None) => diagnostic.message.clone(),
    }
}
