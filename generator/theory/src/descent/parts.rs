//! Parts of a state's threads that a procedure of their own can read, whatever comes after them.

use std::collections::BTreeMap;

use super::Obstacle;
use super::form::Item;
use super::plan::Exit;
use super::threads::{MOST_UNROLLINGS, Thread, Threads, sorted};
use crate::grammar::Variable;

/// With fewer ways through it, the rest of a variable is not worth a call.
const FEWEST_SHARED_THREADS: usize = 6;

/// What is left of `goal`, whose left corner is on top of the stack.
pub struct Rest {
    pub goal: Variable,
    pub inside: Vec<Thread>,
    pub after: Vec<Thread>,
}

/// What is left of the innermost open rule of each thread.
pub struct Ascent {
    pub inside: Vec<Thread>,
    pub after: Vec<(Exit, Vec<Thread>)>,
}

/// The distinct fronts and backs of threads that are cut in two, if each front goes with each back.
fn factored(halves: Vec<(Vec<Item>, Thread)>) -> Option<(Vec<Vec<Item>>, Vec<Thread>)> {
    let count = halves.len();
    let (mut fronts, backs): (Vec<_>, Vec<_>) = halves.into_iter().unzip();
    fronts.sort();
    fronts.dedup();
    let backs = sorted(backs);
    (fronts.len() * backs.len() == count).then_some((fronts, backs))
}

impl Threads<'_> {
    fn is_residual(&self, item: Item) -> bool {
        matches!(item, Item::Variable(variable) if self.form.corner(variable).is_some())
    }

    /// The height of a stack after an item, unless the item reaches below it.
    fn height_after(&self, item: Item, height: usize) -> Option<usize> {
        match item {
            Item::Marker(rule) => Some(height.checked_sub(self.form.written.rule(rule).right.len())? + 1),
            Item::Exit(_) => None,
            _ => Some(height + usize::from(!self.is_residual(item))),
        }
    }

    /// The variables that start with the top of the stack, innermost first, each with the items up to its end.
    fn enclosing(&self, thread: Thread) -> Vec<(Variable, Vec<Item>, Thread)> {
        let (mut found, mut front, mut height) = (Vec::new(), Vec::new(), 1);
        for (item, back) in self.items(thread) {
            let Some(after) = self.height_after(item, height) else { break };
            front.push(item);
            height = after;
            let ended = match item {
                Item::Marker(rule) => self.form.written.rule(rule).left,
                Item::Variable(residual) => self.form.goal(residual),
                _ => continue,
            };
            if height == 1 && self.head(back).is_some_and(|next| !self.is_residual(next)) {
                found.push((ended, front.clone(), back));
            }
        }
        found
    }

    /// The innermost opened variable that all the threads are still inside, in many ways.
    pub fn shared_rest(&mut self, threads: &[Thread]) -> Result<Option<Rest>, Obstacle> {
        if threads.len() < FEWEST_SHARED_THREADS {
            return Ok(None);
        }
        let enclosing: Vec<_> = threads.iter().map(|&thread| self.enclosing(thread)).collect();
        for &(goal, ..) in &enclosing[0] {
            let cut = |ends: &Vec<(Variable, Vec<Item>, Thread)>| {
                ends.iter().find(|end| end.0 == goal).map(|(_, front, back)| (front.clone(), *back))
            };

            if let Some((fronts, after)) = enclosing.iter().map(cut).collect::<Option<_>>().and_then(factored)
                && fronts.len() >= FEWEST_SHARED_THREADS
            {
                let inside = fronts.iter().map(|front| self.joined(front, Thread::END));
                return Ok(Some(Rest { goal, inside: sorted(inside.collect::<Result<_, _>>()?), after }));
            }
        }
        Ok(None)
    }

    /// `None` if the procedure could return here.
    pub fn ascent(&mut self, threads: &[Thread]) -> Result<Option<Ascent>, Obstacle> {
        let mut threads = threads.to_vec();
        // A residual's corner is on the caller's stack.
        while let Some(Item::Variable(residual)) =
            threads.iter().filter_map(|&thread| self.head(thread)).find(|&head| self.is_residual(head))
        {
            threads = self.opened(&threads, residual, MOST_UNROLLINGS, |_| true)?;
        }
        let mut by_exit: BTreeMap<Exit, (Vec<Item>, Vec<Thread>)> = BTreeMap::new();
        for thread in threads {
            let (mut front, mut back) = (Vec::new(), thread);
            let rule = loop {
                let Some(item) = self.head(back) else { return Ok(None) };
                if let Some(rule) = item.rule() {
                    break rule;
                }
                front.push(item);
                back = self.rest(back);
            };
            by_exit.entry(Exit { rule, length: front.len() }).or_insert((front, Vec::new())).1.push(back);
        }
        let mut ascent = Ascent { inside: Vec::new(), after: Vec::new() };
        for (exit, (front, backs)) in by_exit {
            let last = self.exit(exit, &backs);
            ascent.inside.push(self.joined(&front, last)?);
            ascent.after.push((exit, sorted(backs)));
        }
        ascent.inside.sort();
        Ok(Some(ascent))
    }
}
