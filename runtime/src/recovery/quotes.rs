//! Repairs for a string that has lost a quote, so that the lexer has cut the text in the wrong places.
//!
//! A *quote* is a byte that starts some token and is none by itself. Without its closing quote, a string runs on too
//! far, and is cut short. Without its opening one, its inside was read as tokens, which are joined.

use alloc::vec;
use alloc::vec::Vec;

use super::repair::{Removal, Repair};
use super::{Attempt, Recovery, Site};
use crate::lexeme::Irregular;

/// How far after the error, in bytes, the other quote is looked for, and how many are tried.
const FURTHEST: usize = 4000;
const MOST_QUOTES: usize = 4;

/// How many places are tried for the end of one string.
const MOST_CUTS: usize = 48;

impl Recovery<'_, '_, '_> {
    /// `sites` are the error's and those before it.
    pub(super) fn cuts(&mut self, sites: &[Site], attempts: &mut Vec<Attempt>) {
        let (bytes, error) = (self.input.scanner.bytes, self.error);
        let is_quote = self.input.scanner.automaton.quotes();
        let is_at_quote = |at: &usize| bytes.get(*at).is_some_and(|&byte| is_quote[usize::from(byte)]);
        let ends_run = |at: &usize| is_at_quote(at) && bytes.get(at + 1) != Some(&bytes[*at]);
        let later = (error.start..bytes.len().min(error.start + FURTHEST)).filter(ends_run);
        let quotes: Vec<usize> = later.take(MOST_QUOTES).map(|at| at + 1).collect();
        // A quote further on is only to blame if the lexer stumbles over one.
        let stray = self.stray_quote(&sites[0]);
        for site in sites
            .iter()
            .filter(|site| self.input.outside.is_none() && site.token.start < site.token.end)
            .collect::<Vec<_>>()
        {
            let token = site.token;
            let is_open_ended = self.input.tables.irregular(token.kind).is_some()
                || (token.start..token.end.min(token.start + 3)).any(|at| is_at_quote(&at))
                || site.head.position.mark.open.is_in_mode();
            let mut ends =
                if is_open_ended { ends_within(bytes, token.start, token.end) } else { Vec::new() };
            ends.extend(quotes.iter().filter(|&&end| {
                end > token.end && stray.is_some_and(|stray| stray < end || end <= error.end.max(stray))
            }));
            ends.extend(quotes.first().filter(|&&end| {
                end > token.end && stray.is_none() && bytes[error.start..end].contains(&b'\n')
            }));
            let tables = self.input.tables;
            let mut kinds = self.insertions(&site.head.fork);
            kinds.retain(|&(kind, _)| tables.spelling(kind).is_none() && !tables.is_marker(kind));
            for end in ends {
                let inserted =
                    kinds.iter().map(|&(kind, _)| vec![kind]).chain((end == token.start + 1).then(Vec::new));
                for inserted in inserted {
                    let repair = Repair { is_cut: true, ..Repair::new(site, Removal::Until(end), inserted) };
                    attempts.extend(self.attempt(site, repair));
                }
            }
        }
    }

    /// Where the lexer first fails on the rest of the error's line, or runs on to another.
    fn stray_quote(&mut self, error: &Site) -> Option<usize> {
        let (tables, bytes, mut at) = (self.input.tables, self.input.scanner.bytes, error.token.start);
        self.input.restore(error.head.position.mark);
        while at < bytes.len().min(error.token.start + FURTHEST) {
            let lexeme = self.input.scan(at, &mut |_| false, &[]);
            let has_break = bytes[lexeme.start..lexeme.end].contains(&b'\n');
            match tables.irregular(lexeme.kind) {
                Some(Irregular::Unrecognised | Irregular::Unclosed) => return Some(at),
                _ if has_break => {
                    return (!tables.is_skipped(lexeme.kind) && !bytes[at].is_ascii_whitespace())
                        .then_some(at);
                }
                _ => at = lexeme.end,
            }
        }
        None
    }
}

/// Where a string that runs from `start` to `end` may have been meant to stop: after its quote, or before punctuation
/// or a line break. Those of its first line come first, from the last.
fn ends_within(bytes: &[u8], start: usize, end: usize) -> Vec<usize> {
    let end = end.min(start + FURTHEST);
    let line_end = (start + 1..end).find(|&at| bytes[at] == b'\n').unwrap_or(end);
    let is_stop =
        |&at: &usize| at < end && (bytes[at].is_ascii_punctuation() || bytes[at].is_ascii_whitespace());
    let is_last_of_line = |&at: &usize| {
        bytes[at..end]
            .iter()
            .take(4)
            .take_while(|byte| !byte.is_ascii_alphanumeric())
            .any(|&byte| byte == b'\n')
    };
    let first_line = (start + 1..=line_end).rev().filter(is_stop).take(MOST_CUTS / 2);
    let later = (line_end + 1..end).filter(is_stop).filter(is_last_of_line);
    let after_quote = Some(start + 1).filter(|&at| at < end && bytes[start].is_ascii());
    first_line.chain(after_quote).chain(later).take(MOST_CUTS).collect()
}
