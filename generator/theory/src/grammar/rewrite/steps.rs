//! The record of a rewriting, for showing the work.

use crate::grammar::useless::deriving_rounds;
use crate::grammar::{Grammar, Variable};
use crate::{Budget, OverBudget};

/// What one step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewriting {
    /// Takes the start off the right sides.
    FreshStart,
    /// Splits the rules that have many nullable symbols.
    SplitNullableRules,
    /// Removes empty rules.
    EmptyRules,
    /// Removes unit rules.
    UnitRules,
    /// Removes the variables that derive no word.
    Unproductive,
    /// Removes the variables that the start does not lead to.
    Unreachable,
    /// Gives terminals variables of their own.
    NameTerminals,
    /// Splits the rules that have more than two symbols.
    SplitLongRules,
    /// Removes the direct left recursion of a variable.
    DirectLeftRecursion(Variable),
    /// Replaces the variables that start this variable's rules by their own rules.
    Substitute(Variable),
    /// Replaces the variable that starts any rule by its own rules.
    SubstituteAll,
    /// Merges the variables that have the same rules.
    Twins,
    /// The left-corner transform.
    LeftCorners,
    /// Takes common prefixes out of a variable's rules.
    Factor(Variable),
}

/// What the members of a [`GrowingSet`] have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetKind {
    /// They derive ε.
    Nullable,
    /// They derive a word.
    Productive,
    /// The start leads to them.
    Reachable,
    /// This variable leads to them by unit rules.
    Chain(Variable),
}

/// A set of variables that is built in rounds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GrowingSet {
    /// Which set it is.
    pub kind: SetKind,
    /// The members that each round adds.
    pub rounds: Vec<Vec<Variable>>,
}

/// One step of a rewriting.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    #[doc(hidden)]
    pub rewriting: Rewriting,
    /// The sets that it computes first.
    #[doc(hidden)]
    pub sets: Vec<GrowingSet>,
    /// The grammar after it.
    pub grammar: Grammar,
}

/// Where rewritings note their steps, if these are wanted.
#[derive(Clone, Debug)]
pub struct Steps {
    list: Option<Vec<Step>>,
}

impl Steps {
    /// Keeps every step. The copies of the grammar count against the budget.
    pub fn recorded() -> Self {
        Self { list: Some(Vec::new()) }
    }

    /// Keeps nothing.
    pub fn ignored() -> Self {
        Self { list: None }
    }

    /// The steps so far.
    pub fn list(&self) -> &[Step] {
        self.list.as_deref().unwrap_or_default()
    }

    /// Notes a step, which is only worked out if it is wanted.
    pub(super) fn note(
        &mut self,
        rewriting: Rewriting,
        budget: &mut Budget,
        outcome: &dyn Fn() -> (Vec<GrowingSet>, Grammar),
    ) -> Result<(), OverBudget> {
        let Some(list) = &mut self.list else { return Ok(()) };
        let (sets, grammar) = outcome();
        budget.spend(grammar.size() + grammar.variable_count() + grammar.terminal_count())?;
        list.push(Step { rewriting, sets, grammar });
        Ok(())
    }

    /// Notes a step that computes no set, and passes its result on.
    pub(super) fn pass(
        &mut self,
        rewriting: Rewriting,
        grammar: Grammar,
        budget: &mut Budget,
    ) -> Result<Grammar, OverBudget> {
        self.note(rewriting, budget, &|| (Vec::new(), grammar.clone()))?;
        Ok(grammar)
    }
}

/// The nullable or the productive variables: each round adds those with a rule made of known symbols.
pub(super) fn deriving_set(grammar: &Grammar, kind: SetKind) -> GrowingSet {
    GrowingSet { kind, rounds: deriving_rounds(grammar, kind == SetKind::Productive) }
}

/// Closes `first` under `brings`, which is called once for each member.
pub(super) fn grow(
    kind: SetKind,
    first: Vec<Variable>,
    brings: &mut dyn FnMut(Variable) -> Vec<Variable>,
) -> GrowingSet {
    let mut members = std::collections::HashSet::new();
    let mut rounds = Vec::new();
    let mut round = first;
    loop {
        round.retain(|&variable| members.insert(variable));
        if round.is_empty() {
            return GrowingSet { kind, rounds };
        }
        let next = round.iter().flat_map(|&variable| brings(variable)).collect();
        rounds.push(std::mem::replace(&mut round, next));
    }
}
