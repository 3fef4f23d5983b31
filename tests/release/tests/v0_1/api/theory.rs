//! The documented items of `syntagme_theory`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul};
use syntagme_theory::{BitSet, Budget, Natural, OverBudget, Side};
use syntagme_theory::logic::LogicError;
use syntagme_theory::tree::TreeError;

mod bit_set_api {
    use super::*;
    implements!(BitSet: Clone + Debug + Default + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const _: fn(usize) -> BitSet = BitSet::new;
    const _: fn(&mut BitSet, usize) -> bool = BitSet::insert;
    const _: fn(&mut BitSet, usize) = BitSet::remove;
    const _: fn(&BitSet, usize) -> bool = BitSet::contains;
    const _: fn(&mut BitSet, &BitSet) -> bool = BitSet::union_with;
    const _: fn(&mut BitSet, &BitSet) = BitSet::intersect_with;
    const _: fn(&BitSet, &BitSet) -> bool = BitSet::intersects;
    const _: fn(&BitSet) -> bool = BitSet::is_empty;
    const _: fn(&BitSet) -> usize = BitSet::len;
    fn iter(it: &BitSet) -> impl Iterator<Item = usize> + '_ { BitSet::iter(it) }
}

mod budget_api {
    use super::*;
    implements!(Budget: Clone + Debug + Send + Sync);
    const _: fn(&'static str, usize) -> Budget = Budget::new;
    const _: fn(&mut Budget, usize) -> Result<(), OverBudget> = Budget::spend;
    const _: fn(&Budget) -> usize = Budget::spent;
}

mod over_budget_api {
    use super::*;
    implements!(OverBudget: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error);
    implements!(LogicError: From<OverBudget>);
    implements!(TreeError: From<OverBudget>);
    const _: fn(&OverBudget) -> &'static str = OverBudget::unit;
    const _: fn(&OverBudget) -> usize = OverBudget::limit;
}

mod natural_api {
    use super::*;
    implements!(Natural: AddAssign<&'static Natural> + Clone + Debug + Default + Display + Eq + From<usize> + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    implements!(&Natural: Add<Output = Natural> + Mul<Output = Natural>);
    const _: fn(&Natural) -> bool = Natural::is_zero;
    const _: fn(&Natural) -> usize = Natural::bits;
    const _: fn(&Natural) -> Option<usize> = Natural::to_usize;
    const _: fn(&Natural, &Natural) -> Option<Natural> = Natural::checked_sub;
}

mod side_api {
    use super::*;
    implements!(Side: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Side) {
        match it {
            Side::First => {}
            Side::Second => {}
        }
    }
}
