//! `combine`.

use crate::common::{Description, Failure, Operands, Operator, Result, Second, Session, unknown_name};
use crate::{closure, regular, terms};

#[derive(Debug)]
pub struct Operation {
    pub name: &'static str,
    operator: Operator,
    pub second: Second,
    pub about: &'static str,
}

const fn operation(name: &'static str, operator: Operator, second: Second, about: &'static str) -> Operation {
    Operation { name, operator, second, about }
}

pub const OPERATIONS: &[Operation] = &[
    operation("union", Operator::Union, Second::Description, "the words of A or of B"),
    operation("intersect", Operator::Intersect, Second::Description, "the words of both"),
    operation("difference", Operator::Difference, Second::Description, "the words of A that B lacks"),
    operation("concat", Operator::Concat, Second::Description, "a word of A, then a word of B"),
    operation("star", Operator::Star, Second::Nothing, "any number of words of A in a row"),
    operation(
        "complement",
        Operator::Complement,
        Second::Nothing,
        "the words over A's alphabet that A lacks",
    ),
    operation("reverse", Operator::Reverse, Second::Nothing, "the words of A, backwards"),
    operation(
        "left-quotient",
        Operator::LeftQuotient,
        Second::Description,
        "the words of A, less a prefix that is in B",
    ),
    operation(
        "right-quotient",
        Operator::RightQuotient,
        Second::Description,
        "the words of A, less a suffix that is in B",
    ),
    operation("map", Operator::Map, Second::Mapping, "the image of A by a morphism"),
    operation("unmap", Operator::Unmap, Second::Mapping, "the words whose image by a morphism is in A"),
    operation(
        "substitute",
        Operator::Substitute,
        Second::Mapping,
        "A, with each letter replaced by a language",
    ),
];

impl Operation {
    pub fn named(name: &str) -> Result<&'static Self> {
        let unknown = || unknown_name("operation", name, OPERATIONS.iter().map(|known| known.name));
        Ok(OPERATIONS.iter().find(|operation| operation.name == name).ok_or_else(unknown)?)
    }

    pub fn apply(&self, operands: &Operands, session: &mut Session) -> Result<Description> {
        let takes_leaf =
            operands.first.holds_terms() && matches!(self.operator, Operator::Concat | Operator::Star);
        if operands.at.is_some() && !takes_leaf {
            return Err(Failure::usage("`--at` is for `concat` and `star` on languages of terms"));
        }
        // Regular languages first: they are closed under the most operations.
        for apply in [regular::operations::apply, terms::operations::apply, closure::apply] {
            if let Some(made) = apply(self.operator, operands, session)? {
                return Ok(made);
            }
        }
        let and_second = operands.second.map(|second| format!(" and {}", second.kind())).unwrap_or_default();
        Err(Failure::usage(format!(
            "`{}` does not apply to {}{and_second}",
            self.name,
            operands.first.kind()
        )))
    }
}
