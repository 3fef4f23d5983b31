//! Finding the trees and pumps of bounded languages.
//!
//! Rules are applied to the trees so far until no new counts come of it. That ends, since a tall tree holds a
//! pump, and without it is a known tree.

use super::super::check::counting::Ledger;
use super::super::check::semilinear::{MOST_COUNTS, is_spanned};
use super::super::{Counting, Joint};
use crate::grammar::Terminal;
use crate::{Budget, OverBudget};

/// Nothing if the sample words do not fit a few blocks.
pub fn counting(
    joint: &Joint,
    words: &[Vec<Terminal>],
    budget: &mut Budget,
) -> Result<Option<Counting>, OverBudget> {
    let Some(blocks) = blocks(words) else { return Ok(None) };
    let mut found = Counting { blocks: blocks.clone(), ..Counting::default() };
    let mut ledger = Ledger::new(joint, &blocks);
    loop {
        let known = found.trees.len();
        for tree in ledger.successors(&found.basis, budget)? {
            let Some(measure) = ledger.measure(&tree) else { return Ok(None) };
            if ledger.is_covered(&measure, &found.basis, budget)? {
                continue;
            }
            let number = found.trees.len();
            found.trees.push(tree);
            found.basis.push(number);
            ledger.measures.push(measure.clone());
            for pump in measure.subtrees.into_iter().rev().map(|inner| (number, inner)) {
                let Some((place, period)) = ledger.period(pump) else { continue };
                let periods = ledger.periods.entry(place).or_default();
                if !is_spanned(period, periods, budget)? {
                    periods.push(period);
                    found.pumps.push(pump);
                }
            }
        }
        if found.trees.len() == known {
            return Ok(Some(found));
        }
        for at in (0..found.basis.len()).rev() {
            let tree = found.basis.remove(at);
            if !ledger.is_covered(&ledger.measures[tree], &found.basis, budget)? {
                found.basis.insert(at, tree);
            }
        }
    }
}

/// A short sequence of letters in which the runs of each word come in order.
fn blocks(words: &[Vec<Terminal>]) -> Option<Vec<Terminal>> {
    let mut shapes = words.to_vec();
    shapes.iter_mut().for_each(Vec::dedup);
    shapes.sort_by_key(|shape| std::cmp::Reverse(shape.len()));
    let mut blocks = Vec::new();
    for shape in shapes {
        let mut next = 0;
        for letter in shape {
            match blocks[next..].iter().position(|&block| block == letter) {
                Some(skipped) => next += skipped,
                None => blocks.insert(next, letter),
            }
            next += 1;
        }
        if blocks.len() > MOST_COUNTS {
            return None;
        }
    }
    Some(blocks).filter(|blocks| !blocks.is_empty())
}
