//! The values of numbers that the lexer has matched.

use bumpalo::Bump;

use crate::ast::Constant;

#[inline]
pub fn integer(text: &str) -> Constant<'_> {
    let (radix, digits) = match text.as_bytes() {
        [digit] => return Constant::Int(u64::from(digit - b'0')),
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    // An underscore is no digit.
    let mut digits = digits.iter().filter_map(|&digit| char::from(digit).to_digit(16));
    let value = digits.try_fold(0_u64, |value, digit| value.checked_mul(radix)?.checked_add(digit.into()));
    value.map_or(Constant::BigInt(text), Constant::Int)
}

pub fn float(text: &str, arena: &Bump) -> f64 {
    text.parse().unwrap_or_else(|_| {
        let digits = bumpalo::collections::String::from_iter_in(text.chars().filter(|&it| it != '_'), arena);
        digits.parse().expect("without underscores, Python's floats are Rust's")
    })
}
