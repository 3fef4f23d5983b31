//! Writes the pieces of a tree again, with the blanks that `layout` asks for.

use syntagme::{Node, Tree};

use super::layout::{self, Break, INDENT};
use crate::syntax::{self, kind};

const BYTE_ORDER_MARK: char = '\u{feff}';

pub fn write(tree: &Tree<'_>) -> String {
    let source = tree.text();
    let is_crlf = source.find('\n').is_some_and(|at| source[..at].ends_with('\r'));
    let mut writer = Writer { text: String::new(), line_end: if is_crlf { "\r\n" } else { "\n" }, shift: 0 };
    let (mut before, mut trivia) = (None, Vec::new());
    for piece in syntax::pieces(tree.root()) {
        if piece.is_trivia() {
            trivia.push(piece);
            continue;
        }
        writer.gap(before, &std::mem::take(&mut trivia), Some(piece));
        writer.piece(piece);
        before = Some(piece);
    }
    writer.gap(before, &trivia, None);
    if source.starts_with(BYTE_ORDER_MARK) {
        writer.text.insert(0, BYTE_ORDER_MARK);
    }
    writer.text
}

struct Writer {
    text: String,
    line_end: &'static str,
    /// How many columns the current line has moved to the right. The Rust that starts on it moves with it.
    shift: isize,
}

fn line_breaks(blank: &str) -> usize {
    blank.matches(['\n', '\r']).count() - blank.matches("\r\n").count()
}

/// The width of a blank's last line.
fn margin(blank: &str) -> usize {
    let last_line = blank.rsplit(['\n', '\r']).next().unwrap_or_default();
    last_line.chars().filter(|&c| c != BYTE_ORDER_MARK).map(|c| if c == '\t' { INDENT } else { 1 }).sum()
}

impl Writer {
    /// Writes what stands between two pieces. There is none before the start of the file, and none after its end.
    fn gap(&mut self, before: Option<Node<'_>>, trivia: &[Node<'_>], piece: Option<Node<'_>>) {
        let pair = before.zip(piece);
        let indentation = pair.map_or(0, |(before, piece)| layout::indentation(before, piece));
        let is_closing = piece.is_some_and(layout::closes_block);
        let mut most_breaks = if before.is_some_and(layout::opens_block) { 1 } else { 2 };
        let (mut blank, mut has_comment, mut open_comments) = ("", false, 0);
        for token in trivia {
            if syntax::is_blank(*token) {
                blank = token.text();
                continue;
            }
            if open_comments == 0 && !self.text.is_empty() {
                match line_breaks(blank).min(most_breaks) {
                    // Remarks at the ends of lines are often lined up.
                    0 => self.spaces(margin(blank).max(1)),
                    breaks => self.new_line(breaks, indentation + usize::from(is_closing) * INDENT, blank),
                }
            }
            open_comments += usize::from(token.kind() == kind::COMMENT_START);
            open_comments -= usize::from(token.kind() == kind::COMMENT_END);
            self.text += token.text();
            (blank, has_comment, most_breaks) = ("", true, 2);
        }
        let written = line_breaks(blank).min(if is_closing { 1 } else { most_breaks });
        let breaks = match pair.map(|(before, piece)| layout::line_break(before, piece)) {
            _ if self.text.is_empty() => return self.new_line(0, 0, blank),
            _ if piece.is_none() => 1,
            Some(Break::Always) => written.max(1),
            Some(Break::Never) if !has_comment => 0,
            _ => written,
        };
        if breaks > 0 {
            self.new_line(breaks, indentation, blank);
        } else if has_comment || pair.is_some_and(|(before, piece)| layout::is_spaced(before, piece)) {
            self.spaces(1);
        }
    }

    /// Rust keeps the layout that it was given.
    fn piece(&mut self, piece: Node<'_>) {
        for token in piece.tokens() {
            let breaks = if token.kind() == kind::SPACE { line_breaks(token.text()) } else { 0 };
            if breaks == 0 {
                self.text += token.text();
            } else {
                self.text += &self.line_end.repeat(breaks.min(2));
                self.spaces(margin(token.text()).saturating_add_signed(self.shift));
            }
        }
    }

    /// `blank` is what stood here.
    fn new_line(&mut self, breaks: usize, indentation: usize, blank: &str) {
        self.text += &self.line_end.repeat(breaks);
        self.spaces(indentation);
        let was_first = breaks == 0 || line_breaks(blank) > 0;
        self.shift = indentation as isize - if was_first { margin(blank) as isize } else { 0 };
    }

    fn spaces(&mut self, count: usize) {
        self.text.extend(std::iter::repeat_n(' ', count));
    }
}
