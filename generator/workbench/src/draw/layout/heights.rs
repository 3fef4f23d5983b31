//! Gives each slot the height that keeps its edges straightest, without changing the order of its column.

use super::columns::{Columns, Slot};

/// The first half minimise the squares of the rises, which balances the picture; the others their sum,
/// which levels what is nearly level.
const SWEEPS: usize = 80;
/// A chain that is levelled makes room for its neighbour to be.
const LEVELLINGS: usize = 12;

/// Where something would like to be.
pub struct Target {
    pub at: f64,
    pub weight: f64,
    /// Its least distance from the one before.
    pub gap: f64,
}

pub fn settle(all: &mut Columns) {
    relax(all);
    level_chains(all);
    let top = all.slots.iter().map(|slot| slot.y - slot.above).fold(f64::INFINITY, f64::min);
    all.slots.iter_mut().for_each(|slot| slot.y -= top);
}

fn relax(Columns { slots, columns, state_count, .. }: &mut Columns) {
    for sweep in 0..SWEEPS {
        for step in 0..columns.len() {
            let column = &columns[if sweep % 2 == 0 { step } else { columns.len() - 1 - step }];
            let target = |(place, &slot): (usize, &usize)| {
                let own = &slots[slot];
                let (mut sum, mut weight) = (own.y * 1e-6, 1e-6);
                for &other in own.neighbours.iter().flatten() {
                    // Edges bend where they fan out from a state, and not on their way.
                    let fan =
                        |state: usize| slots[state].neighbours.iter().map(Vec::len).sum::<usize>() as f64;
                    let stiffness = if slot.min(other) >= *state_count {
                        3.0
                    } else {
                        fan(slot.min(other)).sqrt().recip()
                    };
                    let rise = if sweep < SWEEPS / 2 { 1.0 } else { (slots[other].y - own.y).abs() + 1.0 };
                    sum += slots[other].y * stiffness / rise;
                    weight += stiffness / rise;
                }
                let gap = place.checked_sub(1).map_or(0.0, |upper| slots[column[upper]].below + own.above);
                Target { at: sum / weight, weight, gap }
            };
            let targets: Vec<Target> = column.iter().enumerate().map(target).collect();
            column.iter().zip(spaced(&targets)).for_each(|(&slot, y)| slots[slot].y = y);
        }
    }
}

/// The longest runs of slots in which nothing forks or joins.
fn chains(slots: &[Slot]) -> Vec<Vec<usize>> {
    let only = |slot: usize, side: usize| match slots[slot].neighbours[side][..] {
        [other] if slots[other].neighbours[1 - side].len() == 1 => Some(other),
        _ => None,
    };
    let firsts = (0..slots.len()).filter(|&slot| only(slot, 0).is_none());
    firsts.map(|first| std::iter::successors(Some(first), |&slot| only(slot, 1)).collect()).collect()
}

/// Turns the stairs of each chain into as few level stretches as there is room for.
fn level_chains(Columns { slots, columns, .. }: &mut Columns) {
    let chains = chains(slots);
    let mut places = vec![0; slots.len()];
    columns
        .iter()
        .flat_map(|column| column.iter().enumerate())
        .for_each(|(place, &slot)| places[slot] = place);
    for chain in (0..LEVELLINGS).flat_map(|_| &chains) {
        let mut rest = &chain[..];
        while let Some(&first) = rest.first() {
            let (mut top, mut bottom, mut length) = (f64::NEG_INFINITY, f64::INFINITY, 0);
            for &slot in rest {
                let (own, column) = (&slots[slot], &columns[slots[slot].column]);
                let upper = places[slot].checked_sub(1).map(|place| &slots[column[place]]);
                let lower = column.get(places[slot] + 1).map(|&lower| &slots[lower]);
                let least = upper.map_or(top, |upper| top.max(upper.y + upper.below + own.above));
                let most = lower.map_or(bottom, |lower| bottom.min(lower.y - lower.above - own.below));
                if length > 0 && least > most + 0.01 {
                    break;
                }
                (top, bottom, length) = (least, most, length + 1);
            }
            let y = slots[first].y.max(top).min(bottom);
            rest[..length].iter().for_each(|&slot| slots[slot].y = y);
            rest = &rest[length..];
        }
    }
}

/// The positions nearest to the targets that keep their order and gaps: those that collide move as one block.
pub fn spaced(targets: &[Target]) -> Vec<f64> {
    let (mut offsets, mut offset) = (Vec::with_capacity(targets.len()), 0.0);
    // The weighted sum of each block's targets, less their offsets; its weight; its length.
    let mut blocks: Vec<(f64, f64, usize)> = Vec::new();
    for target in targets {
        offset += target.gap;
        offsets.push(offset);
        let mut block = ((target.at - offset) * target.weight, target.weight, 1);
        while let Some(last) = blocks.pop_if(|last| last.0 / last.1 > block.0 / block.1) {
            block = (block.0 + last.0, block.1 + last.1, block.2 + last.2);
        }
        blocks.push(block);
    }
    let bases = blocks.iter().flat_map(|&(sum, weight, length)| std::iter::repeat_n(sum / weight, length));
    bases.zip(offsets).map(|(base, offset)| base + offset).collect()
}
