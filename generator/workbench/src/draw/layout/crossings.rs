//! Orders each column so that few edges cross: by the mean place of each slot's neighbours, then by swaps.

use super::columns::{Columns, Slot};

const SWEEPS: usize = 16;

pub fn reduce(Columns { slots, columns, .. }: &mut Columns) {
    let mut places = vec![0; slots.len()];
    columns.iter().for_each(|column| number(column, &mut places));
    let mut best = (usize::MAX, Vec::new());
    for sweep in 0..SWEEPS {
        let side = sweep % 2;
        for step in 0..columns.len() {
            let at = if side == 0 { step } else { columns.len() - 1 - step };
            sort(&mut columns[at], slots, side, &places);
            number(&columns[at], &mut places);
        }
        for column in columns.iter_mut() {
            // Swapping on a tie, now and then, gets out of a local best.
            swap_neighbours(column, slots, sweep % 4 >= 2, &places);
            number(column, &mut places);
        }
        let crossings = columns.iter().map(|column| crossings_after(column, slots, &places)).sum();
        if crossings < best.0 {
            best = (crossings, columns.clone());
        }
    }
    *columns = best.1;
}

fn number(column: &[usize], places: &mut [usize]) {
    column.iter().enumerate().for_each(|(place, &slot)| places[slot] = place);
}

/// A slot with no neighbour on that side keeps its place.
fn sort(column: &mut [usize], slots: &[Slot], side: usize, places: &[usize]) {
    let is_tied = |slot: usize| !slots[slot].neighbours[side].is_empty();
    let mean = |slot: usize| {
        let neighbours = &slots[slot].neighbours[side];
        neighbours.iter().map(|&other| places[other]).sum::<usize>() as f64 / neighbours.len() as f64
    };
    let mut tied: Vec<_> =
        column.iter().filter(|&&slot| is_tied(slot)).map(|&slot| (mean(slot), slot)).collect();
    tied.sort_by(|one, other| one.0.total_cmp(&other.0));
    column.iter_mut().filter(|slot| is_tied(**slot)).zip(tied).for_each(|(place, (_, slot))| *place = slot);
}

fn swap_neighbours(column: &mut [usize], slots: &[Slot], swaps_ties: bool, places: &[usize]) {
    let crossings = |upper: usize, lower: usize| -> usize {
        let on_side = |side: usize| -> usize {
            let lower = &slots[lower].neighbours[side];
            let above = |&one: &usize| lower.iter().filter(|&&other| places[other] < places[one]).count();
            slots[upper].neighbours[side].iter().map(above).sum()
        };
        on_side(0) + on_side(1)
    };
    for at in 1..column.len() {
        let (now, swapped) = (crossings(column[at - 1], column[at]), crossings(column[at], column[at - 1]));
        if swapped < now || swaps_ties && swapped == now && now > 0 {
            column.swap(at - 1, at);
        }
    }
}

fn crossings_after(column: &[usize], slots: &[Slot], places: &[usize]) -> usize {
    let (mut ends, mut crossings) = (Vec::new(), 0);
    for &slot in column {
        let mut own: Vec<usize> = slots[slot].neighbours[1].iter().map(|&next| places[next]).collect();
        own.sort_unstable();
        for end in own {
            let at = ends.partition_point(|&earlier| earlier <= end);
            crossings += ends.len() - at;
            ends.insert(at, end);
        }
    }
    crossings
}
