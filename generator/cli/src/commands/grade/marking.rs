//! Grades the answers on all cores.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use syntagme_notations::common::limits::Limits;
use syntagme_notations::common::{Context, Conventions};
use syntagme_notations::{STACK_BYTES, notation};
use syntagme_workbench::common::{Description, Result, Session, Settings};
use syntagme_workbench::grade::{Mark, Reuse, Rubric};

use crate::files;

/// The references, and what is asked of each answer.
pub struct Exercise<'a> {
    /// Descriptions stay on the thread that read them, so each thread reads these bytes.
    references: Vec<(&'a Path, Vec<u8>)>,
    from: Option<&'a str>,
    required: &'a [String],
    settings: Settings,
    limits: Limits,
    conventions: Conventions,
}

impl<'a> Exercise<'a> {
    /// Fails if the references cannot be read or differ, before any answer is read.
    pub fn new(
        references: &[&'a Path],
        from: Option<&'a str>,
        required: &'a [String],
        session: &mut Session,
    ) -> Result<Self> {
        let references = references
            .iter()
            .map(|&path| Ok((path, files::read(path, session)?.bytes)))
            .collect::<Result<_>>()?;
        let (settings, limits) = (session.settings.clone(), session.limits.clone());
        let exercise =
            Self { references, from, required, settings, limits, conventions: session.conventions.clone() };
        exercise.with_rubric(session, |rubric, session| rubric.check_references(session))??;
        Ok(exercise)
    }

    fn session(&self) -> Session {
        let mut session = Session::new(Context::new(self.limits.clone()), self.settings.clone());
        session.conventions = self.conventions.clone();
        session
    }

    fn read(&self, (path, bytes): &(&Path, Vec<u8>), session: &mut Session) -> Result<Description> {
        let from = self.from.filter(|_| files::notation_of(path).is_none());
        notation::read(&files::with_bytes(path, bytes.clone()), from, session)
    }

    fn with_rubric<T>(
        &self,
        session: &mut Session,
        work: impl FnOnce(&Rubric, &mut Session) -> T,
    ) -> Result<T> {
        let (first, others): (_, Vec<Description>);
        first = self.read(&self.references[0], session)?;
        let mut rubric = Rubric::new(&first, session)?;
        rubric.required = self.required.to_vec();
        session.conventions.terminals = rubric.terminals().to_vec();
        others = self.references[1..].iter().map(|file| self.read(file, session)).collect::<Result<_>>()?;
        for ((path, _), other) in self.references[1..].iter().zip(&others) {
            rubric.add_reference(path.display().to_string(), other, session)?;
        }
        Ok(work(&rubric, session))
    }

    /// The marks, in the order of the answers.
    pub fn grade_all(&self, answers: &[PathBuf], jobs: Option<NonZeroUsize>) -> Vec<Mark> {
        let mut marks = share_out(answers.len(), jobs, |tasks| {
            let graded = self.with_rubric(&mut self.session(), |rubric, _| {
                let mark = |path: &Path| {
                    rubric.grade(path.display().to_string(), |it| files::load(path, self.from, it))
                };
                tasks.map(|at| (at, mark(&answers[at]))).collect()
            });
            graded.unwrap_or_default()
        });
        let reuse = Reuse::new(&marks);
        let proofs = share_out(reuse.attempts(), jobs, |tasks| {
            tasks.filter_map(|at| Some((at, reuse.attempt(at, &mut self.session())?))).collect()
        });
        for proved in &proofs {
            marks.iter_mut().for_each(|mark| mark.take_proof(proved));
        }
        marks
    }
}

/// Has each thread do `work` on the numbers of the tasks that it takes, and gives the marks in their order.
///
/// A progress bar shows if standard error is a terminal.
fn share_out(
    tasks: usize,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&mut dyn Iterator<Item = usize>) -> Vec<(usize, Mark)> + Sync,
) -> Vec<Mark> {
    let style =
        ProgressStyle::with_template("grading {wide_bar} {pos}/{len}").expect("the template is well formed");
    let (progress, next) = (ProgressBar::new(tasks as u64).with_style(style), AtomicUsize::new(0));
    let work = || {
        let taken = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        work(&mut taken.take_while(|&at| at < tasks).inspect(|_| progress.inc(1)))
    };
    let jobs = jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(tasks);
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
