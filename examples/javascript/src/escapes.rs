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
    pub(crate) fn unescape(&self, mut raw: &str) -> Option<Unescaped<'a>> {
        let (mut string, mut has_legacy_escape) =
            (ArenaString::with_capacity_in(raw.len(), self.arena), false);
        // What comes before `string`, once there has been a surrogate.
        let mut units = Vec::new();
        while let Some(at) = raw.bytes().position(|byte| matches!(byte, b'\\' | b'\r')) {
            string.push_str(&raw[..at]);
            let mut rest = raw[at + 1..].chars();
            let code = match raw.as_bytes()[at] {
                b'\r' => {
                    skip_line_feed(&mut rest);
                    Some('\n'.into())
                }
                _ => escape(&mut rest, &mut has_legacy_escape)?,
            };
            raw = rest.as_str();
            match code.map(|code| char::from_u32(code).ok_or(code as u16)) {
                Some(Ok(character)) => string.push(character),
                Some(Err(surrogate)) => {
                    units.extend(string.encode_utf16().chain([surrogate]));
                    string.clear();
                }
                None => {}
            }
        }
        string.push_str(raw);
        if units.is_empty() {
            return Some(Unescaped { text: Text::Utf8(string.into_bump_str()), has_legacy_escape });
        }
        units.extend(string.encode_utf16());
        let text = match String::from_utf16(&units) {
            Ok(paired) => Text::Utf8(self.arena.alloc_str(&paired)),
            Err(_) => Text::Utf16(self.arena.alloc_slice_copy(&units)),
        };
        Some(Unescaped { text, has_legacy_escape })
    }
}

/// The code of what follows a backslash, which a line break lacks. `None` if it is malformed.
fn escape(rest: &mut Chars<'_>, is_legacy: &mut bool) -> Option<Option<u32>> {
    let code = match rest.next()? {
        '\r' => {
            skip_line_feed(rest);
            return Some(None);
        }
        '\n' | '\u{2028}' | '\u{2029}' => return Some(None),
        'x' => hex(rest, 2)?,
        'u' => unicode(rest)?,
        '0' if !rest.as_str().starts_with(|c: char| c.is_ascii_digit()) => 0,
        digit @ '0'..='9' => {
            *is_legacy = true;
            legacy(digit, rest)
        }
        other => single(other),
    };
    Some(Some(code))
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
