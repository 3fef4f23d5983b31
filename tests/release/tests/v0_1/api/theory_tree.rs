//! The documented items of `syntagme_theory::tree`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use syntagme_theory::{Budget, OverBudget, Side};
use syntagme_theory::grammar::Grammar;
use syntagme_theory::tree::{
    Context, Determinized, Label, MAX_NESTING, Minimized, RankedAlphabet, Run, State, Term, TermHomomorphism,
    TermPumping, Transition, TreeAutomaton, TreeError, TreeExpression,
};

use super::is;

const _: usize = MAX_NESTING;

mod label_api {
    use super::*;
    implements!(Label: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn new(index: usize) -> Label { Label::new(index) }
    const fn index(it: Label) -> usize { Label::index(it) }
}

mod ranked_alphabet_api {
    use super::*;
    implements!(RankedAlphabet: Clone + Debug + Default + Eq + PartialEq + Send + Sync);
    const _: fn() -> RankedAlphabet = RankedAlphabet::new;
    const _: fn(&mut RankedAlphabet, &str, usize) -> Result<Label, TreeError> = RankedAlphabet::add;
    const _: fn(&mut RankedAlphabet, &RankedAlphabet) -> Result<Vec<Label>, TreeError> = RankedAlphabet::include;
    const _: fn(&RankedAlphabet, &str) -> Option<Label> = RankedAlphabet::find;
    fn labels(it: &RankedAlphabet) -> impl ExactSizeIterator<Item = Label> + use<> {
        RankedAlphabet::labels(it)
    }
    const _: fn(&RankedAlphabet, Label) -> &str = RankedAlphabet::name;
    const _: fn(&RankedAlphabet, Label) -> usize = RankedAlphabet::arity;
}

mod state_api {
    use super::*;
    implements!(State: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn new(index: usize) -> State { State::new(index) }
    const fn index(it: State) -> usize { State::index(it) }
}

mod transition_api {
    use super::*;
    implements!(Transition: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn literal(label: Label, children: Vec<State>, target: State) -> Transition {
        Transition { label, children, target }
    }
}

mod tree_automaton_api {
    use super::*;
    implements!(TreeAutomaton: Clone + Debug + Eq + PartialEq + Send + Sync);
    const _: fn(RankedAlphabet) -> TreeAutomaton = TreeAutomaton::new;
    const _: fn(&mut TreeAutomaton, &str) -> State = TreeAutomaton::add_state;
    const _: fn(&mut TreeAutomaton, State) = TreeAutomaton::set_accepting;
    const _: fn(&mut TreeAutomaton, Label, Vec<State>, State) = TreeAutomaton::add_transition;
    const _: fn(&mut TreeAutomaton, State, State) = TreeAutomaton::add_empty_rule;
    const _: fn(&TreeAutomaton) -> &RankedAlphabet = TreeAutomaton::alphabet;
    const _: fn(&TreeAutomaton) -> usize = TreeAutomaton::state_count;
    fn states(it: &TreeAutomaton) -> impl ExactSizeIterator<Item = State> + use<> {
        TreeAutomaton::states(it)
    }
    const _: fn(&TreeAutomaton, State) -> &str = TreeAutomaton::state_name;
    const _: fn(&TreeAutomaton, State) -> bool = TreeAutomaton::is_accepting;
    fn accepting_states(it: &TreeAutomaton) -> impl Iterator<Item = State> + '_ {
        TreeAutomaton::accepting_states(it)
    }
    const _: fn(&TreeAutomaton) -> &[Transition] = TreeAutomaton::transitions;
    const _: fn(&TreeAutomaton) -> &[(State, State)] = TreeAutomaton::empty_rules;
    const _: fn(&TreeAutomaton) -> bool = TreeAutomaton::is_deterministic;
    const _: fn(&TreeAutomaton, &RankedAlphabet) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::widened;
    const _: fn(&TreeAutomaton) -> bool = TreeAutomaton::is_complete;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<TreeAutomaton, OverBudget> = TreeAutomaton::completed;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<TreeAutomaton, OverBudget> = TreeAutomaton::complement;
    const _: fn(&TreeAutomaton, &TreeAutomaton) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::union;
    const _: fn(&TreeAutomaton, &TreeAutomaton, &mut Budget) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::intersection;
    const _: fn(&TreeAutomaton, &TreeAutomaton, &mut Budget) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::difference;
    const _: fn(&Grammar) -> TreeAutomaton = TreeAutomaton::from_derivation_trees;
    const _: fn(&TreeAutomaton) -> Grammar = TreeAutomaton::frontier_grammar;
    const _: fn(&TreeAutomaton) -> Grammar = TreeAutomaton::prefix_grammar;
    const _: fn(&TreeAutomaton, &mut dyn FnMut(&str, &TreeExpression), &mut Budget) -> Result<TreeExpression, OverBudget> = TreeAutomaton::expression;
    const _: fn(&TreeAutomaton) -> bool = TreeAutomaton::is_empty;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<Option<Term>, OverBudget> = TreeAutomaton::smallest_term;
    const _: fn(&TreeAutomaton) -> TreeAutomaton = TreeAutomaton::trimmed;
    const _: fn(&TreeAutomaton) -> bool = TreeAutomaton::is_finite;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<TreeAutomaton, OverBudget> = TreeAutomaton::without_empty_rules;
    const _: fn(&TreeAutomaton, &TermHomomorphism, &mut Budget) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::image;
    const _: fn(&TreeAutomaton, &TermHomomorphism, &mut Budget) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::inverse_image;
    const _: fn(&TreeAutomaton, &TreeAutomaton, &mut Budget) -> Result<Option<Term>, TreeError> = TreeAutomaton::term_outside;
    const _: fn(&TreeAutomaton, &TreeAutomaton, &mut Budget) -> Result<Option<(Term, Side)>, TreeError> = TreeAutomaton::distinguishing_term;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<Minimized, OverBudget> = TreeAutomaton::minimized;
    const _: fn(&TreeAutomaton, &Term, &mut Budget) -> Result<Run, OverBudget> = TreeAutomaton::run;
    const _: fn(&TreeAutomaton, &Term, &mut Budget) -> Result<bool, OverBudget> = TreeAutomaton::accepts;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<Determinized, OverBudget> = TreeAutomaton::determinized;
    const _: fn(&TreeAutomaton, &str, &TreeAutomaton) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::concatenation;
    const _: fn(&TreeAutomaton, &str) -> Result<TreeAutomaton, TreeError> = TreeAutomaton::star;
}

mod tree_error_api {
    use super::*;
    implements!(TreeError: Clone + Debug + Display + Eq + From<OverBudget> + PartialEq + Send + Sync + std::error::Error);
    fn variants(it: TreeError) {
        match it {
            TreeError::TwoArities { name, arities } => is::<(String, [usize; 2])>((name, arities)),
            TreeError::NotLinear(a) => is::<String>(a),
            TreeError::OverBudget(a) => is::<OverBudget>(a),
            _ => {}
        }
    }
}

mod tree_expression_api {
    use super::*;
    implements!(TreeExpression: Clone + Debug + Display + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: TreeExpression) {
        match it {
            TreeExpression::Apply(a, b) => is::<(String, Vec<TreeExpression>)>((a, b)),
            TreeExpression::Union(a) => is::<Vec<TreeExpression>>(a),
            TreeExpression::Product(a, b, c) => is::<(Box<TreeExpression>, String, Box<TreeExpression>)>((a, b, c)),
            TreeExpression::Star(a, b) => is::<(Box<TreeExpression>, String)>((a, b)),
            _ => {}
        }
    }
    const _: fn(&TreeExpression, &RankedAlphabet, &mut Budget) -> Result<TreeAutomaton, TreeError> = TreeExpression::automaton;
}

mod term_homomorphism_api {
    use super::*;
    implements!(TermHomomorphism: Clone + Debug + Default + Send + Sync);
    const _: fn() -> TermHomomorphism = TermHomomorphism::new;
    const _: fn(&mut TermHomomorphism, &str, Vec<String>, Term) -> Result<(), TreeError> = TermHomomorphism::insert;
    const _: fn(&TermHomomorphism) -> &RankedAlphabet = TermHomomorphism::domain;
    const _: fn(&TermHomomorphism, &Term, &mut Budget) -> Result<Term, TreeError> = TermHomomorphism::apply;
}

mod minimized_api {
    use super::*;
    implements!(Minimized: Clone + Debug + Send + Sync);
    fn field_source(it: Minimized) -> TreeAutomaton { it.source }
    fn field_rounds(it: Minimized) -> Vec<Vec<Vec<State>>> { it.rounds }
    fn field_automaton(it: Minimized) -> TreeAutomaton { it.automaton }
}

mod term_pumping_api {
    use super::*;
    implements!(TermPumping: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_outer(it: TermPumping) -> Context { it.outer }
    fn field_repeated(it: TermPumping) -> Context { it.repeated }
    fn field_inner(it: TermPumping) -> Term { it.inner }
    fn field_state(it: TermPumping) -> State { it.state }
    const _: fn(&Term, &Run) -> Option<TermPumping> = TermPumping::new;
    const _: fn(&TermPumping, usize) -> Term = TermPumping::pumped;
}

mod run_api {
    use super::*;
    implements!(Run: Clone + Debug + Eq + PartialEq + Send + Sync);
    const _: fn(&Run, usize) -> &[State] = Run::possible_states;
    const _: fn(&Run) -> Option<&[State]> = Run::accepting;
}

mod determinized_api {
    use super::*;
    implements!(Determinized: Clone + Debug + Send + Sync);
    fn field_automaton(it: Determinized) -> TreeAutomaton { it.automaton }
    fn field_subsets(it: Determinized) -> Vec<Vec<State>> { it.subsets }
}

mod context_api {
    use super::*;
    implements!(Context: Clone + Debug + Display + Eq + PartialEq + Send + Sync);
    const _: fn(&Context, &Term) -> Term = Context::fill;
}

mod term_api {
    use super::*;
    implements!(Term: Clone + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn new(name: &str, children: impl IntoIterator<Item = Term>) -> Term { Term::new(name, children) }
    fn from_prefix<'a>(symbols: impl IntoIterator<Item = (&'a str, usize)>) -> Option<Term> {
        Term::from_prefix(symbols)
    }
    const _: fn(&Term) -> usize = Term::size;
    const _: fn(&Term, usize) -> &str = Term::name;
    fn children(it: &Term, node: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        Term::children(it, node)
    }
    const _: fn(&Term, usize) -> Range<usize> = Term::nodes_under;
    const _: fn(&Term, usize) -> Term = Term::subterm;
    const _: fn(&Term, usize) -> Context = Term::context;
}
