//! Grading many answers against one reference, on all cores.

pub mod answers;
pub mod sheet;

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use syntagme_compiler::diagnostic::source::Place;

use crate::equiv::{Language, Question, compare};
use crate::frame::{self, Comparison, Diagnostic, Failure, Result, Session, Settings, Status, requirements};

/// The reference, and what is asked of each answer.
pub struct Exercise<'a> {
    reference: &'a Path,
    /// Descriptions stay on the thread that read them, so each thread reads these.
    reference_bytes: Vec<u8>,
    from: Option<&'a str>,
    required: &'a [String],
    settings: Settings,
}

/// What became of one answer.
#[derive(Debug)]
pub struct Mark {
    pub answer: String,
    pub verdict: Verdict,
    /// The required forms that it lacks; `None` if none was checked.
    pub lacking: Option<Vec<String>>,
    /// What the reader warned of, as it may explain a wrong answer.
    pub warnings: Vec<Remark>,
}

#[derive(Debug)]
pub enum Verdict {
    /// The reference is the first side.
    Compared(Comparison),
    /// The comparison stopped at a limit.
    TooLarge(Remark),
    Unreadable(Remark),
}

/// A diagnostic, cut down to fit in a row.
#[derive(Debug)]
pub struct Remark {
    pub line: Option<usize>,
    pub message: String,
}

impl Remark {
    fn new(diagnostic: &Diagnostic, session: &Session) -> Self {
        let line = diagnostic.labels.first().and_then(|label| match label.place {
            Place::File { file, start, .. } => Some(session.sources.file(file).line(start)),
            Place::Tokens(_) => None,
        });
        let help = diagnostic.help.as_ref().filter(|_| line.is_none()).map(|help| format!("; {help}"));
        Self { line, message: diagnostic.message.clone() + &help.unwrap_or_default() }
    }
}

impl Mark {
    pub fn status(&self) -> Status {
        let language = match self.verdict {
            Verdict::Compared(Comparison::Equal { .. }) => Status::Yes,
            Verdict::Compared(Comparison::Undecided { .. }) | Verdict::TooLarge(_) => Status::Undecided,
            _ => Status::No,
        };
        language.max(self.lacking.iter().all(Vec::is_empty).into())
    }
}

impl<'a> Exercise<'a> {
    /// Fails if the reference cannot be read, before any answer is.
    pub fn new(
        reference: &'a Path,
        from: Option<&'a str>,
        required: &'a [String],
        session: &mut Session,
    ) -> Result<Self> {
        let settings = Settings { steps: false, ..session.settings.clone() };
        let exercise = Self {
            reference,
            reference_bytes: frame::read_bytes(reference, session)?.1,
            from,
            required,
            settings,
        };
        exercise.read_reference(session)?;
        Ok(exercise)
    }

    fn read_reference(&self, session: &mut Session) -> Result<Language> {
        let from = self.from.filter(|_| frame::notation_of(self.reference).is_none());
        Language::new(frame::load_bytes(self.reference, &self.reference_bytes, from, session)?, session)
    }

    /// The marks, in the order of the answers. A progress bar shows if standard error is a terminal.
    pub fn grade_all(&self, answers: &[PathBuf], jobs: Option<NonZeroUsize>) -> Vec<Mark> {
        let style = ProgressStyle::with_template("grading {wide_bar} {pos}/{len}")
            .expect("the template is well formed");
        let (progress, next) =
            (ProgressBar::new(answers.len() as u64).with_style(style), AtomicUsize::new(0));
        let work = || {
            let mut session = Session::new(self.settings.clone());
            let Ok(reference) = self.read_reference(&mut session) else { return Vec::new() };
            let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&at| at < answers.len());
            taken
                .map(|at| (at, self.grade(&reference, &session, &answers[at])))
                .inspect(|_| progress.inc(1))
                .collect()
        };
        let jobs =
            jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(answers.len());
        let mut marks = thread::scope(|scope| {
            let spawn =
                |_| thread::Builder::new().stack_size(frame::STACK_BYTES).spawn_scoped(scope, work).ok();
            let helpers: Vec<_> = (1..jobs).filter_map(spawn).collect();
            let own = work();
            helpers
                .into_iter()
                .flat_map(|helper| helper.join().expect("answers are graded apart"))
                .chain(own)
                .collect::<Vec<_>>()
        });
        progress.finish_and_clear();
        marks.sort_unstable_by_key(|&(at, _)| at);
        marks.into_iter().map(|(_, mark)| mark).collect()
    }

    fn grade(&self, reference: &Language, reference_session: &Session, path: &Path) -> Mark {
        let mut session = Session::new(Settings { is_frugal: true, ..self.settings.clone() });
        session.sources = reference_session.sources.clone();
        let (mut lacking, mut warnings) = (None, Vec::new());
        let compared = catch_unwind(AssertUnwindSafe(|| {
            let description = frame::load(path, self.from, &mut session)?;
            warnings = session.take_warnings();
            if !self.required.is_empty() {
                let mut lacks = Vec::new();
                for name in self.required {
                    let mut offers = requirements().filter(|requirement| requirement.name == name);
                    let is_met = offers.try_fold(false, |met, offer| {
                        Ok::<_, Failure>(met || (offer.is_met)(&*description, &mut session)?)
                    })?;
                    lacks.extend((!is_met).then(|| name.clone()));
                }
                lacking = Some(lacks);
            }
            compare(reference, &Language::new(description, &mut session)?, Question::Equal, &mut session)
        }));
        let verdict = match compared
            .unwrap_or_else(|_| Err(Failure::usage("a fault in Syntagme stopped its grading")))
        {
            Ok(comparison) => Verdict::Compared(comparison),
            Err(failure) => {
                let is_open = matches!(failure, Failure::OverBudget(_) | Failure::Undecided(_));
                let diagnostics = failure.into_diagnostics();
                let first =
                    diagnostics.iter().find(|diagnostic| diagnostic.is_error()).or(diagnostics.first());
                let remark = Remark::new(first.unwrap_or(&Diagnostic::error("no reason given")), &session);
                if is_open { Verdict::TooLarge(remark) } else { Verdict::Unreadable(remark) }
            }
        };
        let warnings = warnings.iter().take(3).map(|warning| Remark::new(warning, &session)).collect();
        Mark { answer: path.display().to_string(), verdict, lacking, warnings }
    }
}
