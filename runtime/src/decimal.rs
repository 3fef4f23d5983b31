//! Converts plain decimal numbers as `str::parse` would, eight digits at a time.
//!
//! A loop over single digits would end at a place that is hard to predict.

use core::marker::PhantomData;

use crate::scan::lanes::chunk;

const EACH_BYTE: u64 = u64::MAX / 0xFF;

/// So many always fit in a `u64`.
const MOST_DIGITS: usize = 19;

const POWERS_OF_TEN: [u64; MOST_DIGITS + 1] = {
    let (mut powers, mut at) = ([1; _], 1);
    while at < powers.len() {
        powers[at] = 10 * powers[at - 1];
        at += 1;
    }
    powers
};

/// For each power of ten but 1: `2^(62 + n)` divided by it and rounded down, and `n`, the number of its bits.
const RECIPROCALS: [(u64, u32); MOST_DIGITS + 1] = {
    let (mut reciprocals, mut at) = ([(0, 0); _], 1);
    while at < reciprocals.len() {
        let (power, bits) = (POWERS_OF_TEN[at] as u128, POWERS_OF_TEN[at].ilog2() + 1);
        reciprocals[at] = (((1 << (62 + bits)) / power) as u64, bits);
        at += 1;
    }
    reciprocals
};

/// Masks for the last byte of two words, for the last two bytes, and so on.
const LAST_BYTES: [[u64; 2]; 16] = {
    let (mut masks, mut at) = ([[0; 2]; _], 0);
    while at < masks.len() {
        let mask = u128::MAX << (120 - 8 * at);
        masks[at] = [mask as u64, (mask >> 64) as u64];
        at += 1;
    }
    masks
};

/// `Decimal::<T>::read` is the function below for a primitive number, and [`NotNumber`]'s for any other type.
pub struct Decimal<T>(PhantomData<T>);

impl<T: Number> Decimal<T> {
    /// The value of `text[start..end]`, or `None` where `str::parse` must be asked.
    #[inline(always)]
    pub fn read(text: &[u8], start: usize, end: usize) -> Option<T> {
        match digits(text, start, end) {
            Some(value) => T::of(value),
            None => T::of_longer(text, start, end),
        }
    }
}

/// What `Decimal::<T>::read` falls back on.
pub trait NotNumber<T> {
    /// Leaves every text to `str::parse`.
    #[inline(always)]
    fn read(_: &[u8], _: usize, _: usize) -> Option<T> {
        None
    }
}

impl<T> NotNumber<T> for Decimal<T> {}

pub trait Number: Sized {
    fn of(value: u32) -> Option<Self>;

    /// For a text that is more than eight digits, or not only digits.
    #[inline(always)]
    fn of_longer(_: &[u8], _: usize, _: usize) -> Option<Self> {
        None
    }
}

macro_rules! numbers {
    ($value:ident => $converted:expr, for $($number:ty)*) => {$(
        impl Number for $number {
            #[inline(always)]
            fn of($value: u32) -> Option<Self> {
                $converted
            }
        }
    )*};
}

numbers!(value => Self::try_from(value).ok(), for u8 u16 usize i8 i16 i32 isize);
numbers!(value => Some(value), for u32);
numbers!(value => Some(Self::from(value)), for u64 u128 i64 i128);

impl Number for f64 {
    #[inline(always)]
    fn of(value: u32) -> Option<Self> {
        Some(value.into())
    }

    fn of_longer(text: &[u8], start: usize, end: usize) -> Option<Self> {
        let is_negative = *text.get(start)? == b'-';
        let start = start + usize::from(is_negative);
        let point = start + non_digits(word(text, start)?).trailing_zeros() as usize / 8;
        let size = if point < end && text.get(point) == Some(&b'.') {
            let places = end - point - 1;
            let fraction = last_digits(text, end, places).filter(|_| end - start - 1 <= MOST_DIGITS)?;
            quotient(u64::from(digits(text, start, point)?) * POWERS_OF_TEN[places] + fraction, places)?
        } else {
            last_digits(text, end, end.wrapping_sub(start))?.cast_signed() as f64
        };
        Some(Self::from_bits(size.to_bits() | u64::from(is_negative) << 63))
    }
}

/// The float nearest to `number / 10^places`, unless that is too close to call.
#[inline(always)]
fn quotient(number: u64, places: usize) -> Option<f64> {
    let (Some(log), (reciprocal, power_bits)) = (number.checked_ilog2(), RECIPROCALS[places]) else {
        return Some(0.0);
    };
    // Both factors, and then their product, are rounded down. So the scaled quotient is in `low..low + 2`.
    let low = ((u128::from(number << (63 - log)) * u128::from(reciprocal)) >> 64) as i64;
    let scale = f64::from_bits(u64::from(1023 + log - 61 - power_bits) << 52);
    (low as f64 == (low + 2) as f64).then_some(low as f64 * scale)
}

/// Eight bytes, with each digit turned into its value.
#[inline(always)]
fn word(bytes: &[u8], start: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*chunk(bytes, start)?) ^ (EACH_BYTE * b'0' as u64))
}

/// The top bit of the first byte of a [`word`] that is no digit, and perhaps those of later ones.
#[inline(always)]
fn non_digits(word: u64) -> u64 {
    (word | word.wrapping_add(EACH_BYTE * (0x7F - 9))) & (EACH_BYTE * 0x80)
}

/// The value of one to eight digits, if eight bytes can be read.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], start: usize, end: usize) -> Option<u32> {
    let unused = 8_usize.wrapping_sub(end - start);
    if unused >= 8 {
        return None;
    }
    // The bytes after the digits leave, and leading zeros come in.
    let digits = word(bytes, start)? << (8 * unused);
    if non_digits(digits) == 0 { Some(value(digits)) } else { None }
}

/// The value of the one to sixteen digits before `end`, if sixteen bytes can be read.
#[inline(always)]
fn last_digits(bytes: &[u8], end: usize, count: usize) -> Option<u64> {
    let (block, masks) = (chunk::<16>(bytes, end.wrapping_sub(16))?, LAST_BYTES.get(count.wrapping_sub(1))?);
    let (high, low) = (word(block, 0)? & masks[0], word(block, 8)? & masks[1]);
    if non_digits(high) | non_digits(low) != 0 {
        return None;
    }
    Some(u64::from(value(high)) * 100_000_000 + u64::from(value(low)))
}

/// The number that a [`word`] of digits spells.
#[inline(always)]
fn value(digits: u64) -> u32 {
    // Each product joins neighbours: the first is scaled, and lands on the second.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;
    use core::fmt::Debug;
    use core::str::FromStr;

    use super::{Decimal, NotNumber, Number};

    fn agrees<T: Number + FromStr + PartialEq + Debug>() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..20_000 {
            let letter = |_| match random.u8(..20) {
                0 => random.choice("+-./:_ é\0\u{7F}".chars().collect::<alloc::vec::Vec<_>>()).unwrap(),
                _ => random.digit(10),
            };
            let token: String = (0..round % 11).map(letter).collect();
            let text = format!("7{token}77777777");
            let is_short = token.len() <= 8 && token.bytes().all(|byte| byte.is_ascii_digit());
            let value = Decimal::<T>::read(text.as_bytes(), 1, 1 + token.len());
            if is_short || value.is_some() {
                assert_eq!(value, token.parse().ok(), "{token:?}");
            }
        }
    }

    #[test]
    fn short_numbers_have_the_value_that_parse_gives() {
        agrees::<u8>();
        agrees::<i8>();
        agrees::<i16>();
        agrees::<i32>();
        agrees::<u64>();
        agrees::<f64>();
    }

    #[test]
    fn other_types_and_the_end_of_the_text_are_left_to_parse() {
        assert_eq!(Decimal::<char>::read(b"1       ", 0, 1), None);
        assert_eq!(Decimal::<u8>::read(b"1       ", 0, 1), Some(1));
        assert_eq!(Decimal::<u8>::read(b"1      ", 0, 1), None);
    }

    #[test]
    fn floats_are_those_of_the_standard_library() {
        let (mut random, mut read) = (fastrand::Rng::with_seed(1), 0);
        for round in 0..100_000 {
            let mut part = |most| {
                (0..random.usize(..=most)).map(|_| random.digit(10)).collect::<alloc::string::String>()
            };
            let mut number = match round % 4 {
                0 => part(21),
                // Halfway between two floats, or nearly.
                1 => {
                    alloc::format!("{:.*}", round % 13, (1 << 26) as f64 + round as f64 / (1u64 << 27) as f64)
                }
                _ => alloc::format!("{}.{}", part(9), part(19)),
            };
            if random.bool() {
                number.insert(0, '-');
            }
            if random.u8(..16) == 0 {
                number.insert(
                    random.usize(..=number.len()),
                    random.choice("+-.e_/:é0".chars().collect::<alloc::vec::Vec<_>>()).unwrap(),
                );
            }
            let text = alloc::format!(
                "1111111111111111{number}{}",
                random.choice(["", "77777777", ".5555555"]).unwrap()
            );
            if let Some(value) = Decimal::<f64>::read(text.as_bytes(), 16, 16 + number.len()) {
                assert_eq!(number.parse().map(f64::to_bits), Ok(value.to_bits()), "{number}");
                read += 1;
            }
        }
        assert!(read > 40_000, "{read}");
    }
}
