//! Removing left recursion: direct, through other variables, or hidden behind nullable symbols.

use super::draft::{Draft, suffixed, unbracketed};
use super::{Method, Rewriting, Steps, proper_form, reduce};
use crate::grammar::{Form, Grammar, LeftCornerForm, Symbol, Variable};
use crate::{Budget, OverBudget};

/// Leaves no variable that derives a sequence starting with itself.
///
/// The polynomial method is the left-corner transform, which leaves the other variables as they are.
/// It removes empty and unit rules first only if they hide a recursion; the textbook method always does.
pub fn remove_left_recursion(
    grammar: &Grammar,
    method: Method,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    if Form::NoLeftRecursion.holds(grammar) {
        return Ok(grammar.clone());
    }
    if method == Method::Textbook {
        return order_first_symbols(&proper_form(grammar, method, budget, steps)?, budget, steps);
    }
    let mut form = LeftCornerForm::priced(grammar, &mut payer(budget))?;
    let mut written = grammar.clone();
    if !Form::NoLeftRecursion.holds(form.grammar()) {
        written = proper_form(grammar, method, budget, steps)?;
        form = LeftCornerForm::priced(&written, &mut payer(budget))?;
    }
    reduce(&name_residuals(&written, &form, budget, steps)?, budget, steps)
}

/// Charges for a rule of the left-corner transform, which may come with a variable and its name.
pub(super) fn payer(budget: &mut Budget) -> impl FnMut(usize) -> Result<(), OverBudget> {
    |length| budget.spend(16 + length)
}

/// The grammar of a left-corner form, with `A'` for `A/A` and no name used twice.
pub(super) fn name_residuals(
    written: &Grammar,
    form: &LeftCornerForm,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let mut draft = Draft::blank(written);
    for residual in form.grammar().variables().filter_map(|variable| form.residual(variable)) {
        if residual.goal == residual.corner {
            draft.primed(residual.goal);
        } else {
            let corner = format!("/{}", unbracketed(written.name(residual.corner)));
            draft.variable(&suffixed(written.name(residual.goal), &corner));
        }
    }
    for rule in form.grammar().rules() {
        draft.add(rule.left, rule.right.clone(), budget)?;
    }
    steps.pass(Rewriting::LeftCorners, draft.grammar(), budget)
}

/// Turns each `A → A u | v` into `A → v Z | v` and `Z → u Z | u`.
pub fn remove_direct_left_recursion(
    grammar: &Grammar,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let mut draft = Draft::copy(grammar);
    for variable in grammar.variables() {
        make_right_recursive(&mut draft, variable, budget, steps)?;
    }
    Ok(draft.grammar())
}

fn make_right_recursive(
    draft: &mut Draft,
    left: Variable,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<(), OverBudget> {
    let is_recursive = |right: &Vec<Symbol>| right.first() == Some(&left.into());
    if !draft.rights(left).iter().any(is_recursive) {
        return Ok(());
    }
    let (recursive, bases): (Vec<_>, Vec<_>) = draft.take(left).into_iter().partition(is_recursive);
    let tails: Vec<Vec<Symbol>> =
        recursive.iter().filter(|right| right.len() > 1).map(|right| right[1..].to_vec()).collect();
    let repeat = (!tails.is_empty()).then(|| draft.variable("Z"));
    for (variable, rights) in [(left, bases)].into_iter().chain(repeat.zip(Some(tails))) {
        for (right, repeat) in rights.iter().filter_map(|right| Some((right, repeat?))) {
            draft.add(variable, [&right[..], &[repeat.into()]].concat(), budget)?;
        }
        for right in rights {
            draft.add(variable, right, budget)?;
        }
    }
    steps.note(Rewriting::DirectLeftRecursion(left), budget, &|| (Vec::new(), draft.grammar()))
}

/// Makes each rule of a proper grammar start with a terminal or a later variable, the start being first.
pub(super) fn order_first_symbols(
    proper: &Grammar,
    budget: &mut Budget,
    steps: &mut Steps,
) -> Result<Grammar, OverBudget> {
    let mut draft = Draft::copy(proper);
    let rank = |variable: Variable| (variable != proper.start(), variable);
    let mut order: Vec<Variable> = proper.variables().collect();
    order.sort_by_key(|&variable| rank(variable));
    for left in order {
        if substitute_first(&mut draft, left, &|first| rank(first) < rank(left), budget)? {
            steps.note(Rewriting::Substitute(left), budget, &|| (Vec::new(), draft.grammar()))?;
        }
        make_right_recursive(&mut draft, left, budget, steps)?;
    }
    Ok(draft.grammar())
}

/// Replaces the chosen variables that start the rules of `left` until none does; says whether there was one.
pub(super) fn substitute_first(
    draft: &mut Draft,
    left: Variable,
    is_chosen: &dyn Fn(Variable) -> bool,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let mut pending = draft.take(left);
    pending.reverse();
    let mut has_changed = false;
    while let Some(right) = pending.pop() {
        match right[..] {
            [Symbol::Variable(first), ref rest @ ..] if is_chosen(first) => {
                has_changed = true;
                for beginning in draft.rights(first).iter().rev() {
                    budget.spend(beginning.len() + rest.len())?;
                    pending.push([beginning, rest].concat());
                }
            }
            _ => draft.add(left, right, budget)?,
        }
    }
    Ok(has_changed)
}
