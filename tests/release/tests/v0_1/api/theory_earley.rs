//! The documented items of `syntagme_theory::earley`.

use std::fmt::{Debug, Display};
use syntagme_theory::{Budget, Natural, OverBudget};
use syntagme_theory::earley::{EarleyItem, Forest, Interpreter, Outcome, Rejection, TreeCount};
use syntagme_theory::grammar::{Grammar, ParseTree, Preferences, RuleId, Terminal, Variable};

use super::is;

mod forest_api {
    use super::*;
    implements!(Forest: Clone + Debug + Send + Sync);
    const _: fn(&Forest) -> ParseTree = Forest::tree;
    const _: fn(&Forest) -> bool = Forest::is_ambiguous;
    fn trees(it: &Forest) -> impl Iterator<Item = ParseTree> + '_ { Forest::trees(it) }
    const _: fn(&Forest) -> TreeCount = Forest::count;
}

mod tree_count_api {
    use super::*;
    implements!(TreeCount: Clone + Debug + Display + Eq + PartialEq + Send + Sync);
    fn variants(it: TreeCount) {
        match it {
            TreeCount::Finite(a) => is::<Natural>(a),
            TreeCount::Infinite => {}
        }
    }
}

mod interpreter_api {
    use super::*;
    implements!(Interpreter: Clone + Debug + Send + Sync);
    const _: fn(&Grammar, &Preferences, Variable) -> Interpreter = Interpreter::new;
    const _: fn(&mut Interpreter, &[Terminal], &mut Budget) -> Result<Outcome, OverBudget> = Interpreter::parse;
    const _: fn(&mut Interpreter, &[Terminal], &mut Budget) -> Result<bool, OverBudget> = Interpreter::accepts;
    const _: fn(&mut Interpreter, &[Terminal], &mut Budget) -> Result<Option<Forest>, OverBudget> = Interpreter::forest;
    const _: fn(&Interpreter, &[Terminal], &mut Budget) -> Result<Vec<Vec<EarleyItem>>, OverBudget> = Interpreter::item_sets;
}

mod outcome_api {
    use super::*;
    implements!(Outcome: Clone + Debug + Send + Sync);
    fn variants(it: Outcome) {
        match it {
            Outcome::Accepted(a) => is::<Forest>(a),
            Outcome::Rejected(a) => is::<Rejection>(a),
        }
    }
}

mod rejection_api {
    use super::*;
    implements!(Rejection: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_position(it: Rejection) -> usize { it.position }
    fn field_expected(it: Rejection) -> Vec<Terminal> { it.expected }
}

mod earley_item_api {
    use super::*;
    implements!(EarleyItem: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync);
    fn field_rule(it: EarleyItem) -> RuleId { it.rule }
    fn field_dot(it: EarleyItem) -> usize { it.dot }
    fn field_origin(it: EarleyItem) -> usize { it.origin }
}
