//! Words that are too long to write, as straight-line programs, and where two of them first differ.

use super::recompression::recompress;
use crate::{Budget, Natural, OverBudget};

/// A word, in terms of other nodes. No node leads back to itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Leaf,
    Sequence(Vec<usize>),
    Power(usize, Natural),
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) nodes: Vec<Node>,
    /// A leaf may have any length but 0.
    pub(super) lengths: Vec<Natural>,
}

/// Two different leaves, after a common prefix.
pub(super) struct Mismatch {
    pub(super) offset: Natural,
    pub(super) leaves: [usize; 2],
}

impl Program {
    pub(super) fn add(&mut self, node: Node) -> usize {
        self.lengths.push(match &node {
            Node::Leaf => Natural::from(1),
            Node::Sequence(parts) => {
                parts.iter().fold(Natural::default(), |sum, &part| &sum + &self.lengths[part])
            }
            Node::Power(base, count) => &self.lengths[*base] * count,
        });
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The first difference between two words of the same length, in a program without powers.
    ///
    /// A plain walk finds it at once where the two are cut alike. If that drags on, they are recut.
    pub(super) fn first_mismatch(
        &self,
        words: [&[usize]; 2],
        budget: &mut Budget,
    ) -> Result<Option<Mismatch>, OverBudget> {
        let trial_steps = 4 * (self.nodes.len() + words[0].len() + words[1].len());
        let mut trial = Budget::new("", trial_steps);
        if let Ok(found) = self.walk(words, &mut trial) {
            return budget.spend(1 + words[0].len() + words[1].len()).map(|()| found);
        }
        budget.spend(trial_steps)?;
        let (program, [first, second]) = recompress(self, words, budget)?;
        program.walk([&first, &second], budget)
    }

    /// Drops what the two words start with if it is the same node, and otherwise opens the longer node.
    fn walk(&self, words: [&[usize]; 2], budget: &mut Budget) -> Result<Option<Mismatch>, OverBudget> {
        let once = |&node: &usize| (node, Natural::from(1));
        let mut stacks = words.map(|word| word.iter().rev().map(once).collect::<Vec<_>>());
        let mut offset = Natural::default();
        while let [Some((first, first_count)), Some((second, second_count))] =
            [stacks[0].last(), stacks[1].last()]
        {
            budget.spend(1)?;
            let leaves = [*first, *second];
            if first == second {
                let count = first_count.min(second_count).clone();
                offset += &(&count * &self.lengths[*first]);
                stacks.iter_mut().for_each(|stack| take(stack, &count));
                continue;
            }
            let is_alias =
                |node: usize| matches!(&self.nodes[node], Node::Sequence(parts) if parts.len() == 1);
            let urgency = |node: usize| (self.nodes[node] != Node::Leaf, &self.lengths[node], is_alias(node));
            let side = usize::from(urgency(*second) > urgency(*first));
            take(&mut stacks[side], &Natural::from(1));
            match &self.nodes[leaves[side]] {
                Node::Leaf => return Ok(Some(Mismatch { offset, leaves })),
                Node::Sequence(parts) => stacks[side].extend(parts.iter().rev().map(once)),
                Node::Power(base, count) => stacks[side].push((*base, count.clone())),
            }
        }
        Ok(None)
    }
}

/// Takes some repetitions of the top node.
fn take(stack: &mut Vec<(usize, Natural)>, count: &Natural) {
    if let Some((node, before)) = stack.pop() {
        stack.extend(before.checked_sub(count).filter(|rest| !rest.is_zero()).map(|rest| (node, rest)));
    }
}
