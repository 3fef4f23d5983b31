//! The searches for certificates. They guess from sample words, and a wrong guess only costs time.

mod counting;
mod footprints;
mod game;
mod goals;
mod tactics;

use super::Joint;
use crate::grammar::Terminal;
use crate::language::words::Sampler;
use crate::{Budget, OverBudget};
pub(super) use counting::counting;
pub(super) use goals::induction;

const SAMPLES_A_SIDE: usize = 100;
const LONGEST_SAMPLE: usize = 18;

/// Words of both languages, of many lengths, none empty.
pub(super) fn sample_words(joint: &Joint, budget: &mut Budget) -> Result<Vec<Vec<Terminal>>, OverBudget> {
    let (mut words, mut grammar) = (Vec::new(), joint.grammar.clone());
    for (start, seed) in joint.starts.into_iter().zip(0..) {
        grammar.set_start(start);
        let mut sampler = Sampler::new(&grammar, seed);
        sampler.reach(LONGEST_SAMPLE, budget)?;
        let lengths: Vec<usize> = sampler.lengths().filter(|&length| length > 0).collect();
        for (&length, number) in lengths.iter().cycle().zip(0..SAMPLES_A_SIDE) {
            sampler.set_varied((number / lengths.len()).is_multiple_of(2));
            words.extend(sampler.draw(length));
        }
    }
    Ok(words)
}
