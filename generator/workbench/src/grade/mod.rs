//! Grading many answers against one reference.

pub mod sheet;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::common::{
    Comparison, Description, Diagnostic, Failure, Requirement, Result, Session, Status, unknown_name,
};
use crate::equiv::{Language, Question, compare};
use crate::{grammar, logic, pushdown, regular, terms, unrestricted};

/// What became of one answer.
#[derive(Debug)]
pub struct Mark {
    answer: String,
    verdict: Verdict,
    /// The required forms that it lacks; `None` if none was checked.
    lacking: Option<Vec<String>>,
    /// What the reader warned of, as it may explain a wrong answer.
    warnings: Vec<Remark>,
}

#[derive(Debug)]
enum Verdict {
    /// The reference is the first side.
    Compared(Comparison),
    /// The comparison stopped at a limit.
    TooLarge(Remark),
    Unreadable(Remark),
}

/// A diagnostic, cut down to fit in a row.
#[derive(Debug)]
struct Remark {
    line: Option<usize>,
    message: String,
}

impl Remark {
    fn new(diagnostic: &Diagnostic, session: &Session) -> Self {
        let line = session.line_of(diagnostic);
        let help = diagnostic.help.as_ref().filter(|_| line.is_none()).map(|help| format!("; {help}"));
        Self { line, message: diagnostic.message.clone() + &help.unwrap_or_default() }
    }
}

impl Mark {
    /// The name of the answer.
    pub fn name(&self) -> &str {
        &self.answer
    }

    /// Why it is right or wrong, in words for people: "wrongly accepts a b".
    pub fn detail(&self) -> String {
        sheet::Row::new(self).detail
    }

    /// The required forms that it lacks.
    pub fn lacking_forms(&self) -> &[String] {
        self.lacking.as_deref().unwrap_or_default()
    }

    /// Yes if it is proved right; no if it is wrong, unreadable or lacks a required form; otherwise undecided.
    pub fn status(&self) -> Status {
        let language = match self.verdict {
            Verdict::Compared(Comparison::Equal { .. }) => Status::Yes,
            Verdict::Compared(Comparison::Undecided { .. }) | Verdict::TooLarge(_) => Status::Undecided,
            _ => Status::No,
        };
        language.max(self.lacking.iter().all(Vec::is_empty).into())
    }
}

pub fn requirements() -> impl Iterator<Item = &'static Requirement> {
    [
        regular::check::REQUIREMENTS,
        grammar::forms::REQUIREMENTS,
        pushdown::REQUIREMENTS,
        terms::check::REQUIREMENTS,
        logic::REQUIREMENTS,
        unrestricted::REQUIREMENTS,
    ]
    .into_iter()
    .flatten()
}

/// Refuses a name that no requirement has.
pub fn check_requirement(name: &str) -> Result<()> {
    let known = || requirements().map(|requirement| requirement.name);
    if known().any(|known| known == name) { Ok(()) } else { Err(unknown_name("form", name, known()).into()) }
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
                let mut offers = requirements().filter(|requirement| requirement.name == name);
                let is_met = offers.try_fold(false, |met, offer| {
                    Ok::<_, Failure>(met || (offer.is_met)(&description, &mut session)?)
                })?;
                lacks.extend((!is_met).then(|| name.clone()));
            }
            lacking = Some(lacks);
        }
        compare(reference, &Language::new(&description, &mut session)?, Question::Equal, &mut session)
    }));
    let verdict = match compared
        .unwrap_or_else(|_| Err(Failure::usage("a fault in Syntagme stopped its grading")))
    {
        Ok(comparison) => Verdict::Compared(comparison),
        Err(failure) => {
            let is_open = matches!(failure, Failure::OverBudget(_) | Failure::Undecided(_));
            let diagnostics = failure.into_diagnostics();
            let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error()).or(diagnostics.first());
            let remark = Remark::new(first.unwrap_or(&Diagnostic::error("no reason given")), &session);
            if is_open { Verdict::TooLarge(remark) } else { Verdict::Unreadable(remark) }
        }
    };
    let warnings = warnings.iter().take(3).map(|warning| Remark::new(warning, &session)).collect();
    Mark { answer, verdict, lacking, warnings }
}
