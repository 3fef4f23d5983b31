//! Converts a short run of digits as `str::parse` would, without the loop whose end is hard to predict.

use core::marker::PhantomData;

const EACH_BYTE: u64 = u64::MAX / 0xFF;

/// `Decimal::<T>::read` is the function below for a primitive number, and [`NotNumber`]'s for any other type.
pub struct Decimal<T>(PhantomData<T>);

impl<T: Number> Decimal<T> {
    /// The value of `text[start..end]`, or `None` where `str::parse` must be asked.
    #[inline(always)]
    pub fn read(text: &[u8], start: usize, end: usize) -> Option<T> {
        T::of(digits(text, start, end)?)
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
numbers!(value => Some(Self::from(value)), for u64 u128 i64 i128 f64);

/// The value of one to eight digits, if eight bytes can be read.
#[cfg_attr(not(debug_assertions), inline(always))]
fn digits(bytes: &[u8], start: usize, end: usize) -> Option<u32> {
    let unused = 8_usize.wrapping_sub(end - start);
    let word = u64::from_le_bytes(*bytes.get(start..)?.first_chunk().filter(|_| unused < 8)?);
    // The bytes after the digits leave, and leading zeros come in.
    let digits = (word ^ (EACH_BYTE * b'0' as u64)) << (8 * unused);
    if (digits | digits.wrapping_add(EACH_BYTE * (0x7F - 9))) & (EACH_BYTE * 0x80) != 0 {
        return None;
    }
    // Each product joins neighbours: the first is scaled, and lands on the second.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32)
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
            let expected = token.parse::<T>().ok().filter(|_| is_short);
            assert_eq!(Decimal::<T>::read(text.as_bytes(), 1, 1 + token.len()), expected, "{token:?}");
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
}
