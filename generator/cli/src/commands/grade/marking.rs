//! Grades the answers on all cores.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use syntagme_notations::common::Context;
use syntagme_notations::common::limits::Limits;
use syntagme_notations::{STACK_BYTES, notation};
use syntagme_workbench::common::{Description, Result, Session, Settings};
use syntagme_workbench::equiv::Language;
use syntagme_workbench::grade::{Mark, grade};

use crate::files;

/// The reference, and what is asked of each answer.
pub struct Exercise<'a> {
    reference: &'a Path,
    /// Descriptions stay on the thread that read them, so each thread reads these.
    reference_bytes: Vec<u8>,
    from: Option<&'a str>,
    required: &'a [String],
    settings: Settings,
    limits: Limits,
}

impl<'a> Exercise<'a> {
    /// Fails if the reference cannot be read, before any answer is.
    pub fn new(
        reference: &'a Path,
        from: Option<&'a str>,
        required: &'a [String],
        session: &mut Session,
    ) -> Result<Self> {
        let reference_bytes = files::read(reference, session)?.bytes;
        let (settings, limits) = (session.settings.clone(), session.limits.clone());
        let exercise = Self { reference, reference_bytes, from, required, settings, limits };
        Language::new(&exercise.read_reference(session)?, session)?;
        Ok(exercise)
    }

    fn read_reference(&self, session: &mut Session) -> Result<Description> {
        let from = self.from.filter(|_| files::notation_of(self.reference).is_none());
        notation::read(&files::with_bytes(self.reference, self.reference_bytes.clone()), from, session)
    }

    /// The marks, in the order of the answers. A progress bar shows if standard error is a terminal.
    pub fn grade_all(&self, answers: &[PathBuf], jobs: Option<NonZeroUsize>) -> Vec<Mark> {
        let style = ProgressStyle::with_template("grading {wide_bar} {pos}/{len}")
            .expect("the template is well formed");
        let (progress, next) =
            (ProgressBar::new(answers.len() as u64).with_style(style), AtomicUsize::new(0));
        let work = || {
            let mut session = Session::new(Context::new(self.limits.clone()), self.settings.clone());
            let Ok(reference) = self.read_reference(&mut session) else { return Vec::new() };
            let Ok(reference) = Language::new(&reference, &mut session) else { return Vec::new() };
            let mark = |path: &Path| {
                let read = |session: &mut Session| files::load(path, self.from, session);
                grade(&reference, self.required, &session, path.display().to_string(), read)
            };
            let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&at| at < answers.len());
            taken.map(|at| (at, mark(&answers[at]))).inspect(|_| progress.inc(1)).collect()
        };
        let jobs =
            jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(answers.len());
        let mut marks = thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..jobs).filter_map(spawn).collect();
            let own = work();
            let others = others.into_iter().flat_map(|other| other.join().expect("answers are graded apart"));
            Vec::from_iter(others.chain(own))
        });
        progress.finish_and_clear();
        marks.sort_unstable_by_key(|&(at, _)| at);
        marks.into_iter().map(|(_, mark)| mark).collect()
    }
}
