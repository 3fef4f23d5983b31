//! Lossless syntax trees.
//!
//! A tree is one array of its nodes and tokens in pre-order, so nothing that reads it recurses.

mod build;
mod draft;
mod dump;
mod layout;
mod node;
mod parse;
#[cfg(feature = "rowan")]
mod rowan;
pub(crate) mod tracer;
pub(crate) mod view;
mod walk;

use alloc::borrow::Cow;

use core::ops::Range;

pub use node::{Kind, Node};
pub use view::{Children, View, Visit};
pub use walk::{Event, Walk};

use self::layout::Layout;
use crate::driver::tables::Tables;

use crate::text::Text;

/// A syntax tree that holds every byte of its text: blanks, comments and junk too.
///
/// It comes from the `tree_name` function of a `#[tree]` rule, and prints as an indented outline.
///
/// ```
/// # #[cfg(all(feature = "derive", feature = "recovery"))] {
/// mod lists {
///     syntagme::grammar! {
///         skip Space = " ";
///         token Name = r"[a-z]+";
///         #[tree]
///         pub rule item = Name | "(" item* ")";
///     }
/// }
///
/// let (tree, errors) = lists::tree_item("(a (b c)");
/// assert_eq!(errors[0].suggestion().unwrap().to_string(), "insert `)`");
///
/// let name = tree.token_at(4).unwrap();
/// assert_eq!((name.kind(), name.text()), (lists::tree::kind::NAME, "b"));
/// let around: Vec<&str> = name.ancestors().map(|node| node.text()).collect();
/// assert_eq!(around, ["b", "(b c)", "(a (b c)"]);
/// # }
/// ```
#[derive(Clone)]
pub struct Tree<'src> {
    text: Cow<'src, str>,
    tables: &'static Tables,
    layout: Layout,
}

impl<'src> Tree<'src> {
    fn new<T: Text + ?Sized>(text: &'src T, tables: &'static Tables, layout: Layout) -> Self {
        let text = text.as_text(&mut layout.elements.iter().map(|element| element.leaf.start as usize));
        Self { text, tables, layout }
    }

    /// The node of the entry rule, which spans the whole text.
    ///
    /// If the errors were beyond repair, it is a node named `Error` around the pieces that did parse.
    pub fn root(&self) -> Node<'_> {
        Node::new(self, 0)
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The token that holds a byte, if the text is that long.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_>> {
        let after = self.layout.elements.partition_point(|element| element.leaf.start as usize <= offset);
        (offset < self.text.len()).then(|| Node::new(self, after as u32 - 1))
    }

    /// The innermost node, not a token, that holds a byte.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        self.token_at(offset)?.parent()
    }

    /// The innermost node or token that holds all of some bytes, if the text is that long.
    ///
    /// An empty span belongs to the token after it, and at the end of the text to the root.
    pub fn covering(&self, span: Range<usize>) -> Option<Node<'_>> {
        if span == (self.text.len()..self.text.len()) {
            return Some(self.root());
        }
        let token = self.token_at(span.start)?;
        core::iter::once(token).chain(token.ancestors()).find(|node| node.span().end >= span.end)
    }

    /// The bytes that it takes on the heap, without its text.
    pub fn heap_size(&self) -> usize {
        self.layout.heap_size()
    }

    /// The same tree with its own copy of the text.
    pub fn into_owned(self) -> Tree<'static> {
        Tree { text: Cow::Owned(self.text.into_owned()), tables: self.tables, layout: self.layout }
    }
}
