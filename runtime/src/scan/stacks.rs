//! Stacks of numbers that are named by one number each, so that a lexer's state can be copied.
//!
//! They are the paths of a tree. Equal stacks have the same name, and a text uses few distinct ones.

use alloc::vec::Vec;

/// The name of a stack. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(usize);

#[derive(Clone, Debug, Default)]
pub(super) struct Stacks {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    value: usize,
    below: StackId,
    /// The stacks that are one higher, linked in the order of their values.
    first_above: usize,
    next_beside: usize,
}

impl Stacks {
    /// The top of a stack, and the rest.
    #[inline]
    pub fn split(&self, stack: StackId) -> Option<(usize, StackId)> {
        self.nodes.get(stack.0).filter(|_| stack.0 != 0).map(|node| (node.value, node.below))
    }

    pub fn pushed(&mut self, below: StackId, value: usize) -> StackId {
        if self.nodes.is_empty() {
            self.nodes.push(Node::default());
        }
        let (mut previous, mut at) = (None, self.nodes[below.0].first_above);
        while at != 0 && self.nodes[at].value < value {
            (previous, at) = (Some(at), self.nodes[at].next_beside);
        }
        if at != 0 && self.nodes[at].value == value {
            return StackId(at);
        }
        let new = self.nodes.len();
        self.nodes.push(Node { value, below, first_above: 0, next_beside: at });
        match previous {
            Some(previous) => self.nodes[previous].next_beside = new,
            None => self.nodes[below.0].first_above = new,
        }
        StackId(new)
    }
}
