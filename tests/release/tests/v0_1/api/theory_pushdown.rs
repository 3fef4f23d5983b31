//! The documented items of `syntagme_theory::pushdown`.

use std::fmt::Debug;
use std::hash::Hash;
use syntagme_theory::{Budget, OverBudget};
use syntagme_theory::grammar::{Grammar, Terminal};
use syntagme_theory::pushdown::{
    Acceptance, Configuration, Decomposition, Move, Pda, Run, StackSymbol, State, Triples,
};
use syntagme_theory::regular::Automaton;

mod acceptance_api {
    use super::*;
    implements!(Acceptance: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: Acceptance) {
        match it {
            Acceptance::FinalState => {}
            Acceptance::EmptyStack => {}
            Acceptance::Both => {}
        }
    }
}

mod move_api {
    use super::*;
    implements!(Move: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn literal(from: State, read: Option<Terminal>, pop: Vec<StackSymbol>, to: State, push: Vec<StackSymbol>) -> Move {
        Move { from, read, pop, to, push }
    }
}

mod pda_api {
    use super::*;
    implements!(Pda: Clone + Debug + Eq + PartialEq + Send + Sync);
    const _: fn(&Pda, Acceptance) -> Pda = Pda::with_acceptance;
    const _: fn(&str, Acceptance) -> Pda = Pda::new;
    const _: fn(&mut Pda, &str) -> State = Pda::state;
    const _: fn(&mut Pda, &str) -> State = Pda::fresh_state;
    const _: fn(&mut Pda, &str) -> Terminal = Pda::letter;
    const _: fn(&mut Pda, &str) -> StackSymbol = Pda::symbol;
    const _: fn(&mut Pda, State) = Pda::set_final;
    const _: fn(&mut Pda, Vec<StackSymbol>) = Pda::set_initial_stack;
    const _: fn(&mut Pda, Move) = Pda::add_move;
    const _: fn(&Pda) -> State = Pda::start;
    const _: fn(&Pda) -> &[StackSymbol] = Pda::initial_stack;
    const _: fn(&Pda) -> Acceptance = Pda::acceptance;
    const _: fn(&Pda, State) -> bool = Pda::may_end_in;
    const _: fn(&Pda) -> Vec<State> = Pda::end_states;
    fn states(it: &Pda) -> impl ExactSizeIterator<Item = State> + use<> { Pda::states(it) }
    fn symbols(it: &Pda) -> impl ExactSizeIterator<Item = StackSymbol> + use<> { Pda::symbols(it) }
    const _: fn(&Pda) -> &[String] = Pda::letters;
    const _: fn(&Pda) -> &[Move] = Pda::moves;
    const _: fn(&Pda, State) -> &str = Pda::state_name;
    const _: fn(&Pda, StackSymbol) -> &str = Pda::symbol_name;
    const _: fn(&Pda) -> Decomposition = Pda::chomsky_schutzenberger;
    const _: fn(&Pda, &mut Budget) -> Result<Option<[usize; 2]>, OverBudget> = Pda::competing_moves;
    const _: fn(&Pda) -> bool = Pda::is_elementary;
    const _: fn(&Pda) -> Pda = Pda::elementary;
    const _: fn(&Pda, &Automaton, &mut Budget) -> Result<Pda, OverBudget> = Pda::intersection;
    const _: fn(&Pda, &[(String, Vec<String>)], &mut Budget) -> Result<Pda, OverBudget> = Pda::inverse_image;
    const _: fn(&Pda, &[Terminal], &mut Budget) -> Result<Run, OverBudget> = Pda::run;
    const _: fn(&Grammar) -> Pda = Pda::from_grammar;
    const _: fn(&Pda, &mut Budget) -> Result<Triples, OverBudget> = Pda::triples;
}

mod stack_symbol_api {
    use super::*;
    implements!(StackSymbol: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn new(index: usize) -> StackSymbol { StackSymbol::new(index) }
    const fn index(it: StackSymbol) -> usize { StackSymbol::index(it) }
}

mod state_api {
    use super::*;
    implements!(State: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    const fn new(index: usize) -> State { State::new(index) }
    const fn index(it: State) -> usize { State::index(it) }
}

mod decomposition_api {
    use super::*;
    implements!(Decomposition: Clone + Debug + Send + Sync);
    fn field_elementary(it: Decomposition) -> Pda { it.elementary }
    fn field_dyck(it: Decomposition) -> Grammar { it.dyck }
    fn field_regular(it: Decomposition) -> Automaton { it.regular }
    fn field_morphism(it: Decomposition) -> Vec<(String, Vec<String>)> { it.morphism }
}

mod configuration_api {
    use super::*;
    implements!(Configuration: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_state(it: Configuration) -> State { it.state }
    fn field_read(it: Configuration) -> usize { it.read }
    fn field_stack(it: Configuration) -> Vec<StackSymbol> { it.stack }
}

mod run_api {
    use super::*;
    implements!(Run: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_is_accepted(it: Run) -> bool { it.is_accepted }
    fn field_moves(it: Run) -> Vec<usize> { it.moves }
    fn field_read(it: Run) -> usize { it.read }
    fn field_expected(it: Run) -> Vec<Terminal> { it.expected }
    fn configurations<'a>(it: &'a Run, pda: &'a Pda) -> impl Iterator<Item = Configuration> + 'a {
        Run::configurations(it, pda)
    }
}

mod triples_api {
    use super::*;
    implements!(Triples: Clone + Debug + Send + Sync);
    fn field_automaton(it: Triples) -> Pda { it.automaton }
    fn field_grammar(it: Triples) -> Grammar { it.grammar }
    fn field_triples(it: Triples) -> Vec<(State, StackSymbol, State)> { it.triples }
}
