//! Numbering distinct things in the order that they come.

use std::collections::HashMap;
use std::hash::Hash;

/// The position of an item, which is added if it is new. For short lists.
pub(crate) fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// Numbers the distinct keys from 0, and counts them.
pub(crate) fn classify<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> (Vec<usize>, usize) {
    let mut known = HashMap::new();
    let number = |key| {
        let fresh = known.len();
        *known.entry(key).or_insert(fresh)
    };
    (keys.map(number).collect(), known.len())
}

/// Distinct things, each with the number of its first coming.
#[derive(Clone, Debug)]
pub(crate) struct Numbering<T> {
    pub items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Clone + Hash + Eq> Numbering<T> {
    pub fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}

/// Splits classes of nodes until the members of each have their successors in the same classes.
pub(crate) fn refine(
    (mut classes, mut count): (Vec<usize>, usize),
    successors: &[Vec<usize>],
) -> (Vec<usize>, usize) {
    loop {
        let signature = |(class, next): (&usize, &Vec<usize>)| {
            (*class, next.iter().map(|&it| classes[it]).collect::<Vec<_>>())
        };
        let (finer, more) = classify(classes.iter().zip(successors).map(signature));
        if more == count {
            return (finer, count);
        }
        (classes, count) = (finer, more);
    }
}
