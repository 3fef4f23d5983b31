//! A repair, and how it is made.

use alloc::vec::Vec;

use super::outline::starts_line;
use super::{Attempt, Head, Made, Recovery, Run, Site, Stale};
use crate::driver::input::{Mark, Taken};
use crate::driver::step::Fed;
use crate::leaf::Role;
use crate::lexeme::{Irregular, Lexeme};
use crate::scan::layout::Width;

#[derive(Clone)]
pub(super) struct Repair {
    /// Where the parser stands when it is due, and after which token.
    pub due: (usize, Taken),
    /// The token that would have been read.
    pub token: Lexeme,
    pub removal: Removal,
    pub inserted: Vec<u16>,
    /// The quote that would make the removed text the inserted token.
    pub quote: Option<Quote>,
    /// The least indentation of a block that it opens.
    pub width: Width,
    /// Whether what it supposes must be on the line of the token.
    pub needs_same_line: bool,
    /// Whether the input ends after it, whatever the lexer has left open.
    pub is_final: bool,
    /// If it supposes the marker of a look-ahead, where that has failed.
    pub failed_at: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Removal {
    Nothing,
    /// The text from the token up to this position.
    Until(usize),
    /// The indents and dedents of this line.
    Indentation,
    /// An indent or a bad dedent, with its effect on the lines after it kept.
    Block,
}

/// So many of a byte, put in at a position.
#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub at: usize,
    pub byte: u8,
    pub count: usize,
}

fn moment(mark: Mark) -> (usize, Taken) {
    (mark.progress.at, mark.progress.behind.last)
}

impl Repair {
    pub fn new(site: &Site, removal: Removal, inserted: Vec<u16>) -> Self {
        Self {
            due: moment(site.head.position.mark),
            token: site.token,
            removal,
            inserted,
            quote: None,
            width: Width::default(),
            needs_same_line: false,
            is_final: false,
            failed_at: None,
        }
    }

    /// Whether it only makes a look-ahead hold, which a mistake at this token had made fail.
    pub fn is_explained_by(&self, token: Lexeme) -> bool {
        self.failed_at.is_some_and(|failure| token.start <= failure)
    }
}

impl Recovery<'_, '_, '_> {
    /// The parser after a repair, if the tokens that it supposes can come there, and the next one after them.
    pub(super) fn attempt(&mut self, site: &Site, repair: Repair) -> Option<Attempt> {
        let mut head = site.head.clone();
        if !self.apply(&mut head, &repair, Run::Trial) {
            return None;
        }
        let next = self.pull(&head, Run::Trial);
        let is_due = |made: &Made| made.repair.due == moment(head.position.mark);
        let goes_on = self.stack.admits(&head.fork, next.kind)
            || self.made.get(head.position.repairs_passed).is_some_and(is_due);
        goes_on.then(|| Attempt { step: site.step, cost: self.cost(site, &repair, next), repair, head })
    }

    /// Makes the next repair that has been chosen, if its place has come. One that no longer fits is dropped.
    pub(super) fn repair_if_due(&mut self, head: &mut Head, run: Run) -> Option<(Lexeme, Fed)> {
        let now = moment(head.position.mark);
        loop {
            let number = head.position.repairs_passed;
            let repair = self
                .made
                .get(number)
                .filter(|made| made.repair.due == now || made.repair.due.0 < now.0)?
                .repair
                .clone();
            head.position.repairs_passed += 1;
            let fits =
                repair.due == now && (repair.is_final || self.apply(&mut head.clone(), &repair, Run::Trial));
            if run == Run::Real {
                self.made[number].is_applied = fits;
            }
            if fits {
                self.apply(head, &repair, run);
                if repair.is_final && run == Run::Real {
                    self.record_stretch(self.input.progress.at, self.input.len(), None);
                }
                return Some((repair.token, if repair.is_final { Fed::Accepted } else { Fed::Shifted }));
            }
        }
    }

    /// An opener keeps to what follows it, as does the first token of a line. Any other keeps to what precedes it.
    pub(super) fn keeps_to_next(&self, repair: &Repair) -> bool {
        let (input, first) = (&*self.input, repair.inserted.first());
        let opens = first.is_some_and(|&kind| input.tables.closer(kind).is_some())
            && repair.token.start < input.len();
        repair.removal != Removal::Nothing
            || repair.needs_same_line
            || opens
            || repair.due.1.kind.is_none()
            || input.scanner.nesting.starts_line(&input.scanner.automaton)
    }

    pub(super) fn apply(&mut self, head: &mut Head, repair: &Repair, run: Run) -> bool {
        self.input.restore(head.position.mark);
        if self.keeps_to_next(repair) {
            let accepts = &mut |kind| self.stack.admits(&head.fork, kind);
            match run {
                Run::Real => self.input.skip_until(repair.token.start, accepts, self.recorder),
                Run::Trial => self.input.skip_until(repair.token.start, accepts, &mut Stale(self.recorder)),
            }
        }
        self.remove(repair, run);
        let line = starts_line(self.input.scanner.bytes, repair.token);
        if let Some(line) = line.filter(|_| repair.removal != Removal::Nothing) {
            head.position.outline.indentation = line;
        }
        let fits = repair.inserted.iter().all(|&kind| self.insert(head, repair, kind, run));
        self.input.progress.is_cut_short = false;
        head.position.mark = self.input.mark();
        fits
    }

    fn remove(&mut self, repair: &Repair, run: Run) {
        let (token, at, scanner) = (repair.token, self.input.progress.at, &mut self.input.scanner);
        let junk = Lexeme { start: at, end: at, ..token };
        match repair.removal {
            // Markers have no place in a tree, so empty junk has to show that it has an error.
            Removal::Nothing if repair.inserted.iter().all(|&kind| self.input.tables.is_marker(kind)) => {}
            Removal::Nothing => return,
            Removal::Indentation => scanner.nesting.ignore_indentation(),
            Removal::Block => scanner.nesting.adopt_indentation(&scanner.automaton, token),
            Removal::Until(end) if end <= at && token.kind > self.input.tables.end => {
                scanner.nesting.take(&scanner.automaton, token)
            }
            Removal::Until(end) => {
                if run == Run::Real {
                    self.record_stretch(at, end, Some(token));
                }
                return self.input.progress.at = end.max(at);
            }
        }
        if run == Run::Real {
            self.recorder.record(junk, Role::Junk);
        }
    }

    /// Records text that the parser does not read, token by token.
    fn record_stretch(&mut self, mut at: usize, end: usize, mut first: Option<Lexeme>) {
        let tables = self.input.tables;
        while at < end {
            let is_whole = |lexeme: &Lexeme| lexeme.start == at && at < lexeme.end && lexeme.end <= end;
            let known = first.take().filter(is_whole);
            let scanned = known.or_else(|| Some(self.input.scan(at, &mut |_| false, &[])).filter(is_whole));
            let mut lexeme =
                scanned.unwrap_or(Lexeme { kind: Irregular::Unrecognised.kind(tables.end), start: at, end });
            if known.is_none()
                && self.input.scanner.automaton.layout.is_some_and(|[newline, ..]| lexeme.kind == newline)
            {
                lexeme.kind = Irregular::Layout.kind(tables.end);
            }
            self.recorder
                .record(lexeme, if tables.is_skipped(lexeme.kind) { Role::Trivia } else { Role::Junk });
            at = lexeme.end;
        }
    }

    fn insert(&mut self, head: &mut Head, repair: &Repair, kind: u16, run: Run) -> bool {
        let (at, mut kinds) = (self.input.progress.at, Vec::new());
        let Some(fork) = self.stack.after_markers(&head.fork, kind, &mut kinds) else { return false };
        head.fork = fork;
        let token = Lexeme { kind, start: at, end: at };
        if !self.input.tables.is_marker(kind) {
            self.input.suppose(token, repair.width);
            let line = starts_line(self.input.scanner.bytes, repair.token);
            let line = line.or((repair.token.start == self.input.len()).then_some(0));
            self.openers.follow(self.input, &mut head.position.outline, token, line);
        }
        if run == Run::Real {
            kinds
                .into_iter()
                .chain([kind])
                .for_each(|kind| self.recorder.record(Lexeme { kind, ..token }, Role::Missing));
        }
        true
    }
}
