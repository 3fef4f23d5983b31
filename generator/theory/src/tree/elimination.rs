//! From an automaton to an expression, by eliminating its states.
//!
//! Each state is a variable with an equation `q = f(p, q) | a | …`. As in Arden's lemma, the least
//! solution of `q = A | B`, where `q` is free in `A` alone, is `A*q .q B`. That solution then takes
//! the place of `q` in the other equations.

use super::{State, TreeAutomaton, TreeExpression, check_nesting};
use crate::{Budget, OverBudget};

impl TreeAutomaton {
    /// A rational expression for the language, whose variables are names of states.
    ///
    /// `solved` is told each state as it is eliminated, with its solution at that time.
    pub fn expression(
        &self,
        solved: &mut dyn FnMut(&str, &TreeExpression),
        budget: &mut Budget,
    ) -> Result<TreeExpression, OverBudget> {
        let useful = self.without_empty_rules(budget)?.trimmed();
        let mut taken = self.alphabet.clone();
        let variables: Vec<_> =
            useful.states().map(|state| taken.add_fresh(useful.state_name(state), 0)).collect();
        let variable = |state: State| taken.name(variables[state.index()]);
        let leaf = |&state: &State| TreeExpression::Apply(variable(state).into(), Vec::new());

        // The alternatives of each state, and last those of the language.
        let mut equations = vec![Vec::new(); useful.state_count()];
        for way in &useful.transitions {
            let children = way.children.iter().map(leaf).collect();
            equations[way.target.index()]
                .push(TreeExpression::Apply(self.alphabet.name(way.label).into(), children));
        }
        equations.push(useful.accepting_states().map(|state| leaf(&state)).collect());

        let mut order: Vec<State> = useful.states().collect();
        order.sort_by_key(|&state| useful.is_accepting(state));
        for state in order {
            let name = variable(state);
            let alternatives = std::mem::take(&mut equations[state.index()]);
            let (looping, base): (Vec<_>, Vec<_>) =
                alternatives.into_iter().partition(|one| one.free_count(name) > 0);
            let mut solution = union(base);
            if !looping.is_empty() {
                let star = TreeExpression::Star(Box::new(union(looping)), name.into());
                solution = TreeExpression::Product(Box::new(star), name.into(), Box::new(solution));
            }
            solved(name, &solution);
            for equation in &mut equations {
                *equation = substitute(std::mem::take(equation), name, &solution);
                for alternative in equation {
                    let (size, depth) = alternative.size_and_depth();
                    budget.spend(4 * size)?;
                    // Room for the unions, star and product that may yet wrap it.
                    check_nesting(depth + 4)?;
                }
            }
        }
        Ok(union(equations.pop().unwrap_or_default()))
    }
}

fn union(mut members: Vec<TreeExpression>) -> TreeExpression {
    if members.len() == 1 { members.remove(0) } else { TreeExpression::Union(members) }
}

/// Puts `solution` for the variable: in place where that writes it once, else by one product.
fn substitute(
    alternatives: Vec<TreeExpression>,
    name: &str,
    solution: &TreeExpression,
) -> Vec<TreeExpression> {
    let (mut using, mut result): (Vec<_>, Vec<_>) =
        alternatives.into_iter().partition(|one| one.free_count(name) > 0);
    let count: usize = using.iter().map(|one| one.free_count(name)).sum();
    if count > 1 && !solution.operands().is_empty() {
        result.push(TreeExpression::Product(Box::new(union(using)), name.into(), Box::new(solution.clone())));
        return result;
    }
    using.iter_mut().for_each(|one| one.replace(name, solution));
    for one in using {
        match one {
            TreeExpression::Union(members) => result.extend(members),
            one => result.push(one),
        }
    }
    result
}

// Only eliminated states are ever bound, and they are free nowhere: no variable can be captured.
impl TreeExpression {
    fn free_count(&self, variable: &str) -> usize {
        match self {
            Self::Apply(name, _) if name == variable => 1,
            _ => self.operands().iter().map(|operand| operand.free_count(variable)).sum(),
        }
    }

    fn replace(&mut self, variable: &str, by: &Self) {
        match self {
            Self::Apply(name, _) if name == variable => *self = by.clone(),
            Self::Apply(_, operands) | Self::Union(operands) => {
                operands.iter_mut().for_each(|operand| operand.replace(variable, by));
            }
            Self::Product(outer, _, inner) => {
                outer.replace(variable, by);
                inner.replace(variable, by);
            }
            Self::Star(repeated, _) => repeated.replace(variable, by),
        }
    }

    fn size_and_depth(&self) -> (usize, usize) {
        let parts = self.operands().into_iter().map(Self::size_and_depth);
        parts.fold((1, 1), |(size, depth), part| (size + part.0, depth.max(part.1 + 1)))
    }
}
