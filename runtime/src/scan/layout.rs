//! Turns indentation into tokens, as Python does, and demotes the line breaks that end nothing.

use super::automaton::{Automaton, BYTE_ORDER_MARK, Fact};
use super::nesting::Nesting;
use super::stacks::StackId;
use crate::lexeme::{Irregular, Lexeme};

const TAB_STOP: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Layout {
    /// Twice the indentation of each open block, plus one if the parser was never told of it.
    blocks: StackId,
    open_brackets: usize,
    line: Line,
    /// No line break before here can be that of the current line.
    last_newline: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    #[default]
    Fresh,
    /// It has no token yet, and error recovery has settled which block it is in.
    #[cfg(feature = "recovery")]
    Aligned,
    HasToken,
}

impl Nesting {
    /// The indent or dedent at `at`, if that is known without scanning the token after it again.
    #[inline(always)]
    pub fn resume(&mut self, automaton: &Automaton<'_>, at: usize) -> Option<Lexeme> {
        let (_, width) =
            self.measured.filter(|&(start, _)| start == at && self.open.layout.line == Line::Fresh)?;
        self.align(automaton, at, width)
    }

    #[inline]
    pub(super) fn laid_out(&mut self, automaton: &Automaton<'_>, bytes: &[u8], lexeme: Lexeme) -> Lexeme {
        let Some([newline, ..]) = automaton.layout else { return lexeme };
        let Layout { open_brackets, line, last_newline, .. } = self.open.layout;
        let (ends_line, layout) =
            (line == Line::HasToken && open_brackets == 0, Irregular::Layout.kind(automaton.end));
        match lexeme.kind {
            kind if kind == newline || (kind == automaton.end && ends_line) => {
                Lexeme { kind: if ends_line { newline } else { layout }, ..lexeme }
            }
            kind if kind == automaton.end && open_brackets == 0 => {
                self.align(automaton, lexeme.start, 0).unwrap_or(lexeme)
            }
            kind if line != Line::Fresh
                || kind == automaton.end
                || kind == layout
                || automaton.fact(kind, Fact::IsSkipped) != 0 =>
            {
                lexeme
            }
            _ => {
                let width = indentation(&bytes[last_newline.min(lexeme.start)..lexeme.start]);
                self.measured = Some((lexeme.start, width));
                self.align(automaton, lexeme.start, width).unwrap_or(lexeme)
            }
        }
    }

    /// The next step towards the block of this width, if the lexer is not there yet.
    fn align(&mut self, automaton: &Automaton<'_>, at: usize, width: usize) -> Option<Lexeme> {
        let [_, indent, dedent] = automaton.layout?;
        let split = |blocks| self.stacks.split(blocks).unwrap_or_default();
        let (mut innermost, mut rest) = split(self.open.layout.blocks);
        while innermost % 2 == 1 && width < innermost / 2 {
            self.open.layout.blocks = rest;
            (innermost, rest) = split(rest);
        }
        let kind = match () {
            () if width == innermost / 2 => return None,
            () if width > innermost / 2 => indent,
            () if width <= split(rest).0 / 2 => dedent,
            () => Irregular::BadDedent.kind(automaton.end),
        };
        Some(Lexeme { kind, start: at, end: at })
    }

    #[inline]
    pub(super) fn lay_out(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme) {
        let Some([newline, indent, dedent]) = automaton.layout else { return };
        let layout = &mut self.open.layout;
        match lexeme.kind {
            kind if kind == newline => (layout.last_newline, layout.line) = (lexeme.start, Line::Fresh),
            kind if kind == Irregular::Layout.kind(automaton.end) => {
                layout.last_newline = lexeme.start;
                if layout.line != Line::HasToken {
                    layout.line = Line::Fresh;
                }
            }
            kind if kind == indent => self.open_block(2 * self.width()),
            kind if kind == dedent => self.close_block(),
            kind if kind == Irregular::BadDedent.kind(automaton.end) => {
                // The block goes on at this width, so that indents and dedents still pair up.
                self.close_block();
                self.open_block(2 * self.width());
            }
            kind if kind == automaton.end || automaton.fact(kind, Fact::IsSkipped) != 0 => {}
            kind => {
                layout.line = Line::HasToken;
                match automaton.fact(kind, Fact::Bracket) {
                    0 => {}
                    1 => layout.open_brackets += 1,
                    _ => layout.open_brackets = layout.open_brackets.saturating_sub(1),
                }
            }
        }
    }

    fn width(&self) -> usize {
        self.measured.map_or(0, |(_, width)| width)
    }

    fn open_block(&mut self, block: usize) {
        self.open.layout.blocks = self.stacks.pushed(self.open.layout.blocks, block);
    }

    fn close_block(&mut self) {
        self.open.layout.blocks = self.stacks.split(self.open.layout.blocks).unwrap_or_default().1;
    }
}

/// What error recovery does to layout.
#[cfg(feature = "recovery")]
impl Nesting {
    /// Whether the next token would be the first of its line, in a lexer with layout.
    pub(crate) fn starts_line(&self, automaton: &Automaton<'_>) -> bool {
        automaton.layout.is_some() && self.open.layout.line != Line::HasToken
    }

    /// Leaves the current line in the innermost block, however it is indented.
    pub(crate) fn ignore_indentation(&mut self) {
        self.open.layout.line = Line::Aligned;
    }

    /// Takes an indent or a bad dedent that the parser is not given, so that later lines may keep to its width.
    pub(crate) fn adopt_indentation(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme) {
        if automaton.layout.is_some_and(|[_, indent, _]| lexeme.kind == indent) {
            self.open_block(2 * self.width() + 1);
        } else {
            self.take(automaton, lexeme);
        }
    }

    /// Takes a token that is not in the text. The rest of its line is in whatever block that leaves open.
    pub(crate) fn suppose(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme) {
        match automaton.layout {
            Some([_, indent, _]) if lexeme.kind == indent => {
                let innermost = self.stacks.split(self.open.layout.blocks).unwrap_or_default().0 / 2;
                self.open_block(2 * self.width().max(innermost + 1));
            }
            _ => self.take(automaton, lexeme),
        }
        if automaton.layout.is_some_and(|kinds| kinds.contains(&lexeme.kind)) {
            self.ignore_indentation();
        }
    }
}

/// The width of the blanks that start the last line of a text.
pub(crate) fn indentation(text: &[u8]) -> usize {
    let line = text.rsplit(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or(text);
    let mut width = 0;
    for byte in line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line) {
        width = match byte {
            b' ' => width + 1,
            b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
            b'\x0C' => 0,
            _ => break,
        };
    }
    width
}
