//! The documented items of `syntagme_theory::simple`.

use std::fmt::Debug;
use syntagme_theory::{Budget, Natural, OverBudget, Side, simple};
use syntagme_theory::grammar::{Grammar, Symbol, Terminal, Variable};
use syntagme_theory::simple::{Canonical, CanonicalStep, Equivalence, NotSimple, Pair, SimpleGrammar, Witness};

use super::is;

const _: fn(&SimpleGrammar, &mut Budget, Option<&mut Vec<CanonicalStep>>) -> Result<Canonical, OverBudget> = simple::canonical_form;
fn pair(it: Pair) -> (Variable, Vec<Variable>) { it }
const _: fn(&SimpleGrammar, &[Variable], &[Variable], &mut Budget) -> Result<Equivalence, OverBudget> = simple::equivalence;
const _: fn(&Grammar, &mut Budget) -> Result<Result<SimpleGrammar, NotSimple>, OverBudget> = simple::simple_form;
const _: fn(&Grammar) -> Grammar = simple::with_end_marker;

mod canonical_api {
    use super::*;
    implements!(Canonical: Clone + Debug + Send + Sync);
    fn field_grammar(it: Canonical) -> SimpleGrammar { it.grammar }
    fn field_morphism(it: Canonical) -> Vec<(Variable, Vec<Variable>)> { it.morphism }
}

mod canonical_step_api {
    use super::*;
    implements!(CanonicalStep: Clone + Debug + Send + Sync);
    fn field_grammar(it: CanonicalStep) -> SimpleGrammar { it.grammar }
}

mod simple_grammar_api {
    use super::*;
    implements!(SimpleGrammar: Clone + Debug + Send + Sync);
    const _: fn(&SimpleGrammar, &[Variable]) -> Natural = SimpleGrammar::length;
    const _: fn(&Grammar, &mut Budget) -> Result<Option<SimpleGrammar>, OverBudget> = SimpleGrammar::new;
    const _: fn(&SimpleGrammar) -> Grammar = SimpleGrammar::to_grammar;
    const _: fn(&SimpleGrammar) -> &[Variable] = SimpleGrammar::start;
    fn variables(it: &SimpleGrammar) -> impl Iterator<Item = Variable> + '_ { SimpleGrammar::variables(it) }
    fn name(it: &SimpleGrammar, symbol: impl Into<Symbol>) -> &str { SimpleGrammar::name(it, symbol) }
    const _: fn(&SimpleGrammar) -> Natural = SimpleGrammar::size;
    const _: fn(&SimpleGrammar, &SimpleGrammar) -> (SimpleGrammar, Vec<Variable>) = SimpleGrammar::beside;
}

mod equivalence_api {
    use super::*;
    implements!(Equivalence: Clone + Debug + Send + Sync);
    fn variants(it: Equivalence) {
        match it {
            Equivalence::Equal(a) => is::<Vec<Vec<Pair>>>(a),
            Equivalence::Different(a) => is::<Witness>(a),
        }
    }
}

mod not_simple_api {
    use super::*;
    implements!(NotSimple: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: NotSimple) {
        match it {
            NotSimple::Empty => {}
            NotSimple::EmptyWord => {}
            NotSimple::Prefix => {}
            _ => {}
        }
    }
}

mod witness_api {
    use super::*;
    implements!(Witness: Clone + Debug + Send + Sync);
    fn field_side(it: Witness) -> Side { it.side }
    fn field_parts(it: Witness) -> Vec<Symbol> { it.parts }
    fn field_length(it: Witness) -> Natural { it.length }
    fn letters<'a>(it: &Witness, grammar: &'a SimpleGrammar) -> impl Iterator<Item = Terminal> + use<'a> {
        Witness::letters(it, grammar)
    }
}
