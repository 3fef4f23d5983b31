//! The value of the text between a string's quotes.

use std::ops::Range;

use bumpalo::Bump;

use super::List;

/// Which escapes a string has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    Bytes,
    Unicode,
}

/// A malformed escape: its backslash and letter, and that letter.
pub struct Malformed(pub Range<usize>, pub char);

/// The text of a raw string, in which only line breaks change: each becomes `\n`.
pub fn raw<'a>(text: &'a str, arena: &'a Bump) -> &'a [u8] {
    if !text.contains('\r') {
        return text.as_bytes();
    }
    let mut lines = text.split('\r');
    let mut value = List::with_capacity_in(text.len(), arena);
    value.extend_from_slice_copy(lines.next().unwrap_or_default().as_bytes());
    for line in lines {
        value.push(b'\n');
        value.extend_from_slice_copy(line.strip_prefix('\n').unwrap_or(line).as_bytes());
    }
    value.into_bump_slice()
}

pub fn unescape<'a>(text: &'a str, escapes: Escapes, arena: &'a Bump) -> Result<&'a [u8], Malformed> {
    if !text.contains('\\') {
        return Ok(raw(text, arena));
    }
    let (mut value, mut rest) = (List::with_capacity_in(text.len(), arena), text);
    while let Some((before, escape)) = rest.split_once('\\') {
        value.extend_from_slice_copy(raw(before, arena));
        let Some((code, length)) = escaped(escape, escapes) else {
            let start = text.len() - escape.len() - 1;
            return Err(Malformed(start..start + 2, char::from(escape.as_bytes()[0])));
        };
        match (code, escapes) {
            (None, _) => {}
            (Some(code), Escapes::Bytes) => value.push(code as u8),
            (Some(code), Escapes::Unicode) => push_code_point(&mut value, code),
        }
        rest = &escape[length..];
    }
    value.extend_from_slice_copy(raw(rest, arena));
    Ok(value.into_bump_slice())
}

/// What the text after a backslash stands for, if anything, and how many of its bytes that takes.
fn escaped(text: &str, escapes: Escapes) -> Option<(Option<u32>, usize)> {
    let number =
        |digits: &str, radix| digits.chars().try_fold(0, |n, it| Some(n * radix + it.to_digit(radix)?));
    let hex = |count: usize| Some((number(text.get(1..=count)?, 16)?, count + 1));
    let (code, length) = match text.as_bytes() {
        [b'\r', b'\n', ..] => return Some((None, 2)),
        [b'\r' | b'\n', ..] => return Some((None, 1)),
        [same @ (b'\\' | b'\'' | b'"'), ..] => (u32::from(*same), 1),
        [b'a', ..] => (0x07, 1),
        [b'b', ..] => (0x08, 1),
        [b't', ..] => (0x09, 1),
        [b'n', ..] => (0x0A, 1),
        [b'v', ..] => (0x0B, 1),
        [b'f', ..] => (0x0C, 1),
        [b'r', ..] => (0x0D, 1),
        [b'0'..=b'7', ..] => {
            let length = text.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count();
            (number(&text[..length], 8)?, length)
        }
        [b'x', ..] => hex(2)?,
        [b'u', ..] if escapes == Escapes::Unicode => hex(4)?,
        [b'U', ..] if escapes == Escapes::Unicode => hex(8).filter(|&(code, _)| code <= char::MAX.into())?,
        [b'N', ..] if escapes == Escapes::Unicode => {
            let (name, _) = text.strip_prefix("N{")?.split_once('}')?;
            (unicode_names2::character(name)?.into(), "N{}".len() + name.len())
        }
        _ => (u32::from(b'\\'), 0),
    };
    Some((Some(code), length))
}

fn push_code_point(value: &mut List<'_, u8>, code: u32) {
    match char::from_u32(code) {
        Some(character) => value.extend_from_slice_copy(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => value.extend([0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8]),
    }
}
