//! The values of number tokens.

use std::borrow::Cow;

use crate::Mistake;

pub fn integer(token: &str) -> Result<i64, Mistake> {
    let (radix, digits) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, token),
    };
    i64::from_str_radix(&without_underscores(digits), radix).map_err(|_| Mistake::NumberTooLarge)
}

pub fn float(token: &str) -> Result<f64, Mistake> {
    let fits = |number: &f64| !number.is_infinite() || token.ends_with("inf");
    without_underscores(token).parse().ok().filter(fits).ok_or(Mistake::NumberTooLarge)
}

fn without_underscores(digits: &str) -> Cow<'_, str> {
    if digits.contains('_') { digits.replace('_', "").into() } else { digits.into() }
}
