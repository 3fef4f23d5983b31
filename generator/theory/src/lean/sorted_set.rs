//! A set in a sorted vector.

use std::ops::Deref;
use std::{slice, vec};

use super::Sort;

/// Stands for a `BTreeSet`. An insertion moves the members after it, which suits sets of the size of a grammar.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SortedSet<T>(Vec<T>);

impl<T> SortedSet<T> {
    /// The empty set.
    pub const fn new() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> SortedSet<T> {
    fn find(&self, member: &T) -> Result<usize, usize> {
        super::sort::search(self.0.len(), &|at| self.0[at].cmp(member))
    }

    /// Adds a member, and says whether it is new.
    pub fn insert(&mut self, member: T) -> bool {
        let Err(at) = self.find(&member) else { return false };
        self.0.insert(at, member);
        true
    }

    /// Takes a member out, and says whether it was there.
    pub fn remove(&mut self, member: &T) -> bool {
        let Ok(at) = self.find(member) else { return false };
        self.0.remove(at);
        true
    }

    /// Whether this is a member.
    pub fn contains(&self, member: &T) -> bool {
        self.find(member).is_ok()
    }
}

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<[T; 1]> for SortedSet<T> {
    fn from([member]: [T; 1]) -> Self {
        Self(vec![member])
    }
}

impl<T> Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
        let mut all = Vec::new();
        for member in members {
            all.push(member);
        }
        // In order, each goes to the end and nothing moves.
        all.order();
        let mut set = Self::new();
        set.extend(all);
        set
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, members: I) {
        for member in members {
            self.insert(member);
        }
    }
}

impl<T> IntoIterator for SortedSet<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a SortedSet<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
