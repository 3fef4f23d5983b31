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

#[derive(Clone, Copy, Default)]
pub(super) struct Outline {
    /// The innermost opener, counted from 1.
    pub opener: usize,
    /// That of the current line or, after a closer, of its opener's.
    indentation: usize,
    pub strain: usize,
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

    /// Follows a token. One that is supposed has no text, and so says nothing of the layout.
    pub fn follow(&mut self, input: &Input<'_>, outline: &mut Outline, token: Lexeme) {
        let (tables, bytes, has_text) = (input.tables, input.scanner.bytes, token.start < token.end);
        let line = has_text.then(|| starts_line(bytes, token)).flatten();
        outline.indentation = line.unwrap_or(outline.indentation);
        if let Some(opener) =
            tables.is_closer(token.kind).then(|| self.close(input, outline, token.kind)).flatten()
        {
            outline.strain +=
                usize::from(line.map_or(has_text && opener.ends_line, |line| line != opener.indentation));
            outline.indentation = opener.indentation;
            return;
        }
        let outdents = |(line, opener): (usize, Opener)| line <= opener.indentation;
        outline.strain += usize::from(line.zip(self.get(outline.opener)).is_some_and(outdents));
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
