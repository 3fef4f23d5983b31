//! The values of string tokens. The lexer has checked their form. A line ends with `\n`, however the file was saved.

use std::borrow::Cow;

use crate::Mistake;

#[inline]
pub fn basic(token: &str) -> Result<Cow<'_, str>, Mistake> {
    unescape(&token[1..token.len() - 1])
}

pub fn ml_basic(token: &str) -> Result<Cow<'_, str>, Mistake> {
    unescape(multiline_body(token))
}

pub fn literal(token: &str) -> Cow<'_, str> {
    token[1..token.len() - 1].into()
}

pub fn ml_literal(token: &str) -> Cow<'_, str> {
    let body = multiline_body(token);
    if body.contains('\r') { body.replace('\r', "").into() } else { body.into() }
}

/// A line break just after the opening quotes is no part of the string.
fn multiline_body(token: &str) -> &str {
    let body = &token[3..token.len() - 3];
    body.strip_prefix('\n').or_else(|| body.strip_prefix("\r\n")).unwrap_or(body)
}

#[inline]
fn next_special(text: &str) -> Option<usize> {
    memchr::memchr2(b'\\', b'\r', text.as_bytes())
}

#[inline]
fn unescape(body: &str) -> Result<Cow<'_, str>, Mistake> {
    if next_special(body).is_none() { Ok(body.into()) } else { rewrite(body).map(Cow::Owned) }
}

fn rewrite(mut rest: &str) -> Result<String, Mistake> {
    let mut value = String::with_capacity(rest.len());
    while let Some(at) = next_special(rest) {
        value.push_str(&rest[..at]);
        let (pair, after) = rest[at..].split_at(2);
        rest = after;
        value.push(match pair {
            r"\b" => '\x08',
            r"\t" => '\t',
            r"\n" | "\r\n" => '\n',
            r"\f" => '\x0C',
            r"\r" => '\r',
            r#"\""# => '"',
            r"\\" => '\\',
            r"\u" => take_character(&mut rest, 4)?,
            r"\U" => take_character(&mut rest, 8)?,
            // A backslash at the end of a line takes all the blanks after it away.
            _ => {
                rest = rest.trim_ascii_start();
                continue;
            }
        });
    }
    Ok(value + rest)
}

fn take_character(rest: &mut &str, length: usize) -> Result<char, Mistake> {
    let (digits, after) = rest.split_at(length);
    *rest = after;
    let code = digits.chars().filter_map(|digit| digit.to_digit(16)).fold(0, |code, digit| code * 16 + digit);
    char::from_u32(code).ok_or(Mistake::NotACharacter(code))
}
