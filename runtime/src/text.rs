//! What a parser reads: text, or any bytes.

use alloc::borrow::Cow;
use alloc::string::String;

/// Stands for a byte that is no part of a character, so that offsets stay as they are.
const SUBSTITUTE: char = '\u{1A}';

/// `str` or `[u8]`.
pub trait Text {
    /// Its bytes.
    fn bytes(&self) -> &[u8];

    /// The part between two positions.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// Its bytes as text of the same length, in which each of these offsets, in order, is a boundary.
    fn as_text(&self, boundaries: &mut dyn Iterator<Item = usize>) -> Cow<'_, str>;

    /// The longest start of some bytes that is of this type.
    fn start_of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    /// Once the ends of the text are set aside, slicing takes half the tests, and has no panic of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn part(&self, start: usize, end: usize) -> &Self {
        let starts_character = |at: usize| self.as_bytes()[at].cast_signed() >= -0x40;
        if start <= end && end < self.len() && starts_character(start) && starts_character(end) {
            &self[start..end]
        } else {
            last_part(self, start, end)
        }
    }

    #[inline]
    fn as_text(&self, _: &mut dyn Iterator<Item = usize>) -> Cow<'_, str> {
        Cow::Borrowed(self)
    }

    fn start_of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))
    }
}

#[cold]
#[inline(never)]
fn last_part(text: &str, start: usize, end: usize) -> &str {
    &text[start..end]
}

impl Text for [u8] {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    fn as_text(&self, boundaries: &mut dyn Iterator<Item = usize>) -> Cow<'_, str> {
        let mut cuts =
            boundaries.filter(|&at| self.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)).peekable();
        if let (Ok(text), None) = (str::from_utf8(self), cuts.peek()) {
            return Cow::Borrowed(text);
        }
        let mut text = String::with_capacity(self.len());
        for cut in cuts.chain([self.len()]) {
            for chunk in self[text.len()..cut].utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|_| SUBSTITUTE));
            }
        }
        Cow::Owned(text)
    }

    fn start_of(bytes: &[u8]) -> &Self {
        bytes
    }
}
