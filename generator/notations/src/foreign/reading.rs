//! What the generated readers share: their context, and the wording of their errors.

use std::collections::VecDeque;
use std::ops::Range;

use crate::common::{Diagnostic, Source};
use crate::gram::draft::Comment;

/// Each sign after a symbol is a level of its tree.
pub const MOST_SIGNS: usize = 4;
pub const TOO_MANY_SIGNS: &str = "at most 4 signs of repetition go in a row";

/// As for the `.gram` file that it becomes.
const MOST_BYTES: usize = 2 << 20;

/// A text, and those of its comments that have not been handed out yet.
pub struct Reading<'a> {
    text: &'a str,
    comments: VecDeque<Range<usize>>,
}

impl<'a> Reading<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, comments: VecDeque::new() }
    }

    /// Runs a reader on a slice of the source.
    pub fn parse<T>(
        source: &Source,
        text: &'a str,
        reader: impl FnOnce(&'a str, &mut Self) -> Result<T, syntagme::Error>,
    ) -> Result<(T, Self), Box<Diagnostic>> {
        if source.text.len() > MOST_BYTES {
            let message =
                format!("cannot read {}: a grammar takes at most {} MiB", source.name, MOST_BYTES >> 20);
            return Err(Diagnostic::error(message).into());
        }
        let (mut reading, offset) = (Self::new(text), source.span(text).start);
        let place = |span: Range<usize>| source.place_of(offset + span.start..offset + span.end);
        let value = reader(text, &mut reading).map_err(|error| {
            let diagnostic = Diagnostic::error(error.message()).at(place(error.span()));
            error.opener().into_iter().fold(diagnostic, |it, opener| it.label(place(opener), "opened here"))
        })?;
        Ok((value, reading))
    }

    pub fn slice(&self, span: Range<usize>) -> &'a str {
        &self.text[span]
    }

    /// Pieces that touch are one comment.
    pub fn add_comment(&mut self, span: Range<usize>) {
        match self.comments.back_mut() {
            Some(last) if last.end >= span.start => last.end = last.end.max(span.end),
            _ => self.comments.push_back(span),
        }
    }

    pub fn span(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr()).min(self.text.len());
        start..self.text.len().min(start + part.len())
    }

    /// The comments that start before a slice of the text.
    pub fn comments_before(&mut self, part: &str) -> Comment {
        self.comments_until(self.span(part).start)
    }

    /// Those up to the end of a slice, and one that comes next on its last line.
    pub fn comments_through(&mut self, part: &str) -> Comment {
        let after = self.text[self.span(part).end..].trim_start_matches([' ', '\t', ',']);
        self.comments_until(self.span(after).start + 1)
    }

    /// Those up to the end of the line on which a slice ends.
    pub fn comments_through_line(&mut self, part: &str) -> Comment {
        let end = self.span(part).end;
        self.comments_until(self.text[end..].find('\n').map_or(self.text.len(), |length| end + length))
    }

    /// Forgets the comments inside a slice, which stay with it.
    pub fn keep_comments_in(&mut self, part: &str) {
        let inside = self.span(part);
        let [from, to] =
            [inside.start, inside.end].map(|at| self.comments.partition_point(|it| it.start < at));
        self.comments.drain(from..to);
    }

    /// Hands over the comments after one slice, or else from the start, and before another.
    pub fn split_off(&mut self, after: Option<&str>, before: Option<&str>) -> Self {
        let ends = [after.map_or(0, |it| self.span(it).end), before.map_or(0, |it| self.span(it).end)];
        let [from, to] = ends.map(|at| self.comments.partition_point(|it| it.start < at));
        Self { text: self.text, comments: self.comments.drain(from..to.max(from)).collect() }
    }

    fn comments_until(&mut self, offset: usize) -> Comment {
        let count = self.comments.partition_point(|comment| comment.start < offset);
        self.comments.drain(..count).flat_map(|span| without_marks(&self.text[span])).collect()
    }
}

fn without_marks(comment: &str) -> Comment {
    let comment = comment.trim();
    let block = ["/*", "(*"].iter().find_map(|opener| comment.strip_prefix(opener));
    let lines: Vec<&str> = match block {
        Some(inside) => {
            let inside = inside.trim_end_matches(['/', ')']).trim_matches('*').trim();
            inside.lines().map(|line| line.trim().trim_start_matches('*')).collect()
        }
        None => comment.lines().map(|line| line.trim_start_matches(['/', ';'])).collect(),
    };
    lines.into_iter().map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned()).collect()
}
