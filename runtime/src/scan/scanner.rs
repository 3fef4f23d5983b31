//! A lexer that runs on tables alone, and lets its caller say which tokens take part.

use alloc::{vec, vec::Vec};

use super::automaton::{Automaton, Fact};
use super::failures::SLACK;
use super::lookahead::{ContextMemo, Contexts};
use super::nesting::Nesting;
use crate::lexeme::{Irregular, Lexeme};

/// Says whether a contextual or conditional token takes part in longest match.
pub(crate) type Selection<'a> = Option<&'a mut dyn FnMut(u16) -> bool>;

/// It keeps no position: its caller does.
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    pub(crate) automaton: Automaton<'a>,
    pub(crate) bytes: &'a [u8],
    /// What is open.
    pub nesting: Nesting,
    /// A match fails only for one selection, so there is a memo for each: the tokens that it leaves out, and the words.
    memos: Vec<(Vec<u16>, Vec<u64>)>,
    /// How far the scans went that backed up. From here on, none needs a memo.
    furthest: usize,
    contexts: ContextMemo,
    pub(crate) watch: Watch,
}

/// What the scans have looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Watch {
    /// Whether `reached` has to count trailing contexts, which then go without their memo.
    pub is_exact: bool,
    /// The position after the furthest byte: past the end, if more text could have changed a lexeme.
    pub reached: usize,
    /// The state of the last scan, if the text ended while that could have gone on.
    pub open: Option<usize>,
    /// How many bytes they have read in all.
    pub bytes_read: u64,
}

struct Scan<'a, 'b> {
    selection: Selection<'b>,
    contexts: &'a mut ContextMemo,
    watch: &'a mut Watch,
    stop: (usize, usize),
}

impl Contexts for Scan<'_, '_> {
    fn holds(&mut self, automaton: &Automaton<'_>, trailing: usize, bytes: &[u8], at: usize) -> bool {
        if !self.watch.is_exact {
            return self.contexts.holds(automaton, trailing, bytes, at);
        }
        let (holds, last) = automaton.check(trailing, bytes, at);
        self.watch.reached = self.watch.reached.max(last + 1);
        holds
    }

    fn is_selective(&self) -> bool {
        self.selection.is_some()
    }

    fn takes_part(&mut self, kind: u16) -> bool {
        self.selection.as_mut().is_none_or(|takes_part| takes_part(kind))
    }

    fn stopped(&mut self, state: usize, at: usize) {
        self.stop = (state, at);
    }
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(automaton: Automaton<'a>, bytes: &'a [u8]) -> Self {
        let (nesting, memos, contexts, watch) = Default::default();
        Self { automaton, bytes, nesting, memos, furthest: 0, contexts, watch }
    }

    /// Whether a scan from `at` might repeat one that failed, and so must be left to this interpreter.
    #[inline(always)]
    pub fn may_repeat(&self, at: usize) -> bool {
        at < self.furthest
    }

    /// The longest match at `start`, before modes and layout have had their say.
    pub(crate) fn scan(&mut self, start: usize, selection: Selection<'_>) -> Lexeme {
        let (automaton, bytes, mode) = (&self.automaton, self.bytes, self.nesting.mode());
        let selection = selection.filter(|_| automaton.header.has_dependent_tokens != 0);
        let mut scan =
            Scan { selection, contexts: &mut self.contexts, watch: &mut self.watch, stop: (0, start) };
        let mut found =
            (start >= self.furthest).then(|| automaton.longest_match(bytes, start, mode, &mut [], &mut scan));
        let stop = scan.stop;
        if let Some((kind, end)) = found {
            let is_lost = scan.is_selective() && kind == Irregular::Unrecognised.kind(automaton.end);
            if automaton.header.memo_words > 0 && stop.1 > if is_lost { start } else { end } + SLACK {
                (self.furthest, found) = (stop.1, None);
            }
        }
        let (kind, end) = found.unwrap_or_else(|| {
            let is_left_out =
                |&kind: &u16| automaton.fact(kind, Fact::Dependence) != 0 && !scan.takes_part(kind);
            let left_out: Vec<u16> = (0..automaton.end * automaton.header.has_dependent_tokens as u16)
                .filter(is_left_out)
                .collect();
            let known = self.memos.iter().position(|memo| memo.0 == left_out).unwrap_or_else(|| {
                self.memos.push((left_out, vec![0; automaton.header.memo_words]));
                self.memos.len() - 1
            });
            let memo = &mut self.memos[known].1;
            let found = automaton.longest_match(bytes, start, mode, memo, &mut scan);
            self.furthest = self.furthest.max(memo[0] as usize);
            found
        });
        let (state, at) = if stop.1 > scan.stop.1 { stop } else { scan.stop };
        let watch = &mut self.watch;
        watch.open = (at == bytes.len() && at > start && automaton.can_move(state)).then_some(state);
        let is_unfinished =
            watch.open.is_some() || kind == automaton.end || kind == Irregular::Unclosed.kind(automaton.end);
        let reached = if is_unfinished { bytes.len() + 1 } else { (at + 1).max(end).min(bytes.len()) };
        (watch.reached, watch.bytes_read) =
            (watch.reached.max(reached), watch.bytes_read + (at.max(end) - start) as u64);
        Lexeme { kind, start, end }
    }
}

/// All the lexemes of an input, skips and errors too, without the end. Every token takes part.
#[derive(Clone, Debug)]
pub struct Lexemes<'a> {
    scanner: Scanner<'a>,
    at: usize,
}

impl<'a> Lexemes<'a> {
    /// Lexes a text, or bytes, with what the compiler's `Lexer::tables` gives.
    pub fn new(tables: &'a [u8], input: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { scanner: Scanner::new(Automaton::new(tables), input.as_ref()), at: 0 }
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let scanner = &mut self.scanner;
        let lexeme = scanner.nesting.resume(&scanner.automaton, self.at).unwrap_or_else(|| {
            let scanned = scanner.scan(self.at, None);
            scanner.nesting.filter(&scanner.automaton, scanner.bytes, scanned)
        });
        scanner.nesting.take(&scanner.automaton, lexeme);
        self.at = lexeme.end;
        (lexeme.kind != scanner.automaton.end).then_some(lexeme)
    }
}
