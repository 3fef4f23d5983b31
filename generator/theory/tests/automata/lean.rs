//! The light sorts and collections, against the standard library's.

use std::collections::{BTreeMap, BTreeSet};

use syntagme_theory::lean::{Sort, SortedMap, SortedSet};

#[test]
fn ordering_is_a_stable_sort() {
    let mut random = fastrand::Rng::with_seed(1);
    for length in 0..200 {
        let mut ours: Vec<(u8, u8)> = (0..length).map(|_| (random.u8(..9), random.u8(..))).collect();
        let mut theirs = ours.clone();
        ours.order_by_key(|pair| pair.0);
        theirs.sort_by_key(|pair| pair.0);
        assert_eq!(ours, theirs);
        ours.order();
        theirs.sort();
        assert_eq!(ours, theirs);
    }
}

#[test]
fn maps_and_sets_behave_as_b_trees() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut map, mut their_map) = (SortedMap::new(), BTreeMap::new());
    let (mut set, mut their_set) = (SortedSet::new(), BTreeSet::new());
    for value in 0..3000 {
        let key = random.u8(..40);
        match random.u8(..3) {
            0 => assert_eq!(
                (map.insert(key, value), set.insert(key)),
                (their_map.insert(key, value), their_set.insert(key))
            ),
            1 => assert_eq!(
                (map.remove(&key), set.remove(&key)),
                (their_map.remove(&key), their_set.remove(&key))
            ),
            _ => assert_eq!(map.get_or_default(key), their_map.entry(key).or_default()),
        }
        let key = random.u8(..40);
        assert_eq!((map.get(&key), set.contains(&key)), (their_map.get(&key), their_set.contains(&key)));
        assert!(map.iter().eq(&their_map) && set.iter().eq(&their_set));
    }
}
