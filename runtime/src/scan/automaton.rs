//! A lexer's tables, as the compiler's `pack` lays them out.
//!
//! The automaton reads letters: classes of characters that no pattern tells apart. So a large Unicode
//! class costs one look-up table, and no states. The last letter is the end of the input.

use super::keywords::Keywords;

/// The state with no moves.
pub(super) const DEAD: usize = 0;

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// How many kinds of neighbour anchors tell apart. Kind 0 is the edge of the input.
const SIDES: usize = 6;

/// Numbers of one, two or four bytes each.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column<'t> {
    width: u8,
    bytes: &'t [u8],
}

impl<'t> Column<'t> {
    /// Takes a width, a length in bytes and that many bytes from the front.
    const fn take(tables: &mut &'t [u8]) -> Self {
        let (&[width, length @ ..], rest) = tables.split_first_chunk::<5>().expect("a lexer's tables");
        let (bytes, rest) = rest.split_at(u32::from_le_bytes(length) as usize);
        *tables = rest;
        Self { width, bytes }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn get(&self, at: usize) -> usize {
        match self.width {
            1 => self.bytes[at] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[at]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[at]) as usize,
        }
    }
}

/// The numbers that are kept for each token.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(super) enum Fact {
    IsSkipped,
    /// 0 for none, 1 to pop, `2 + mode` to push.
    ModeChange,
    /// 0 for none, 1 to open, 2 to close.
    Bracket,
    /// Where its closer's recipe starts, or 0.
    Closer,
    /// Where its keyword table starts, or 0.
    Keywords,
}

/// A lexer in tables.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct Automaton<'t> {
    /// The kind of the end of input.
    pub(super) end: u16,
    pub(super) is_text: bool,
    /// Whether a letter stands for characters in UTF-8, rather than for bytes.
    decodes: bool,
    looks_behind: bool,
    letter_count: usize,
    invalid_letter: usize,
    /// The size of the memo of failures: 0 if backing up is bounded.
    pub(super) memo_words: usize,
    /// The states that check trailing context.
    pub(super) trailing_states: (usize, usize),
    /// Newline, indent and dedent.
    pub(super) layout: Option<[u16; 3]>,
    byte_letters: Column<'t>,
    /// A trie on a character's bits: above 10, from 4 to 10, below 4.
    wide_letters: [Column<'t>; 3],
    last_block: usize,
    sides: Column<'t>,
    entries: Column<'t>,
    moves: Column<'t>,
    /// For each state, where its choices start; 0 if it does not accept.
    pub(super) accept_sets: Column<'t>,
    /// Lists, best first, of (kind + 1, the start of its trailing context or `DEAD`), each ended by 0.
    pub(super) choices: Column<'t>,
    facts: Column<'t>,
    pub(super) recipes: Column<'t>,
    pub(super) closer_texts: &'t [u8],
    keywords: &'t [u8],
}

impl<'t> Automaton<'t> {
    /// Reads what the compiler's `Lexer::tables` gives.
    pub const fn new(mut tables: &'t [u8]) -> Self {
        let tables = &mut tables;
        let header = Column::take(tables);
        let layout = [header.get(11) as u16, header.get(12) as u16, header.get(13) as u16];
        Self {
            end: header.get(0) as u16,
            is_text: header.get(1) != 0,
            decodes: header.get(2) != 0,
            looks_behind: header.get(3) != 0,
            letter_count: header.get(4),
            invalid_letter: header.get(5),
            memo_words: header.get(6),
            trailing_states: (header.get(7), header.get(8)),
            last_block: header.get(9),
            layout: if header.get(10) != 0 { Some(layout) } else { None },
            byte_letters: Column::take(tables),
            wide_letters: [Column::take(tables), Column::take(tables), Column::take(tables)],
            sides: Column::take(tables),
            entries: Column::take(tables),
            moves: Column::take(tables),
            accept_sets: Column::take(tables),
            choices: Column::take(tables),
            facts: Column::take(tables),
            recipes: Column::take(tables),
            closer_texts: Column::take(tables).bytes,
            keywords: Column::take(tables).bytes,
        }
    }

    #[inline]
    pub(super) const fn fact(&self, kind: u16, fact: Fact) -> usize {
        if kind < self.end { self.facts.get(kind as usize * 5 + fact as usize) } else { 0 }
    }

    /// The keywords among the matches of a token, if it has any.
    #[inline]
    pub const fn keywords(&self, kind: u16) -> Option<Keywords<'t>> {
        match self.fact(kind, Fact::Keywords) {
            0 => None,
            start => Some(Keywords::new(self.keywords.split_at(start).1)),
        }
    }

    #[inline(always)]
    pub(super) fn next(&self, state: usize, letter: usize) -> usize {
        self.moves.get(state * self.letter_count + letter)
    }

    pub(super) fn can_move(&self, state: usize) -> bool {
        (0..self.letter_count).any(|letter| self.next(state, letter) != DEAD)
    }

    /// The letter at `at`, and the position after it.
    #[inline(always)]
    pub(super) fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at >= bytes.len() {
            (self.letter_count - 1, at)
        } else if bytes[at] < 0x80 || !self.decodes {
            (self.byte_letters.get(bytes[at] as usize), at + 1)
        } else {
            self.read_wide(bytes, at)
        }
    }

    /// The letter of the character outside ASCII at `at`, and the position after it.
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
            _ => return (self.invalid_letter, at + 1),
        };
        if code < least || char::from_u32(code).is_none() {
            return (self.invalid_letter, at + 1);
        }
        let (code, [blocks, rows, letters]) = (code as usize, &self.wide_letters);
        let row = rows.get(blocks.get((code >> 10).min(self.last_block)) * 64 + (code >> 4 & 63));
        (letters.get(row * 16 + (code & 15)), at + length)
    }

    /// The state in which a token starts: it depends on the mode and, with anchors, on what came before.
    #[inline]
    pub fn entry(&self, bytes: &[u8], at: usize, mode: usize) -> usize {
        let side = if self.looks_behind { self.side_before(bytes, at) } else { 0 };
        self.entries.get(mode * SIDES + side)
    }

    fn side_before(&self, bytes: &[u8], at: usize) -> usize {
        if at == 0 || at > bytes.len() || (self.is_text && bytes[..at] == *BYTE_ORDER_MARK) {
            return 0;
        }
        let mut start = at - 1;
        while self.decodes && start > at.saturating_sub(4) && bytes[start] & 0xC0 == 0x80 {
            start -= 1;
        }
        let (letter, end) = self.read(bytes, start);
        self.sides.get(if end == at { letter } else { self.invalid_letter })
    }
}
