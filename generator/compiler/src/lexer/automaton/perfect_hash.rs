//! Hash and displace: builds the table that the runtime's `scan::Keywords` reads.
//!
//! Words fall into buckets by their hash. Fullest first, each bucket takes the first displacement that
//! puts all its words in free slots. For a few dozen words, a lucky multiplier needs no buckets.

use std::collections::BTreeSet;

use syntagme_tables::lexer::KeywordHeader;

/// The sixteenth byte stays zero, which tells a keyword from any longer name.
const LONGEST_HASHED: usize = 15;
/// The others are searched for, in records of 64 bytes.
pub(crate) const LONGEST_KEYWORD: usize = 62;

/// The most words for which a table without buckets is looked for.
const FEW: usize = 64;

struct Hash {
    multiplier: u64,
    hashes_both: bool,
    bucket_bits: u32,
    slot_bits: u32,
}

/// The table for distinct words and their kinds, unless no hash separates them.
pub(crate) fn table(words: &[(&[u8], usize)], ignores_case: bool) -> Option<Vec<u8>> {
    let fold = |&(word, kind): &(&[u8], usize)| {
        (if ignores_case { word.to_ascii_lowercase() } else { word.to_vec() }, kind)
    };
    let (short, mut long): (Vec<_>, Vec<_>) =
        words.iter().map(fold).partition(|(word, _)| word.len() <= LONGEST_HASHED);
    let mut table = hashed(&short, ignores_case)?;
    table.extend((long.len() as u16).to_le_bytes());
    long.sort();
    for (mut word, kind) in long {
        word.resize(LONGEST_KEYWORD, 0);
        table.extend((kind as u16).to_le_bytes().into_iter().chain(word));
    }
    Some(table)
}

fn hashed(words: &[(Vec<u8>, usize)], ignores_case: bool) -> Option<Vec<u8>> {
    let key = |word: &[u8]| word.iter().rev().fold(0u128, |key, &byte| key << 8 | u128::from(byte));
    let keys: Vec<u128> = words.iter().map(|(word, _)| key(word)).collect();
    let key_words = if words.iter().all(|(word, _)| word.len() <= 8) { 1 } else { 2 };
    let hashes_both = keys.iter().map(|&key| key as u64).collect::<BTreeSet<_>>().len() < keys.len();
    let bits = (words.len() + words.len() / 4).next_power_of_two().ilog2().clamp(2, 16);
    // Bucket bits, slot bits, and how many multipliers to try.
    let direct = [(0, bits + 1, 2000), (0, bits + 2, 2000)].into_iter().filter(|_| words.len() <= FEW);
    let displaced = (bits..=16).take(4).map(|bits| (bits - 1, bits, 50));
    let mut multiplier: u64 = 0x9E37_79B9_7F4A_7C15;
    for (bucket_bits, slot_bits, attempts) in direct.chain(displaced) {
        let mut last_attempt_at = vec![0; 1 << slot_bits];
        for attempt in 1..=attempts {
            multiplier = multiplier.wrapping_mul(0xD134_2543_DE82_EF95).rotate_left(29) | 1;
            let hash = Hash { multiplier, hashes_both, bucket_bits, slot_bits };
            let collides =
                |key: &u128| std::mem::replace(&mut last_attempt_at[hash.of(*key).1], attempt) == attempt;
            if bucket_bits == 0 && keys.iter().any(collides) {
                continue;
            }
            let Some((displacements, slots)) = place(&keys, &hash) else { continue };
            let header = KeywordHeader {
                bucket_bits: bucket_bits as u8,
                slot_bits: slot_bits as u8,
                words: key_words as u8,
                hashes_both: hashes_both.into(),
                ignores_case: ignores_case.into(),
            };
            let mut table = header.into_array().to_vec();
            table.extend(multiplier.to_le_bytes());
            table.extend(displacements.iter().flat_map(|displacement| displacement.to_le_bytes()));
            table.extend(
                slots.iter().flat_map(|slot| slot.map_or(0, |word| words[word].1 as u16).to_le_bytes()),
            );
            for slot in slots {
                table.extend(&slot.map_or(0, |word| keys[word]).to_le_bytes()[..8 * key_words]);
            }
            return Some(table);
        }
    }
    None
}

impl Hash {
    /// A key's bucket, and its slot before displacement.
    fn of(&self, key: u128) -> (usize, usize) {
        let high = if self.hashes_both { (key >> 64) as u64 } else { 0 };
        let hash =
            (key as u64).wrapping_mul(self.multiplier) ^ high.wrapping_mul(self.multiplier.rotate_left(32));
        let top = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (top >> self.slot_bits, top & ((1 << self.slot_bits) - 1))
    }
}

/// Each bucket's displacement, and each slot's word.
fn place(keys: &[u128], hash: &Hash) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); 1 << hash.bucket_bits];
    let mut slots = vec![None; 1 << hash.slot_bits];
    for (word, &key) in keys.iter().enumerate() {
        let (bucket, home) = hash.of(key);
        if buckets[bucket].iter().any(|&(_, other)| other == home) {
            return None;
        }
        buckets[bucket].push((word, home));
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let mut displacements = vec![0; buckets.len()];
    for bucket in order {
        let fits = |displacement: &usize| {
            buckets[bucket].iter().all(|(_, home)| slots[home ^ displacement].is_none())
        };
        let displacement = (0..slots.len()).find(fits)?;
        for &(word, home) in &buckets[bucket] {
            slots[home ^ displacement] = Some(word);
        }
        displacements[bucket] = displacement as u16;
    }
    Some((displacements, slots))
}
