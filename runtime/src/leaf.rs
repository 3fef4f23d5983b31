//! The flat list of tokens that error recovery edits and a tree is built from.

use crate::lexeme::Lexeme;

/// What an element has before it has a place in a tree.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct Leaf {
    pub kind: u16,
    pub role: Role,
    /// The binding that a typed view finds it by, or 0.
    pub field: u8,
    pub start: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    #[default]
    Node,
    /// A node with children, while its tree is being built.
    Parent,
    Token,
    /// A token that error recovery made up.
    Missing,
    /// It stands for `same_line` or `&(…)`, and gets no place in a tree.
    Marker,
    /// Text that the grammar skips.
    Trivia,
    /// Text that error recovery left out.
    Junk,
}

impl Role {
    /// Whether the parser passes over it.
    #[inline(always)]
    pub fn is_extra(self) -> bool {
        self >= Self::Trivia
    }
}

/// The lexemes that leaves were made from, and the end of input.
pub(crate) fn lexemes(leaves: &[Leaf]) -> impl Iterator<Item = Lexeme> {
    leaves.iter().enumerate().map(|(at, leaf)| {
        let end = leaves.get(at + 1).unwrap_or(leaf).start;
        Lexeme { kind: leaf.kind, start: leaf.start as usize, end: end as usize }
    })
}

impl Leaf {
    #[inline(always)]
    pub fn new(kind: u16, role: Role, start: usize) -> Self {
        Self { kind, role, field: 0, start: start as u32 }
    }
}
