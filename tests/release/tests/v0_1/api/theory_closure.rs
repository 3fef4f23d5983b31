//! The documented items of `syntagme_theory::closure`.

use std::fmt::Debug;
use std::ops::Range;
use syntagme_theory::{Budget, OverBudget, closure};
use syntagme_theory::closure::Pumping;
use syntagme_theory::grammar::{Grammar, ParseTree, Variable};
use syntagme_theory::regular::Automaton;

const _: fn(&Grammar, &Grammar) -> Grammar = closure::concatenation;
const _: fn(&[Vec<String>]) -> Grammar = closure::from_words;
const _: fn(&Grammar, &[(String, Vec<String>)]) -> Grammar = closure::image;
const _: fn(&Grammar) -> Grammar = closure::reversal;
const _: fn(&Grammar) -> Grammar = closure::star;
const _: fn(&Grammar, &[(String, Grammar)]) -> Grammar = closure::substitution;
const _: fn(&Grammar, &Grammar) -> Grammar = closure::union;
const _: fn(&Grammar, &Automaton, &mut Budget) -> Result<Grammar, OverBudget> = closure::intersection;
const _: fn(&Grammar, &[(String, Vec<String>)], &mut Budget) -> Result<Grammar, OverBudget> = closure::inverse_image;

mod pumping_api {
    use super::*;
    implements!(Pumping: Clone + Debug + Eq + PartialEq + Send + Sync);
    fn field_parts(it: Pumping) -> [Range<usize>; 5] { it.parts }
    fn field_variable(it: Pumping) -> Variable { it.variable }
    const _: fn(&Grammar, &ParseTree) -> Option<Pumping> = Pumping::new;
    fn pumped<T: Clone>(it: &Pumping, word: &[T], copies: usize) -> Vec<T> {
        Pumping::pumped(it, word, copies)
    }
}
