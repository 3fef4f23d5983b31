//! The documented items of `syntagme_theory::regular`.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;
use syntagme_theory::{Budget, Natural, OverBudget, regular};
use syntagme_theory::grammar::Grammar;
use syntagme_theory::grammar::words::Finiteness;
use syntagme_theory::regular::{
    Automaton, DeadEnd, Dfa, Elimination, Expression, MAX_NESTING, Monoid, Nfa, NoMorphism, Nondeterminism,
    Product, Run, Subsets, Thompson, WordCounts, Words,
};

use super::is;

const _: fn(&Dfa) -> Dfa = regular::minimize;
const _: fn(&Dfa, &Dfa, fn(Option<u32>, Option<u32>) -> Option<u32>, &mut Budget) -> Result<Product, OverBudget> = regular::product;
const _: fn(&Nfa, &mut Budget) -> Result<Subsets, OverBudget> = regular::subsets;
const _: usize = MAX_NESTING;
const _: fn(&Automaton, &mut Budget, Option<&mut Vec<Elimination>>) -> Result<Expression, OverBudget> = regular::eliminate_states;
const _: fn(&Dfa, &Dfa) -> Result<Vec<Option<usize>>, NoMorphism> = regular::morphism;
const _: fn(&Dfa, &mut Budget) -> Result<Vec<Vec<usize>>, OverBudget> = regular::nerode_approximations;
const _: fn(&Dfa, &[usize]) -> Option<(Range<usize>, usize)> = regular::first_loop;
fn thompson<'a>(expression: &'a Expression, letter_count: usize, budget: &mut Budget) -> Result<Thompson<'a>, OverBudget> {
    regular::thompson(expression, letter_count, budget)
}

mod dfa_api {
    use super::*;
    implements!(Dfa: Clone + Debug + Eq + Hash + PartialEq + Send + Sync);
    const _: fn(usize) -> Dfa = Dfa::new;
    const _: fn(&mut Dfa) -> usize = Dfa::add_state;
    const _: fn(&mut Dfa, usize, usize, usize) = Dfa::set_move;
    const _: fn(&mut Dfa, usize, Option<u32>) = Dfa::set_label;
    const _: fn(&Dfa) -> usize = Dfa::letter_count;
    const _: fn(&Dfa) -> usize = Dfa::state_count;
    const _: fn(&Dfa, usize, usize) -> Option<usize> = Dfa::next;
    const _: fn(&Dfa, usize) -> Vec<(usize, usize)> = Dfa::moves;
    const _: fn(&Dfa, usize) -> Option<u32> = Dfa::label;
    const _: fn(&Dfa, usize) -> bool = Dfa::is_accepting;
    const _: fn(&Dfa, &[usize]) -> Option<usize> = Dfa::run;
    const _: fn(&Dfa, &[usize]) -> bool = Dfa::accepts;
    const _: fn(&Dfa) -> bool = Dfa::is_complete;
    const _: fn(&Dfa) -> Dfa = Dfa::completed;
    const _: fn(&Dfa) -> Dfa = Dfa::complement;
    const _: fn(&Dfa) -> Option<Vec<usize>> = Dfa::shortest_word;
    const _: fn(&Dfa, usize, &dyn Fn(usize) -> bool) -> Option<Vec<usize>> = Dfa::shortest_word_to;
    const _: fn(&Dfa) -> Nfa = Dfa::to_nfa;
}

mod nfa_api {
    use super::*;
    implements!(Nfa: Clone + Debug + Default + Eq + PartialEq + Send + Sync);
    const _: fn(usize) -> Nfa = Nfa::new;
    const _: fn(&mut Nfa) -> usize = Nfa::add_state;
    const _: fn(&mut Nfa, usize) = Nfa::add_start;
    const _: fn(&mut Nfa, usize, usize, usize) = Nfa::add_move;
    const _: fn(&mut Nfa, usize, usize) = Nfa::add_empty_move;
    const _: fn(&mut Nfa, usize) = Nfa::set_accepting;
    const _: fn(&mut Nfa, usize, Option<u32>) = Nfa::set_label;
    const _: fn(&mut Nfa, &Nfa) -> usize = Nfa::append;
    const _: fn(&Nfa) -> usize = Nfa::letter_count;
    const _: fn(&Nfa) -> usize = Nfa::state_count;
    const _: fn(&Nfa) -> &[usize] = Nfa::starts;
    const _: fn(&Nfa, usize) -> &[(usize, usize)] = Nfa::moves;
    const _: fn(&Nfa, usize) -> &[usize] = Nfa::empty_moves;
    const _: fn(&Nfa, usize) -> Option<u32> = Nfa::label;
    const _: fn(&Nfa, usize) -> bool = Nfa::is_accepting;
    const _: fn(&Nfa, &[usize]) -> Vec<usize> = Nfa::closure;
    const _: fn(&Nfa, &[usize], usize) -> Vec<usize> = Nfa::step;
    const _: fn(&Nfa, &[usize]) -> bool = Nfa::accepts;
}

mod product_api {
    use super::*;
    implements!(Product: Clone + Debug + Send + Sync);
    fn field_dfa(it: Product) -> Dfa { it.dfa }
    fn field_pairs(it: Product) -> Vec<(Option<usize>, Option<usize>)> { it.pairs }
}

mod subsets_api {
    use super::*;
    implements!(Subsets: Clone + Debug + Send + Sync);
    fn field_dfa(it: Subsets) -> Dfa { it.dfa }
    fn field_sets(it: Subsets) -> Vec<Vec<usize>> { it.sets }
}

mod automaton_api {
    use super::*;
    implements!(Automaton: Clone + Debug + Eq + PartialEq + Send + Sync);
    const _: fn(Vec<String>, Nfa) -> Automaton = Automaton::new;
    const _: fn(Vec<String>, &Dfa) -> Automaton = Automaton::from_dfa;
    fn with_state_names(it: Automaton, names: impl IntoIterator<Item = String>) -> Automaton {
        Automaton::with_state_names(it, names)
    }
    const _: fn(&Automaton, &[String]) -> Automaton = Automaton::with_letters;
    const _: fn(&Automaton) -> &Nfa = Automaton::nfa;
    const _: fn(&Automaton) -> &[String] = Automaton::letters;
    const _: fn(&Automaton, &str) -> Option<usize> = Automaton::letter;
    fn spell<'it>(it: &'it Automaton, word: &[usize]) -> Vec<&'it str> { Automaton::spell(it, word) }
    const _: fn(&Automaton) -> Range<usize> = Automaton::states;
    fn accepting_states(it: &Automaton) -> impl Iterator<Item = usize> + '_ {
        Automaton::accepting_states(it)
    }
    const _: fn(&Automaton, usize) -> Cow<'_, str> = Automaton::state_name;
    fn state_names(it: &Automaton) -> impl Iterator<Item = String> + '_ { Automaton::state_names(it) }
    fn moves(it: &Automaton) -> impl Iterator<Item = (usize, Option<usize>, usize)> + '_ {
        Automaton::moves(it)
    }
    const _: fn(&Automaton, &[&str]) -> bool = Automaton::accepts;
    const _: fn(&Automaton, &mut Budget) -> Result<Dfa, OverBudget> = Automaton::minimal_dfa;
    const _: fn(&Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::determinized;
    const _: fn(&Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::minimized;
    const _: fn(&Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::deterministic;
    const _: fn(&Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::complement;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::intersection;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::difference;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Option<Vec<String>>, OverBudget> = Automaton::distinguishing_word;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Option<Vec<String>>, OverBudget> = Automaton::word_outside;
    const _: fn(&Automaton) -> Option<Nondeterminism> = Automaton::nondeterminism;
    const _: fn(&Automaton) -> Result<(Dfa, Vec<usize>), Nondeterminism> = Automaton::to_dfa;
    fn missing_moves(it: &Automaton) -> impl Iterator<Item = (usize, usize)> + '_ {
        Automaton::missing_moves(it)
    }
    const _: fn(&Automaton) -> Automaton = Automaton::completed;
    const _: fn(&Automaton) -> bool = Automaton::has_empty_moves;
    const _: fn(&Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::without_empty_moves;
    const _: fn(&Automaton, &Automaton) -> (Automaton, Automaton) = Automaton::on_one_alphabet;
    const _: fn(&Automaton, &Automaton) -> Automaton = Automaton::union;
    const _: fn(&Automaton, &Automaton) -> Automaton = Automaton::concatenation;
    const _: fn(&Automaton) -> Automaton = Automaton::star;
    const _: fn(&Automaton) -> Automaton = Automaton::reversal;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::left_quotient;
    const _: fn(&Automaton, &Automaton, &mut Budget) -> Result<Automaton, OverBudget> = Automaton::right_quotient;
    const _: fn(&Automaton) -> Grammar = Automaton::right_regular_grammar;
    const _: fn(&Automaton) -> Grammar = Automaton::left_regular_grammar;
    const _: fn(&Grammar, &mut Budget) -> Result<Option<Automaton>, OverBudget> = Automaton::from_grammar;
    const _: fn(&Automaton, &[Option<usize>], &mut Budget) -> Result<Run, OverBudget> = Automaton::run;
    const _: fn(&[Vec<String>]) -> Automaton = Automaton::from_words;
    const _: fn(&Automaton, &[(String, Vec<String>)], &mut Budget) -> Result<Automaton, OverBudget> = Automaton::image;
    const _: fn(&Automaton, &[(String, Vec<String>)], &mut Budget) -> Result<Automaton, OverBudget> = Automaton::inverse_image;
    const _: fn(&Automaton, &[(String, Automaton)], &mut Budget) -> Result<Automaton, OverBudget> = Automaton::substitution;
    const _: fn(&Automaton) -> Vec<bool> = Automaton::reachable_states;
    const _: fn(&Automaton) -> Vec<bool> = Automaton::live_states;
    const _: fn(&Automaton) -> Vec<bool> = Automaton::useful_states;
    const _: fn(&Automaton) -> Automaton = Automaton::trimmed;
    const _: fn(&Automaton, &[bool]) -> Automaton = Automaton::restricted;
    const _: fn(&Automaton) -> Finiteness = Automaton::finiteness;
}

mod nondeterminism_api {
    use super::*;
    implements!(Nondeterminism: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: Nondeterminism) {
        match it {
            Nondeterminism::Starts(a) => is::<usize>(a),
            Nondeterminism::EmptyMove(a) => is::<usize>(a),
            Nondeterminism::Choice { state, letter } => is::<(usize, usize)>((state, letter)),
            _ => {}
        }
    }
}

mod elimination_api {
    use super::*;
    implements!(Elimination: Clone + Debug + Send + Sync);
    fn field_state(it: Elimination) -> usize { it.state }
    fn field_moves(it: Elimination) -> Vec<(Option<usize>, Expression, Option<usize>)> { it.moves }
}

mod expression_api {
    use super::*;
    implements!(Expression: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
    fn variants(it: Expression) {
        match it {
            Expression::Letters(a) => is::<Vec<usize>>(a),
            Expression::Sequence(a) => is::<Vec<Expression>>(a),
            Expression::Choice(a) => is::<Vec<Expression>>(a),
            Expression::Repeat { inner, min, max } => is::<(Box<Expression>, usize, Option<usize>)>((inner, min, max)),
        }
    }
    const _: Expression = Expression::NOTHING;
    const _: Expression = Expression::EPSILON;
    const _: fn(Expression, usize, Option<usize>) -> Expression = Expression::repeat;
    const _: fn(&Expression) -> &[Expression] = Expression::parts;
    const _: fn(&Expression) -> usize = Expression::size;
    const _: fn(&Expression) -> usize = Expression::depth;
    const _: fn(&Expression) -> bool = Expression::is_nullable;
    const _: fn(Expression, Expression) -> Expression = Expression::then;
    const _: fn(Expression, Expression) -> Expression = Expression::or;
    const _: fn(Expression) -> Expression = Expression::star;
}

mod monoid_api {
    use super::*;
    implements!(Monoid: Clone + Debug + Send + Sync);
    const _: fn(&Dfa, &mut Budget) -> Result<Monoid, OverBudget> = Monoid::new;
    const _: fn(&Monoid) -> Range<usize> = Monoid::elements;
    const _: fn(&Monoid) -> &Dfa = Monoid::automaton;
    const _: fn(&Monoid, usize) -> Vec<usize> = Monoid::word;
    const _: fn(&Monoid, usize, usize) -> usize = Monoid::act;
    const _: fn(&Monoid, usize, usize) -> usize = Monoid::product;
    const _: fn(&Monoid, usize) -> bool = Monoid::is_idempotent;
    const _: fn(&Monoid) -> Option<usize> = Monoid::zero;
    const _: fn(&Monoid) -> bool = Monoid::is_commutative;
    const _: fn(&Monoid) -> bool = Monoid::is_group;
    const _: fn(&Monoid) -> bool = Monoid::is_aperiodic;
    const _: fn(&Monoid, &Monoid) -> Result<Vec<usize>, NoMorphism> = Monoid::morphism_to;
}

mod no_morphism_api {
    use super::*;
    implements!(NoMorphism: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn variants(it: NoMorphism) {
        match it {
            NoMorphism::Differ(a) => is::<Vec<usize>>(a),
            NoMorphism::Split(a, b) => is::<(Vec<usize>, Vec<usize>)>((a, b)),
            _ => {}
        }
    }
}

mod dead_end_api {
    use super::*;
    implements!(DeadEnd: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_position(it: DeadEnd) -> usize { it.position }
    fn field_expected(it: DeadEnd) -> Vec<usize> { it.expected }
    fn field_could_end(it: DeadEnd) -> bool { it.could_end }
}

mod run_api {
    use super::*;
    implements!(Run: Clone + Debug + Send + Sync);
    fn field_sets(it: Run) -> Vec<Vec<usize>> { it.sets }
    fn field_dead_end(it: Run) -> Option<DeadEnd> { it.dead_end }
}

mod thompson_api {
    use super::*;
    implements!(Thompson<'static>: Clone + Debug + Send + Sync);
    fn field_nfa<'a>(it: Thompson<'a>) -> Nfa { it.nfa }
    fn field_pieces<'a>(it: Thompson<'a>) -> Vec<(&'a Expression, usize, usize)> { it.pieces }
}

mod word_counts_api {
    use super::*;
    implements!(WordCounts<'static>: Clone + Debug + Send + Sync);
    fn new<'a>(dfa: &'a Dfa, max_length: usize, budget: &mut Budget) -> Result<WordCounts<'a>, OverBudget> {
        WordCounts::new(dfa, max_length, budget)
    }
    fn by_length<'it, 'a>(it: &'it WordCounts<'a>) -> impl Iterator<Item = (usize, &'it Natural)> {
        WordCounts::by_length(it)
    }
    fn sample<'a>(it: &WordCounts<'a>, length: usize, random: &mut dyn FnMut() -> u64) -> Option<Vec<usize>> {
        WordCounts::sample(it, length, random)
    }
}

mod words_api {
    use super::*;
    implements!(Words: Clone + Debug + Send + Sync);
    const _: fn(&Automaton) -> Words = Words::new;
    fn next_word<'it>(it: &'it mut Words, max_length: usize, budget: &mut Budget) -> Result<Option<&'it [usize]>, OverBudget> {
        Words::next_word(it, max_length, budget)
    }
}
