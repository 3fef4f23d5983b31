//! Natural numbers of any size, as counts of trees and lengths of shortest words grow exponentially.
//!
//! Users' builds compile the generator, which does without the library: there a number has 128 bits,
//! and `simple::equal_variables` keeps well below that.

#![cfg_attr(not(feature = "grammars"), expect(clippy::op_ref))]

use std::fmt;
use std::ops::{Add, AddAssign, Mul};

#[cfg(feature = "grammars")]
type Digits = num_bigint::BigUint;
#[cfg(not(feature = "grammars"))]
type Digits = std::num::Saturating<u128>;

/// A natural number of any size.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(Digits);

impl Natural {
    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    /// How many binary digits it has.
    pub fn bits(&self) -> usize {
        cfg_select! {
            feature = "grammars" => self.0.bits() as usize,
            _ => (u128::BITS - self.0.0.leading_zeros()) as usize,
        }
    }

    /// The same number, if it fits.
    #[cfg(feature = "grammars")]
    pub fn to_usize(&self) -> Option<usize> {
        usize::try_from(&self.0).ok()
    }

    /// The difference, unless `other` is greater.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| Self(&self.0 - &other.0))
    }

    /// A uniform choice below this number, which is not 0, from a source of random bits.
    #[cfg(feature = "course")]
    pub(crate) fn random_below(&self, random: &mut dyn FnMut() -> u64) -> Self {
        let count = self.bits().div_ceil(32);
        loop {
            let mut digits: Vec<u32> = (0..count).map(|_| random() as u32).collect();
            digits[count - 1] >>= 32 * count - self.bits();
            let drawn = Self(Digits::new(digits));
            if drawn < *self {
                return drawn;
            }
        }
    }
}

impl From<usize> for Natural {
    fn from(value: usize) -> Self {
        cfg_select! {
            feature = "grammars" => Self(value.into()),
            _ => Self(std::num::Saturating(value as u128)),
        }
    }
}

impl AddAssign<&Natural> for Natural {
    fn add_assign(&mut self, other: &Self) {
        self.0 += &other.0;
    }
}

impl Add for &Natural {
    type Output = Natural;

    fn add(self, other: Self) -> Natural {
        Natural(&self.0 + &other.0)
    }
}

impl Mul for &Natural {
    type Output = Natural;

    fn mul(self, other: Self) -> Natural {
        Natural(&self.0 * &other.0)
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_the_machine() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let [a, b, c] = [(); 3].map(|()| random.usize(..) >> random.u32(..usize::BITS));
            let (product, expected) = (&Natural::from(a) * &Natural::from(b), a as u128 * b as u128);
            assert_eq!((&product + &c.into()).to_string(), (expected + c as u128).to_string());
            assert_eq!(
                product.checked_sub(&c.into()).map(|rest| rest.to_string()),
                expected.checked_sub(c as u128).map(|rest| rest.to_string())
            );
            #[cfg(feature = "grammars")]
            assert_eq!(product.to_usize(), usize::try_from(expected).ok());
            assert_eq!(product.bits(), (128 - expected.leading_zeros()) as usize);
        }
    }
}
