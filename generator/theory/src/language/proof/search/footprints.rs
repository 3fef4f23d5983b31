//! A quick test of whether an inclusion is worth trying to prove.
//!
//! The footprint of a form says which stretches of some sample texts are its words. It has a cell for each
//! stretch, with a bit for each text, so that all the texts are parsed at once.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::super::{Form, Joint};
use crate::grammar::{Symbol, Terminal};
use crate::{Budget, OverBudget};

const TEXT_LENGTH: usize = 16;
const CELLS: usize = cell(0, TEXT_LENGTH + 1);

/// The work of going through two footprints, and of joining them end to end, in look-ups.
const COMPARISON_STEPS: usize = 4;
const PRODUCT_STEPS: usize = 100;

type Texts = u128;
type Cells = [Texts; CELLS];

const fn cell(from: usize, to: usize) -> usize {
    to * (to + 1) / 2 + from
}

fn of_empty_word() -> Cells {
    let mut cells = [0; CELLS];
    (0..=TEXT_LENGTH).for_each(|at| cells[cell(at, at)] = Texts::MAX);
    cells
}

fn product(heads: &Cells, tails: &Cells) -> Cells {
    let mut cells = [0; CELLS];
    for to in 0..=TEXT_LENGTH {
        let wholes = cell(0, to);
        for middle in 0..=to {
            let (tail, heads) = (tails[wholes + middle], &heads[cell(0, middle)..]);
            let mut from = 0;
            while tail != 0 && from <= middle {
                cells[wholes + from] |= heads[from] & tail;
                from += 1;
            }
        }
    }
    cells
}

/// The number of a footprint. Equal footprints have one number.
type Footprint = usize;

pub struct Footprints {
    all: Vec<Rc<Cells>>,
    numbers: FxHashMap<Rc<Cells>, Footprint>,
    of_terminals: Vec<Footprint>,
    of_variables: Vec<Footprint>,
    products: FxHashMap<(Footprint, Footprint), Footprint>,
    inclusions: FxHashMap<(Footprint, Footprint), bool>,
    /// The work done since it was last paid for.
    pub steps: usize,
}

impl Footprints {
    const NOTHING: Footprint = 0;
    const EMPTY_WORD: Footprint = 1;

    pub fn new(
        Joint { grammar, .. }: &Joint,
        words: &[Vec<Terminal>],
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let mut terminals = vec![[0; CELLS]; grammar.terminal_count()];
        let mut random = fastrand::Rng::with_seed(0);
        for bit in (0..Texts::BITS).filter(|_| !words.is_empty()) {
            let mut text = Vec::new();
            while text.len() < TEXT_LENGTH {
                text.extend_from_slice(&words[random.usize(..words.len())]);
            }
            let start = if random.bool() { 0 } else { text.len() - TEXT_LENGTH };
            for (at, letter) in text[start..][..TEXT_LENGTH].iter().enumerate() {
                terminals[letter.index()][cell(at, at + 1)] |= 1 << bit;
            }
        }
        let (mut variables, mut has_grown) = (vec![[0; CELLS]; grammar.variable_count()], true);
        while std::mem::take(&mut has_grown) {
            budget.spend(grammar.size() * PRODUCT_STEPS / 2)?;
            for rule in grammar.rules().iter().rev() {
                let found = rule.right.iter().fold(of_empty_word(), |before, symbol| match symbol {
                    Symbol::Terminal(terminal) => product(&before, &terminals[terminal.index()]),
                    Symbol::Variable(variable) => product(&before, &variables[variable.index()]),
                });
                for (known, found) in variables[rule.left.index()].iter_mut().zip(found) {
                    has_grown |= found & !*known != 0;
                    *known |= found;
                }
            }
        }
        let mut footprints = Self {
            all: Vec::new(),
            numbers: FxHashMap::default(),
            of_terminals: Vec::new(),
            of_variables: Vec::new(),
            products: FxHashMap::default(),
            inclusions: FxHashMap::default(),
            steps: 0,
        };
        footprints.number([0; CELLS]);
        footprints.number(of_empty_word());
        footprints.of_terminals = terminals.into_iter().map(|cells| footprints.number(cells)).collect();
        footprints.of_variables = variables.into_iter().map(|cells| footprints.number(cells)).collect();
        Ok(footprints)
    }

    fn number(&mut self, cells: Cells) -> Footprint {
        *self.numbers.entry(Rc::new(cells)).or_insert_with_key(|cells| {
            self.all.push(Rc::clone(cells));
            self.all.len() - 1
        })
    }

    fn of(&mut self, form: &[Symbol]) -> Footprint {
        self.steps += 1 + form.len();
        let mut whole = Self::EMPTY_WORD;
        for symbol in form {
            let last = match symbol {
                Symbol::Terminal(terminal) => self.of_terminals[terminal.index()],
                Symbol::Variable(variable) => self.of_variables[variable.index()],
            };
            whole = self.products.get(&(whole, last)).copied().unwrap_or_else(|| {
                self.steps += PRODUCT_STEPS;
                let longer = self.number(product(&self.all[whole], &self.all[last]));
                self.products.insert((whole, last), longer);
                longer
            });
        }
        whole
    }

    /// Whether the texts hold any word of the form. If not, it passes every test.
    pub fn is_seen(&mut self, form: &[Symbol]) -> bool {
        self.of(form) != Self::NOTHING
    }

    pub fn is_within(&mut self, left: &[Symbol], right: &[Symbol]) -> bool {
        let (left, right) = (self.of(left), self.of(right));
        *self.inclusions.entry((left, right)).or_insert_with(|| {
            self.steps += COMPARISON_STEPS;
            self.all[left].iter().zip(&*self.all[right]).all(|(left, right)| left & !right == 0)
        })
    }

    pub fn is_within_union(&mut self, left: &[Symbol], union: &[Form]) -> bool {
        if let [only] = union {
            return self.is_within(left, only);
        }
        let (left, union) = (self.of(left), Vec::from_iter(union.iter().map(|form| self.of(form))));
        self.steps += 2 * COMPARISON_STEPS * union.len();
        let outside = |at: usize| union.iter().fold(self.all[left][at], |rest, &it| rest & !self.all[it][at]);
        (0..CELLS).all(|at| outside(at) == 0)
    }

    pub fn overlap(&mut self, one: &[Symbol], other: &[Symbol]) -> bool {
        let (one, other) = (self.of(one), self.of(other));
        self.steps += COMPARISON_STEPS;
        self.all[one].iter().zip(&*self.all[other]).any(|(one, other)| one & other != 0)
    }
}
