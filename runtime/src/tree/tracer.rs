//! Builds the tree of a valid text behind a generated parser, which calls it in place of the user's actions.

use alloc::vec::Vec;

use super::Tree;
use super::build::Builder;
use crate::driver::input::Hooks;
use crate::driver::tables::Tables;
use crate::leaf::{Leaf, Role};
use crate::lexeme::Lexeme;
use crate::text::Text;

/// Positions in a rule, each with the field that typed views find its symbol by.
type Fields = &'static [(usize, u8)];

/// It hears of each token, each rule, and all skipped text but runs of blanks.
pub struct Tracer {
    tables: &'static Tables,
    builder: Builder,
    /// The kind of the text that it does not hear of.
    blanks: u16,
    /// The trivia since the last token.
    trivia: Vec<Leaf>,
    /// The end of the last text that it has heard of.
    heard: u32,
    /// Whether a condition has been asked, which it cannot answer.
    has_guessed: bool,
}

impl Hooks for Tracer {
    fn holds(&mut self, _: Lexeme) -> bool {
        self.has_guessed = true;
        false
    }

    fn skipped(&mut self, lexeme: Lexeme) {
        if lexeme.start > self.heard as usize {
            self.trivia.push(self.blanks());
        }
        self.trivia.push(Leaf::new(lexeme.kind, Role::Trivia, lexeme.start));
        self.heard = lexeme.end as u32;
    }
}

impl Tracer {
    /// `None` if a text of this length is too long for a tree.
    pub fn new(tables: &'static Tables, length: usize, blanks: u16) -> Option<Self> {
        u32::try_from(length).ok()?;
        let builder = Builder::with_capacity(length / 2, length);
        Some(Self { tables, builder, blanks, trivia: Vec::new(), heard: 0, has_guessed: false })
    }

    /// Adds a token.
    #[inline(always)]
    pub fn take(&mut self, token: Lexeme) {
        if token.start < token.end && self.trivia.is_empty() {
            self.shift(token)
        } else {
            self.take_rarely(token.kind, token.start, token.end)
        }
    }

    /// Implied tokens and markers are found at the next token, but belong right after the one before.
    #[inline(never)]
    fn take_rarely(&mut self, kind: u16, start: usize, end: usize) {
        if start == end && self.tables.is_marker(kind) {
            self.builder.start_symbol();
        } else if start == end && self.tables.is_implied(kind) {
            self.builder.start_symbol();
            self.builder.push(Leaf::new(kind, Role::Token, self.offset() as usize));
        } else {
            self.place_trivia();
            self.shift(Lexeme { kind, start, end });
        }
    }

    #[inline(always)]
    fn shift(&mut self, token: Lexeme) {
        let leaf = Leaf::new(token.kind, Role::Token, token.start);
        self.builder.shift(leaf.start > self.heard, self.blanks(), leaf);
        self.heard = token.end as u32;
    }

    #[inline(always)]
    fn place_trivia(&mut self) {
        for &leaf in &self.trivia {
            self.builder.push(leaf);
        }
        self.trivia.clear();
    }

    #[inline(always)]
    fn blanks(&self) -> Leaf {
        Leaf::new(self.blanks, Role::Trivia, self.heard as usize)
    }

    /// The offset after the last token.
    fn offset(&self) -> u32 {
        self.trivia.first().map_or(self.heard, |first| first.start)
    }

    /// Ends a rule whose only symbol is one token or one node, without a field.
    #[inline]
    pub fn wrap(&mut self, kind: u16) {
        self.builder.wrap(kind);
    }

    /// Ends a rule that makes no node.
    #[inline]
    pub fn join(&mut self, length: usize) {
        self.builder.join(length);
    }

    /// Ends a rule that makes a node.
    #[inline(never)]
    pub fn node(&mut self, length: usize, kind: u16) {
        let end = self.offset();
        self.builder.join(length);
        self.builder.enclose(kind, || end);
    }

    /// Ends any rule, after which `delay` tokens have been taken.
    #[inline(never)]
    pub fn end(&mut self, length: usize, node: Option<u16>, fields: Fields, delay: usize) {
        match (delay, self.offset()) {
            (0, end) => complete(&mut self.builder, length, node, fields, end),
            (_, end) => self
                .builder
                .before_last(delay, end, |builder, end| complete(builder, length, node, fields, end)),
        }
    }

    /// The tree of a text that the parser has accepted, unless that depended on a condition.
    pub fn finish<T: Text + ?Sized>(mut self, text: &T) -> Option<Tree<'_>> {
        let root = self.builder.take_root().filter(|_| !self.has_guessed)?;
        self.place_trivia();
        if text.bytes().len() > self.heard as usize {
            self.builder.push(self.blanks());
        }
        Some(Tree::new(text, self.tables, self.builder.finish(root)))
    }
}

#[inline(always)]
fn complete(builder: &mut Builder, length: usize, node: Option<u16>, fields: Fields, end: u32) {
    for &(position, field) in fields {
        builder.label(length, position, field);
    }
    builder.join(length);
    if let Some(kind) = node {
        builder.enclose(kind, || end);
    }
}
