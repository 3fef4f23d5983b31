//! The text in a picture. It is set in a fixed-width font, so that its size is known without that font.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A little over the advance of common fixed-width fonts at 13 pixels.
pub const COLUMN_WIDTH: f64 = 8.0;
pub const LINE_HEIGHT: f64 = 16.0;
const MOST_LINES: usize = 8;

/// Spells out what XML cannot hold, and what would hide or reorder the text around it.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        let is_hidden = matches!(
            character,
            '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'
                | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}'
        );
        if is_hidden || character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A few lines of at most `columns`, broken after a space or a comma where there is one.
pub fn wrapped(text: &str, columns: usize) -> Vec<String> {
    joined(visible(text).split_inclusive([' ', ',']), columns)
}

/// Like [`wrapped`], breaking between the pieces.
pub fn joined<'a>(pieces: impl IntoIterator<Item = &'a str>, columns: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for piece in pieces {
        let mut needed = piece.trim_end().width();
        for character in piece.chars() {
            let width = character.width().unwrap_or(0);
            if used > 0 && used + needed.max(width) > columns && character != ' ' {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
                used = 0;
            }
            if lines.len() == MOST_LINES {
                lines[MOST_LINES - 1] += " …";
                return lines;
            }
            line.push(character);
            (used, needed) = (used + width, 0);
        }
    }
    lines.push(line);
    lines
}

pub fn width(lines: &[String]) -> f64 {
    lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64 * COLUMN_WIDTH
}

pub fn height(lines: &[String]) -> f64 {
    lines.len() as f64 * LINE_HEIGHT
}
