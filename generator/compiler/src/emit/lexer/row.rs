//! What a state does with each byte, as direct code sees it.

use super::byte_set::ByteSet;
use crate::lexer::Lexer;
use crate::lexer::automaton::backup::Match;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    /// Takes the byte and goes to this state.
    Move(usize),
    /// The same if a token of this gate takes part. If none does, the token of this kind ended so many bytes back.
    Gated { next: usize, gate: usize, otherwise: Option<(usize, usize)> },
    /// The token ended so many bytes back.
    Accept { kind: usize, back: usize },
    /// The whole character decides.
    Decode,
    /// What comes before the token decides, in this mode.
    Anchored(usize),
    /// The interpreter takes the token over.
    HandOver,
}

/// Whether a scan asks the parser before it goes on towards contextual tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gates {
    Heeded,
    Ignored,
}

/// Short of a loop, it is quicker to go on than to ask about more tokens than this.
const MOST_GATED_TOKENS: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) bytes: Vec<Step>,
    /// For each letter; the last is the end of the input.
    pub(super) letters: Vec<Step>,
}

impl Row {
    /// Only states below `direct_states` are moved to. An entry is left at once, so has no loop.
    pub(super) fn new(
        lexer: &Lexer,
        state: usize,
        is_entry: bool,
        direct_states: usize,
        gates: Gates,
    ) -> Self {
        let opens =
            |state| lexer.union.accept_set(state).iter().any(|it| lexer.tokens[it.kind].closer.is_some());
        let longest = |letter| lexer.backups.longest(&lexer.union, &lexer.trailing_contexts, state, letter);
        let ended = |letter| match longest(letter) {
            Match::Token { kind, back } if !is_entry && lexer.tokens[kind].closer.is_none() => {
                Some((kind, back))
            }
            _ => None,
        };
        let dependence = &lexer.dependence;
        let gate_before = |next: usize| {
            dependence.gates[next].filter(|&gate| {
                let kinds = &dependence.gate_lists[gate];
                gates == Gates::Heeded
                    && dependence.gates[state] != Some(gate)
                    && kinds.iter().all(|&kind| dependence.is_contextual[kind])
                    && (kinds.len() <= MOST_GATED_TOKENS || dependence.is_on_cycle[next])
            })
        };
        let step = |letter| match lexer.union.next(state, letter) {
            Some(next) if next < direct_states && !opens(next) => match gate_before(next) {
                // With no shorter match to fall back on, a token that takes no part is an error in any case.
                Some(gate) if !is_entry && longest(letter) != Match::None => {
                    Step::Gated { next, gate, otherwise: ended(letter) }
                }
                _ => Step::Move(next),
            },
            Some(_) => Step::HandOver,
            None => ended(letter).map_or(Step::HandOver, |(kind, back)| Step::Accept { kind, back }),
        };
        let letters: Vec<Step> = (0..lexer.alphabet.len()).map(step).collect();
        let wide = &letters[lexer.alphabet.wide_letters()];
        let beyond_ascii = wide.first().map(|&first| match first {
            _ if wide.iter().any(|&step| step != first) => Step::Decode,
            // Text is valid UTF-8, so a loop over all its characters is a loop over their bytes.
            Step::Gated { .. } => Step::Decode,
            Step::Move(next) if next != state || is_entry || lexer.spec.is_bytes => Step::Decode,
            step => step,
        });
        let of_byte = |byte| {
            beyond_ascii.filter(|_| byte >= 0x80).unwrap_or_else(|| letters[lexer.alphabet.letter(byte)])
        };
        Self { bytes: (0..256).map(of_byte).collect(), letters }
    }

    /// The first step of a token in a mode. Anchors give a mode several entries, but they mostly agree.
    pub(super) fn first(lexer: &Lexer, mode: usize, direct_states: usize, gates: Gates) -> Option<Self> {
        let entry = lexer.union.entries[mode].iter().flatten().next()?;
        let (mut row, alphabet) = (Self::new(lexer, *entry, true, direct_states, gates), &lexer.alphabet);
        let is_anchored = |letter| lexer.union.is_anchored(mode, letter);
        let is_wide_anchored = alphabet.wide_letters().any(is_anchored);
        for (byte, step) in row.bytes.iter_mut().enumerate() {
            if is_anchored(alphabet.letter(byte as u32)) || (byte >= 0x80 && is_wide_anchored) {
                *step = Step::Anchored(mode);
            }
        }
        Some(row)
    }

    pub(super) fn at_end(&self) -> Step {
        self.letters[self.letters.len() - 1]
    }

    pub(super) fn bytes_with(&self, step: Step) -> ByteSet {
        ByteSet::of(|byte| self.bytes[byte] == step)
    }
}

/// Each distinct step with the keys that have it, in order of their first key.
pub(super) fn group(steps: impl IntoIterator<Item = (usize, Step)>) -> Vec<(Step, Vec<usize>)> {
    let mut groups: Vec<(Step, Vec<usize>)> = Vec::new();
    for (key, step) in steps {
        match groups.iter_mut().rev().find(|(known, _)| *known == step) {
            Some((_, keys)) => keys.push(key),
            None => groups.push((step, vec![key])),
        }
    }
    groups
}
