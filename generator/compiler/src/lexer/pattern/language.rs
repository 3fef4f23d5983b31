//! The minimal automaton of a pattern, with its intersections, differences and complements.
//!
//! A state's label is the set of sides that may come next (see `anchors`), so set operations on
//! patterns are the same operations on labels.

use regex_syntax::hir::Hir;
use syntagme_theory::OverBudget;
use syntagme_theory::regular::{Dfa, minimize, product, subsets};

use super::alphabet::Alphabet;
use super::anchors::{ANY_SIDE, Side};
use super::lazy_subset::lazy_subsets;
use super::regex;
use super::thompson::{Role, thompson};
use crate::diagnostic::Diagnostic;
use crate::lexer::StateLimit;
use crate::lexer::spec::Pattern;

/// A pattern whose leaves have been parsed.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Leaf(Hir),
    Intersection(Box<[Expression; 2]>),
    Difference(Box<[Expression; 2]>),
    Complement(Box<Expression>),
}

impl Expression {
    pub(crate) fn parse(
        reader: &mut regex::Reader<'_>,
        pattern: &Pattern,
        ignores_case: bool,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut both = |left, right| {
            let [left, right] = [left, right].map(|side| Self::parse(reader, side, ignores_case, found));
            Some(Box::new([left?, right?]))
        };
        Some(match pattern {
            Pattern::Intersection(left, right) => Self::Intersection(both(left, right)?),
            Pattern::Difference(left, right) => Self::Difference(both(left, right)?),
            Pattern::Complement(inner) => {
                Self::Complement(Box::new(Self::parse(reader, inner, ignores_case, found)?))
            }
            Pattern::Literal(text, _) => Self::Leaf(regex::literal(text.as_bytes(), true, ignores_case)),
            Pattern::Spellings(texts) => Self::Leaf(Hir::alternation(
                texts.iter().map(|text| regex::literal(text.as_bytes(), true, ignores_case)).collect(),
            )),
            Pattern::Bytes(bytes, place) if !reader.spec.is_bytes && str::from_utf8(bytes).is_err() => {
                found.push(Diagnostic::error("this is not UTF-8, so it cannot occur in text").at(*place));
                return None;
            }
            Pattern::Bytes(bytes, _) => Self::Leaf(regex::literal(bytes, false, ignores_case)),
            Pattern::Regex(..) if reader.is_exhausted() => return None,
            Pattern::Regex(text, place) => {
                Self::Leaf(reader.parse(text, *place, ignores_case).map_err(|error| found.push(error)).ok()?)
            }
        })
    }

    /// This expression and all those inside it.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        let mut at = 0;
        while let Some(&part) = parts.get(at) {
            match part {
                Self::Leaf(_) => {}
                Self::Intersection(sides) | Self::Difference(sides) => parts.extend(&sides[..]),
                Self::Complement(inner) => parts.push(inner),
            }
            at += 1;
        }
        parts
    }
}

/// A pattern's automaton after each side, or just one if what comes before makes no difference.
#[derive(Clone, Debug)]
pub(crate) struct Language(pub(crate) Vec<Dfa>);

impl Language {
    pub(crate) fn new(
        expression: &Expression,
        is_ordered: bool,
        alphabet: &Alphabet,
        limit: StateLimit,
    ) -> Result<Self, OverBudget> {
        let of = |expression| Self::new(expression, is_ordered, alphabet, limit);
        match expression {
            Expression::Leaf(hir) => Self::of_leaf(hir, is_ordered, alphabet, limit),
            Expression::Intersection(sides) => of(&sides[0])?.combine(&of(&sides[1])?, both, limit),
            Expression::Difference(sides) => of(&sides[0])?.without(&of(&sides[1])?, limit),
            Expression::Complement(inner) => {
                let mut everything = Dfa::new(alphabet.len());
                accept_the_rest(&mut everything, 0);
                Self(vec![everything]).without(&of(inner)?, limit)
            }
        }
    }

    pub(crate) fn of_leaf(
        hir: &Hir,
        is_ordered: bool,
        alphabet: &Alphabet,
        limit: StateLimit,
    ) -> Result<Self, OverBudget> {
        let pattern = thompson(hir, alphabet, limit.budget())?;
        if pattern.roles.iter().all(|&role| role == Role::Plain) {
            return Ok(Self(vec![minimize(&subsets(&pattern.nfa, &mut limit.budget())?.dfa)]));
        }
        let sides = if hir.properties().look_set().is_empty() { &Side::ALL[..1] } else { &Side::ALL };
        Self::collect(
            sides.iter().map(|&before| lazy_subsets(&pattern, is_ordered, alphabet, before, limit.budget())),
        )
    }

    fn collect(automata: impl Iterator<Item = Result<Dfa, OverBudget>>) -> Result<Self, OverBudget> {
        let mut automata = automata.map(|dfa| Ok(minimize(&dfa?))).collect::<Result<Vec<_>, _>>()?;
        if automata.iter().all(|dfa| *dfa == automata[0]) {
            automata.truncate(1);
        }
        Ok(Self(automata))
    }

    pub(crate) fn after(&self, side: Side) -> &Dfa {
        self.0.get(side as usize).unwrap_or(&self.0[0])
    }

    pub(crate) fn looks_behind(&self) -> bool {
        self.0.len() > 1
    }

    pub(crate) fn looks_ahead(&self) -> bool {
        self.labels().any(|sides| sides != ANY_SIDE)
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|dfa| (0..dfa.state_count()).filter_map(|state| dfa.label(state)))
    }

    pub(crate) fn state_count(&self) -> usize {
        self.0.iter().map(Dfa::state_count).sum()
    }

    pub(crate) fn can_start_with(&self, letter: usize) -> bool {
        self.0.iter().any(|dfa| dfa.next(0, letter).is_some())
    }

    pub(crate) fn without(&self, other: &Self, limit: StateLimit) -> Result<Self, OverBudget> {
        self.combine(other, |left, right| both(left, Some(!right.unwrap_or(0))), limit)
    }

    fn combine(
        &self,
        other: &Self,
        labels: fn(Option<u32>, Option<u32>) -> Option<u32>,
        limit: StateLimit,
    ) -> Result<Self, OverBudget> {
        let sides = Side::ALL[..self.0.len().max(other.0.len())].iter();
        Self::collect(
            sides.map(|&side| {
                Ok(product(self.after(side), other.after(side), labels, &mut limit.budget())?.dfa)
            }),
        )
    }
}

fn both(left: Option<u32>, right: Option<u32>) -> Option<u32> {
    Some(left? & right?).filter(|&sides| sides != 0)
}

fn accept_the_rest(dfa: &mut Dfa, state: usize) {
    dfa.set_label(state, Some(ANY_SIDE));
    for letter in 0..dfa.letter_count() - 1 {
        dfa.set_move(state, letter, state);
    }
}
