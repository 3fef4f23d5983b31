//! One copy of the sorting algorithm for every type: it sorts positions, and the items follow.

use std::cmp::Ordering;

/// Stands for a slice's stable sorts. A slice of `usize` keeps `sort_unstable`, which is quicker to run.
pub trait Sort<T> {
    /// Smallest first.
    fn order(&mut self)
    where
        T: Ord;

    /// Smallest key first.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        let swaps = swaps(self.len(), &|a, b| self[a].cmp(&self[b]));
        apply(self, swaps);
    }

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = swaps(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        apply(self, swaps);
    }
}

fn apply<T>(items: &mut [T], swaps: Vec<(usize, usize)>) {
    for (a, b) in swaps {
        items.swap(a, b);
    }
}

/// The swaps that put the items in order.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if count < 2 {
        return swaps;
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for start in 0..count {
        // The item from `start` travels along its cycle, and leaves the right one behind at each step.
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swaps.push((at, source));
            at = source;
        }
        sources[at] = at;
    }
    swaps
}

/// Binary search: the position that compares equal, or the first that compares greater.
pub(super) fn search(count: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low + (high - low) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
