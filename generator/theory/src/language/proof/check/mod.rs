//! Certificates, and all the code that a proof rests on. None of it guesses.

pub mod counting;
pub mod descent;
pub mod induction;
pub mod joint;
pub mod semilinear;

use crate::{Budget, OverBudget, Side};
use counting::{Counting, Verdict};
use induction::Claim;
use joint::Joint;

/// What is claimed of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They have the same words.
    Equal,
    /// The second has every word of the first.
    Included,
}

impl Relation {
    /// Each side whose words the other must have, with the positions of the two.
    pub(crate) fn inclusions(self) -> &'static [(Side, [usize; 2])] {
        let both = &[(Side::First, [0, 1]), (Side::Second, [1, 0])];
        if self == Self::Equal { both } else { &both[..1] }
    }
}

/// A proof that can be verified without any search.
#[derive(Clone, Debug)]
pub struct Certificate {
    /// The two grammars.
    pub joint: Joint,
    /// What is proved of them.
    pub relation: Relation,
    /// How.
    pub argument: Argument,
}

/// The kinds of proof.
#[derive(Clone, Debug)]
pub enum Argument {
    /// Inclusions that rest on one another. Those of the starts are among them.
    Induction(Vec<Claim>),
    /// The languages are bounded, and their letters are counted.
    Counting(Counting),
}

impl Certificate {
    /// Whether the argument proves the relation.
    pub fn is_valid(&self, budget: &mut Budget) -> Result<bool, OverBudget> {
        let Self { joint, relation, argument } = self;
        Ok(match argument {
            Argument::Counting(counting) => counting.compare(joint, *relation, budget)? == Verdict::Holds,
            Argument::Induction(claims) => {
                let is_claimed = |&(_, sides): &(Side, [usize; 2])| {
                    let [left, right] = sides.map(|side| vec![joint.starts[side].into()]);
                    claims.iter().any(|claim| claim.left == left && claim.right == [&right[..]])
                };
                relation.inclusions().iter().all(is_claimed) && induction::all_hold(joint, claims)
            }
        })
    }
}
