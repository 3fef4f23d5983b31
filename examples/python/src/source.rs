//! From the bytes of a file to its text.

use std::borrow::Cow;
use std::fmt;

use encoding_rs::{DecoderResult, Encoding};

/// Why a file's bytes are no Python text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    /// The text before the fault, from which to count its line and column.
    pub before: String,
    /// What is wrong there.
    pub problem: DecodeProblem,
}

/// What is wrong with a file's bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DecodeProblem {
    /// The file declares an encoding that is not supported.
    UnknownEncoding(String),
    /// It declares this encoding, but starts with UTF-8's byte-order mark.
    ContradictsMark(String),
    /// A byte is not valid in this encoding.
    Malformed(&'static str),
    /// Python allows no null byte, even in a string or a comment.
    NullByte,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.problem {
            DecodeProblem::UnknownEncoding(name) => write!(f, "unknown encoding `{name}`"),
            DecodeProblem::ContradictsMark(name) => {
                write!(f, "a file that starts with a byte-order mark must declare `utf-8`, not `{name}`")
            }
            DecodeProblem::Malformed(encoding) => write!(f, "this byte is not valid {encoding}"),
            DecodeProblem::NullByte => f.write_str("a source file cannot hold a null byte"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Decodes a file as UTF-8, or as a comment such as `# coding: latin-1` in its first two lines says.
///
/// Besides ASCII and Latin-1, it knows the encodings of the web, by their names there. A byte-order mark stays
/// in the text, and the parser skips it.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let fail =
        |at: usize, problem| DecodeError { before: String::from_utf8_lossy(&bytes[..at]).into(), problem };
    if bytes.contains(&0) {
        return Err(fail(bytes.iter().take_while(|&&byte| byte != 0).count(), DecodeProblem::NullByte));
    }
    let unmarked = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    let (at, name) = declaration(unmarked).unwrap_or((0, "utf-8"));
    let (at, label) = (at + bytes.len() - unmarked.len(), name.to_ascii_lowercase().replace('_', "-"));
    // Emacs adds the kind of line break, as in `utf-8-unix`.
    let is =
        |known: &str| label.strip_prefix(known).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    if unmarked.len() < bytes.len() && !is("utf-8") {
        Err(fail(at, DecodeProblem::ContradictsMark(name.into())))
    } else if is("utf-8") || is("utf8") {
        let text = str::from_utf8(bytes).map(Cow::Borrowed);
        text.map_err(|error| fail(error.valid_up_to(), DecodeProblem::Malformed("UTF-8")))
    } else if ["latin-1", "latin1", "iso-8859-1", "iso8859-1", "iso-latin-1"].into_iter().any(is) {
        Ok(encoding_rs::mem::decode_latin1(bytes))
    } else if is("ascii") || is("us-ascii") {
        let other = bytes.iter().position(|byte| !byte.is_ascii());
        other
            .map_or(Ok(String::from_utf8_lossy(bytes)), |at| Err(fail(at, DecodeProblem::Malformed("ASCII"))))
    } else {
        let encoding = Encoding::for_label(label.as_bytes()).filter(|it| it.is_ascii_compatible());
        transcode(bytes, encoding.ok_or_else(|| fail(at, DecodeProblem::UnknownEncoding(name.into())))?)
    }
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> Result<Cow<'static, str>, DecodeError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text.into()),
        _ => Err(DecodeError { before: text, problem: DecodeProblem::Malformed(encoding.name()) }),
    }
}

/// The name of the encoding that the file declares, and where that name starts.
fn declaration(bytes: &[u8]) -> Option<(usize, &str)> {
    let mut start = 0;
    for _ in 0..2 {
        let line = bytes.get(start..)?.split(|byte| b"\r\n".contains(byte)).next()?;
        if !matches!(line.trim_ascii_start(), [] | [b'#', ..]) {
            return None;
        }
        for at in 0..line.len() {
            if let Some([b':' | b'=', rest @ ..]) = line[at..].strip_prefix(b"coding") {
                let rest = rest.trim_ascii_start();
                let name =
                    rest.split(|byte| !byte.is_ascii_alphanumeric() && !b"-_.".contains(byte)).next()?;
                if !name.is_empty() {
                    return Some((start + line.len() - rest.len(), str::from_utf8(name).ok()?));
                }
            }
        }
        start += line.len() + if bytes[start + line.len()..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    None
}
