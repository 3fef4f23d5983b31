//! Turns the bytes of a grammar file into text, however an editor saved them.

use std::fmt;

/// The text of a file, without a byte-order mark and with `\n` ending its lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub text: String,
    /// Set when the file was taken to be Windows-1252, which nothing in a file can confirm: where
    /// the first character that depends on the guess starts in `text`. Callers warn of it.
    pub guessed_at: Option<usize>,
}

/// Why some bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotText {
    Binary,
    Damaged { encoding: &'static str, line: usize },
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Binary => write!(f, "it is not plain text; save it as UTF-8 text"),
            Self::Damaged { encoding, line } => {
                write!(f, "it is {encoding} but for line {line}; retype that line and save it as UTF-8")
            }
        }
    }
}

impl std::error::Error for NotText {}

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    let mut guessed = false;
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0xFF, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0xFF, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ if is_mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes)?,
        _ if is_mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes)?,
        _ if bytes.contains(&0) || bytes.starts_with(b"%PDF-") => return Err(NotText::Binary),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(error) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
                return Err(damaged("UTF-8", &before));
            }
            Err(_) => {
                guessed = true;
                bytes.iter().map(|&byte| windows_1252(byte)).collect()
            }
        },
    };
    if text.contains('\0') || text.starts_with("{\\rtf") {
        return Err(NotText::Binary);
    }
    // Tools that append to a file double its mark, and DOS ended files with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let guessed_at = if guessed { text.find(|c: char| !c.is_ascii()) } else { None };
    Ok(Decoded { text, guessed_at })
}

/// Whether most bytes at even (0) or odd (1) places are zero, as in UTF-16 of Latin text.
fn is_mostly_zero(bytes: &[u8], parity: usize) -> bool {
    let head = &bytes[..bytes.len().min(512)];
    head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
}

fn damaged(encoding: &'static str, before: &str) -> NotText {
    NotText::Damaged { encoding, line: before.matches('\n').count() + 1 }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (units, rest) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(units.iter().map(|&pair| unit(pair))) {
        text.push(decoded.map_err(|_| damaged("UTF-16", &text))?);
    }
    if rest.is_empty() { Ok(text) } else { Err(damaged("UTF-16", &text)) }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, NotText> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&four| char::from_u32(unit(four))).collect();
    text.filter(|_| rest.is_empty()).ok_or(NotText::Binary)
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let special = byte.checked_sub(0x80).and_then(|at| FROM_0X80.chars().nth(at.into()));
    special.unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "État → ε 𝜀\nb\n";

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for (mark, line_end) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("\u{FEFF}", "\r")] {
            let saved = format!("{mark}{}", TEXT.replace('\n', line_end));
            for bytes in [
                saved.clone().into_bytes(),
                saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ] {
                assert_eq!(decode(&bytes), Ok(Decoded { text: TEXT.into(), guessed_at: None }), "{bytes:?}");
            }
        }
    }

    #[test]
    fn a_code_page_is_a_guess_that_is_reported() {
        let decoded = decode(b"a\r\n\xC9tat \x93\x80\x9F\x94");
        assert_eq!(decoded, Ok(Decoded { text: "a\nÉtat “€Ÿ”".into(), guessed_at: Some(2) }));
    }

    #[test]
    fn mixed_and_binary_files_are_refused() {
        assert_eq!(decode(b"\xCE\xB5\n\xE9"), Err(NotText::Damaged { encoding: "UTF-8", line: 2 }));
        assert_eq!(decode(b"\xFF\xFEa\0\n\0b"), Err(NotText::Damaged { encoding: "UTF-16", line: 2 }));
        assert_eq!(decode(b"PK\x03\x04\x14\0\x06\0\x08\x01!b\xEE\x9D"), Err(NotText::Binary));
    }
}
