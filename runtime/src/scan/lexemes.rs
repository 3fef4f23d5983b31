//! A lexer that runs on tables alone.

use alloc::{vec, vec::Vec};

use super::exports::{Automaton, ContextMemo, Layout, Modes};
use crate::lexeme::Lexeme;

/// All the lexemes of an input, skips and errors too, without the end.
#[derive(Clone, Debug)]
pub struct Lexemes<'a> {
    automaton: Automaton<'a>,
    bytes: &'a [u8],
    at: usize,
    memo: Vec<u64>,
    contexts: ContextMemo,
    modes: Modes,
    layout: Layout,
}

impl<'a> Lexemes<'a> {
    /// Lexes a text, or bytes, with what the compiler's `Lexer::tables` gives.
    pub fn new(tables: &'a [u8], input: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        let automaton = Automaton::new(tables);
        Self {
            automaton,
            bytes: input.as_ref(),
            at: 0,
            memo: vec![0; automaton.header.memo_words],
            contexts: ContextMemo::default(),
            modes: Modes::default(),
            layout: Layout::default(),
        }
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let (automaton, start) = (&self.automaton, self.at);
        let lexeme = self.layout.resume(automaton, start).unwrap_or_else(|| {
            let mode = self.modes.current();
            let (kind, end) =
                automaton.longest_match(self.bytes, start, mode, &mut self.memo, &mut self.contexts);
            let kind = self.modes.follow(automaton, kind);
            self.layout.filter(automaton, self.bytes, Lexeme { kind, start, end })
        });
        self.at = lexeme.end;
        (lexeme.kind != automaton.end).then_some(lexeme)
    }
}
