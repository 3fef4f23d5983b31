//! Lets an alternative with `error` stand in for a damaged one.
//!
//! Its symbols before `error` must match the start of what the rule has read, and those after it the end. A token
//! matches at any depth. A rule must be one of the damaged alternative's own symbols.

use alloc::vec::Vec;
use core::ops::Range;

use syntagme_tables::parser::NONE;

use super::symbols::{Symbol, Symbols, What};
use super::{Actions, Runner};
use crate::driver::tables::for_trees::Production;

/// What one symbol of the alternative matches.
enum Match {
    Child(usize),
    /// A token inside a child, or all that `error` stands for.
    Tokens(Range<usize>),
}

impl<A: Actions> Runner<'_, A> {
    /// Gives `whole` the value of the first alternative that fits, and says whether one did.
    pub(super) fn stand_in(
        &mut self,
        damaged: Production,
        children: &mut [Symbol<A::Value>],
        end_before: usize,
        whole: &mut Symbol<A::Value>,
    ) -> bool {
        for number in damaged.stand_ins.numbers() {
            let production = self.tables.production(number);
            let Some(matches) = self.matches(production, children, whole.tokens.clone()) else { continue };
            let is_there = |position: usize| match &matches[position] {
                Match::Child(child) => children[*child].is_sound(),
                Match::Tokens(tokens) => self.run.tokens[tokens.start].position.is_some(),
            };
            if production.needs.numbers().all(is_there) {
                let symbol = |(position, matched)| {
                    self.symbol(
                        matched,
                        production.needs.numbers().any(|needed| needed == position),
                        children,
                    )
                };
                let mut symbols: Vec<_> = matches.into_iter().enumerate().map(symbol).collect();
                whole.value = self.actions.reduce(number, &mut Symbols::new(&mut symbols, end_before));
                // The value is the user's own answer to what was supposed, so the rules around it may use it.
                (whole.is_damaged, whole.has_supposed) = (false, false);
                return true;
            }
        }
        false
    }

    fn matches(
        &self,
        production: Production,
        children: &[Symbol<A::Value>],
        mut left: Range<usize>,
    ) -> Option<Vec<Match>> {
        let (mut head, mut tail, mut unused) = (Vec::new(), Vec::new(), 0..children.len());
        let fits = |symbol: usize, child: &Symbol<A::Value>| match child.what {
            What::Variable(variable) => symbol == 2 * variable + 1,
            _ => symbol == 2 * usize::from(self.run.tokens[child.tokens.start].kind),
        };
        let is_token = |symbol: usize, token: &usize| symbol == 2 * usize::from(self.run.tokens[*token].kind);
        for symbol in production.symbols.numbers().take_while(|&symbol| symbol != NONE) {
            head.push(
                match unused
                    .clone()
                    .find(|&at| children[at].tokens.start == left.start && fits(symbol, &children[at]))
                {
                    Some(at) => {
                        (unused.start, left.start) = (at + 1, children[at].tokens.end);
                        Match::Child(at)
                    }
                    None => left
                        .next()
                        .filter(|token| is_token(symbol, token))
                        .map(|token| Match::Tokens(token..token + 1))?,
                },
            );
        }
        for symbol in production.symbols.numbers().rev().take_while(|&symbol| symbol != NONE) {
            let is_last = |tokens: &Range<usize>| tokens.end == left.end && tokens.start >= left.start;
            tail.push(
                match unused.clone().rfind(|&at| is_last(&children[at].tokens) && fits(symbol, &children[at]))
                {
                    Some(at) => {
                        (unused.end, left.end) = (at, children[at].tokens.start);
                        Match::Child(at)
                    }
                    None => left
                        .next_back()
                        .filter(|token| is_token(symbol, token))
                        .map(|token| Match::Tokens(token..token + 1))?,
                },
            );
        }
        head.push(Match::Tokens(left));
        head.extend(tail.into_iter().rev());
        Some(head)
    }

    fn symbol(
        &mut self,
        matched: Match,
        is_needed: bool,
        children: &mut [Symbol<A::Value>],
    ) -> Symbol<A::Value> {
        let range = match &matched {
            Match::Child(child) => children[*child].tokens.clone(),
            Match::Tokens(tokens) => tokens.clone(),
        };
        let tokens = &self.run.tokens[range.clone()];
        let start =
            tokens.iter().map(|token| token.start).find(|&start| start != usize::MAX).unwrap_or(usize::MAX);
        let end = self.run.tokens[..range.end].last().map_or(0, |last| last.end);
        let value = match matched {
            _ if !is_needed => None,
            Match::Child(child) => children[child].value.take(),
            Match::Tokens(_) => {
                tokens[0].position.and_then(|position| self.actions.token(position, start.min(end)..end))
            }
        };
        Symbol { value, start, end, ..Symbol::around(&[], 0, end, range.start) }
    }
}
