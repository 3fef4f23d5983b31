//! Existential quantifiers: erasing a track, then the subset construction.
//!
//! The diagrams of all the members of a subset are walked together, so the only sets of states
//! ever built are the states of the result.

use rustc_hash::FxHashMap;

use super::diagram::{Builder, Diagram, NO_TRACK, Test};
use super::symbolic::{Construction, Symbolic};
use crate::tree::tuples::each_tuple;
use crate::{Budget, OverBudget};

/// The automaton that accepts when some values of `track` make `source` accept.
pub(super) fn project<'a>(
    source: &Symbolic<'a>,
    track: u32,
    budget: &mut Budget,
) -> Result<Symbolic<'a>, OverBudget> {
    let verdicts = source.verdicts();
    let settled = |answer| verdicts.iter().position(|&verdict| verdict == Some(answer)).map(Diagram::leaf);
    let construction = Projection {
        source,
        track,
        lost: settled(false),
        won: settled(true),
        subsets: Vec::new(),
        known: FxHashMap::default(),
        builder: Builder::default(),
    };
    Symbolic::explore(source.arities, construction, budget)
}

struct Projection<'a> {
    source: &'a Symbolic<'a>,
    track: u32,
    /// The leaves of the states from which the source never accepts, and always does.
    lost: Option<Diagram>,
    won: Option<Diagram>,
    subsets: Vec<Vec<u32>>,
    known: FxHashMap<Box<[Diagram]>, Diagram>,
    builder: Builder,
}

impl Projection<'_> {
    fn unite(&mut self, mut members: Vec<Diagram>, budget: &mut Budget) -> Result<Diagram, OverBudget> {
        let tests = &self.source.tests[..];
        budget.spend(members.len() / 8)?;
        for at in 0..members.len() {
            let [low, high] = members[at].branches(self.track, tests);
            members[at] = low;
            members.extend((low != high).then_some(high));
        }
        match self.won {
            Some(won) if members.contains(&won) => members = vec![won],
            _ => members.retain(|&member| Some(member) != self.lost),
        }
        members.sort_unstable();
        members.dedup();
        if let Some(&known) = self.known.get(&members[..]) {
            return Ok(known);
        }
        budget.spend(4 + members.len() / 4)?;
        let track = members.iter().map(|member| member.track(tests)).min().unwrap_or(NO_TRACK);
        let result = if track == NO_TRACK {
            self.subsets.push(members.iter().filter_map(|member| Some(member.state()? as u32)).collect());
            Diagram::leaf(self.subsets.len() - 1)
        } else {
            let branch =
                |bit: usize| members.iter().map(|member| member.branches(track, tests)[bit]).collect();
            let low = self.unite(branch(0), budget)?;
            let high = self.unite(branch(1), budget)?;
            self.builder.test(track, low, high)
        };
        self.known.insert(members.into(), result);
        Ok(result)
    }
}

impl Construction for Projection<'_> {
    fn transition(
        &mut self,
        symbol: usize,
        children: &[usize],
        budget: &mut Budget,
    ) -> Result<Diagram, OverBudget> {
        let mut members = Vec::new();
        if let &[child] = children {
            members.reserve(2 * self.subsets[child].len());
            members
                .extend(self.subsets[child].iter().map(|&state| self.source.tables[symbol][state as usize]));
        } else {
            let ranges: Vec<_> = children.iter().map(|&child| 0..self.subsets[child].len()).collect();
            budget.spend(
                1 + ranges.iter().fold(1usize, |count, range| count.saturating_mul(range.len())) / 4,
            )?;
            each_tuple(&ranges, &mut |choice| {
                let states =
                    children.iter().zip(choice).map(|(&child, &at)| self.subsets[child][at] as usize);
                members.push(self.source.transition(symbol, states));
                Ok(())
            })?;
        }
        self.unite(members, budget)
    }

    fn state_count(&self) -> usize {
        self.subsets.len()
    }

    fn finish(self) -> (Vec<Test>, Vec<bool>) {
        let accepts = |subset: &Vec<u32>| subset.iter().any(|&state| self.source.accepting[state as usize]);
        (self.builder.tests, self.subsets.iter().map(accepts).collect())
    }
}
