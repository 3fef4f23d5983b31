//! Splits a parser's states until each one that a shift leads to knows what is acceptable next.
//!
//! This is the canonical LR(1) construction for the terminals that matter, after Denny's PSLR(1). A kernel item's
//! look-aheads are those that are really shifted once its rule has ended, which precedence can make fewer than
//! those that may follow. Copies that lead to the same points are then joined again.

use std::collections::HashMap;

use super::lr0::{Automaton, State, cost};
use super::parser::{Choice, Parser};
use crate::acceptance::{Point, Relevant, Sets};
use crate::machine::StateId;
use crate::numbering::{Numbering, classify, refine};
use crate::{BitSet, Budget, OverBudget};

/// A parser that makes the same moves as another.
#[derive(Clone, Debug)]
pub struct Split {
    /// With several copies of some states.
    pub parser: Parser,
    /// For each entry, and each state that a shift leads to, an index into `points`.
    pub point_of: Vec<Option<usize>>,
    /// The distinct points.
    pub points: Vec<Point>,
}

/// A state, with the look-aheads of each kernel item.
type StateCopy = (usize, Vec<usize>);

/// What is acceptable above one copy.
struct Above<'a> {
    parser: &'a Parser,
    /// By state, what it shifts and what it ends each rule on.
    moves: &'a [(BitSet, Vec<BitSet>)],
    copy: &'a StateCopy,
    /// After each variable.
    known: HashMap<usize, BitSet>,
}

impl Parser {
    /// It must have no conflict.
    #[doc(hidden)]
    pub fn split(&self, relevant: &Relevant, budget: &Budget) -> Result<Split, OverBudget> {
        let ((cores, successors, point_of), points) =
            relevant.explore(|sets| self.explore(sets, budget.clone()))?;
        let (classes, _) = refine(classify(cores.iter().zip(&point_of)), &successors);
        let (mut states, mut reductions, mut choices, mut kept) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (copy, &core) in cores.iter().enumerate() {
            if classes[copy] == states.len() {
                let (old, state) = (&self.automaton.states[core], StateId::new(states.len()));
                let transitions =
                    old.transitions.iter().zip(&successors[copy]).map(|(it, &next)| (it.0, classes[next]));
                states.push(State { transitions: transitions.collect(), ..old.clone() });
                reductions.push(self.reductions[core].clone());
                choices.extend(self.choices_of(core).iter().map(|choice| Choice { state, ..choice.clone() }));
                kept.push(point_of[copy]);
            }
        }
        let parser = Self { items: self.items.clone(), automaton: Automaton { states }, reductions, choices };
        Ok(Split { parser, point_of: kept, points })
    }

    /// Each copy's state, successors and point.
    #[expect(clippy::type_complexity, reason = "three columns of one table")]
    fn explore(
        &self,
        sets: &mut Sets<'_>,
        mut budget: Budget,
    ) -> Result<(Vec<usize>, Vec<Vec<usize>>, Vec<Option<usize>>), OverBudget> {
        let (items, states) = (&self.items, &self.automaton.states);
        let moves = states.iter().zip(&self.reductions).map(|(state, reductions)| {
            let shifts = sets.of(state.shifts_and_gotos(items)[0].iter().map(|&(terminal, _)| terminal));
            (shifts, reductions.iter().map(|(_, lookaheads)| sets.of(lookaheads.iter())).collect())
        });
        let moves: Vec<_> = moves.collect();
        let (mut copies, nothing) = (Numbering::default(), sets.follow(sets.empty()));
        // The copy that each was first reached from, and by which symbol.
        let mut parents: Vec<Option<(usize, usize)>> = vec![None; items.entries.len()];
        (0..items.entries.len()).for_each(|entry| _ = copies.number((entry, vec![nothing])));
        let (mut successors, mut point_of) = (Vec::new(), Vec::new());
        while let Some(copy) = copies.items.get(successors.len()).cloned() {
            let (at, state) = (successors.len(), &states[copy.0]);
            budget.spend(cost(state.transitions.len()))?;
            let mut above = Above { parser: self, moves: &moves, copy: &copy, known: HashMap::new() };
            let example = || {
                let steps = std::iter::successors(parents[at], |&(parent, _)| parents[parent]);
                steps.map(|(_, symbol)| items.symbol(symbol)).collect::<Vec<_>>().into_iter().rev().collect()
            };
            let is_lexing = parents[at].is_none_or(|(_, symbol)| symbol < items.width);
            point_of.push(is_lexing.then(|| sets.point(above.acceptable(&[copy.0], sets), example)));
            let (mut follows, mut next) = (HashMap::new(), Vec::new());
            for &(symbol, target) in &state.transitions {
                let lookaheads =
                    states[target].kernel.iter().map(|&item| match state.kernel.binary_search(&(item - 1)) {
                        Ok(place) => copy.1[place],
                        Err(_) => *follows
                            .entry(items.left[item])
                            .or_insert_with(|| sets.follow(above.after(items.left[item], sets))),
                    });
                next.push(copies.number((target, lookaheads.collect())));
                parents.resize(copies.items.len(), Some((at, symbol)));
            }
            successors.push(next);
        }
        Ok((copies.items.into_iter().map(|(core, _)| core).collect(), successors, point_of))
    }
}

impl Above<'_> {
    fn after(&mut self, variable: usize, sets: &Sets<'_>) -> BitSet {
        if let Some(known) = self.known.get(&variable) {
            return known.clone();
        }
        let target = self.parser.automaton.states[self.copy.0].target(variable);
        let found =
            target.map_or_else(|| sets.empty(), |target| self.acceptable(&[self.copy.0, target], sets));
        self.known.entry(variable).or_insert(found).clone()
    }

    /// `stack` starts with the copy's own state.
    fn acceptable(&mut self, stack: &[usize], sets: &Sets<'_>) -> BitSet {
        let (items, states, top) =
            (&self.parser.items, &self.parser.automaton.states, stack[stack.len() - 1]);
        let (mut set, ends) = (self.moves[top].0.clone(), &self.moves[top].1);
        for (&item, lookaheads) in
            states[top].complete.iter().zip(ends).filter(|(_, lookaheads)| !lookaheads.is_empty())
        {
            let (length, left) = (items.all[item].dot, items.left[item]);
            let after = match stack.len().saturating_sub(length) {
                0 => {
                    let place = states[stack[0]].kernel.binary_search(&(item + 1 - stack.len()));
                    place.map_or_else(|_| sets.empty(), |place| sets.get(self.copy.1[place]).clone())
                }
                1 => self.after(left, sets),
                // Empty rules that come back to a state go round for ever, and shift nothing.
                kept => {
                    match states[stack[kept - 1]].target(left).filter(|next| !stack[1..kept].contains(next)) {
                        Some(next) => self.acceptable(&[&stack[..kept], &[next]].concat(), sets),
                        None => continue,
                    }
                }
            };
            sets.add_passed(lookaheads, &after, &mut set);
        }
        set
    }
}
