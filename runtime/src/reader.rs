//! Reads item after item from a file or a pipe.
//!
//! Actions run once, so an item is only parsed when it is known to be whole. A recognizer finds that out. It goes on
//! from the token that it had reached whenever more text has come.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use std::io::{self, BufRead};

use crate::driver::diagnose::Recognizer;
use crate::driver::input::{Input, NoHooks};
use crate::driver::report::Reporter;
use crate::driver::step::Fed;
use crate::driver::tables::Tables;
use crate::error::{Error, ErrorKind, Place};
use crate::line_index::Position;
use crate::scan::automaton::Automaton;
use crate::text::Text;

const DEFAULT_LIMIT: usize = 64 << 20;

/// A token that is this long already is not scanned again from its start each time that more text comes.
const LONG_TOKEN: usize = 4096;

/// What the `read_name` function of a `#[stream]` rule reads from. It holds little more than one item at a time.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// mod points {
///     syntagme::grammar! {
///         skip Space = r"\s+";
///         token Number -> u32 = r"[0-9]+";
///         #[stream]
///         pub rule point -> (u32, u32) { x:Number "," y:Number => (x, y) }
///     }
/// }
///
/// let mut reader = syntagme::Reader::new("1,2\n3,,\n5,6".as_bytes());
/// assert_eq!(points::read_point(&mut reader).unwrap(), Some((1, 2)));
/// assert!(points::read_point(&mut reader).unwrap_err().to_string().ends_with("at line 2, column 3"));
/// assert_eq!(points::read_point(&mut reader).unwrap(), Some((5, 6)));
/// assert_eq!(points::read_point(&mut reader).unwrap(), None);
/// # }
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    buffer: Vec<u8>,
    /// Where the next item starts in the buffer, and in the whole input.
    start: usize,
    origin: Origin,
    limit: usize,
    has_ended: bool,
    /// After an error, the rest of its line is passed over.
    is_in_bad_line: bool,
}

/// Why a [`Reader`] gave no item.
#[derive(Debug)]
pub enum ReadError<E = Error> {
    /// Its source failed, or gave a grammar for text something that is not UTF-8.
    Io(io::Error),
    /// The item is faulty. Places count from the start of the whole input.
    Parse(E),
}

/// The place in the whole input at which an item's text starts.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    offset: usize,
    position: Position,
}

/// A whole item.
pub struct Item<'a, T: ?Sized> {
    /// It goes on for as far as the lexer looks.
    pub text: &'a T,
    /// Where the next item starts in it.
    pub length: usize,
    /// Where it starts.
    pub origin: Origin,
}

/// What the recognizer has found.
enum Extent {
    Nothing,
    Whole { length: usize, reached: usize },
    Faulty { error: Error, resume: usize, skips_line: bool },
}

impl<R: BufRead> Reader<R> {
    /// A reader of items of up to 64 MiB.
    pub fn new(source: R) -> Self {
        Self::with_limit(source, DEFAULT_LIMIT)
    }

    /// A reader of items of up to so many bytes, with the skipped text before them. A longer one is a `Limit` error.
    pub fn with_limit(source: R, limit: usize) -> Self {
        let origin = Origin { offset: 0, position: Position { line: 1, column: 1 } };
        Self { source, buffer: Vec::new(), start: 0, origin, limit, has_ended: false, is_in_bad_line: false }
    }

    /// How many bytes the items so far have taken. The spans that the next item's actions get count from here.
    pub fn offset(&self) -> usize {
        self.origin.offset
    }

    /// The text that has been read from the source and is in no item yet, and the source.
    pub fn into_parts(mut self) -> (Vec<u8>, R) {
        (self.buffer.split_off(self.start), self.source)
    }

    #[doc(hidden)]
    pub fn __next<T: Text + ?Sized>(
        &mut self,
        tables: &'static Tables,
        automaton: &Automaton<'_>,
        entry: usize,
    ) -> Result<Option<Item<'_, T>>, ReadError> {
        self.pass_bad_line()?;
        let (extent, origin, start) = (self.extent(tables, automaton, entry)?, self.origin, self.start);
        match extent {
            Extent::Nothing => Ok(None),
            Extent::Faulty { error, resume, skips_line } => {
                self.consume(resume);
                self.is_in_bad_line = skips_line;
                // The lexer stops at a byte that is not UTF-8, which is then the better explanation.
                let end = error.span().end;
                match str::from_utf8(&self.buffer[start..self.buffer.len().min(start + end + 4)]) {
                    Err(bad)
                        if automaton.is_text()
                            && error.kind() == ErrorKind::Lexical
                            && bad.error_len().is_some()
                            && bad.valid_up_to() <= end =>
                    {
                        Err(origin.not_utf8(bad.valid_up_to()))
                    }
                    _ => Err(ReadError::Parse(origin.place(error))),
                }
            }
            Extent::Whole { length, reached } => {
                self.consume(length);
                // The last character that the lexer looked at takes up to four bytes.
                let text = T::start_of(&self.buffer[start..self.buffer.len().min(start + reached + 3)]);
                if text.bytes().len() < length {
                    return Err(origin.not_utf8(text.bytes().len()));
                }
                Ok(Some(Item { text, length, origin }))
            }
        }
    }

    fn extent(
        &mut self,
        tables: &'static Tables,
        automaton: &Automaton<'_>,
        entry: usize,
    ) -> io::Result<Extent> {
        // Until its first token with any text, an item cannot end.
        let mut waiting = Input::new(tables, automaton, &[], false);
        let mut recognizer = Recognizer::new(&waiting, entry);
        loop {
            let mut input = waiting.moved_to(automaton, self.text(automaton));
            let (mark, open) = loop {
                let mark = input.mark();
                let token = recognizer.pull(&mut input, &mut NoHooks);
                if input.scanner.watch.reached > input.len() && !self.has_ended {
                    // Waiting for what follows would keep a whole item from its reader.
                    if input.is_prefix && recognizer.is_finished() {
                        return Ok(Extent::Whole { length: mark.progress.at, reached: input.len() });
                    }
                    break (
                        mark,
                        input.scanner.watch.open.filter(|_| input.len() - token.start > LONG_TOKEN),
                    );
                }
                if token.kind == tables.end && !input.is_prefix {
                    return Ok(Extent::Nothing);
                }
                match recognizer.take(&mut input, token) {
                    // Skipped text goes with the next item, for which it may enter a mode.
                    Fed::Accepted => {
                        return Ok(Extent::Whole {
                            length: mark.progress.at,
                            reached: input.scanner.watch.reached,
                        });
                    }
                    _ if token.end > self.limit => return Ok(self.too_long(&input)),
                    Fed::Shifted => input.is_prefix |= token.start < token.end,
                    Fed::Rejected => {
                        // An item that stops short must not take the one on the next line with it.
                        let skips_line = !(input.is_prefix && input.follows_line_break(token));
                        let error = recognizer.error(&mut input, token);
                        return Ok(Extent::Faulty { error, resume: token.start, skips_line });
                    }
                }
            };
            if input.len() > self.limit {
                return Ok(self.too_long(&input));
            }
            input.restore(mark);
            waiting = input.moved_to(automaton, &[]);
            self.fill_while_open(automaton, open)?;
        }
    }

    fn too_long(&self, input: &Input<'_>) -> Extent {
        let message =
            format!("this item is longer than {} bytes (which `Reader::with_limit` sets)", self.limit);
        let error = Error::new(ErrorKind::Limit, Reporter::new(input).place(0..0), message);
        Extent::Faulty { error, resume: self.limit.min(input.len()), skips_line: true }
    }

    /// The buffer from the next item on, without a character that has only come in part.
    fn text(&self, automaton: &Automaton<'_>) -> &[u8] {
        let text = &self.buffer[self.start..];
        let is_partial = |&at: &usize| {
            str::from_utf8(&text[at..]).is_err_and(|it| it.valid_up_to() == 0 && it.error_len().is_none())
        };
        let partial = (text.len().saturating_sub(3)..text.len()).find(is_partial);
        &text[..partial.filter(|_| automaton.is_text() && !self.has_ended).unwrap_or(text.len())]
    }

    /// Reads once, and then for as long as the scan that is in this state goes on.
    fn fill_while_open(&mut self, automaton: &Automaton<'_>, mut open: Option<usize>) -> io::Result<()> {
        loop {
            let known = self.text(automaton).len();
            self.fill()?;
            let text = self.text(automaton);
            open = open.and_then(|state| automaton.run(state, &text[known..]));
            if open.is_none() || self.has_ended || text.len() > self.limit {
                return Ok(());
            }
        }
    }

    fn fill(&mut self) -> io::Result<()> {
        self.buffer.drain(..core::mem::take(&mut self.start));
        let more = loop {
            match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // A source that is all in memory gives itself whole.
                more => {
                    break more.map(|more| &more[..more.len().min(LONG_TOKEN.max(self.buffer.len()) * 4)])?;
                }
            }
        };
        self.buffer.extend_from_slice(more);
        let count = more.len();
        self.source.consume(count);
        self.has_ended = count == 0;
        Ok(())
    }

    fn pass_bad_line(&mut self) -> io::Result<()> {
        while self.is_in_bad_line {
            let end = self.buffer[self.start..].iter().position(|&byte| byte == b'\n');
            self.consume(end.map_or(self.buffer.len() - self.start, |at| at + 1));
            self.is_in_bad_line = end.is_none() && !self.has_ended;
            if self.is_in_bad_line {
                self.fill()?;
            }
        }
        Ok(())
    }

    fn consume(&mut self, length: usize) {
        let (text, Position { line, column }) =
            (&self.buffer[self.start..][..length], &mut self.origin.position);
        let last_line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text);
        *line = line.saturating_add(text.iter().filter(|&&byte| byte == b'\n').count());
        *column = if last_line.len() < length { 1 } else { *column };
        *column = column.saturating_add(last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count());
        (self.start, self.origin.offset) = (self.start + length, self.origin.offset.saturating_add(length));
    }
}

impl Origin {
    fn not_utf8(self, at: usize) -> ReadError {
        let message = format!("the byte at offset {} is not UTF-8", self.offset.saturating_add(at));
        io::Error::new(io::ErrorKind::InvalidData, message).into()
    }

    /// The same error, with its places counted from the start of the whole input.
    pub fn place(self, mut error: Error) -> Error {
        let shift = |Place { span, position }: &mut Place| {
            *span = span.start.saturating_add(self.offset)..span.end.saturating_add(self.offset);
            if let Some(Position { line, column }) = position {
                *column = column.saturating_add(if *line == 1 { self.position.column - 1 } else { 0 });
                *line = line.saturating_add(self.position.line - 1);
            }
        };
        shift(&mut error.0.place);
        error.0.opener.iter_mut().for_each(|(place, _)| shift(place));
        error
    }
}

impl<E> ReadError<E> {
    /// The same error, with another type for a faulty item.
    pub fn map<F>(self, convert: impl FnOnce(E) -> F) -> ReadError<F> {
        match self {
            Self::Io(error) => ReadError::Io(error),
            Self::Parse(error) => ReadError::Parse(convert(error)),
        }
    }
}

impl<E> From<io::Error> for ReadError<E> {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl<E: fmt::Display> fmt::Display for ReadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Parse(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for ReadError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Io(error) => error.source(),
            Self::Parse(error) => error.source(),
        }
    }
}
