//! What answers are measured against, and the grading of one.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use super::{Mark, Verdict, remark, requirements};
use crate::common::{Comparison, Description, Diagnostic, Failure, Result, Session, Side, word};
use crate::equiv::{Language, Question, compare};

const MOST_WARNINGS: usize = 3;

/// The references of an exercise, and the forms that answers must have.
#[derive(Debug)]
pub struct Rubric<'a> {
    reference: Language<'a>,
    /// More right answers, with their names.
    others: Vec<(String, Language<'a>)>,
    pub required: Vec<String>,
    /// The one that read the references. Each answer gets one of its own.
    pub session: Session,
    terminals: Vec<String>,
    /// Many students write the same grammar.
    known: Mutex<HashMap<String, Mark>>,
}

impl<'a> Rubric<'a> {
    pub fn new(reference: &'a Description, session: &mut Session) -> Result<Self> {
        let reference = Language::new(reference, session)?;
        let terminals = reference.terminals();
        let mut own = session.fresh();
        own.sources = session.sources.clone();
        Ok(Self {
            reference,
            others: Vec::new(),
            required: Vec::new(),
            session: own,
            terminals,
            known: Mutex::default(),
        })
    }

    /// The terminals of the first reference, with which the others and the answers are read.
    pub fn terminals(&self) -> &[String] {
        &self.terminals
    }

    pub fn add_reference(
        &mut self,
        name: String,
        other: &'a Description,
        session: &mut Session,
    ) -> Result<()> {
        self.others.push((name, Language::new(other, session)?));
        self.session.sources = session.sources.clone();
        Ok(())
    }

    /// Refuses references that differ, and warns of any that is not proved equal to the first.
    pub fn check_references(&self, session: &mut Session) -> Result<()> {
        for (name, other) in &self.others {
            let (witness, side) =
                match session.silently(|it| compare(&self.reference, other, Question::Equal, it))? {
                    Comparison::Equal { .. } => continue,
                    Comparison::Different { witness, side, .. } => (word::show(witness), side),
                    Comparison::DifferentOnLongWord { described, side } => (described, side),
                    Comparison::Undecided { .. } => {
                        let warning =
                            Diagnostic::warning(format!("{name} is not proved equal to the first reference"));
                        session.warn(
                            warning.note("no word was found that tells them apart, so it is taken on trust"),
                        );
                        continue;
                    }
                };
            let holder = if side == Side::First { "the first" } else { name };
            return Err(Failure::usage(format!("the references differ: only {holder} has {witness}")));
        }
        Ok(())
    }

    /// Grades the answer that `read` gives.
    pub fn grade(&self, answer: String, read: impl FnOnce(&mut Session) -> Result<Description>) -> Mark {
        let mut session = self.session.fresh();
        session.limits.has_reduced_defaults = true;
        session.sources = self.session.sources.clone();
        session.conventions.terminals = self.terminals.clone();
        let (mut forms, mut warnings) = (None, Vec::new());
        let compared = catch_unwind(AssertUnwindSafe(|| {
            let description = read(&mut session)?;
            warnings = session.take_warnings();
            if !self.required.is_empty() {
                forms = Some(requirements::examine(&self.required, &description, &session)?);
            }
            self.recall_or_compare(&description, &mut session)
        }));
        let compared =
            compared.unwrap_or_else(|_| Err(Failure::usage("a fault in Syntagme stopped its grading")));
        let warnings = warnings.iter().take(MOST_WARNINGS).map(|warning| remark(warning, &session)).collect();
        Mark { answer, forms, warnings, ..compared.unwrap_or_else(|failure| Mark::failed(failure, &session)) }
    }

    fn recall_or_compare(&self, answer: &Description, session: &mut Session) -> Result<Mark> {
        let (Description::Grammar(file), None) = (answer, answer.preferences()) else {
            return self.compare(answer, session);
        };
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let key = format!("{:?}", file.grammar);
        if let Some(mark) = known().get(&key) {
            return Ok(mark.clone());
        }
        let mark = self.compare(answer, session)?;
        let mark =
            Mark { grammar: (mark.verdict != Verdict::Different).then(|| file.grammar.clone()), ..mark };
        known().insert(key, mark.clone());
        Ok(mark)
    }

    fn compare(&self, answer: &Description, session: &mut Session) -> Result<Mark> {
        let answer = Language::new(answer, session)?;
        let mut mark = Mark::compared(compare(&self.reference, &answer, Question::Equal, session)?, None);
        for (name, other) in &self.others {
            if mark.verdict == Verdict::Undecided {
                session.take_steps();
                match compare(other, &answer, Question::Equal, session) {
                    Ok(Comparison::Undecided { .. }) | Err(_) => {}
                    Ok(settled) => mark = Mark::compared(settled, Some(name)),
                }
            }
        }
        Ok(Mark { steps: session.take_steps(), ..mark })
    }
}
