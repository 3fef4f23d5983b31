//! Which tokens a cursor can predict from their first byte, and so what it takes to pass over each.

use proc_macro2::Ident;
use quote::format_ident;
use syntagme_theory::graph;

use super::byte_set::ByteSet;
use crate::lexer::Lexer;

/// The method of the cursor that passes over a token, and gives its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Take {
    /// The lexer has found its end already.
    Lexed,
    /// It is its first byte.
    Byte,
    /// Only the first byte of this kind may have been seen. It gives `None` if the rest does not fit.
    Predicted(usize),
}

impl Take {
    /// By kind.
    pub fn all(lexer: &Lexer) -> Vec<Self> {
        Self::given(lexer, &predicted_kinds(lexer))
    }

    pub(super) fn given(lexer: &Lexer, predicted: &[Option<usize>]) -> Vec<Self> {
        let mut takes = vec![Self::Lexed; lexer.spec.tokens.len()];
        for (byte, &kind) in predicted.iter().enumerate() {
            let Some(kind) = kind else { continue };
            let is_byte = takes[kind] != Self::Predicted(kind) && is_whole_token(lexer, byte);
            takes[kind] = if is_byte { Self::Byte } else { Self::Predicted(kind) };
        }
        takes
    }

    pub fn method(self) -> Ident {
        match self {
            Self::Lexed => format_ident!("take_lexed"),
            Self::Byte => format_ident!("take_byte"),
            Self::Predicted(kind) => format_ident!("take_{kind}"),
        }
    }

    pub fn may_fail(self) -> bool {
        matches!(self, Self::Predicted(_))
    }
}

pub(super) fn first_bytes(predicted: &[Option<usize>], kind: usize) -> ByteSet {
    ByteSet::of(|byte| predicted[byte] == Some(kind))
}

fn is_whole_token(lexer: &Lexer, byte: usize) -> bool {
    let union = &lexer.union;
    let next = union.entries[0][0].and_then(|entry| union.next(entry, lexer.alphabet.letter(byte as u32)));
    let Some(next) = next else { return false };
    union.dfa.moves(next).is_empty()
        && union
            .accept_set(next)
            .first()
            .is_some_and(|choice| choice.trailing.is_none() && lexer.tokens[choice.kind].closer.is_none())
}

/// For each byte, the token that it is predicted to start. A token is predicted from all its first bytes or none.
pub(super) fn predicted_kinds(lexer: &Lexer) -> Vec<Option<usize>> {
    let (union, alphabet) = (&lexer.union, &lexer.alphabet);
    let is_stateless = !lexer.has_modes_or_layout() && !union.looks_behind();
    let Some(entry) = union.entries[0][0].filter(|_| is_stateless) else { return vec![None; 256] };
    let successors: Vec<Vec<usize>> =
        (0..union.dfa.state_count()).map(|state| union.successors(state)).collect();
    let mut is_predictable: Vec<bool> = lexer.spec.tokens.iter().map(|token| !token.is_skipped).collect();
    lexer.keywords.iter().for_each(|set| is_predictable[set.host] = false);
    let mut by_letter = vec![None; alphabet.len()];
    for (letter, next) in union.dfa.moves(entry) {
        let reached = graph::reachable(&successors, [next]);
        let choices =
            (0..reached.len()).filter(|&state| reached[state]).flat_map(|state| union.accept_set(state));
        let kinds: Vec<usize> = choices.map(|choice| choice.kind).collect();
        if alphabet.wide_letters().contains(&letter) || kinds.iter().any(|&kind| kind != kinds[0]) {
            kinds.iter().for_each(|&kind| is_predictable[kind] = false);
        }
        by_letter[letter] = kinds.first().copied();
    }
    (0..256)
        .map(|byte| by_letter[alphabet.letter(byte)].filter(|&kind| byte < 0x80 && is_predictable[kind]))
        .collect()
}
