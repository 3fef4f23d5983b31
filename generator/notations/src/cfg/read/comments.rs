//! The comments of language manuals.

use crate::common::scan::unquoted;

/// The text with blanks in the place of `// …`, `/* … */` and `(* … *)`, byte for byte.
///
/// These are also terminals of some languages. So past the start of a line they only count in a file
/// that quotes terminals, and a bracketed one only if it is closed.
pub fn blanked(text: &str) -> String {
    let has_quotes = text
        .lines()
        .any(|line| !line.trim_start().starts_with('#') && unquoted(line).count() < line.chars().count());
    let mut pairs = vec![("//", "\n"), ("/*", "*/"), ("(*", "*)")];
    let (mut result, mut line_end) = (String::with_capacity(text.len()), 0);
    while result.len() < text.len() {
        let rest = &text[result.len()..];
        if line_end <= result.len() {
            line_end = rest.find('\n').map_or(text.len(), |at| result.len() + at + 1);
        }
        let line = &text[result.len()..line_end];
        let is_line_start = result.is_empty() || result.ends_with('\n');
        let first = if is_line_start { line.len() - line.trim_start().len() } else { usize::MAX };
        let opener = unquoted(line).filter(|&(at, _)| has_quotes || at == first).find_map(|(at, from)| {
            Some((at, pairs.iter().position(|(opener, _)| from.starts_with(opener))?))
        });
        let Some((at, pair)) = opener.filter(|_| !line.trim_start().starts_with('#')) else {
            result.push_str(line);
            continue;
        };
        let closer = pairs[pair].1;
        let end = rest[at + 2..].find(closer).map(|length| at + 2 + length + closer.len());
        let Some(end) = end.or((closer == "\n").then_some(rest.len())) else {
            pairs.remove(pair);
            continue;
        };
        result.push_str(&rest[..at]);
        result.extend(rest[at..end].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    result
}
