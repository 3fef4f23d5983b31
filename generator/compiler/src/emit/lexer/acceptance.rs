//! The rows by which a parser tells its lexer what it can accept.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syntagme_theory::BitSet;
use syntagme_theory::acceptance::{Point, Relevant};

use super::guess::gated_rivals;
use super::{inline_when_optimised, number};
use crate::analysis::Checked;
use crate::analysis::tables::{Empty, empties, first_node_kind};

/// What is left to do at a point, once the longest match among all tokens is known.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    /// Nothing: the parser can have the token as it is.
    Plain,
    /// The same, but a guess is not enough to find the longest match.
    PlainIfScanned,
    /// Only its condition decides between the token and its fallback.
    Either,
    /// The runtime must consider it.
    Open,
    /// Only an empty token may have to go before it, and none that is tried earlier than the one of this number.
    Supply(u8),
}

impl Verdict {
    pub fn number(self) -> Literal {
        number(self.byte().into())
    }

    fn byte(self) -> u8 {
        match self {
            Self::Plain => 0,
            Self::PlainIfScanned => 1,
            Self::Either => 2,
            Self::Open => 3,
            Self::Supply(first) => first.saturating_add(4),
        }
    }
}

/// For each point: a bit for each kind that is acceptable, a bit for each that takes part in longest match, and a
/// `Verdict` for each.
pub struct Rows {
    kinds: usize,
    bytes: Vec<u8>,
}

/// What one row is made from.
struct Judge<'a> {
    checked: &'a Checked,
    relevant: &'a Relevant,
    acceptable: &'a BitSet,
    empties: &'a [Empty],
    /// Those that are acceptable.
    supplied: Vec<&'a Empty>,
}

impl Judge<'_> {
    fn accepts(&self, kind: usize) -> bool {
        kind <= self.relevant.end && self.acceptable.contains(kind)
    }

    fn is_contextual(&self, kind: usize) -> bool {
        self.checked.lexer.as_ref().and_then(|lexer| lexer.dependence.is_contextual.get(kind)) == Some(&true)
    }

    fn takes_part(&self, kind: usize) -> bool {
        !self.is_contextual(kind)
            || self.accepts(kind)
            || self.supplied.iter().any(|empty| empty.before.contains(kind))
    }

    fn verdict(&self, kind: usize, has_rival: bool) -> Verdict {
        let token = self.checked.vocabulary.tokens.get(kind);
        let is_triggered = self.acceptable.intersects(&self.relevant.triggers);
        if kind > self.relevant.end || token.is_some_and(|token| token.is_skipped) || !self.takes_part(kind) {
            return Verdict::Open;
        }
        if token.is_some_and(|token| token.condition.is_some()) {
            let is_alone = !has_rival && !is_triggered && self.supplied.is_empty();
            let is_either = is_alone && self.has_sure_fallback(kind);
            return if is_either { Verdict::Either } else { Verdict::Open };
        }
        let is_marked = self.supplied.iter().any(|empty| empty.is_marker() && empty.before.contains(kind));
        if !is_marked && (self.accepts(kind) || !(is_triggered || self.relevant.always.contains(kind))) {
            return if has_rival { Verdict::PlainIfScanned } else { Verdict::Plain };
        }
        let may_stand = |empty: &Empty| {
            empty.is_unconditional()
                || (self.accepts(empty.kind) && (!empty.is_marker() || empty.before.contains(kind)))
        };
        let first = self.empties.iter().position(may_stand).unwrap_or(self.empties.len());
        Verdict::Supply(first.try_into().unwrap_or(u8::MAX))
    }

    /// Whether the token's text is always one other token if its condition fails, and layout cannot hide either.
    fn has_sure_fallback(&self, kind: usize) -> bool {
        let Some(lexer) = &self.checked.lexer else { return false };
        lexer.dependence.fallbacks[kind].is_some_and(|fallback| {
            let token = &self.checked.vocabulary.tokens[fallback];
            !token.is_skipped
                && token.condition.is_none()
                && !self.is_contextual(fallback)
                && lexer.spec.indentation.iter().all(|it| it.newline != kind && it.newline != fallback)
        })
    }
}

impl Rows {
    /// Without points, there is one row.
    pub fn new(checked: &Checked, points: &[Point]) -> Self {
        let (relevant, empties) = (&checked.relevant(), empties(checked));
        let rivals = checked.lexer.as_ref().map(gated_rivals).unwrap_or_default();
        let mut rows = Self { kinds: first_node_kind(relevant.end), bytes: Vec::new() };
        let only = [Point { acceptable: Relevant::new(relevant.end).always, example: Vec::new() }];
        for Point { acceptable, .. } in if points.is_empty() { &only } else { points } {
            let supplied = empties.iter().filter(|empty| acceptable.contains(empty.kind)).collect();
            let judge = Judge { checked, relevant, acceptable, empties: &empties, supplied };
            rows.add_set(&|kind| judge.accepts(kind));
            rows.add_set(&|kind| judge.takes_part(kind));
            let has_rival =
                |kind| rivals.range((kind, 0)..(kind + 1, 0)).any(|pair| judge.takes_part(pair.1));
            rows.bytes.extend((0..rows.kinds).map(|kind| judge.verdict(kind, has_rival(kind)).byte()));
        }
        rows
    }

    /// The bytes of one set.
    pub(super) fn width(&self) -> usize {
        self.kinds.div_ceil(8)
    }

    pub(super) fn row_size(&self) -> usize {
        2 * self.width() + self.kinds
    }

    fn add_set(&mut self, has: &dyn Fn(usize) -> bool) {
        self.bytes.extend(
            (0..self.width()).map(|byte| (0..8).map(|bit| u8::from(has(8 * byte + bit)) << bit).sum::<u8>()),
        );
    }

    /// Defines `__Row` and `__row(point)`.
    pub fn items(&self) -> TokenStream {
        let (size, length, bytes) =
            (number(self.row_size()), number(self.bytes.len()), Literal::byte_string(&self.bytes));
        let inline = inline_when_optimised();
        quote! {
            type __Row = [u8; #size];
            static __ROWS: [u8; #length] = *#bytes;
            #inline
            fn __row(_point: usize) -> &'static __Row { &__ROWS.as_chunks().0[_point] }
        }
    }
}
