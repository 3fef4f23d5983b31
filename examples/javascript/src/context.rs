//! What the grammar's actions share: the arena, the comments and the early errors.

use std::borrow::Cow;
use std::ops::Range;

use crate::Arena;
use crate::ast::{Comment, CommentKind, Goal, Identifier, Span};
use crate::pending::Pending;

pub(crate) const LINE_TERMINATORS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

/// Something wrong in a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The grammar does not allow it.
    Syntax(syntagme::Error),
    /// The grammar allows it, but another rule of the specification does not.
    Early(Span, Cow<'static, str>),
}

impl Error {
    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        match self {
            Self::Syntax(error) => error.span(),
            Self::Early(span, _) => span.range(),
        }
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        match self {
            Self::Syntax(error) => error.message(),
            Self::Early(_, message) => message,
        }
    }
}

/// The state of one parse.
pub struct Context<'a> {
    pub(crate) arena: &'a Arena,
    pub(crate) source: &'a str,
    pub(crate) goal: Goal,
    pub(crate) comments: Vec<Comment>,
    pub(crate) errors: Vec<Error>,
    pub(crate) pending: Pending<'a>,
    /// Room to sort the names that a declaration binds.
    pub(crate) bound_names: Vec<&'a Identifier<'a>>,
}

impl<'a> Context<'a> {
    /// For a parse of this source, by the entry point of this goal.
    pub fn new(arena: &'a Arena, source: &'a str, goal: Goal) -> Self {
        let (comments, errors, pending, bound_names) = Default::default();
        Self { arena, source, goal, comments, errors, pending, bound_names }
    }

    /// The early errors, in no particular order.
    pub fn into_errors(self) -> Vec<Error> {
        self.errors
    }

    pub(crate) fn clear(&mut self) {
        *self = Self::new(self.arena, self.source, self.goal);
    }

    #[inline]
    pub(crate) fn alloc<T>(&self, node: T) -> &'a T {
        self.arena.alloc(node)
    }

    pub(crate) fn joined<T: Copy>(&self, front: &[T], back: &[T]) -> &'a [T] {
        let item = |at: usize| *front.get(at).unwrap_or_else(|| &back[at - front.len()]);
        self.arena.alloc_slice_fill_with(front.len() + back.len(), item)
    }

    #[cold]
    pub(crate) fn error(&mut self, at: impl Into<Span>, message: impl Into<Cow<'static, str>>) {
        self.errors.push(Error::Early(at.into(), message.into()));
    }

    /// Recovery may suppose a token, whose span then covers no text.
    pub(crate) fn text(&self, span: Span) -> &'a str {
        self.source.get(span.range()).unwrap_or_default()
    }

    pub(crate) fn comment(&mut self, kind: CommentKind, at: Range<usize>) {
        self.comments.push(Comment { span: at.into(), kind });
    }

    pub(crate) fn is_script(&self) -> bool {
        self.goal == Goal::Script
    }

    /// Whether only blanks and comments come before this offset on its line.
    pub(crate) fn starts_line(&self, offset: usize) -> bool {
        let is_blank = |c: char| (c.is_whitespace() || c == '\u{FEFF}') && !LINE_TERMINATORS.contains(&c);
        let (mut before, mut comments) = (&self.source[..offset], self.comments.iter().rev());
        loop {
            before = before.trim_end_matches(is_blank);
            match comments.next().filter(|comment| comment.span.range().end == before.len()) {
                Some(comment) if self.text(comment.span).contains(LINE_TERMINATORS) => return true,
                Some(comment) => before = &before[..comment.span.range().start],
                None => return before.is_empty() || before.ends_with(LINE_TERMINATORS),
            }
        }
    }
}
