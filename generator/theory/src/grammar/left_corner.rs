//! Removing left recursion by the left-corner transform.
//!
//! Variables that can start with one another form a left-recursive group. A tree of such a variable
//! `A` is read from its bottom left corner upwards: first a rule that leaves the group, then the
//! rules above it, each minus its first symbol. The residual `A/B` stands for what is left of `A`
//! once a `B` has been read:
//!
//! ```text
//! A   → α A/B    for each B → α that does not start in the group
//! A/B → β A/C    for each C → B β
//! A/A → ε
//! ```
//!
//! Each new rule ends the written rule that it comes from at the same place in the input, so actions
//! keep their order. A group of n variables and r rules becomes at most n·(r + 1) rules, where
//! substitution can take exponentially many.

use std::collections::HashMap;

use super::{Grammar, RuleId, Symbol, Variable};
use crate::graph::Components;
use crate::{Budget, OverBudget};

/// A grammar after the left-corner transform. The given symbols keep their numbers.
#[derive(Clone, Debug)]
pub(crate) struct LeftCornerForm {
    grammar: Grammar,
    origins: Vec<Option<RuleId>>,
    residuals: Vec<Residual>,
}

/// What is left of `goal` once a `corner` has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Residual {
    /// The variable being read.
    pub(crate) goal: Variable,
    /// What has been read of it.
    pub(crate) corner: Variable,
}

type Pay<'a> = &'a mut dyn FnMut(usize) -> Result<(), OverBudget>;

impl LeftCornerForm {
    /// Transforms the left-recursive variables, spending one unit of the budget for each rule made.
    ///
    /// Recursion hidden behind a nullable symbol stays: remove empty rules first, or look for it
    /// with [`left_recursive_variables`].
    pub(crate) fn new(written: &Grammar, budget: &mut Budget) -> Result<Self, OverBudget> {
        Self::priced(written, &mut |_| budget.spend(1))
    }

    /// The same, calling `pay` with the length of each rule that it copies.
    pub(crate) fn priced(written: &Grammar, pay: Pay) -> Result<Self, OverBudget> {
        let groups = Components::new(&first_variables(written));
        let group_of = |goal| match groups.is_on_cycle(goal) {
            true => groups.members()[groups.of(goal)].clone(),
            false => Vec::new(),
        };
        Self::with_groups(written, &group_of, pay)
    }

    /// Takes into a variable's group all those that it can start with, so that none starts its rules.
    #[cfg(feature = "course")]
    pub(crate) fn complete(written: &Grammar, pay: Pay) -> Result<Self, OverBudget> {
        let starts_with = first_variables(written);
        let group_of = |goal: usize| {
            let mut corners = std::collections::BTreeSet::new();
            let mut pending = Vec::from_iter((!starts_with[goal].is_empty()).then_some(goal));
            while let Some(corner) = pending.pop() {
                if corners.insert(corner) {
                    pending.extend(&starts_with[corner]);
                }
            }
            Vec::from_iter(corners)
        };
        Self::with_groups(written, &group_of, pay)
    }

    /// A variable whose group is empty is left as it is.
    fn with_groups(
        written: &Grammar,
        group_of: &dyn Fn(usize) -> Vec<usize>,
        pay: Pay,
    ) -> Result<Self, OverBudget> {
        let first_variable = |rule: RuleId| written.rule(rule).right.first()?.variable();
        let mut form = Self { grammar: written.without_rules(), origins: Vec::new(), residuals: Vec::new() };
        for goal in written.variables() {
            let mut group: Vec<Variable> = group_of(goal.index()).into_iter().map(Variable::new).collect();
            if group.is_empty() {
                for &rule in written.rules_of(goal) {
                    form.add(goal, written.rule(rule).right.clone(), Some(rule));
                }
                continue;
            }
            group.sort();
            let residuals: HashMap<Variable, Variable> =
                group.iter().map(|&corner| (corner, form.add_residual(Residual { goal, corner }))).collect();
            for &rule in group.iter().flat_map(|&member| written.rules_of(member)) {
                let right = &written.rule(rule).right;
                pay(right.len())?;
                let (left, rest) = match first_variable(rule).and_then(|corner| residuals.get(&corner)) {
                    Some(&residual) => (residual, &right[1..]),
                    None => (goal, &right[..]),
                };
                let then = Symbol::Variable(residuals[&written.rule(rule).left]);
                form.add(left, [rest, &[then]].concat(), Some(rule));
            }
            form.add(residuals[&goal], Vec::new(), None);
        }
        Ok(form)
    }

    fn add(&mut self, left: Variable, right: Vec<Symbol>, origin: Option<RuleId>) {
        self.grammar.add_rule(left, right);
        self.origins.push(origin);
    }

    fn add_residual(&mut self, residual: Residual) -> Variable {
        self.residuals.push(residual);
        let name = format!("{}/{}", self.grammar.name(residual.goal), self.grammar.name(residual.corner));
        self.grammar.add_variable(name)
    }

    /// The new grammar.
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The written rule that a new rule ends: before its last symbol if that is a residual, and
    /// otherwise at its end. `None` for `A/A → ε`.
    pub(crate) fn origin(&self, rule: RuleId) -> Option<RuleId> {
        self.origins[rule.index()]
    }

    /// What a new variable stands for; `None` for a written one.
    pub(crate) fn residual(&self, variable: Variable) -> Option<Residual> {
        let written_count = self.grammar.variable_count() - self.residuals.len();
        Some(self.residuals[variable.index().checked_sub(written_count)?])
    }
}

/// For each variable, those that its rules start with.
fn first_variables(grammar: &Grammar) -> Vec<Vec<usize>> {
    let first = |&rule: &RuleId| Some(grammar.rule(rule).right.first()?.variable()?.index());
    grammar.variables().map(|left| grammar.rules_of(left).iter().filter_map(first).collect()).collect()
}

/// Groups the variables by which can start with which, nullable symbols before them or not.
pub(crate) fn starting_order(grammar: &Grammar) -> Components {
    let nullable = super::nullable_variables(grammar);
    let mut starts_with = vec![Vec::new(); grammar.variable_count()];
    for rule in grammar.rules() {
        for variable in rule.right.iter().map_while(|symbol| symbol.variable()) {
            starts_with[rule.left.index()].push(variable.index());
            if !nullable[variable.index()] {
                break;
            }
        }
    }
    Components::new(&starts_with)
}

/// Marks the variables that derive a sequence starting with themselves: directly, through other
/// variables, or behind nullable symbols.
pub fn left_recursive_variables(grammar: &Grammar) -> Vec<bool> {
    let order = starting_order(grammar);
    (0..grammar.variable_count()).map(|variable| order.is_on_cycle(variable)).collect()
}
