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
