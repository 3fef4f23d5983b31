//! What generated typed views and visitors stand on.

use core::marker::PhantomData;
use core::ops::Range;

use super::{Kind, Node, Walk};
use crate::driver::tables::Tables;

/// A node seen as one rule or alternative of its grammar. The generated `tree` module has one for each.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod settings {
///     syntagme::grammar! {
///         token Name = r"[a-z]+";
///         #[tree]
///         pub rule file = setting*;
///         rule setting = key:Name "=" value:Name ";";
///     }
/// }
/// use syntagme::View;
///
/// let (tree, _) = settings::tree_file("a=b;c=d;");
/// let last = settings::tree::File::cast(tree.root()).unwrap().settings().last().unwrap();
/// assert_eq!((last.key().text(), last.value().text(), last.span()), ("c", "d", 4..8));
/// # }
/// ```
pub trait View<'tree>: Copy {
    /// The view of a node, if it is of this kind.
    fn cast(node: Node<'tree>) -> Option<Self>;

    /// The node that is seen.
    fn node(self) -> Node<'tree>;

    /// The node's bytes.
    fn span(self) -> Range<usize> {
        self.node().span()
    }
}

impl<'tree> View<'tree> for Node<'tree> {
    #[inline]
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    #[inline]
    fn node(self) -> Self {
        self
    }
}

/// What a generated visitor does after entering a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visit {
    /// Goes on into its children.
    Children,
    /// Leaves it at once.
    Skip,
}

/// The children of a node that one binding stands for, in order.
#[derive(Clone, Debug)]
pub struct Children<'tree, V> {
    next: Option<Node<'tree>>,
    /// Set where the kinds alone do not tell them from the other children.
    field: Option<u8>,
    kinds: &'static [u16],
    view: PhantomData<V>,
}

impl<'tree, V: View<'tree>> Iterator for Children<'tree, V> {
    type Item = V;

    fn next(&mut self) -> Option<V> {
        let found = find(self.next, self.field, self.kinds);
        self.next = found.and_then(Node::next_sibling);
        V::cast(found?)
    }
}

fn find<'tree>(first: Option<Node<'tree>>, field: Option<u8>, kinds: &[u16]) -> Option<Node<'tree>> {
    core::iter::successors(first, |node| node.next_sibling()).find(|node| {
        let leaf = node.leaf();
        !leaf.role.is_extra() && field.is_none_or(|field| leaf.field == field) && kinds.contains(&leaf.kind)
    })
}

/// For a binding that may repeat.
pub fn children<'tree, V>(node: Node<'tree>, field: Option<u8>, kinds: &'static [u16]) -> Children<'tree, V> {
    Children { next: node.first_child(), field, kinds, view: PhantomData }
}

/// For a binding that may be absent.
pub fn optional<'tree, V: View<'tree>>(node: Node<'tree>, field: Option<u8>, kinds: &[u16]) -> Option<V> {
    V::cast(find(node.first_child(), field, kinds)?)
}

/// For a binding that the rule requires. Recovery supplies what a text lacks, so it is always there.
pub fn required<'tree, V: View<'tree>>(node: Node<'tree>, field: Option<u8>, kinds: &[u16]) -> V {
    optional(node, field, kinds).expect("a node has the children that its rule requires")
}

/// The kind with a number.
pub const fn kind(number: u16) -> Kind {
    Kind(number)
}

/// A node's kind, unless it comes from another grammar.
#[inline]
pub fn kind_in(node: Node<'_>, tables: &'static Tables) -> Option<u16> {
    node.tables().come_from(tables).then(|| node.kind().0)
}

/// The one child that is neither trivia nor junk, after its kind.
pub fn only_child(node: Node<'_>) -> Option<(u16, Node<'_>)> {
    let mut children = node.children().filter(|child| !child.leaf().role.is_extra());
    children.next().filter(|_| children.next().is_none()).map(|child| (child.kind().0, child))
}

/// Calls a visitor's method for entering a node.
pub fn enter<'tree, T: ?Sized, V: View<'tree>>(
    walk: &mut Walk<'tree>,
    node: Node<'tree>,
    visitor: &mut T,
    method: fn(&mut T, V) -> Visit,
) {
    if V::cast(node).is_some_and(|view| method(visitor, view) == Visit::Skip) {
        walk.skip_children();
    }
}

/// Calls a visitor's method for leaving a node.
pub fn leave<'tree, T: ?Sized, V: View<'tree>>(node: Node<'tree>, visitor: &mut T, method: fn(&mut T, V)) {
    if let Some(view) = V::cast(node) {
        method(visitor, view);
    }
}
