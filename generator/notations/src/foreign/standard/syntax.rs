//! The rules of a standard, as they are written.

use crate::gram::draft::{Class, Comment, Repetition};

pub struct Definition<'a> {
    pub text: &'a str,
    pub name: &'a str,
    /// ABNF's `=/`.
    pub adds: bool,
    pub body: Expression<'a>,
}

pub type Commented<'a> = (Comment, Definition<'a>);

#[derive(Clone, PartialEq)]
pub enum Expression<'a> {
    Name(&'a str),
    Text {
        text: &'a str,
        ignores_case: bool,
    },
    /// With how it is written.
    Class(Class, &'a str),
    /// A description in words.
    Prose(&'a str),
    Sequence(Vec<Expression<'a>>),
    Choice(Vec<Expression<'a>>),
    Repeat(Box<Expression<'a>>, Repetition),
    /// A repetition whose bounds are written as numbers.
    Count(Box<Expression<'a>>, (u32, Option<u32>)),
    /// With its sign.
    Except(Box<[Expression<'a>; 2]>, &'a str),
}

impl<'a> Expression<'a> {
    pub fn quoted(written: &'a str) -> Self {
        Self::Text { text: unquoted(written), ignores_case: false }
    }

    pub fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Sequence(parts) }
    }

    pub fn choice(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::Choice(parts) }
    }

    pub fn repeated(self, sign: &str) -> Self {
        Self::Repeat(Box::new(self), Repetition::of_sign(sign))
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(item, _) | Self::Count(item, _) => std::slice::from_ref(item),
            Self::Except(both, _) => &both[..],
            _ => &[],
        }
    }

    /// Itself and all that is inside it.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.parts().iter().flat_map(Self::all)).collect()
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.all().into_iter().filter_map(|part| if let Self::Name(name) = part { Some(*name) } else { None })
    }
}

/// The quotes may be the curly ones that word processors and PDFs have.
pub fn unquoted(written: &str) -> &str {
    let mut inside = written.chars();
    inside.next();
    inside.next_back();
    inside.as_str()
}
