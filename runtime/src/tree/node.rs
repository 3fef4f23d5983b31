//! A place in a tree, and the ways from it to others.

use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ops::Range;

use super::layout::Element;
use super::{Tree, Walk};
use crate::driver::tables::Tables;
use crate::leaf::{Leaf, Role};

/// What a node or a token is. The generated `tree::kind` module has a constant for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(pub(super) u16);

impl Kind {
    /// A small number that tells it from the grammar's other kinds. It changes with the grammar.
    pub const fn number(self) -> u16 {
        self.0
    }
}

/// A node or a token of a [`Tree`]. Two are equal when they are the same place in the same tree.
///
/// `{:?}` prints it in one line, and `{}` as an outline of all that it holds.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod calls {
///     syntagme::grammar! {
///         skip Space = " ";
///         token Name = r"[a-z]+";
///         #[tree]
///         pub rule call = Name "(" call? ")";
///     }
/// }
///
/// let (tree, _) = calls::tree_call("f( g() )");
/// let inner = tree.root().children().find(|child| !child.is_token()).unwrap();
/// assert_eq!((inner.name(), inner.text(), inner.span()), ("call", "g()", 3..6));
/// assert_eq!(inner.parent(), Some(tree.root()));
/// assert!(inner.next_sibling().unwrap().is_trivia());
/// # }
/// ```
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree<'tree>,
    /// That of its element.
    index: u32,
    /// 0 for the element itself, and more for the wrappers around it.
    height: u32,
}

impl<'tree> Node<'tree> {
    #[inline]
    pub(super) fn new(tree: &'tree Tree<'tree>, index: u32) -> Self {
        Self { tree, index, height: 0 }
    }

    #[inline]
    fn element(self) -> Element {
        self.tree.layout.elements[self.index as usize]
    }

    #[inline]
    pub(super) fn leaf(self) -> Leaf {
        let leaf = self.element().leaf;
        Leaf {
            kind: self.kind().0,
            role: self.role(),
            field: if self.is_outermost() { leaf.field } else { 0 },
            ..leaf
        }
    }

    #[inline]
    fn role(self) -> Role {
        if self.height == 0 { self.element().leaf.role } else { Role::Node }
    }

    #[inline]
    fn is_outermost(self) -> bool {
        self.height == self.tree.layout.height(self.index)
    }

    pub(super) fn tables(self) -> &'static Tables {
        self.tree.tables
    }

    #[inline]
    fn at(self, index: u32) -> Self {
        Self::new(self.tree, index)
    }

    /// The outermost wrapper of an element, or else the element.
    #[inline]
    fn around(self, index: u32) -> Self {
        Self { index, height: self.tree.layout.height(index), ..self }
    }

    #[inline]
    fn inner(self) -> Option<Self> {
        Some(Self { height: self.height.checked_sub(1)?, ..self })
    }

    #[inline]
    fn outer(self) -> Option<Self> {
        (!self.is_outermost()).then_some(Self { height: self.height + 1, ..self })
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> Kind {
        Kind(match self.height {
            0 => self.element().leaf.kind,
            height => self.tree.layout.wrapper(self.index, height),
        })
    }

    /// Its kind as the grammar writes it: `expr`, `Number`, or `"+"` with its quotes.
    pub fn name(self) -> &'static str {
        self.tables().name(self.kind().0)
    }

    /// Its number in pre-order, for tables of your own about a tree.
    #[inline]
    pub fn index(self) -> usize {
        self.tree.layout.number(self.index) - self.height as usize
    }

    /// Its bytes. Only the root starts or ends with trivia.
    #[inline]
    pub fn span(self) -> Range<usize> {
        let Element { leaf, after, .. } = self.element();
        let next = self.tree.layout.elements.get(after as usize);
        leaf.start as usize..next.map_or(self.tree.text.len(), |next| next.leaf.start as usize)
    }

    /// Its text.
    #[inline]
    pub fn text(self) -> &'tree str {
        &self.tree.text[self.span()]
    }

    /// Whether it is a token, be it trivia, junk or missing, and not a rule's node.
    #[inline]
    pub fn is_token(self) -> bool {
        self.role() != Role::Node
    }

    /// Whether it is text that the grammar skips, such as a blank or a comment.
    #[inline]
    pub fn is_trivia(self) -> bool {
        self.role() == Role::Trivia
    }

    /// Whether it is text that had to be left out for parsing to go on.
    #[inline]
    pub fn is_junk(self) -> bool {
        self.role() == Role::Junk
    }

    /// Whether it is a token that had to be supposed for parsing to go on. Its text is empty.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.role() == Role::Missing
    }

    /// Whether it is or holds junk or a missing token, or is the root of a tree that could not be completed.
    /// This looks at all its descendants.
    pub fn has_errors(self) -> bool {
        self.kind().0 == self.tables().error_kind()
            || self.descendants().any(|node| node.is_junk() || node.is_missing())
    }

    /// The node around it.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        self.outer().or_else(|| (self.index > 0).then(|| self.at(self.element().parent)))
    }

    /// The nodes around it, from its parent to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.parent(), |node| node.parent())
    }

    /// The nodes and tokens directly inside it, trivia and junk among them.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// The first of its children.
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        self.inner().or_else(|| (self.index + 1 < self.element().after).then(|| self.around(self.index + 1)))
    }

    /// The last of its children.
    pub fn last_child(self) -> Option<Self> {
        // A list has many children, and a right-recursive one is deep: the shorter way ends the search.
        let (mut child, mut below) = (self.first_child()?, self.at(self.element().after - 1));
        while let Some(next) = child.next_sibling() {
            if below.element().parent == self.index {
                return Some(self.around(below.index));
            }
            (child, below) = (next, self.at(below.element().parent));
        }
        Some(child)
    }

    /// The child of its parent that comes after it.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        let after = self.element().after;
        (after < self.parent()?.element().after).then(|| self.around(after))
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent().filter(|parent| parent.height == 0)?;
        let mut before = self.at(self.index - 1);
        while before.index > parent.index && before.element().parent != parent.index {
            before = self.at(before.element().parent);
        }
        (before.index > parent.index).then(|| self.around(before.index))
    }

    /// Itself and all that is inside it, in pre-order.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let last = self.at(self.element().after - 1);
        Descendants { first: self, last, count: last.index() + 1 - self.index() }
    }

    /// The tokens inside it, whose texts make up its own.
    #[inline]
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..self.element().after).map(move |index| self.at(index)).filter(|node| node.is_token())
    }

    /// A walk in pre-order that also tells when each node is left.
    pub fn walk(self) -> Walk<'tree> {
        Walk::new(self)
    }
}

/// A run of nodes in pre-order.
#[derive(Clone)]
struct Descendants<'tree> {
    first: Node<'tree>,
    last: Node<'tree>,
    count: usize,
}

impl<'tree> Iterator for Descendants<'tree> {
    type Item = Node<'tree>;

    #[inline]
    fn next(&mut self) -> Option<Node<'tree>> {
        let node = self.first;
        self.count = self.count.checked_sub(1)?;
        if self.count > 0 {
            self.first = node.inner().unwrap_or_else(|| node.around(node.index + 1));
        }
        Some(node)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.count, Some(self.count))
    }
}

impl DoubleEndedIterator for Descendants<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let node = self.last;
        self.count = self.count.checked_sub(1)?;
        if self.count > 0 {
            self.last = node.outer().unwrap_or_else(|| node.at(node.index - 1));
        }
        Some(node)
    }
}

impl ExactSizeIterator for Descendants<'_> {}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && (self.index, self.height) == (other.index, other.height)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.index, self.height).hash(state);
    }
}
