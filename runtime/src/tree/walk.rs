//! A depth-first walk that needs no stack.

use super::Node;

/// A step of a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'tree> {
    /// A node starts; its children come next.
    Enter(Node<'tree>),
    /// A token.
    Token(Node<'tree>),
    /// A node ends.
    Leave(Node<'tree>),
}

/// The iterator of [`Node::walk`]. It takes no stack, however deep the tree.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod lists {
///     syntagme::grammar! { #[tree] pub rule item = "(" item* ")"; }
/// }
/// use syntagme::Event;
///
/// let (tree, _) = lists::tree_item("(()(()))");
/// let (mut depth, mut deepest) = (0, 0);
/// for event in tree.root().walk() {
///     match event {
///         Event::Enter(_) => depth += 1,
///         Event::Leave(_) => depth -= 1,
///         Event::Token(_) => deepest = deepest.max(depth),
///     }
/// }
/// assert_eq!(deepest, 3);
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Walk<'tree> {
    root: Node<'tree>,
    next: Option<Event<'tree>>,
    /// The node whose [`Event::Enter`] was the last event.
    entered: Option<Node<'tree>>,
}

impl<'tree> Walk<'tree> {
    pub(super) fn new(root: Node<'tree>) -> Self {
        Self { root, next: Some(arrival(root)), entered: None }
    }

    /// Just after an [`Event::Enter`], makes the next event the one that leaves that node.
    pub fn skip_children(&mut self) {
        self.next = self.entered.map(Event::Leave).or(self.next);
    }
}

#[inline]
fn arrival(node: Node<'_>) -> Event<'_> {
    if node.is_token() { Event::Token(node) } else { Event::Enter(node) }
}

impl<'tree> Iterator for Walk<'tree> {
    type Item = Event<'tree>;

    #[inline]
    fn next(&mut self) -> Option<Event<'tree>> {
        let event = self.next?;
        (self.entered, self.next) = match event {
            Event::Enter(node) => (Some(node), Some(node.first_child().map_or(Event::Leave(node), arrival))),
            Event::Token(node) | Event::Leave(node) if node == self.root => (None, None),
            Event::Token(node) | Event::Leave(node) => {
                (None, node.next_sibling().map(arrival).or_else(|| node.parent().map(Event::Leave)))
            }
        };
        Some(event)
    }
}

impl core::iter::FusedIterator for Walk<'_> {}
