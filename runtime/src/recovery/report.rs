//! Says an error and its repair: as a message, as advice, and as an edit of the text.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::cost::{BIT, Cost};
use super::repair::{Quote, Removal, Repair};
use super::{CONFIRMATION, Made, PROVEN, Recovery, Site};
use crate::driver::input::Mark;
use crate::driver::report::{Blame, is_blank, quoted};
use crate::error::{Error, ErrorKind, Suggestion};
use crate::lexeme::{Irregular, Lexeme};

/// A repair that adds more tokens than this is no help to a reader.
const MOST_SUGGESTED: usize = 6;

/// Of errors with next to nothing between them, so many are shown. The others most likely have the same cause.
const LONGEST_BURST: usize = 4;

/// How many tokens of one line end a burst.
const QUIET_TOKENS: usize = 5;

/// A burst goes on for longer after a repair that costs more than this.
const DOUBTFUL: Cost = 14 * BIT;

/// After so many bytes a new burst starts, so that one error never hides the rest of a text.
const LONGEST_SILENCE: usize = 4000;

/// The errors up to one that have next to nothing between them.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    start: usize,
    count: usize,
    is_shown: bool,
}

impl Recovery<'_, '_, '_> {
    /// The errors to show, in order.
    pub(super) fn errors(self) -> Vec<Error> {
        let mut shown = BTreeMap::new();
        let mut applied = self.made.into_iter().filter(|made| made.is_applied).peekable();
        while let Some(made) = applied.next() {
            if applied.peek().is_some_and(|next| made.repair.is_explained_by(next.repair.token)) {
                continue;
            }
            let start = made.error.span().start;
            if (made.burst.is_shown || shown.is_empty()) && !shown.contains_key(&start) {
                shown.insert(start, made.error);
            } else if let Some(suggestion) =
                shown.values_mut().next_back().and_then(|last| last.0.suggestion.as_mut())
            {
                // It is no longer the whole of the repair.
                suggestion.replacement = None;
            }
        }
        // The first is always the one that `parse_name` gives, even if a later repair took the place of its own.
        if let Some(mut first) = self.first_error {
            let later = shown.split_off(&(first.span().start + 1));
            let earlier = core::mem::replace(&mut shown, later).pop_last();
            if let Some((_, other)) = earlier.or_else(|| shown.pop_first()) {
                if other.span() == first.span() && other.expected() == first.expected() {
                    first = other;
                } else {
                    first.0.suggestion = other.0.suggestion;
                }
            }
            shown.insert(first.span().start, first);
        }
        shown.into_values().collect()
    }

    /// The error stands at the rejected token, wherever the repair is. `at_token` is the input as it stood there.
    pub(super) fn report(
        &mut self,
        rejected: &Site,
        at_token: Mark,
        site: &Site,
        repair: Repair,
        cost: Cost,
    ) -> Made {
        let opener = self.unclosed_opener(site, &repair);
        self.input.restore(at_token);
        let found = self.input.found(rejected.token);
        let blame = opener.map_or(Blame::Nothing, Blame::Unclosed);
        let mut error = self.reporter.unexpected(self.input, &self.stack, &rejected.head.fork, found, blame);
        self.blame_quote(&repair, found, &mut error);
        if let Some((_, opener)) = self.input.unfinished_mode().filter(|_| self.is_stray_line_break(found)) {
            self.blame(opener.start..opener.end, "the end of the line", &mut error);
        }
        self.input.restore(site.head.position.mark);
        error.0.suggestion = self.advise_indentation(site, &repair).or_else(|| self.suggest(&repair));
        self.first_error.get_or_insert_with(|| error.clone());
        Made {
            burst: self.burst(site),
            streak: self.streak(rejected),
            cost,
            repair,
            error,
            is_applied: false,
        }
    }

    /// The opener that a repair closes, or that it removes lines before the error.
    fn unclosed_opener(&self, site: &Site, repair: &Repair) -> Option<Lexeme> {
        let tables = self.input.tables;
        let is_closed = |opener: &Lexeme| {
            tables.closer(opener.kind).is_some_and(|closer| repair.inserted.contains(&closer))
        };
        let is_removed = |token: &Lexeme| {
            repair.removal != Removal::Nothing
                && tables.closer(token.kind).is_some()
                && self.line_breaks(token.start, self.error.start) > 0
        };
        let innermost = self.openers.get(site.head.position.outline.opener).map(|opener| opener.token);
        innermost.filter(is_closed).or(Some(repair.token).filter(is_removed))
    }

    /// Rewords an error that comes of a string which the repair closes, if that has long quotes or starts lines before.
    fn blame_quote(&self, repair: &Repair, found: Lexeme, error: &mut Error) {
        let Some(quotes) = self.unclosed_quotes(repair) else { return };
        if found.start < quotes.end && quotes.len() > 1 {
            error.0.message = format!("{} is never closed", quoted(&self.input.scanner.bytes[quotes]));
        } else if self.line_breaks(quotes.end, found.start) > 0 {
            self.blame(quotes, &self.reporter.quote(found), error);
        }
    }

    fn blame(&self, opener: Range<usize>, found: &str, error: &mut Error) {
        let head = format!("this {}", quoted(&self.input.scanner.bytes[opener.clone()]));
        error.0.message = format!("{head} is not closed before {found}");
        error.0.opener = Some((self.reporter.place(opener), head.len()));
    }

    /// Whether it is a line break that the lexer's mode has no token for, as in a string.
    fn is_stray_line_break(&self, found: Lexeme) -> bool {
        self.input.tables.irregular(found.kind) == Some(Irregular::Unrecognised)
            && matches!(self.input.scanner.bytes.get(found.start), Some(b'\n' | b'\r'))
    }

    /// How many there are between two positions, up to two.
    fn line_breaks(&self, start: usize, end: usize) -> usize {
        self.input
            .scanner
            .bytes
            .get(start..end)
            .unwrap_or_default()
            .iter()
            .filter(|&&byte| byte == b'\n')
            .take(2)
            .count()
    }

    fn burst(&self, site: &Site) -> Burst {
        let fresh = Burst { start: self.error.start, count: 1, is_shown: true };
        let Some(previous) = site.head.position.repairs_passed.checked_sub(1).map(|at| &self.made[at]) else {
            return fresh;
        };
        if previous.repair.is_explained_by(site.token) {
            return previous.burst;
        }
        let quiet = self.history.quiet_before(site.step, PROVEN);
        let breaks = self.line_breaks(previous.repair.token.start, site.token.start);
        let is_same_line = breaks == 0;
        let is_doubtful = previous.cost > DOUBTFUL;
        let at_quote =
            self.input.tables.irregular(self.error.kind).is_some() && self.is_quote_at(self.error.start);
        let is_echo = match () {
            // It is most likely the partner of one that was lost there.
            () if at_quote && previous.error.kind() == ErrorKind::Syntax => {
                quiet < 2 * QUIET_TOKENS && breaks < 2
            }
            () if at_quote => quiet < CONFIRMATION,
            () => is_same_line && quiet < if is_doubtful { QUIET_TOKENS } else { 2 },
        };
        let calm = if is_doubtful {
            PROVEN
        } else if is_same_line {
            QUIET_TOKENS
        } else {
            CONFIRMATION
        };
        match () {
            () if self.error.start > previous.burst.start + LONGEST_SILENCE => fresh,
            () if is_echo => Burst { is_shown: false, ..previous.burst },
            () if quiet >= calm => fresh,
            () => Burst {
                count: previous.burst.count + 1,
                is_shown: previous.burst.count < LONGEST_BURST,
                ..previous.burst
            },
        }
    }

    fn wording(&self, kinds: &[u16]) -> String {
        let is_needed = |(at, &kind): (usize, &u16)| (at == 0 || !self.is_indentation(kind)).then_some(kind);
        let kinds = kinds.iter().enumerate().filter_map(is_needed);
        let joined =
            Vec::from_iter(kinds.map(|kind| self.input.tables.wording(kind))).join("\n").replace("`\n`", " ");
        match joined.rsplit_once('\n') {
            Some((others, last)) => format!("{} and {last}", others.replace('\n', ", ")),
            None => joined,
        }
    }

    fn suggest(&self, repair: &Repair) -> Option<Suggestion> {
        let (tables, bytes, token) = (self.input.tables, self.input.scanner.bytes, repair.token);
        let written: Vec<u16> =
            repair.inserted.iter().copied().filter(|&kind| !tables.is_marker(kind)).collect();
        if let Some(Quote { at, byte, count }) = repair.quote {
            let text: String = core::iter::repeat_n(char::from(byte), count).collect();
            return Some(Suggestion {
                span: at..at,
                advice: format!("insert `{text}`"),
                replacement: Some(text),
            });
        }
        let (start, end) = match repair.removal {
            Removal::Until(end) => (token.start, end),
            _ if self.keeps_to_next(repair) => (token.start, token.start),
            _ => (repair.due.0, repair.due.0),
        };
        let removes = repair.removal != Removal::Nothing;
        let old = bytes.get(start..end).filter(|text| !is_blank(text) && self.input.outside.is_none());
        let is_unseen = removes && old.is_none();
        if written.len() > MOST_SUGGESTED
            || (!removes && written.is_empty())
            || (is_unseen && token.kind >= tables.end)
        {
            return None;
        }
        let (old, new) = (old.map_or_else(|| self.reporter.quote(token), quoted), self.wording(&written));
        let advice = match (removes, written.is_empty()) {
            (false, _) => format!("insert {new}"),
            (true, true) => format!("remove {old}"),
            (true, false) => format!("replace {old} with {new}"),
        };
        let texts: Option<Vec<&str>> = written.iter().map(|&kind| tables.spelling(kind)).collect();
        let texts = texts.filter(|_| !is_unseen && self.input.outside.is_none());
        let replacement = texts.map(|texts| spaced(bytes[..start].last(), &texts, bytes.get(end)));
        Some(Suggestion { span: self.input.span(start, end), replacement, advice })
    }
}

/// Tokens to stand between two bytes, with a space wherever neighbours could run together.
fn spaced(before: Option<&u8>, tokens: &[&str], after: Option<&u8>) -> String {
    let joins = |byte: Option<&u8>| {
        byte.is_some_and(|byte| !byte.is_ascii_whitespace() && !b"()[]{},;'\"`".contains(byte))
    };
    let (mut text, mut last) = (String::new(), before);
    for token in tokens {
        text.extend((joins(last) && joins(token.as_bytes().first())).then_some(' '));
        text.push_str(token);
        last = token.as_bytes().last();
    }
    text.extend((joins(last) && joins(after)).then_some(' '));
    text
}
