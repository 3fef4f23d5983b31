//! `combine` on languages of words that need not be regular.

mod boolean;
mod rational;

use crate::common::{Offer, Operands, Operator, Session};

pub use rational::phrase_grammar_of;

/// This family is asked last, so it refuses the operations that no other could do.
pub fn apply(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    match operator {
        Operator::Union | Operator::Concat => rational::binary(operator, operands, session),
        Operator::Star | Operator::Reverse => rational::unary(operator, operands, session),
        Operator::Map => rational::map(operands, session),
        Operator::Substitute => rational::substitute(operands, session),
        Operator::Intersect => boolean::intersect(operands, session),
        Operator::Difference => boolean::difference(operands, session),
        Operator::Complement => boolean::complement(operands),
        Operator::Unmap => boolean::unmap(operands, session),
        Operator::LeftQuotient | Operator::RightQuotient => Ok(None),
    }
}
