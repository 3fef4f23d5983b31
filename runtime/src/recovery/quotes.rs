//! Repairs for a string that has lost a quote or gained one, so that the lexer has cut the text in the wrong places.
//!
//! A *quote* is a byte that starts some token and is none by itself. One is put in a copy of the text, and the token
//! that the lexer then finds is supposed in place of the bytes that it covers.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::repair::{Quote, Removal, Repair};
use super::{Attempt, CONFIRMATION, Recovery, Site};
use crate::driver::input::Input;
use crate::lexeme::Lexeme;

/// The longest string that is mended, in bytes.
const FURTHEST: usize = 8000;

/// The most quotes in a row that open or close a string, and the longest prefix before them.
const LONGEST_RUN: usize = 3;
const LONGEST_PREFIX: usize = 2;

/// How many quotes inside a string may be taken for its text.
const MOST_INNER_QUOTES: usize = 2;

/// How many places are tried for the end of one string, and how many more line ends after those.
const MOST_CUTS: usize = 48;
const MOST_LINES: usize = 100;

impl<'src> Recovery<'_, 'src, '_> {
    pub(super) fn quotes(&mut self, site: &Site, attempts: &mut Vec<Attempt>) {
        let token = site.token;
        if self.input.outside.is_some() || token.start == token.end {
            return;
        }
        let text = self.text_from(token.start);
        let quotes = self.quotes.clone();
        quotes.iter().for_each(|&quote| self.open_string(site, text, quote, attempts));

        let own = &text[..text.len().min(token.end - token.start)];
        let opening = text.iter().take(LONGEST_PREFIX + 1).position(|byte| quotes.contains(byte));
        let is_whole = self.input.tables.irregular(token.kind).is_none();
        if let Some(at) = opening {
            let reach = if is_whole && at < own.len() && !self.has_split_quotes(token) { own } else { text };
            self.close_string(site, reach, text[at], attempts);
            attempts.extend(self.join_lines(site, reach));
            self.run_on(site, text, text[at], attempts);
        } else if token == self.error
            || own.contains(&b'\n')
            || own.last().is_some_and(|last| quotes.contains(last))
        {
            // Such as the part of a template after a `}`.
            quotes.iter().for_each(|&quote| self.close_string(site, text, quote, attempts));
        }
        // A token that is never closed may also start with a bracket, such as Lua's `[[`.
        if (opening == Some(0) && (own.len() > 1 || token == self.error))
            || (!is_whole && text[0].is_ascii() && own.contains(&b'\n'))
        {
            self.drop_quote(site, attempts);
        }
        if site.head.position.mark.open.is_in_mode() && is_whole {
            self.leave_mode(site, own, attempts);
        }
    }

    /// As much as a mended string may cover, in whole characters.
    fn text_from(&self, start: usize) -> &'src [u8] {
        let bytes = self.input.scanner.bytes;
        let end = (start + FURTHEST..bytes.len()).take(4).find(|&at| bytes[at] & 0xC0 != 0x80);
        &bytes[start..end.unwrap_or(bytes.len().min(start + FURTHEST + 4))]
    }

    fn open_string(&mut self, site: &Site, text: &[u8], byte: u8, attempts: &mut Vec<Attempt>) {
        let mut mended = [&[byte; LONGEST_RUN][..], text].concat();
        mended.truncate(if text.contains(&byte) { usize::MAX } else { 0 });
        for count in (1..=LONGEST_RUN).filter(|_| !mended.is_empty()) {
            let (token, _) = self.first_token(site, &mended[LONGEST_RUN - count..]);
            let end = site.token.start + token.end.saturating_sub(count);
            if end > site.token.end || (end == site.token.end && token.kind != site.token.kind) {
                let quote = Quote { at: site.token.start, byte, count };
                attempts.extend(self.suppose_string(site, token.kind, end, quote));
            }
        }
    }

    fn close_string(&mut self, site: &Site, text: &[u8], byte: u8, attempts: &mut Vec<Attempt>) {
        let is_tripled =
            text.windows(LONGEST_RUN).take(LONGEST_PREFIX + 1).any(|run| run == [byte; LONGEST_RUN]);
        // The lexer gives up before here, so no quote further on can help.
        let mut hopeless = usize::MAX;
        for length in ends_within(text, byte) {
            for count in 1..=if is_tripled { LONGEST_RUN } else { 1 } {
                if length >= hopeless {
                    break;
                }
                let (token, reached) =
                    self.first_token(site, &[&text[..length], &[byte; LONGEST_RUN][..count], b"\n"].concat());
                if reached <= length {
                    hopeless = reached;
                }
                if token.end == length + count {
                    let end = site.token.start + length;
                    attempts.extend(self.suppose_string(
                        site,
                        token.kind,
                        end,
                        Quote { at: end, byte, count },
                    ));
                }
            }
        }
    }

    /// A string that may not have the line break that it has.
    fn join_lines(&mut self, site: &Site, text: &[u8]) -> Option<Attempt> {
        let mut lines = text.split(|&byte| byte == b'\n');
        let (first, second) = (lines.next()?, lines.next()?);
        let kept = first.strip_suffix(b"\r").unwrap_or(first);
        let (token, _) = self.first_token(site, &[kept, second, b"\n"].concat());
        let length = first.len()
            + 1
            + token.end.checked_sub(kept.len()).filter(|&more| 0 < more && more <= second.len())?;
        let repair = Repair::new(site, Removal::Until(site.token.start + length), vec![token.kind]);
        self.attempt(site, Some(repair).filter(|_| self.is_string(token.kind))?)
    }

    /// A string that has been cut short by quotes inside it, as in `'don't'` or `"a "b" c"`.
    fn run_on(&mut self, site: &Site, text: &[u8], quote: u8, attempts: &mut Vec<Attempt>) {
        let Lexeme { kind, start, end } = site.token;
        if text.get(end - start - 1) != Some(&quote) || !self.is_string(kind) {
            return;
        }
        let line = end - start + first_line(&text[end - start..]).len();
        let mut mended = [&text[..line], b"\n"].concat();
        for inner in (end - start - 1..line).filter(|&at| text[at] == quote).take(MOST_INNER_QUOTES) {
            mended[inner] = b' ';
            let (token, _) = self.first_token(site, &mended);
            if token.kind == kind && token.end > inner + 1 && token.end <= line {
                let repair = Repair::new(site, Removal::Until(start + token.end), vec![kind]);
                attempts.extend(self.attempt(site, repair));
            }
        }
    }

    /// The quotes that a token starts with, after its prefix. They may run on past its end.
    fn opening_quotes(&self, token: Lexeme) -> Option<Range<usize>> {
        let start = (token.start..token.end).take(LONGEST_PREFIX + 1).find(|&at| self.is_quote_at(at))?;
        let rest = &self.input.scanner.bytes[start..];
        Some(start..start + if rest.starts_with(&[rest[0]; LONGEST_RUN]) { LONGEST_RUN } else { 1 })
    }

    /// Whether a token is only the empty string that a lexer finds in three quotes which are never closed.
    pub(super) fn has_split_quotes(&self, token: Lexeme) -> bool {
        self.opening_quotes(token).is_some_and(|quotes| quotes.end > token.end)
    }

    /// The quotes that open the string which a repair closes.
    pub(super) fn unclosed_quotes(&self, repair: &Repair) -> Option<Range<usize>> {
        let Quote { at, byte, .. } = repair.quote?;
        self.opening_quotes(repair.token)
            .filter(|quotes| quotes.end <= at && self.input.scanner.bytes[quotes.start] == byte)
    }

    pub(super) fn is_quote_at(&self, at: usize) -> bool {
        self.input.scanner.bytes.get(at).is_some_and(|byte| self.quotes.contains(byte))
    }

    fn is_string(&self, kind: u16) -> bool {
        let tables = self.input.tables;
        kind < tables.end && !tables.is_skipped(kind) && tables.spelling(kind).is_none()
    }

    fn suppose_string(&mut self, site: &Site, kind: u16, end: usize, quote: Quote) -> Option<Attempt> {
        let repair = Repair { quote: Some(quote), ..Repair::new(site, Removal::Until(end), vec![kind]) };
        self.attempt(site, Some(repair).filter(|_| self.is_string(kind))?)
    }

    /// A quote that is stray, or stands for another token.
    fn drop_quote(&mut self, site: &Site, attempts: &mut Vec<Attempt>) {
        let (removal, insertions) =
            (Removal::Until(site.token.start + 1), self.insertions(&site.head.fork, 1));
        self.replacements(site, removal, &mut insertions.iter(), CONFIRMATION, attempts);
    }

    /// A contextual token where it takes no part, such as the end of a template, is removed or replaced whole. Its
    /// pieces could hold a quote that has no partner.
    pub(super) fn drop_out_of_place(&mut self, site: &Site, attempts: &mut Vec<Attempt>) {
        let (token, automaton) = (site.token, self.input.scanner.automaton);
        if self.input.outside.is_some() || !automaton.has_dependent_tokens() || token.start == token.end {
            return;
        }
        let (longest, _) = self.scan_copy(site, first_line(self.text_from(token.start)), true);
        let end = token.start + longest.end;
        if end > token.end
            && self.is_string(longest.kind)
            && (token == self.error || self.is_quote_at(end - 1))
        {
            let insertions = self.insertions(&site.head.fork, 1);
            self.replacements(site, Removal::Until(end), &mut insertions.iter(), CONFIRMATION, attempts);
        }
    }

    /// Where a string is a mode, its text is cut short by a token that ends the mode.
    fn leave_mode(&mut self, site: &Site, text: &[u8], attempts: &mut Vec<Attempt>) {
        let Some(after) = self.stack.after(&site.head.fork, site.token.kind) else { return };
        let automaton = self.input.scanner.automaton;
        let is_closer = |&kind: &u16| {
            automaton.mode_change(kind).is_some()
                && self.stack.after_markers(&after, kind, &mut Vec::new()).is_some()
        };
        for closer in Vec::from_iter(self.insertable.iter().copied().filter(is_closer)) {
            for length in ends_within(text, b'\n') {
                let removal = Removal::Until(site.token.start + length);
                attempts
                    .extend(self.attempt(site, Repair::new(site, removal, vec![site.token.kind, closer])));
            }
        }
    }

    /// What the lexer would find at a site, if this were the text there, and how many bytes it looks at.
    fn first_token(&mut self, site: &Site, text: &[u8]) -> (Lexeme, usize) {
        self.scan_copy(site, text, false)
    }

    fn scan_copy(&mut self, site: &Site, text: &[u8], all_take_part: bool) -> (Lexeme, usize) {
        let automaton = self.input.scanner.automaton;
        let mut input = Input::new(self.input.tables, &automaton, text, false);
        input.restore(site.head.position.mark);
        // That saves it from working out what more text could change.
        input.progress.is_cut_short = true;
        let token = input.scan(0, &mut |kind| all_take_part || self.stack.admits(&site.head.fork, kind), &[]);
        self.input.scanner.watch.bytes_read += input.scanner.watch.bytes_read;
        (token, input.scanner.watch.reached)
    }
}

fn first_line(text: &[u8]) -> &[u8] {
    text.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default()
}

/// The lengths that a string with this start may have been meant to have. On its first line, it may stop before any
/// punctuation or blank, and the last comes first. Later it stops at or near the end of a line, best of all one with
/// what is left of its quotes.
fn ends_within(text: &[u8], quote: u8) -> Vec<usize> {
    let line_end = first_line(text).len();
    let is_stop =
        |&at: &usize| text.get(at).is_none_or(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric());
    let on_first_line = (1..=line_end).rev().filter(is_stop).take(MOST_CUTS / 2);
    let breaks = || (line_end + 1..text.len()).filter(|&at| text[at] == b'\n');
    let after_quotes = breaks().filter(|&at| text[at.saturating_sub(LONGEST_RUN)..at].contains(&quote));
    let near_breaks =
        breaks().flat_map(|at| (at.saturating_sub(LONGEST_RUN).max(1)..=at).rev()).filter(is_stop);
    let mut ends = Vec::from_iter(
        on_first_line.chain(after_quotes.take(MOST_CUTS / 8)).chain(near_breaks).take(MOST_CUTS),
    );
    let last = ends.last().map_or(0, |last| last + 1);
    let far_breaks = breaks().filter(|&at| at > last).map(|at| at - usize::from(text[at - 1] == b'\r'));
    ends.extend(far_breaks.take(MOST_LINES).chain((line_end < text.len()).then_some(text.len())));
    ends
}
