//! Finds the bounds of tokens from bit masks over 64-byte blocks, without a branch for each.
//!
//! Most tokens of a programming language are a name or one byte, after some blanks. Which of these comes
//! next is hard to predict, and that, more than reading the bytes, is what a lexer's time goes on. So the
//! masks guess that every token is like this, and a table says when the guess is right.

use core::num::NonZeroU64;

use syntagme_tables::lexer::SIGN;

use super::class::Class;
use super::lanes::chunk;

/// The bytes that the masks cover, and room to read a keyword from the last of them.
const READ: usize = 64 + 16;

/// How a lexer guesses.
#[derive(Clone, Copy, Debug)]
pub struct Guesses<const B: usize, const W: usize> {
    /// What is passed over between tokens.
    pub blanks: Class<B>,
    /// A run of these is guessed to be one token, as is any other byte.
    pub word: Class<W>,
    /// Four 16-bit numbers for each byte. If it starts a guess: the kind, the greatest length or [`SIGN`], and bits for
    /// the sets of bytes that would go on with it. Then the bits of the sets that it is in.
    pub table: &'static [u8; 2048],
}

impl<const B: usize, const W: usize> Guesses<B, W> {
    /// The kind of the byte at `at`, if that is a whole token and no word.
    ///
    /// Nearly half of a program's tokens are such a byte right after the one before, and this needs no masks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sign(&self, bytes: &[u8], at: usize) -> Option<u16> {
        let &[first, next] = chunk(bytes, at)?;
        (self.number(first, 1) == SIGN && self.number(first, 2) & self.number(next, 3) == 0)
            .then(|| self.number(first, 0))
    }

    #[inline(always)]
    fn number(&self, byte: u8, at: usize) -> u16 {
        u16::from_le_bytes(self.table.as_chunks::<8>().0[usize::from(byte)].as_chunks().0[at])
    }
}

/// What comes after the blanks.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    /// Its first position, whether or not the rest is right.
    pub start: usize,
    /// Whether this is the token.
    pub is_right: bool,
    /// Its kind, unless it is a keyword.
    pub kind: u16,
    /// Its length in bytes.
    pub length: usize,
    /// The position after it.
    pub end: usize,
    /// Sixteen bytes from its start.
    pub text: u128,
}

/// What is known of a stretch of one input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    base: usize,
    /// The bytes that are not blank.
    solid: u64,
    /// Those of them that no word goes on from.
    lasts: u64,
}

impl Window {
    /// The first guess from `at`. There is none near the end of the input, or if it is too far away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guess<const B: usize, const W: usize>(
        &mut self,
        guesses: &Guesses<B, W>,
        bytes: &[u8],
        at: usize,
    ) -> Option<Guess> {
        let offset = at.wrapping_sub(self.base);
        let mut ahead = u64::MAX.wrapping_shl(offset as u32);
        let mut lasts = self.lasts & ahead;
        if offset >= 64 || lasts == 0 {
            let block = chunk::<READ>(bytes, at)?;
            let (solid, words) = (!guesses.blanks.members(block), guesses.word.members(block));
            // A word that reaches the last byte may go on.
            *self = Self { base: at, solid, lasts: solid & !(words & (words >> 1 | 1 << 63)) };
            (ahead, lasts) = (u64::MAX, self.lasts);
        }
        let lasts = NonZeroU64::new(lasts)?;
        // The last bytes are solid anyway, but this shows the optimiser that no index needs a check.
        let (first, last) =
            ((lasts | self.solid & ahead).trailing_zeros() as usize, lasts.trailing_zeros() as usize);
        let block = chunk::<READ>(bytes, self.base)?;
        let number = |byte: u8, at: usize| guesses.number(byte, at);
        let others = last.wrapping_sub(first);
        Some(Guess {
            start: self.base + first,
            is_right: others < number(block[first], 1) as usize
                && number(block[first], 2) & number(block[last + 1], 3) == 0,
            kind: number(block[first], 0),
            length: (others & 63) + 1,
            end: self.base + last + 1,
            text: u128::from_le_bytes(*block[first..].first_chunk()?),
        })
    }
}
