//! Compares the brackets that the parser has matched with the indentation, as a person would.
//!
//! Each disagreement adds to a parse's *strain*. Valid text has some too, but of two repairs that both parse, the one
//! with less is likelier.

use alloc::vec::Vec;

use crate::driver::input::Input;
use crate::lexeme::Lexeme;
use crate::scan::layout::indentation;

/// How far down a closer's opener is looked for, where pairs cross.
const DEEPEST_CROSSING: usize = 8;

/// The strain of a closer that starts a line, and does not line up with its opener.
const MISPLACED: usize = 3;

/// How many bytes are read in search of a line break.
const LONGEST_LINE: usize = 200;

#[derive(Clone, Copy, Default)]
pub(super) struct Outline {
    /// The innermost opener, counted from 1.
    pub opener: usize,
    /// That of the current line or, after a closer, of its opener's.
    pub indentation: usize,
    pub strain: usize,
    /// How many closers have not lined up with their openers.
    pub misplaced: usize,
    /// The last opener that had a line of its own indentation inside it. Some people indent nothing, so that counts once.
    flat_opener: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Opener {
    pub token: Lexeme,
    pub indentation: usize,
    pub outer: usize,
    ends_line: bool,
}

/// The openers of all the parses that are being tried.
#[derive(Default)]
pub(super) struct Openers(Vec<Opener>);

/// The indentation of a token's line, if it is the first thing on it.
pub(super) fn starts_line(bytes: &[u8], token: Lexeme) -> Option<usize> {
    let before = bytes
        .get(..token.start)
        .filter(|_| token.start < bytes.len() && !matches!(bytes[token.start], b'\n' | b'\r'))?;
    let last = before.iter().rfind(|byte| !matches!(byte, b' ' | b'\t'));
    matches!(last, None | Some(b'\n' | b'\r')).then(|| indentation(before).columns)
}

fn ends_line(bytes: &[u8], token: Lexeme) -> bool {
    let after = bytes.get(token.end..).unwrap_or_default();
    matches!(after.iter().find(|byte| !matches!(byte, b' ' | b'\t')), Some(b'\n' | b'\r'))
}

/// Whether a token is on a later line than an opener, and the line after it is still indented under that.
fn goes_on_under(bytes: &[u8], opener: Opener, token: Lexeme) -> bool {
    let (before, after) = bytes.split_at(token.start.min(bytes.len()));
    let between = before.get(opener.token.end..).unwrap_or_default();
    let mut later = after[..after.len().min(LONGEST_LINE)].split(|&byte| byte == b'\n').skip(1);
    between[..between.len().min(LONGEST_LINE)].contains(&b'\n')
        && later
            .find(|line| !line.trim_ascii().is_empty())
            .is_some_and(|line| indentation(line).columns > opener.indentation)
}

/// The indentation of the line that a position is on. It is arbitrary far into a long line.
pub(super) fn line_width(bytes: &[u8], at: usize) -> usize {
    indentation(&bytes[at.saturating_sub(LONGEST_LINE)..at]).columns
}

impl Openers {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    pub fn get(&self, number: usize) -> Option<Opener> {
        self.0.get(number.checked_sub(1)?).copied()
    }

    /// The numbers of this opener and of those around it.
    pub fn chain(&self, innermost: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(Some(innermost), |&number| Some(self.get(number)?.outer))
            .take_while(|&number| number != 0)
    }

    /// Follows a token. `line` is the indentation of the line that it starts, or that starts after it if it is supposed.
    pub fn follow(&mut self, input: &Input<'_>, outline: &mut Outline, token: Lexeme, line: Option<usize>) {
        let (tables, bytes, has_text) = (input.tables, input.scanner.bytes, token.start < token.end);

        outline.indentation = line.unwrap_or(outline.indentation);
        if let Some(opener) =
            tables.is_closer(token.kind).then(|| self.close(input, outline, token.kind)).flatten()
        {
            let strain = match line {
                Some(line) if has_text => MISPLACED * usize::from(line != opener.indentation),
                Some(line) => MISPLACED * usize::from(line > opener.indentation),
                None if has_text => usize::from(opener.ends_line),
                None => usize::from(opener.ends_line) + usize::from(goes_on_under(bytes, opener, token)),
            };
            outline.strain += strain;
            outline.misplaced += usize::from(strain > 0);
            outline.indentation = opener.indentation;
            return;
        }
        if let Some((line, opener)) = line.zip(self.get(outline.opener)).filter(|_| has_text) {
            let is_newly_flat = line == opener.indentation
                && core::mem::replace(&mut outline.flat_opener, outline.opener) != outline.opener;
            outline.strain += usize::from(line < opener.indentation || is_newly_flat);
        }
        if tables.closer(token.kind).is_some() {
            self.open(
                outline,
                Opener {
                    token,
                    indentation: outline.indentation,
                    outer: 0,
                    ends_line: ends_line(bytes, token),
                },
            );
        }
    }

    fn open(&mut self, outline: &mut Outline, opener: Opener) {
        self.0.push(Opener { outer: outline.opener, ..opener });
        outline.opener = self.0.len();
    }

    fn close(&mut self, input: &Input<'_>, outline: &mut Outline, closer: u16) -> Option<Opener> {
        let is_partner = |number: usize| input.tables.closer(self.0[number - 1].token.kind) == Some(closer);
        let depth = self.chain(outline.opener).take(DEEPEST_CROSSING).position(is_partner)?;
        let inner: Vec<usize> = self.chain(outline.opener).take(depth).collect();
        let partner = self.get(self.chain(outline.opener).nth(depth)?)?;
        outline.opener = partner.outer;
        for number in inner.into_iter().rev() {
            self.open(outline, self.0[number - 1]);
        }
        Some(partner)
    }
}
