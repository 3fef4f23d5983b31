//! The operations of `combine` on sets of terms.

use syntagme_theory::tree::TreeAutomaton;

use super::{TreeFile, forms, term, tree_automaton_of};
use crate::frame::limits::STEPS;
use crate::frame::{Diagnostic, Failure, Offer, Operands, Operation, Result, Second, Session};

/// An operation on the first operand's automaton, and on the second's if there is one.
macro_rules! operation {
    ($name:literal, $second:ident, $heading:literal, $how:literal, $apply:expr) => {
        Operation {
            name: $name,
            about: $heading,
            second: Second::$second,
            apply: |operands, session| apply(operands, session, [$heading, $how], $apply),
        }
    };
}

pub const OPERATIONS: &[Operation] = &[
    operation!("union", Description, "Union", "The two automata stand side by side.", |all, _, _| Ok(
        all[0].union(&all[1])?
    )),
    operation!(
        "intersect",
        Description,
        "Product",
        "A state is a pair, and is final if both its sides are.",
        |all, _, session| { Ok(all[0].intersection(&all[1], &mut session.budget(&STEPS))?) }
    ),
    operation!(
        "difference",
        Description,
        "Difference",
        "This is the product of the first with the complement of the second.",
        |all, _, session| { Ok(all[0].difference(&all[1], &mut session.budget(&STEPS))?.trimmed()) }
    ),
    operation!(
        "complement",
        Nothing,
        "Complement",
        "Final states and the others swap.",
        |all, _, session| {
            let complete = forms::complete(&forms::determinize(&all[0], session)?, session)?;
            Ok(complete.complement(&mut session.budget(&STEPS))?)
        }
    ),
    operation!(
        "concat",
        Description,
        "Product at a leaf",
        "ε-rules lead from the second's final states to the states that the leaf took.",
        |all, operands, _| { Ok(all[0].concatenation(leaf(&all[0], operands)?, &all[1])?) }
    ),
    operation!(
        "star",
        Nothing,
        "Star at a leaf",
        "A fresh final state takes the leaf and the accepted terms, and stands wherever the leaf did.",
        |all, operands, _| { Ok(all[0].star(leaf(&all[0], operands)?)?) }
    ),
    operation!(
        "map",
        Mapping,
        "Linear homomorphism",
        "Each transition becomes a small automaton that reads the image of its symbol.",
        |all, operands, session| {
            let rules = term::homomorphism(
                operands.mapping.ok_or(Failure::Unsupported)?,
                Some(all[0].alphabet()),
                session,
            )?;
            Ok(all[0].image(&rules, &mut session.budget(&STEPS))?)
        }
    ),
    operation!(
        "unmap",
        Mapping,
        "Inverse homomorphism",
        "A symbol leads wherever its image leads the deterministic automaton.",
        |all, operands, session| {
            let rules = term::homomorphism(operands.mapping.ok_or(Failure::Unsupported)?, None, session)?;
            Ok(forms::determinize(&all[0], session)?.inverse_image(&rules, &mut session.budget(&STEPS))?)
        }
    ),
];

type Construction = fn(&[TreeAutomaton], &Operands, &mut Session) -> Result<TreeAutomaton>;

fn apply(
    operands: &Operands,
    session: &mut Session,
    [heading, how]: [&str; 2],
    construct: Construction,
) -> Offer {
    let descriptions = || [operands.first].into_iter().chain(operands.second);
    if !descriptions().all(|description| description.holds_terms()) {
        return Ok(None);
    }
    let mut automata = Vec::new();
    for description in descriptions() {
        automata.extend(tree_automaton_of(description, session)?);
    }
    let made = construct(&automata, operands, session)?;
    session.step(|steps| _ = steps.heading(heading).text(how));
    TreeFile::offer(made)
}

/// The constant that `--at` names.
fn leaf<'a>(automaton: &TreeAutomaton, operands: &Operands<'a>) -> Result<&'a str> {
    let alphabet = automaton.alphabet();
    let constants: Vec<&str> = alphabet
        .labels()
        .filter(|&label| alphabet.arity(label) == 0)
        .map(|label| alphabet.name(label))
        .collect();
    let message = match operands.at {
        Some(leaf) if constants.contains(&leaf) => return Ok(leaf),
        Some(other) => format!("`{other}` is not a constant of the first language"),
        None => "terms are joined at a leaf, which `--at` must name".into(),
    };
    Err(Diagnostic::error(message).help(format!("its constants are: {}", constants.join(", "))).into())
}
