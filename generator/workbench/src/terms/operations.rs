//! The operations of `combine` on sets of terms.

use syntagme_notations::terms::term;
use syntagme_theory::tree::TreeAutomaton;

use super::forms;
use crate::common::limits::STEPS;
use crate::common::{Description, Diagnostic, Offer, Operands, Operator, Result, Session, explained};
use crate::views::tree_automaton_of;

pub fn apply(operator: Operator, operands: &Operands, session: &mut Session) -> Offer {
    let descriptions = || [operands.first].into_iter().chain(operands.second);
    let is_for_words = matches!(
        operator,
        Operator::Reverse | Operator::LeftQuotient | Operator::RightQuotient | Operator::Substitute
    );
    if is_for_words || !descriptions().all(Description::holds_terms) {
        return Ok(None);
    }
    let mut all = Vec::new();
    for description in descriptions() {
        all.extend(tree_automaton_of(description, session)?);
    }
    let (a, budget) = (&all[0], &mut session.budget(&STEPS));
    let (made, heading, how) = match (operator, all.get(1), operands.mapping) {
        (Operator::Union, Some(b), _) => (a.union(b)?, "Union", "The two automata stand side by side."),
        (Operator::Intersect, Some(b), _) => {
            (a.intersection(b, budget)?, "Product", "A state is a pair, and is final if both its sides are.")
        }
        (Operator::Difference, Some(b), _) => (
            a.difference(b, budget)?.trimmed(),
            "Difference",
            "This is the product of the first with the complement of the second.",
        ),
        (Operator::Complement, ..) => (
            forms::complete(&forms::determinize(a, session)?, session)?.complement(budget)?,
            "Complement",
            "Final states and the others swap.",
        ),
        (Operator::Concat, Some(b), _) => (
            a.concatenation(leaf(a, operands)?, b)?,
            "Product at a leaf",
            "ε-rules lead from the second's final states to the states that the leaf took.",
        ),
        (Operator::Star, ..) => (
            a.star(leaf(a, operands)?)?,
            "Star at a leaf",
            "A fresh final state takes the leaf and the accepted terms, and stands wherever the leaf did.",
        ),
        (Operator::Map, _, Some(rules)) => (
            a.image(&term::homomorphism(rules, Some(a.alphabet()), session)?, budget)?,
            "Linear homomorphism",
            "Each transition becomes a small automaton that reads the image of its symbol.",
        ),
        (Operator::Unmap, _, Some(rules)) => {
            let rules = term::homomorphism(rules, None, session)?;
            let how = "A symbol leads wherever its image leads the deterministic automaton.";
            (forms::determinize(a, session)?.inverse_image(&rules, budget)?, "Inverse homomorphism", how)
        }
        _ => return Ok(None),
    };
    explained(made, heading, how, session)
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
