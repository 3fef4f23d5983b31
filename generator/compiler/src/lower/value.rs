//! How a production makes its value from those of its symbols.

use std::ops::Range;

use syntagme_theory::grammar::Terminal;

/// Positions count the production's symbols from 0. Each symbol's value is used at most once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Unit,
    /// A variable's value, or a token as it was read.
    Symbol(usize),
    /// The value that a token's declaration gives to the lexeme at this position.
    Token(usize, Terminal),
    /// The bytes that these symbols cover.
    Span(Range<usize>),
    None,
    Some(Box<Value>),
    Tuple(Vec<Value>),
    EmptyList,
    /// The list whose items have been gathered for the symbol at this position.
    Gathered(usize),
    /// An unfinished list, and an item to put at its end.
    Push(Box<[Value; 2]>),
    /// An index into [`Program::actions`](super::Program::actions), and the arguments.
    Action(usize, Vec<Value>),
    /// `()`, in the copy of a parser that builds trees.
    Tree(TreeStep),
}

/// What the end of a production adds to a tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TreeStep {
    /// The kind of its node.
    pub node: Option<usize>,
    /// Positions, each with the field that typed views find it by.
    pub fields: Vec<(usize, u8)>,
    /// Whether it has one symbol, which is always one token or one node, without a field.
    pub has_one_piece: bool,
}

impl Value {
    /// No parts make `()`, and one part is itself.
    pub fn tuple(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::Unit,
            1 => parts.remove(0),
            _ => Self::Tuple(parts),
        }
    }

    /// The same value, once `offset` symbols stand before its own.
    pub fn shifted(&self, offset: usize) -> Self {
        self.moved(&|at| at + offset, &|symbols| symbols.start + offset..symbols.end + offset)
    }

    /// The same value, with other positions for symbols and for runs of them.
    pub fn moved(
        &self,
        symbol: &dyn Fn(usize) -> usize,
        run: &dyn Fn(&Range<usize>) -> Range<usize>,
    ) -> Self {
        self.with_leaves(&|leaf| match *leaf {
            Self::Symbol(at) => Self::Symbol(symbol(at)),
            Self::Gathered(at) => Self::Gathered(symbol(at)),
            Self::Token(at, token) => Self::Token(symbol(at), token),
            Self::Span(ref symbols) => Self::Span(run(symbols)),
            _ => leaf.clone(),
        })
    }

    /// The same value, with something else for each part that has no parts.
    pub fn with_leaves(&self, leaf: &dyn Fn(&Self) -> Self) -> Self {
        let mapped = |part: &Self| part.with_leaves(leaf);
        match self {
            Self::Some(inner) => Self::Some(Box::new(mapped(inner))),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(mapped).collect()),
            Self::Push(parts) => Self::Push(Box::new(parts.each_ref().map(mapped))),
            Self::Action(action, arguments) => Self::Action(*action, arguments.iter().map(mapped).collect()),
            _ => leaf(self),
        }
    }

    /// Calls `visit` on it and on all its parts.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        let parts = match self {
            Self::Some(inner) => std::slice::from_ref(&**inner),
            Self::Tuple(parts) | Self::Action(_, parts) => parts,
            Self::Push(parts) => &parts[..],
            _ => &[],
        };
        for part in parts {
            part.walk(visit);
        }
    }
}
