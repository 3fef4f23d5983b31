//! Standard output, standard error and output files.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::Value;
use syntagme_notations::common::Context;
use syntagme_workbench::common::{Diagnostic, Failure, Report, Result, Session, Status, outline};

/// Where results and diagnostics go.
#[derive(Debug)]
pub struct Output {
    results: BufWriter<io::Stdout>,
    spinner: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Output {
    /// More diagnostics than this at once would bury the first, which matters most.
    const MOST_DIAGNOSTICS: usize = syntagme_compiler::diagnostic::MOST_SHOWN;

    /// On a terminal, a spinner shows while nothing has been written for over a second.
    pub fn open() -> Self {
        let spinner = io::stderr().is_terminal().then(|| {
            let (stop, stopped) = mpsc::channel();
            (stop, thread::spawn(move || spin(&stopped)))
        });
        Self { results: BufWriter::with_capacity(1 << 16, io::stdout()), spinner }
    }

    pub fn stop_spinner(&mut self) {
        if let Some((stop, thread)) = self.spinner.take() {
            drop(stop);
            _ = thread.join();
        }
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.stop_spinner();
        self.results.write_all(text.as_bytes()).map_err(write_failure)
    }

    pub fn line(&mut self, text: &str) -> Result<()> {
        self.write(text)?;
        self.write("\n")
    }

    /// Writes a result whose exit code stands even if nobody reads it.
    pub fn write_verdict(&mut self, text: &dyn Display) -> Result<()> {
        self.stop_spinner();
        match write!(self.results, "{text}").map_err(write_failure).and_then(|()| self.flush()) {
            Err(Failure::Stopped) => Ok(()),
            outcome => outcome,
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        self.results.flush().map_err(write_failure)
    }

    /// Shows the warnings, the steps and the report.
    pub fn show(&mut self, mut report: Report, session: &mut Session) -> Result<Status> {
        let steps = session.take_steps();
        self.diagnose(session, &[]);
        if session.settings.json {
            if session.shows_steps() {
                report.set("steps", steps.to_json());
            }
            let object = Value::Object(report.json).to_string();
            match report.tree.as_ref().map(outline::array) {
                Some(tree) => {
                    let fields = &object[..object.len() - 1];
                    self.write_verdict(&format_args!("{fields},\"tree\":{tree}}}\n"))?;
                }
                None => self.write_verdict(&format_args!("{object}\n"))?,
            }
        } else {
            let gap =
                if steps.is_empty() || (report.body.is_empty() && report.tree.is_none()) { "" } else { "\n" };
            self.write_verdict(&[&steps.to_text(), gap, &report.body.to_text()].concat())?;
            report.tree.iter().try_for_each(|tree| self.write_verdict(&format_args!("{tree:#}")))?;
            report.diagnostics.extend(report.errors.into_iter().map(|error| error.diagnostic));
        }
        self.diagnose(session, &report.diagnostics);
        Ok(report.status)
    }

    /// Writes code, a picture or a page to its file, or else to standard output, where steps would spoil it.
    pub fn deliver(
        &mut self,
        mut report: Report,
        text: String,
        file: Option<&Path>,
        session: &mut Session,
    ) -> Result<Status> {
        session.take_steps();
        match file.filter(|&file| file != "-") {
            Some(file) => replace_file(file, text.as_bytes())?,
            None if !session.settings.json => self.write(&text)?,
            None => {}
        }
        report.set("text", text);
        self.show(report, session)
    }

    /// Shows the session's warnings so far, then `diagnostics`, on standard error.
    pub fn diagnose(&mut self, session: &mut Session, diagnostics: &[Diagnostic]) {
        let warnings = session.take_warnings();
        let colour = anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never;
        for list in [&warnings[..], diagnostics] {
            for diagnostic in list.iter().take(Self::MOST_DIAGNOSTICS) {
                self.note(&diagnostic.render(&session.sources, colour));
            }
            if list.len() > Self::MOST_DIAGNOSTICS {
                let bound = if list.len() == Context::MOST_WARNINGS { "at least " } else { "" };
                self.note(&format!("and {bound}{} more", list.len() - Self::MOST_DIAGNOSTICS));
            }
        }
    }

    /// Writes a line to standard error. If that is closed, there is nowhere left to say so.
    pub fn note(&mut self, text: &str) {
        self.stop_spinner();
        _ = self.results.flush();
        _ = writeln!(anstream::stderr(), "{text}");
    }
}

fn spin(stopped: &mpsc::Receiver<()>) {
    let goes_on =
        |millis| stopped.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout);
    if goes_on(1000) {
        let style = ProgressStyle::with_template("{spinner} working, {elapsed}");
        let spinner = ProgressBar::new_spinner().with_style(style.expect("the template is well formed"));
        let spinner = spinner.with_elapsed(Duration::from_secs(1));
        while goes_on(100) {
            spinner.tick();
        }
        spinner.finish_and_clear();
    }
}

fn write_failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::Stopped,
        _ => Failure::usage(format!("cannot write the result: {error}")),
    }
}

/// Gives a file new contents in one step: on any failure it keeps the old ones.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<()> {
    replace(path, contents)
        .map_err(|error| Failure::usage(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must be written to, not replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, contents);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    // A link keeps pointing at the file.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = target.with_file_name(format!(".syntagme-{:016x}.tmp", fastrand::u64(..)));
    let mut file = File::create_new(&draft)?;
    let written = file
        .write_all(contents)
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, &target)).inspect_err(|_| _ = fs::remove_file(&draft))
}
