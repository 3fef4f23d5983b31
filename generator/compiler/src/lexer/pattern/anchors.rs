//! Anchors, such as `^`, `$` and `\b`: conditions on the two neighbours of a position.

use regex_syntax::hir::Look;

/// A neighbour, as far as anchors can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    WideWord,
    Other,
}

/// A set of sides, one bit each. A token's automaton labels a state with the sides that may follow.
pub(crate) const ANY_SIDE: u32 = (1 << Side::ALL.len()) - 1;

impl Side {
    pub(crate) const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::CarriageReturn, Self::AsciiWord, Self::WideWord, Self::Other];

    pub(crate) fn bit(self) -> u32 {
        1 << self as u32
    }
}

pub(crate) fn holds(look: Look, before: Side, after: Side) -> bool {
    use Side::{AsciiWord, CarriageReturn, Edge, LineFeed, WideWord};
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (ascii.0 || before == WideWord, ascii.1 || after == WideWord);
    let splits_line_break = (before, after) == (CarriageReturn, LineFeed);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !splits_line_break,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !splits_line_break,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordStartHalfUnicode => !unicode.0,
        Look::WordEndHalfUnicode => !unicode.1,
    }
}
