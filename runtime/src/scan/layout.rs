//! Turns indentation into tokens, as Python does, and demotes the line breaks that end nothing.

use core::cmp::Ordering;

use super::automaton::{Automaton, BYTE_ORDER_MARK, Fact};
use super::class::{ByteSet, Class};
use super::lanes::Test;
use super::nesting::Nesting;
use super::stacks::StackId;
use crate::lexeme::{Irregular, Lexeme};

const TAB_STOP: usize = 8;

const SPACES: Class<1> = {
    static MEMBERS: [u8; 256] = {
        let mut members = [0; 256];
        members[b' ' as usize] = 1;
        members
    };
    Class { set: ByteSet(&MEMBERS, 1), tests: [Test::Is(b' ')], is_negated: false }
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Layout {
    /// Two numbers for each open [`Block`].
    blocks: StackId,
    open_brackets: usize,
    line: Line,
    /// No line break before here can be that of the current line.
    last_newline: usize,
}

/// The indentation of a line.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Width {
    pub columns: usize,
    /// What the columns would be if a tab took one.
    blanks: usize,
}

#[derive(Clone, Copy)]
struct Block {
    width: Width,
    /// The parser was never told of it.
    is_hidden: bool,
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
                self.align(automaton, lexeme.start, Width::default()).unwrap_or(lexeme)
            }
            kind if line != Line::Fresh
                || kind == automaton.end
                || kind == layout
                || automaton.fact(kind, Fact::IsSkipped) != 0 =>
            {
                lexeme
            }
            _ => {
                let width = plain_indentation(bytes, last_newline, lexeme.start)
                    .unwrap_or_else(|| indentation(&bytes[last_newline.min(lexeme.start)..lexeme.start]));
                self.measured = Some((lexeme.start, width));
                self.align(automaton, lexeme.start, width).unwrap_or(lexeme)
            }
        }
    }

    /// The next step towards the block of this width, if the lexer is not there yet.
    fn align(&mut self, automaton: &Automaton<'_>, at: usize, width: Width) -> Option<Lexeme> {
        let [_, indent, dedent] = automaton.layout?;
        let (mut innermost, mut rest) = self.innermost(self.open.layout.blocks);
        while innermost.is_hidden && width.columns < innermost.width.columns {
            self.open.layout.blocks = rest;
            (innermost, rest) = self.innermost(rest);
        }
        let order = width.columns.cmp(&innermost.width.columns);
        let is_clear =
            automaton.header.has_strict_tabs == 0 || width.blanks.cmp(&innermost.width.blanks) == order;
        let kind = match order {
            Ordering::Equal if is_clear => return None,
            Ordering::Greater if is_clear => indent,
            Ordering::Less if width.columns <= self.innermost(rest).0.width.columns => dedent,
            _ => Irregular::BadDedent.kind(automaton.end),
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
            kind if kind == indent => self.open_block(self.width(), false),
            kind if kind == dedent => self.close_block(),
            kind if kind == Irregular::BadDedent.kind(automaton.end) => {
                // The block goes on at this width, so that indents and dedents still pair up.
                self.close_block();
                self.open_block(self.width(), false);
            }
            kind if kind == automaton.end || automaton.fact(kind, Fact::IsSkipped) != 0 => {}
            kind => self.take_within_line(automaton, kind),
        }
    }

    /// Tells layout of a token that is neither skipped nor one of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_within_line(&mut self, automaton: &Automaton<'_>, kind: u16) {
        if automaton.layout.is_some() {
            let (layout, bracket) = (&mut self.open.layout, automaton.fact(kind, Fact::Bracket));
            layout.line = Line::HasToken;
            layout.open_brackets =
                (layout.open_brackets + usize::from(bracket == 1)).saturating_sub(usize::from(bracket > 1));
        }
    }

    fn width(&self) -> Width {
        self.measured.unwrap_or_default().1
    }

    /// The last of `blocks`, and those around it.
    #[inline]
    fn innermost(&self, blocks: StackId) -> (Block, StackId) {
        let (marked, below) = self.stacks.split(blocks).unwrap_or_default();
        let (blanks, rest) = self.stacks.split(below).unwrap_or_default();
        (Block { width: Width { columns: marked / 2, blanks }, is_hidden: marked % 2 == 1 }, rest)
    }

    fn open_block(&mut self, width: Width, is_hidden: bool) {
        let below = self.stacks.pushed(self.open.layout.blocks, width.blanks);
        self.open.layout.blocks = self.stacks.pushed(below, 2 * width.columns + usize::from(is_hidden));
    }

    fn close_block(&mut self) {
        self.open.layout.blocks = self.innermost(self.open.layout.blocks).1;
    }
}

/// What error recovery does to layout.
#[cfg(feature = "recovery")]
impl Nesting {
    /// Whether the next token would be the first of its line, in a lexer with layout.
    pub(crate) fn starts_line(&self, automaton: &Automaton<'_>) -> bool {
        automaton.layout.is_some() && self.open.layout.line != Line::HasToken
    }

    /// The indentation of the innermost block.
    pub(crate) fn block_width(&self) -> usize {
        self.innermost(self.open.layout.blocks).0.width.columns
    }

    /// Leaves the current line in the innermost block, however it is indented.
    pub(crate) fn ignore_indentation(&mut self) {
        self.open.layout.line = Line::Aligned;
    }

    /// Takes an indent or a bad dedent that the parser is not given, so that later lines may keep to its width.
    pub(crate) fn adopt_indentation(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme) {
        if automaton.layout.is_some_and(|[_, indent, _]| lexeme.kind == indent) {
            self.open_block(self.width(), true);
        } else {
            self.take(automaton, lexeme);
        }
    }

    /// Takes a token that is not in the text. The rest of its line is in whatever block that leaves open.
    pub(crate) fn suppose(&mut self, automaton: &Automaton<'_>, lexeme: Lexeme, width: Width) {
        match automaton.layout {
            Some([_, indent, _]) if lexeme.kind == indent => {
                let around = self.innermost(self.open.layout.blocks).0.width;
                let (columns, blanks) =
                    (width.columns.max(around.columns + 1), width.blanks.max(around.blanks + 1));
                self.open_block(Width { columns, blanks }, false);
            }
            _ => self.take(automaton, lexeme),
        }
        if automaton.layout.is_some_and(|kinds| kinds.contains(&lexeme.kind)) {
            self.ignore_indentation();
        }
    }
}

/// The indentation of a token at `start`, if only spaces part it from the line break at `newline`.
#[inline]
fn plain_indentation(bytes: &[u8], newline: usize, start: usize) -> Option<Width> {
    let line = match bytes.get(newline..)? {
        [b'\n', ..] => newline + 1,
        [b'\r', b'\n', ..] => newline + 2,
        _ => return None,
    };
    (SPACES.run(bytes, line) == start).then(|| Width { columns: start - line, blanks: start - line })
}

/// The indentation of the last line of a text. If lines of blanks are joined to it by a backslash, the first that
/// is indented counts.
pub(crate) fn indentation(text: &[u8]) -> Width {
    let (mut before, line) = last_line(text);
    let mut width = leading_blanks(line).0;
    while let [joined @ .., b'\\', b'\r', b'\n'] | [joined @ .., b'\\', b'\r' | b'\n'] = before {
        let (earlier, line) = last_line(joined);
        match leading_blanks(line) {
            (_, [_, ..]) => break,
            (Width { columns: 0, .. }, _) => {}
            (indented, _) => width = indented,
        }
        before = earlier;
    }
    width
}

#[inline]
fn last_line(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().rposition(|&byte| byte == b'\n' || byte == b'\r').map_or(0, |at| at + 1))
}

/// Their width, and the rest of the line.
#[inline]
fn leading_blanks(line: &[u8]) -> (Width, &[u8]) {
    let (mut width, mut rest) = (Width::default(), line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line));
    while let [byte, after @ ..] = rest {
        width = match byte {
            b' ' => Width { columns: width.columns + 1, blanks: width.blanks + 1 },
            b'\t' => Width { columns: (width.columns / TAB_STOP + 1) * TAB_STOP, blanks: width.blanks + 1 },
            b'\x0C' => Width::default(),
            _ => break,
        };
        rest = after;
    }
    (width, rest)
}
