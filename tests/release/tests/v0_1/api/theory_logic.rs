//! The documented items of `syntagme_theory::logic`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use syntagme_theory::{Budget, OverBudget};
use syntagme_theory::logic::{Compiled, Formula, LogicError, Quantified, Step};
use syntagme_theory::regular::Dfa;
use syntagme_theory::tree::{RankedAlphabet, TreeAutomaton};

use super::is;

mod compiled_api {
    use super::*;
    implements!(Compiled<'static, u32>: Clone + Debug + Send + Sync);
    fn field_automaton<'f, A>(it: Compiled<'f, A>) -> A { it.automaton }
    fn field_steps<'f, A>(it: Compiled<'f, A>) -> Vec<Step<'f>> { it.steps }
}

mod logic_error_api {
    use super::*;
    implements!(LogicError: Clone + Debug + Display + Eq + From<OverBudget> + PartialEq + Send + Sync + std::error::Error);
    fn variants(it: LogicError) {
        match it {
            LogicError::Unbound(a) => is::<String>(a),
            LogicError::UnknownSymbol(a) => is::<String>(a),
            LogicError::WrongRelation => {}
            LogicError::OverBudget(a) => is::<OverBudget>(a),
            _ => {}
        }
    }
}

mod step_api {
    use super::*;
    implements!(Step<'static>: Clone + Copy + Debug + Send + Sync);
    fn field_formula<'f>(it: Step<'f>) -> &'f Formula { it.formula }
    fn field_built<'f>(it: Step<'f>) -> usize { it.built }
    fn field_minimal<'f>(it: Step<'f>) -> usize { it.minimal }
}

mod formula_api {
    use super::*;
    implements!(Formula: Clone + Debug + Display + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Formula) {
        match it {
            Formula::Symbol(a, b) => is::<(String, String)>((a, b)),
            Formula::Successor(a, b) => is::<(String, String)>((a, b)),
            Formula::Child(a, b, c) => is::<(usize, String, String)>((a, b, c)),
            Formula::Less(a, b) => is::<(String, String)>((a, b)),
            Formula::Equal(a, b) => is::<(String, String)>((a, b)),
            Formula::In(a, b) => is::<(String, String)>((a, b)),
            Formula::Subset(a, b) => is::<(String, String)>((a, b)),
            Formula::Not(a) => is::<Box<Formula>>(a),
            Formula::And(a) => is::<Vec<Formula>>(a),
            Formula::Or(a) => is::<Vec<Formula>>(a),
            Formula::Implies(a, b) => is::<(Box<Formula>, Box<Formula>)>((a, b)),
            Formula::Iff(a, b) => is::<(Box<Formula>, Box<Formula>)>((a, b)),
            Formula::Exists(a, b) => is::<(Quantified, Box<Formula>)>((a, b)),
            Formula::Forall(a, b) => is::<(Quantified, Box<Formula>)>((a, b)),
            _ => {}
        }
    }
    fn word_automaton<'it>(it: &'it Formula, letters: &[String], budget: &mut Budget) -> Result<Compiled<'it, Dfa>, LogicError> {
        Formula::word_automaton(it, letters, budget)
    }
    fn term_automaton<'it>(it: &'it Formula, alphabet: &RankedAlphabet, budget: &mut Budget) -> Result<Compiled<'it, TreeAutomaton>, LogicError> {
        Formula::term_automaton(it, alphabet, budget)
    }
    const _: fn(&Dfa, &[String], &mut Budget) -> Result<Formula, OverBudget> = Formula::from_word_automaton;
    const _: fn(&TreeAutomaton, &mut Budget) -> Result<Formula, OverBudget> = Formula::from_term_automaton;
}

mod quantified_api {
    use super::*;
    implements!(Quantified: Clone + Debug + Eq + Hash + PartialEq + Send + Sync);
    fn variants(it: Quantified) {
        match it {
            Quantified::Position(a) => is::<String>(a),
            Quantified::Set(a) => is::<String>(a),
        }
    }
    const _: fn(&Quantified) -> &str = Quantified::name;
}
