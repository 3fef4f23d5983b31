//! Reads a whole input into leaves, for a tree or for actions that run from the tables.

use alloc::string::String;
use alloc::vec::Vec;

use crate::actions::Follower;
use crate::driver::diagnose::Recognizer;
use crate::driver::input::{Hooks, Input};
use crate::driver::step::Fed;
use crate::driver::tables::Tables;
use crate::error::{Error, ErrorKind, Place};
use crate::leaf::{Leaf, Role};
use crate::lexeme::Lexeme;
use crate::line_index::Position;

/// Lists what is read. Actions run only when a condition is asked, so that until then the list can still be edited.
pub(crate) struct Recorder<'a> {
    tables: &'static Tables,
    pub leaves: Vec<Leaf>,
    /// Where the last leaf ends.
    end: usize,
    pub follower: Option<&'a mut dyn Follower>,
}

impl Hooks for Recorder<'_> {
    fn holds(&mut self, token: Lexeme) -> bool {
        self.prepare(&[]);
        self.follower.as_mut().is_some_and(|follower| follower.holds(token))
    }

    fn skipped(&mut self, lexeme: Lexeme) {
        self.record(lexeme, Role::Trivia);
    }

    fn prepare(&mut self, kinds: &[u16]) {
        if let Some(follower) = &mut self.follower {
            follower.catch_up(&self.leaves, self.end);
            follower.reduce_before(kinds);
        }
    }
}

impl Recorder<'_> {
    pub fn record(&mut self, lexeme: Lexeme, role: Role) {
        let role = if self.tables.is_marker(lexeme.kind) && !role.is_extra() { Role::Marker } else { role };
        self.leaves.push(Leaf::new(lexeme.kind, role, lexeme.start));
        self.end = lexeme.end;
    }

    /// Keeps only the first leaves, which end at `end`.
    #[cfg(feature = "recovery")]
    pub fn rewind(&mut self, leaves: usize, end: usize) {
        self.leaves.truncate(leaves);
        self.end = end;
        self.follower.iter_mut().for_each(|follower| follower.rewind(leaves));
    }
}

impl Input<'_> {
    /// The leaves of lexemes that cover the text, and that of its end. A text that is too long gets none.
    #[inline]
    pub(crate) fn leaves_of(&self, lexemes: impl Iterator<Item = Lexeme>) -> Vec<Leaf> {
        let (tables, mut leaves) = (self.tables, Vec::new());
        if u32::try_from(self.len()).is_ok() {
            leaves.reserve(self.len() / 4 + 1);
            for lexeme in lexemes {
                let role = if tables.is_skipped(lexeme.kind) { Role::Trivia } else { Role::Token };
                leaves.push(Leaf::new(lexeme.kind, role, lexeme.start));
            }
            leaves.push(Leaf::new(tables.end, Role::Token, self.len()));
        }
        leaves
    }

    /// Leaves that end with the end of input, and the syntax errors in order. `is_faulty` saves a pass, if that is known.
    pub(crate) fn leaves(
        &mut self,
        entry: usize,
        is_faulty: bool,
        follower: Option<&mut dyn Follower>,
    ) -> (Vec<Leaf>, Vec<Error>) {
        let follower = follower.map(|follower| follower as &mut dyn Follower);
        let recorder = &mut Recorder {
            tables: self.tables,
            leaves: Vec::with_capacity(self.len() / 4 + 1),
            end: 0,
            follower,
        };
        let errors = self.read_all(entry, is_faulty, recorder);
        recorder.record(Lexeme { kind: self.tables.end, start: self.len(), end: self.len() }, Role::Token);
        recorder.prepare(&[]);
        (core::mem::take(&mut recorder.leaves), errors)
    }

    #[cfg(feature = "recovery")]
    fn read_all(&mut self, entry: usize, is_faulty: bool, recorder: &mut Recorder<'_>) -> Vec<Error> {
        // Recovery keeps a history that valid text has no use for. But conditions run actions, which happens only once.
        if !is_faulty && !self.scanner.automaton.has_conditions() {
            if self.read_to_error(entry, recorder).is_none() {
                return Vec::new();
            }
            self.start_again();
            recorder.rewind(0, 0);
        }
        crate::recovery::repair(self, entry, recorder)
    }

    #[cfg(not(feature = "recovery"))]
    fn read_all(&mut self, entry: usize, _: bool, recorder: &mut Recorder<'_>) -> Vec<Error> {
        let Some((recognizer, mut token)) = self.read_to_error(entry, recorder) else { return Vec::new() };
        let error = recognizer.error(self, token);
        recorder.follower = None;
        while token.kind != self.tables.end {
            recorder.record(token, Role::Token);
            self.take(token);
            token = self.next_token(&mut |_| false, recorder);
        }
        alloc::vec![error]
    }

    /// The parser and the token that it rejects, if there is one.
    fn read_to_error(&mut self, entry: usize, recorder: &mut Recorder<'_>) -> Option<(Recognizer, Lexeme)> {
        let mut recognizer = Recognizer::new(self, entry);
        loop {
            let token = recognizer.pull(self, recorder);
            match recognizer.take(self, token) {
                Fed::Shifted => recorder.record(token, Role::Token),
                Fed::Accepted => return None,
                Fed::Rejected => return Some((recognizer, token)),
            }
        }
    }

    /// Leaves count positions in 32 bits.
    pub(crate) fn refusal_of_length(&self, what: &str) -> Option<Error> {
        let place = Place { span: 0..0, position: Some(Position { line: 1, column: 1 }) };
        let error = || {
            Error::new(
                ErrorKind::Limit,
                place,
                String::from("a text of 4 GiB or more is too long for ") + what,
            )
        };
        u32::try_from(self.len()).is_err().then(error)
    }
}
