//! The values of escapes, in strings, templates and names.

use std::str::Chars;

use bumpalo::collections::String as ArenaString;

use crate::Context;
use crate::ast::Text;

pub(crate) struct Unescaped<'a> {
    pub text: Text<'a>,
    /// Whether it has an escape such as `\1` or `\8`, which templates and strict code may not have.
    pub has_legacy_escape: bool,
}

impl<'a> Context<'a> {
    /// `None` if an `\x` or a `\u` lacks its digits.
    pub(crate) fn unescape(&mut self, raw: &str) -> Option<Unescaped<'a>> {
        let (mut rest, mut has_legacy_escape) = (raw.chars(), false);
        self.units.clear();
        while let Some(next) = rest.next() {
            let code = match next {
                '\\' => match rest.next()? {
                    '\r' => {
                        skip_line_feed(&mut rest);
                        continue;
                    }
                    '\n' | '\u{2028}' | '\u{2029}' => continue,
                    'x' => hex(&mut rest, 2)?,
                    'u' => unicode(&mut rest)?,
                    '0' if !rest.as_str().starts_with(|c: char| c.is_ascii_digit()) => 0,
                    digit @ '0'..='9' => {
                        has_legacy_escape = true;
                        legacy(digit, &mut rest)
                    }
                    other => single(other),
                },
                '\r' => {
                    skip_line_feed(&mut rest);
                    '\n'.into()
                }
                other => other.into(),
            };
            match char::from_u32(code) {
                Some(c) => self.units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
                None => self.units.push(code as u16),
            }
        }
        let mut string = ArenaString::with_capacity_in(self.units.len(), self.arena);
        let decoded =
            char::decode_utf16(self.units.iter().copied()).try_for_each(|c| c.map(|c| string.push(c)));
        let text = match decoded {
            Ok(()) => Text::Utf8(string.into_bump_str()),
            Err(_) => Text::Utf16(self.arena.alloc_slice_copy(&self.units)),
        };
        Some(Unescaped { text, has_legacy_escape })
    }
}

/// What a backslash makes of one character.
pub(crate) fn single(escaped: char) -> u32 {
    match escaped {
        'b' => 8,
        't' => 9,
        'n' => 10,
        'v' => 11,
        'f' => 12,
        'r' => 13,
        other => other.into(),
    }
}

fn skip_line_feed(rest: &mut Chars<'_>) {
    if rest.as_str().starts_with('\n') {
        rest.next();
    }
}

fn hex(rest: &mut Chars<'_>, digits: usize) -> Option<u32> {
    (0..digits).try_fold(0, |code, _| {
        Some(code * 16 + rest.next()?.to_digit(16)?).filter(|&code| code <= char::MAX.into())
    })
}

/// What follows `\u`.
pub(crate) fn unicode(rest: &mut Chars<'_>) -> Option<u32> {
    let Some(braced) = rest.as_str().strip_prefix('{') else { return hex(rest, 4) };
    let (digits, after) = braced.split_once('}').filter(|(digits, _)| !digits.is_empty())?;
    *rest = after.chars();
    hex(&mut digits.chars(), digits.len())
}

/// An octal escape takes up to three digits, and stays below 256. `\8` and `\9` are those digits.
fn legacy(first: char, rest: &mut Chars<'_>) -> u32 {
    let Some(mut code) = first.to_digit(8) else { return first.into() };
    for _ in 0..if code < 4 { 2 } else { 1 } {
        let Some(digit) = rest.clone().next().and_then(|c| c.to_digit(8)) else { break };
        code = code * 8 + digit;
        rest.next();
    }
    code
}
