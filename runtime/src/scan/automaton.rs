//! Reads a lexer's tables.

use core::ops::Range;

pub(super) use syntagme_tables::lexer::Fact;
use syntagme_tables::lexer::{Columns, Header, PADDING};

use super::closer;
use super::keywords::Keywords;
use super::lanes::chunk;

/// The state with no moves.
pub(super) const DEAD: usize = 0;

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// How many kinds of neighbour anchors tell apart. Kind 0 is the edge of the input.
const SIDES: usize = 6;

/// Numbers of one, two or four bytes each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column<'t> {
    width: u8,
    mask: u32,
    /// Its bytes and those after it, so that any number can be read as four bytes, without a branch on its width.
    padded: &'t [u8],
}

impl<'t> Column<'t> {
    const EMPTY: Self = Self { width: 1, mask: 0, padded: &[0; PADDING] };

    /// Takes a width, a length in bytes and that many bytes from the front.
    const fn take(tables: &mut &'t [u8]) -> Self {
        let (&[width, length @ ..], rest) = tables.split_first_chunk::<5>().expect("a lexer's tables");
        let length = u32::from_le_bytes(length) as usize;
        *tables = rest.split_at(length).1;
        Self { width, mask: u32::MAX >> (32 - 8 * width), padded: rest.split_at(length + PADDING).0 }
    }

    pub(super) const fn bytes(&self) -> &'t [u8] {
        self.padded.split_at(self.padded.len() - PADDING).0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn get(&self, at: usize) -> usize {
        match chunk(self.padded, at * self.width as usize) {
            Some(word) => (u32::from_le_bytes(*word) & self.mask) as usize,
            None => past_the_column(),
        }
    }
}

#[cold]
#[inline(never)]
const fn past_the_column() -> ! {
    panic!("a lexer's tables have no such entry")
}

/// The parts of the interpreter that only some lexers need. The others do not refer to them, so the linker leaves them out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Routines {
    pub find_closer: Option<OnMatch<usize>>,
    pub keyword: Option<OnMatch<u16>>,
    #[cfg(feature = "alloc")]
    pub answer_everywhere: Option<OnContext>,
}

/// It takes a token's kind, the input, and the text that matched.
type OnMatch<T> = fn(&Automaton<'_>, u16, &[u8], Range<usize>) -> Option<T>;

/// It takes the first state of a trailing context, and the input.
#[cfg(feature = "alloc")]
type OnContext = fn(&Automaton<'_>, usize, &[u8]) -> alloc::vec::Vec<u64>;

impl Routines {
    #[cfg_attr(not(feature = "alloc"), allow(unused_variables))]
    const fn of(header: &Header, columns: &Columns<Column<'_>>) -> Self {
        // These columns start with a number that nothing points to.
        let (has_closers, has_keywords) =
            (columns.recipes.bytes().len() > 1, columns.keywords.bytes().len() > 1);
        Self {
            find_closer: if has_closers { Some(closer::find_closer) } else { None },
            keyword: if has_keywords { Some(keyword) } else { None },
            #[cfg(feature = "alloc")]
            answer_everywhere: if header.first_trailing < header.after_trailing {
                Some(super::lookahead::answer_everywhere)
            } else {
                None
            },
        }
    }
}

/// The keyword that a match of `host` is, if it is one.
fn keyword(automaton: &Automaton<'_>, host: u16, bytes: &[u8], text: Range<usize>) -> Option<u16> {
    Some(automaton.keywords(host)?.kind(bytes, text.start, text.end, host)).filter(|&kind| kind != host)
}

/// A lexer in tables.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct Automaton<'t> {
    /// The kind of the end of input.
    pub(crate) end: u16,
    /// Newline, indent and dedent.
    pub(crate) layout: Option<[u16; 3]>,
    pub(super) header: Header,
    pub(super) columns: Columns<Column<'t>>,
    pub(super) routines: Routines,
}

impl<'t> Automaton<'t> {
    /// It has no tokens, for a parser that takes them from outside.
    #[cfg(feature = "alloc")]
    pub(crate) const NONE: Self = Self {
        end: 0,
        layout: None,
        header: Header::from_array([0; Header::FIELDS]),
        columns: Columns::from_array([Column::EMPTY; Columns::FIELDS]),
        routines: Routines { find_closer: None, keyword: None, answer_everywhere: None },
    };

    /// Reads what the compiler's `Lexer::tables` gives.
    pub const fn new(mut tables: &'t [u8]) -> Self {
        let (mut columns, mut at) = ([Column::EMPTY; Columns::FIELDS], 0);
        while at < columns.len() {
            columns[at] = Column::take(&mut tables);
            at += 1;
        }
        let columns = Columns::from_array(columns);
        let (mut header, mut at) = ([0; Header::FIELDS], 0);
        while at < header.len() {
            header[at] = columns.header.get(at);
            at += 1;
        }
        let header = Header::from_array(header);
        let layout = [header.newline as u16, header.indent as u16, header.dedent as u16];
        Self {
            end: header.end as u16,
            layout: if header.has_layout != 0 { Some(layout) } else { None },
            routines: Routines::of(&header, &columns),
            header,
            columns,
        }
    }

    pub(crate) const fn is_text(&self) -> bool {
        self.header.is_text != 0
    }

    #[inline]
    pub(super) const fn fact(&self, kind: u16, fact: Fact) -> usize {
        if kind < self.end { self.columns.facts.get(kind as usize * Fact::COUNT + fact as usize) } else { 0 }
    }

    /// The keywords among the matches of a token, if it has any.
    #[inline]
    pub const fn keywords(&self, kind: u16) -> Option<Keywords<'t>> {
        match self.fact(kind, Fact::Keywords) {
            0 => None,
            start => Some(Keywords::new(self.columns.keywords.bytes().split_at(start).1)),
        }
    }

    #[inline(always)]
    pub(super) fn next(&self, state: usize, letter: usize) -> usize {
        self.columns.moves.get(state * self.header.letter_count + letter)
    }

    /// The tokens that end in a state, best first, each with the start of its trailing context.
    #[inline(always)]
    pub(super) fn choices(&self, state: usize) -> impl Iterator<Item = (u16, usize)> {
        let (choices, mut at) = (&self.columns.choices, self.columns.accept_sets.get(state));
        core::iter::from_fn(move || {
            let kind = choices.get(at).checked_sub(1)?;
            at += 2;
            Some((kind as u16, choices.get(at - 1)))
        })
    }

    pub(super) fn can_move(&self, state: usize) -> bool {
        (0..self.header.letter_count).any(|letter| self.next(state, letter) != DEAD)
    }

    /// The letter at `at`, and the position after it.
    #[inline(always)]
    pub(super) fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at >= bytes.len() {
            (self.header.letter_count - 1, at)
        } else if bytes[at] < 0x80 || self.header.decodes == 0 {
            (self.columns.byte_letters.get(bytes[at] as usize), at + 1)
        } else {
            self.read_wide(bytes, at)
        }
    }

    /// The letter of the character outside ASCII at `at`, and the position after it.
    ///
    /// Were it not cold, a lexer would keep its state in memory, for the sake of this call.
    #[cold]
    #[inline(never)]
    pub fn read_wide(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let tail = |byte: u8| u32::from(byte & 0x3F);
        let (code, length, least) = match bytes[at..] {
            [a @ 0xC0..0xE0, b @ 0x80..0xC0, ..] => (u32::from(a & 0x1F) << 6 | tail(b), 2, 0x80),
            [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
                (u32::from(a & 0x0F) << 12 | tail(b) << 6 | tail(c), 3, 0x800)
            }
            [a @ 0xF0..0xF8, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
                (u32::from(a & 0x07) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 4, 0x1_0000)
            }
            _ => return (self.header.invalid_letter, at + 1),
        };
        if code < least || char::from_u32(code).is_none() {
            return (self.header.invalid_letter, at + 1);
        }
        let (code, Columns { wide_blocks: blocks, wide_rows: rows, wide_letters: letters, .. }) =
            (code as usize, &self.columns);
        let row = rows.get(blocks.get((code >> 10).min(self.header.last_block)) * 64 + (code >> 4 & 63));
        (letters.get(row * 16 + (code & 15)), at + length)
    }

    /// The state in which a token starts: it depends on the mode and, with anchors, on what came before.
    #[inline]
    pub fn entry(&self, bytes: &[u8], at: usize, mode: usize) -> usize {
        let side = if self.header.looks_behind != 0 { self.side_before(bytes, at) } else { 0 };
        self.columns.entries.get(mode * SIDES + side)
    }

    fn side_before(&self, bytes: &[u8], at: usize) -> usize {
        if at == 0 || at > bytes.len() || (self.is_text() && bytes[..at] == *BYTE_ORDER_MARK) {
            return 0;
        }
        let mut start = at - 1;
        while self.header.decodes != 0 && start > at.saturating_sub(4) && bytes[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        let (letter, end) = self.read(bytes, start);
        self.columns.sides.get(if end == at { letter } else { self.header.invalid_letter })
    }
}
