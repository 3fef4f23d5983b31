//! Precedence climbing: the number that a procedure is called with, and the tests on it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syntagme_theory::descent::{Procedure, Step, Stop};
use syntagme_theory::grammar::Terminal;

use crate::emit::fragments::number;

/// With fewer operators, a test for each is as quick as a table.
const FEWEST_FOR_TABLE: usize = 3;

pub struct Precedences<'a> {
    procedure: &'a Procedure,
    /// Precedences that stop more come later, so that a test for several is usually one comparison.
    numbers: Vec<usize>,
    has_table: bool,
}

impl<'a> Precedences<'a> {
    pub fn new(procedure: &'a Procedure) -> Self {
        let key = |precedence: usize| (procedure.precedences[precedence].len(), precedence);
        let precedences = || 0..procedure.precedences.len();
        let numbers = precedences()
            .map(|precedence| precedences().filter(|&other| key(other) < key(precedence)).count())
            .collect();
        let operators =
            procedure.states.iter().filter(|state| matches!(state.step, Step::CheckPrecedence(_))).count();
        Self {
            procedure,
            numbers,
            has_table: operators >= FEWEST_FOR_TABLE && (2..256).contains(&precedences().len()),
        }
    }

    /// Whether the procedure takes the parameter `precedence`.
    pub fn is_passed(&self) -> bool {
        self.numbers.len() > 1
    }

    pub fn number(&self, precedence: usize) -> Literal {
        number(self.numbers[precedence])
    }

    fn numbers_that(&self, terminal: Terminal, wanted: Stop) -> Vec<usize> {
        let precedences = self.procedure.precedences.iter().zip(&self.numbers);
        let mut numbers: Vec<usize> = precedences
            .filter(|(precedence, _)| precedence.get(&terminal) == Some(&wanted))
            .map(|(_, &it)| it)
            .collect();
        numbers.sort_unstable();
        numbers
    }

    /// The first of the numbers, if all later ones are among them.
    fn threshold(&self, numbers: &[usize]) -> Option<usize> {
        numbers.first().copied().filter(|lowest| lowest + numbers.len() == self.numbers.len())
    }

    /// An operator that only some variants have is checked after a switch.
    fn is_check(&self, state: usize) -> bool {
        let state = &self.procedure.states[state];
        match state.step {
            Step::Switch(_) => state.next.iter().any(|&next| self.is_check(next)),
            Step::CheckPrecedence(_) => true,
            _ => false,
        }
    }

    /// Whether to return at once, before the jump on the operator, which is hard to predict.
    pub fn early_test(&self, operators: &[Vec<Terminal>], next: &[usize]) -> Option<TokenStream> {
        if !self.has_table || !next.iter().any(|&state| self.is_check(state)) {
            return None;
        }
        let mut table = vec![0; operators.iter().flatten().max()?.index() + 1];
        for &operator in operators.iter().flatten() {
            let lowest = self.threshold(&self.numbers_that(operator, Stop::Return));
            table[operator.index()] = lowest.unwrap_or(self.numbers.len()) as u8;
        }
        let table = Literal::byte_string(&table);
        Some(quote!(_precedence >= __rt::level(#table, _p.cursor.kind)))
    }

    /// Whether the precedence does this at an operator that the early test has let through.
    pub fn test(&self, operator: Terminal, wanted: Stop) -> Option<TokenStream> {
        let numbers = self.numbers_that(operator, wanted);
        match self.threshold(&numbers) {
            None if numbers.is_empty() => None,
            Some(_) if self.has_table && wanted == Stop::Return => None,
            Some(0) => Some(quote!(true)),
            Some(lowest) => {
                let lowest = number(lowest);
                Some(quote!(_precedence >= #lowest))
            }
            None => {
                let numbers = numbers.into_iter().map(number);
                Some(quote!(::core::matches!(_precedence, #(#numbers)|*)))
            }
        }
    }
}
