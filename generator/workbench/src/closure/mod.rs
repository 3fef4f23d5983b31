//! `combine` on languages of words that need not be regular.

mod boolean;
mod rational;

use crate::common::{Offer, Operands, Operator, Session};

pub use rational::phrase_grammar_of;

/// This family is asked last, so it refuses the operations that no other could do.
pub fn apply(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    let construct = match operator {
        Operator::Union => rational::union,
        Operator::Intersect => boolean::intersect,
        Operator::Difference => boolean::difference,
        Operator::Concat => rational::concatenation,
        Operator::Star => rational::star,
        Operator::Complement => boolean::complement,
        Operator::Reverse => rational::reverse,
        Operator::Map => rational::map,
        Operator::Unmap => boolean::unmap,
        Operator::Substitute => rational::substitute,
        Operator::LeftQuotient | Operator::RightQuotient => return Ok(None),
    };
    construct(operands, session)
}
