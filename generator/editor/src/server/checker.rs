//! Checks grammars on a thread of its own, and only the latest version of each.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use crossbeam_channel::{Receiver, Sender, unbounded};
use syntagme_compiler::diagnostic::Severity;

use crate::language::problems::{self, Problem, Report};
use crate::language::project::Files;

/// As much as the command line gives the compiler.
const STACK_BYTES: usize = 64 << 20;

pub struct Checker {
    jobs: Sender<Files>,
    pub finished: Receiver<Finished>,
}

pub struct Finished {
    pub files: Files,
    pub report: Report,
}

impl Checker {
    /// Its thread ends once it is dropped.
    pub fn new() -> Self {
        let ((jobs, inbox), (outbox, finished)) = (unbounded(), unbounded());
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || work(&inbox, &outbox));
        thread.expect("the system allows one more thread");
        Self { jobs, finished }
    }

    pub fn start(&self, files: Files) {
        _ = self.jobs.send(files);
    }
}

fn work(inbox: &Receiver<Files>, outbox: &Sender<Finished>) {
    let waiting = RefCell::new(VecDeque::<Files>::new());
    let take_jobs = || {
        let mut waiting = waiting.borrow_mut();
        for files in inbox.try_iter() {
            waiting.retain(|older| older[0].path != files[0].path);
            waiting.push_back(files);
        }
    };
    loop {
        take_jobs();
        let next = waiting.borrow_mut().pop_front();
        let Some(files) = next.or_else(|| inbox.recv().ok()) else { return };
        let is_stale = || {
            take_jobs();
            waiting.borrow().iter().any(|newer| newer[0].path == files[0].path)
        };
        // A fault in the compiler must not end the checks for the rest of the day.
        let report = catch_unwind(AssertUnwindSafe(|| problems::of_grammar(&files, is_stale)));
        if let Some(report) = report.unwrap_or_else(|_| Some(crash_report()))
            && outbox.send(Finished { files, report }).is_err()
        {
            return;
        }
    }
}

fn crash_report() -> Report {
    let message = "Syntagme failed while checking this grammar; the server's log has the cause".to_owned();
    let problem = Problem { severity: Severity::Error, message, place: None, related: Vec::new(), fix: None };
    Report { problems: vec![problem], summaries: None }
}
