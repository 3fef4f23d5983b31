//! What goes between two pieces of a grammar, and how far a line is indented.

use syntagme::Node;

use crate::syntax::{self, kind};

/// The columns of one level.
pub const INDENT: usize = 4;

/// What stands before a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Break {
    Always,
    /// A line break where there is one.
    AsWritten,
    /// A line break only where a comment needs one.
    Never,
}

fn is_block(node: Node<'_>) -> bool {
    [kind::RULE_BLOCK, kind::PRECEDENCE_BLOCK, kind::INDENTATION_BLOCK, kind::OUTSIDE_BLOCK]
        .contains(&node.kind())
}

pub fn opens_block(piece: Node<'_>) -> bool {
    piece.kind() == kind::OPEN_BRACE
}

pub fn closes_block(piece: Node<'_>) -> bool {
    piece.kind() == kind::CLOSE_BRACE
}

fn starts(piece: Node<'_>, node: Node<'_>) -> bool {
    piece.span().start == node.span().start
}

pub fn line_break(before: Node<'_>, piece: Node<'_>) -> Break {
    let has_lines = |brace: Node<'_>| brace.parent().is_some_and(|block| block.text().contains(['\n', '\r']));
    let starts_item = syntax::enclosing(piece, kind::ITEM).is_some_and(|item| starts(piece, item));
    match piece.kind() {
        kind::SEMICOLON | kind::COMMA | kind::OPEN_BRACE => Break::Never,
        kind::CLOSE_BRACE if has_lines(piece) => Break::Always,
        _ if starts_item || (opens_block(before) && has_lines(before)) => Break::Always,
        _ => Break::AsWritten,
    }
}

/// Whether a space separates two pieces of one line.
pub fn is_spaced(before: Node<'_>, piece: Node<'_>) -> bool {
    let holds_on = match before.kind() {
        kind::OPEN_PAREN | kind::OPEN_BRACKET | kind::LESS | kind::HASH | kind::BANG | kind::AT => true,
        kind::COLON => syntax::role(before) == kind::BINDING,
        kind::AMPERSAND => syntax::role(before) == kind::LOOK_AHEAD,
        kind::PLUS | kind::TILDE | kind::QUESTION => syntax::role(before) == kind::SWITCH,
        kind::OPEN_BRACE => closes_block(piece),
        _ => false,
    };
    let clings = match piece.kind() {
        kind::COMMA | kind::SEMICOLON | kind::COLON | kind::AT | kind::LESS | kind::GREATER => true,
        kind::CLOSE_PAREN | kind::OPEN_BRACKET | kind::CLOSE_BRACKET => true,
        kind::ATTRIBUTE_ARGUMENTS | kind::RESTRICTION | kind::GENERIC_PARAMETERS => true,
        kind::QUESTION | kind::STAR | kind::PLUS => syntax::role(piece) == kind::SYMBOL,
        _ => false,
    };
    !holds_on && !clings
}

/// A level for each block and each bracket that is open, and one for going on with a declaration or an alternative.
pub fn indentation(before: Node<'_>, piece: Node<'_>) -> usize {
    let is_inside = |node: &Node<'_>| !starts(piece, *node) && piece.span().end < node.span().end;
    let is_bracket = |node: &Node<'_>| [kind::GROUP, kind::ARGUMENTS, kind::EXCLUSION].contains(&node.kind());
    let is_entry = |node: &Node<'_>| node.kind() == kind::ITEM || node.parent().is_some_and(is_block);
    let blocks = piece.ancestors().filter(|&node| is_block(node)).filter(is_inside).count();
    let brackets = piece.ancestors().filter(is_bracket).filter(is_inside).count();
    let goes_on = piece.ancestors().find(is_entry).is_some_and(|entry| {
        let after_attribute = before.kind() == kind::CLOSE_BRACKET
            && before.parent().is_some_and(|it| it.kind() == kind::ATTRIBUTE && it.parent() == Some(entry));
        let is_in_block = piece.parent().is_some_and(is_block);
        let closes_bracket =
            piece.parent().is_some_and(|it| is_bracket(&it) && !starts(piece, it) && !is_inside(&it));
        let is_short_rule = syntax::enclosing(piece, kind::SHORT_BODY).is_some();
        // In braces, a bracket's own level is enough to show that the alternative goes on.
        let is_bracketed = (brackets > 0 || closes_bracket) && !is_short_rule;
        !starts(piece, entry) && !after_attribute && !is_in_block && !is_bracketed
    });
    (blocks + brackets + usize::from(goes_on)) * INDENT
}
