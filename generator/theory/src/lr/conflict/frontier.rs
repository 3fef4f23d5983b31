//! The nodes of the search for an example, and the order in which they are taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::BitSet;
use crate::grammar::RuleId;

/// What a parser does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Intent {
    Undecided,
    Shift,
    /// Reduce by this complete item.
    Reduce(usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Configuration {
    /// One for each parser, on the same bottom state; they become one when they meet.
    pub sides: Vec<(Vec<usize>, Intent)>,
    pub lookaheads: BitSet,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Start(usize),
    Decide,
    /// A state is put under the stacks.
    Uncover(usize),
    /// By one parser, or by both once they have met.
    Reduce(Option<usize>, RuleId),
}

pub(super) struct Node {
    /// Taken when the node is expanded.
    pub configuration: Option<Configuration>,
    pub parent: usize,
    pub event: Event,
    /// The length of the input that the stacks cover.
    pub covered: usize,
    /// At least this long is the whole input.
    pub bound: usize,
    /// Whether `bound` has looked at the stacks. Most nodes are never taken, so that waits.
    pub is_measured: bool,
    /// Counts against the node: empty rules can raise a stack for ever without reading anything.
    pub empty_penalty: usize,
}

/// How much longer an input may get for the sake of parsers that have already met.
const MEETING_BONUS: usize = 8;

#[derive(Default)]
pub(super) struct Frontier {
    pub nodes: Vec<Node>,
    /// Among equal bounds, the most input read comes first, then the lowest stacks, then the newest node.
    queue: BinaryHeap<(Reverse<usize>, usize, Reverse<usize>, usize)>,
}

impl Frontier {
    pub fn add(&mut self, node: Node) {
        self.nodes.push(node);
        self.enqueue(self.nodes.len() - 1);
    }

    /// The most promising node that waits.
    pub fn pop(&mut self) -> Option<usize> {
        self.queue.pop().map(|(.., at)| at)
    }

    pub fn enqueue(&mut self, at: usize) {
        let Node { configuration: Some(Configuration { sides, .. }), bound, covered, empty_penalty, .. } =
            &self.nodes[at]
        else {
            return;
        };
        let height = sides.iter().map(|(stack, _)| stack.len()).sum::<usize>();
        self.queue.push((
            Reverse(bound + empty_penalty + (sides.len() - 1) * MEETING_BONUS),
            *covered,
            Reverse(height),
            at,
        ));
    }
}
