//! Tells keywords from other names by a perfect hash, without a branch.
//!
//! A name is read as one or two integers, padded with zeros; no name that is looked up holds a zero
//! byte. The top bits of its hash pick a displacement, which turns the next bits into the one slot
//! that can hold it. The compiler's `perfect_hash` builds the table, and must hash alike.

use core::hint::select_unpredictable;

use syntagme_tables::lexer::KeywordHeader;

use super::lanes::chunk;

/// For each length, the bytes of a name in its two words. No guess is longer, so guesses need no clamp.
static MASKS: [[u64; 2]; 65] = {
    let mut masks = [[u64::MAX; 2]; 65];
    let mut length = 0;
    while length < 16 {
        let mask = (1u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// The keywords that one token's pattern matches too. As a constant, it compiles to a few instructions.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    bucket_bits: u32,
    slot_bits: u32,
    words: usize,
    hashes_both: bool,
    ignores_case: bool,
    multiplier: u64,
    displacements: &'t [[u8; 2]],
    kinds: &'t [[u8; 2]],
    keys: &'t [[u8; 8]],
    /// The keywords of over 15 bytes, sorted: each a kind, then its text padded with zeros.
    long: &'t [[u8; 64]],
}

impl<'t> Keywords<'t> {
    pub(super) const fn new(table: &'t [u8]) -> Self {
        let (header, rest) = table.split_first_chunk().expect("a keyword table");
        let header = KeywordHeader::from_array(*header);
        let (multiplier, rest) = rest.split_first_chunk().expect("a keyword table");
        let (displacements, rest) = rest.split_at(2 << header.bucket_bits);
        let (kinds, rest) = rest.split_at(2 << header.slot_bits);
        let (keys, rest) = rest.split_at((8 * header.words as usize) << header.slot_bits);
        let (long_count, rest) = rest.split_first_chunk().expect("a keyword table");
        Self {
            bucket_bits: header.bucket_bits as u32,
            slot_bits: header.slot_bits as u32,
            words: header.words as usize,
            hashes_both: header.hashes_both != 0,
            ignores_case: header.ignores_case != 0,
            multiplier: u64::from_le_bytes(*multiplier),
            displacements: displacements.as_chunks().0,
            kinds: kinds.as_chunks().0,
            keys: keys.as_chunks().0,
            long: rest.as_chunks().0.split_at(u16::from_le_bytes(*long_count) as usize).0,
        }
    }

    /// The kind of the keyword at `start..end`, or else `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind(&self, bytes: &[u8], start: usize, end: usize, name: u16) -> u16 {
        let text =
            chunk(bytes, start).map_or_else(|| padded(bytes, start), |text| u128::from_le_bytes(*text));
        self.kind_of(text, bytes, start, end - start, name)
    }

    /// The same, given the sixteen bytes from `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kind_of(&self, text: u128, bytes: &[u8], start: usize, length: usize, name: u16) -> u16 {
        if !self.long.is_empty() && length > 15 {
            return search(self.long, &bytes[start..start + length], self.ignores_case).unwrap_or(name);
        }
        let masks = &MASKS[length.min(64)];
        let mut low = text as u64 & masks[0];
        let mut high = if self.words == 2 { (text >> 64) as u64 & masks[1] } else { 0 };
        if self.ignores_case {
            (low, high) = (lower_case(low), lower_case(high));
        }
        let mut hash = low.wrapping_mul(self.multiplier);
        if self.hashes_both {
            hash ^= high.wrapping_mul(self.multiplier.rotate_left(32));
        }
        let mut slot = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        if self.bucket_bits > 0 {
            let displacement = u16::from_le_bytes(self.displacements[slot >> self.slot_bits]);
            slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        }
        let rest =
            if self.words == 2 { high ^ u64::from_le_bytes(self.keys[2 * slot + 1]) } else { masks[1] };
        let difference = (low ^ u64::from_le_bytes(self.keys[self.words * slot])) | rest;
        select_unpredictable(difference == 0, u16::from_le_bytes(self.kinds[slot]), name)
    }
}

#[inline(never)]
fn search(long: &[[u8; 64]], name: &[u8], ignores_case: bool) -> Option<u16> {
    let mut text = [0; 62];
    text.get_mut(..name.len())?.copy_from_slice(name);
    if ignores_case {
        text.make_ascii_lowercase();
    }
    let found = &long[long.binary_search_by(|keyword| keyword[2..].cmp(&text)).ok()?];
    Some(u16::from_le_bytes([found[0], found[1]]))
}

#[cold]
#[inline(never)]
fn padded(bytes: &[u8], start: usize) -> u128 {
    bytes[start..].iter().rev().fold(0, |text, &byte| text << 8 | u128::from(byte))
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    let low_bits = word & (0x7F * ONES);
    let (from_a, past_z) = (low_bits + (0x80 - b'A' as u64) * ONES, low_bits + (0x7F - b'Z' as u64) * ONES);
    word | (from_a & !past_z & !word & (0x80 * ONES)) >> 2
}
