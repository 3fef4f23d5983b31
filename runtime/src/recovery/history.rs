//! The parser's last steps, kept so that it can go back to any of them.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Index;

use super::{Head, Position, Site};
use crate::driver::stack::Stack;
use crate::driver::tables::State;
use crate::lexeme::Lexeme;

/// How far back a repair can lie. A step takes about 250 bytes.
const MOST_STEPS: usize = u16::MAX as usize;

/// A token that was taken, or a repair that was made.
pub(super) struct Step {
    pub before: Position,
    pub token: Lexeme,
    /// How many leaves came before it.
    pub leaves: usize,
    pub is_repair: bool,
    /// Whether it is a closer that does not line up with its opener.
    pub is_misplaced: bool,
    /// The stack kept so many of its states, and lost so many.
    kept: usize,
    lost: usize,
}

#[derive(Default)]
pub(super) struct History {
    steps: VecDeque<Step>,
    lost: VecDeque<State>,
}

impl Index<usize> for History {
    type Output = Step;

    fn index(&self, step: usize) -> &Step {
        &self.steps[step]
    }
}

impl History {
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Notes the step that has led to `head`, before the stack commits it.
    pub fn push(&mut self, stack: &Stack, before: Position, token: Lexeme, leaves: usize, head: &Head) {
        if let Some(oldest) = (self.steps.len() == MOST_STEPS).then(|| self.steps.pop_front()).flatten() {
            self.lost.drain(..oldest.lost);
        }
        let ((kept, lost), after) = (stack.lost_to(&head.fork), head.position);
        self.lost.extend(lost);
        let is_repair = after.repairs_passed > before.repairs_passed;
        let is_misplaced = after.outline.misplaced > before.outline.misplaced;
        self.steps.push_back(Step { before, token, leaves, is_repair, is_misplaced, kept, lost: lost.len() });
    }

    pub fn truncate(&mut self, steps: usize) {
        let lost: usize = self.steps.drain(steps..).map(|step| step.lost).sum();
        self.lost.truncate(self.lost.len() - lost);
    }

    /// How many steps lie between the last repair and this step, up to `most`.
    pub fn quiet_before(&self, step: usize, most: usize) -> usize {
        self.steps.range(..step).rev().take_while(|step| !step.is_repair).take(most).count()
    }

    /// The first step that has so many leaves before it.
    pub fn first_with(&self, leaves: usize) -> usize {
        self.steps.partition_point(|step| step.leaves < leaves)
    }

    /// The first step whose token starts at or after a position.
    pub fn first_from(&self, position: usize) -> usize {
        self.steps.partition_point(|step| step.token.start < position)
    }

    /// Where the last so many steps start in the text.
    pub fn start_of_last(&self, count: usize) -> usize {
        let first = self.steps.get(self.steps.len().saturating_sub(count));
        first.map_or(0, |step| step.before.mark.progress.at)
    }

    pub fn site(&self, stack: &Stack, step: usize) -> Site {
        self.sites(stack, &[step]).swap_remove(0)
    }

    /// The parser before each of some steps, of which the latest comes first.
    pub fn sites(&self, stack: &Stack, wanted: &[usize]) -> Vec<Site> {
        let (mut fork, mut undone, mut end) = (stack.fork(), self.steps.len(), self.lost.len());
        let site = |&step: &usize| {
            for later in self.steps.range(step..undone).rev() {
                stack.give_back(&mut fork, later.kept, self.lost.range(end - later.lost..end).copied());
                end -= later.lost;
            }
            undone = step;
            Site {
                step,
                head: Head { fork: fork.clone(), position: self[step].before },
                token: self[step].token,
            }
        };
        wanted.iter().map(site).collect()
    }
}
