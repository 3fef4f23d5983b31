//! From byte offsets to lines and columns, and back.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in some [`ColumnUnit`].
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes of UTF-8.
    Byte,
    /// Unicode scalar values, as error messages count.
    Char,
    /// UTF-16 code units, as JavaScript and the Language Server Protocol count.
    Utf16,
}

impl ColumnUnit {
    /// How many units the characters that start in `bytes` take.
    #[inline(never)]
    fn count(self, bytes: &[u8]) -> usize {
        let chars = || bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match self {
            Self::Byte => bytes.len(),
            Self::Char => chars(),
            Self::Utf16 => chars() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

/// Bytes between two running totals, so that a look-up is quick however long its line is.
const BLOCK: usize = 256;

/// Finds the line and column of any byte of a text, in logarithmic time.
///
/// A line ends with `\n` or `\r\n`. A byte-order mark at the start of the text takes no column.
///
/// ```
/// use syntagme::{ColumnUnit, LineIndex, Position};
///
/// let lines = LineIndex::new("a\n😀b");
/// assert_eq!(lines.position(6, ColumnUnit::Byte), Position { line: 2, column: 5 });
/// assert_eq!(lines.position(6, ColumnUnit::Char), Position { line: 2, column: 2 });
/// assert_eq!(lines.position(6, ColumnUnit::Utf16), Position { line: 2, column: 3 });
/// assert_eq!(lines.offset(Position { line: 2, column: 3 }, ColumnUnit::Utf16), Some(6));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'src> {
    text: Cow<'src, str>,
    line_starts: Vec<usize>,
    /// The characters and the UTF-16 units before each block.
    totals: Vec<(usize, usize)>,
}

impl<'src> LineIndex<'src> {
    /// Indexes a text.
    pub fn new(text: &'src str) -> Self {
        Self::of(Cow::Borrowed(text))
    }

    pub(crate) fn of(text: Cow<'src, str>) -> Self {
        let first = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let mut line_starts = alloc::vec![first];
        for (at, _) in text.match_indices('\n') {
            line_starts.push(at + 1);
        }
        let mut totals = Vec::with_capacity(text.len() / BLOCK + 2);
        let (mut chars, mut units) = (0, 0);
        totals.push((chars, units));
        for block in text.as_bytes().chunks(BLOCK) {
            let is_ascii = block.is_ascii();
            chars += if is_ascii { block.len() } else { ColumnUnit::Char.count(block) };
            units += if is_ascii { block.len() } else { ColumnUnit::Utf16.count(block) };
            totals.push((chars, units));
        }

        Self { text, line_starts, totals }
    }

    /// The position of the character that holds a byte. Offsets past the text stand for its end.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = self.text.floor_char_boundary(offset).max(self.line_starts[0]);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.before(offset, unit) - self.before(self.line_starts[line - 1], unit) + 1;
        Position { line, column }
    }

    /// The byte at a position, if that is the start of a character or the end of its line.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> Option<usize> {
        let Range { start: mut low, end: mut high } = self.line_span(position.line)?;
        let wanted = self.before(low, unit).checked_add(position.column.checked_sub(1)?)?;
        while low < high {
            let middle = self.text.floor_char_boundary(low + (high - low) / 2);
            if self.before(middle, unit) < wanted {
                low = self.text.ceil_char_boundary(middle + 1);
            } else {
                high = middle;
            }
        }
        (self.before(low, unit) == wanted).then_some(low)
    }

    /// The bytes of a line, without its line break.
    pub fn line_span(&self, line: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let Some(&next) = self.line_starts.get(line) else { return Some(start..self.text.len()) };
        Some(start..next - if self.text[..next].ends_with("\r\n") { 2 } else { 1 })
    }

    /// The number of lines: one more than the number of line breaks.
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    fn before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let (chars, units) = self.totals[offset / BLOCK];
        let rest = &self.text.as_bytes()[offset - offset % BLOCK..offset];
        match unit {
            ColumnUnit::Byte => offset,
            ColumnUnit::Char => chars + unit.count(rest),
            ColumnUnit::Utf16 => units + unit.count(rest),
        }
    }
}
