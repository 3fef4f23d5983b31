//! Passes over the code in a yacc file, whichever of C, C++, D, Go, Java or Rust it is in.

/// The length of the `{ … }` that `text` starts with. As in Bison, `<%` and `%>` count as braces.
pub fn braced_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        at += match text.get(at..)? {
            [] => return None,
            [b'}', ..] if depth <= 1 => return Some(at + 1),
            [b'<', b'<', ..] => 2,
            [b'{', ..] | [b'<', b'%', ..] => {
                depth += 1;
                1
            }
            [b'}', ..] | [b'%', b'>', ..] => {
                depth = depth.saturating_sub(1);
                1
            }
            rest => piece_length(rest)?,
        };
    }
}

/// The length of the `%{ … %}` that `text` starts with.
pub fn prologue_length(text: &[u8]) -> Option<usize> {
    let mut at = 2;
    while !text.get(at..).filter(|rest| !rest.is_empty())?.starts_with(b"%}") {
        at += piece_length(&text[at..])?;
    }
    Some(at + 2)
}

/// The length of a comment, a string, a character or a name, or else 1. `None` if it is never closed.
fn piece_length(text: &[u8]) -> Option<usize> {
    let after = |from: usize, closer: &[u8]| Some(from + find(&text[from..], closer)? + closer.len());
    match text {
        [b'/', b'*', ..] => after(2, b"*/"),
        [b'/', b'/', ..] => Some(until_unescaped(text, b'\n').unwrap_or(text.len())),
        [b'"', ..] => until_unescaped(text, b'"'),
        [b'`', ..] => after(1, b"`").or(Some(1)),
        [b'L' | b'u' | b'U', b'R', b'"', ..] | [b'b' | b'c', b'r', b'#', ..] => Some(1),
        [b'u', b'8', b'R', b'"', ..] => Some(2),
        [b'R', b'"', rest @ ..] => {
            let tag = &rest[..rest.iter().take(16).take_while(|byte| byte.is_ascii_alphanumeric()).count()];
            let is_raw = rest.get(tag.len()) == Some(&b'(');
            if is_raw { after(3 + tag.len(), &[b")", tag, b"\""].concat()) } else { Some(1) }
        }
        [b'r', b'#', ..] => {
            let hashes = &text[1..=text[1..].iter().take_while(|&&byte| byte == b'#').count()];
            let is_raw = text.get(1 + hashes.len()) == Some(&b'"');
            if is_raw { after(2 + hashes.len(), &[b"\"", hashes].concat()) } else { Some(1) }
        }
        // A quote that does not close soon is a lifetime, or a separator of digits.
        [b'\'', b'\\', ..] => until_unescaped(&text[..text.len().min(16)], b'\'').or(Some(1)),
        [b'\'', _, b'\'', ..] => Some(3),
        [b'\'', rest @ ..] => {
            let inside = rest
                .iter()
                .take(4)
                .take_while(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
                .count();
            Some(if inside > 0 && rest.get(inside) == Some(&b'\'') { inside + 2 } else { 1 })
        }
        // The `R` that ends a longer name opens no raw string.
        _ => {
            Some(text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count().max(1))
        }
    }
}

/// The length up to and with the first `closer` after the first byte that no backslash hides.
pub fn until_unescaped(text: &[u8], closer: u8) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match text.get(at..)? {
            [] => return None,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [byte, ..] if *byte == closer => return Some(at + 1),
            _ => 1,
        };
    }
}

fn find(text: &[u8], part: &[u8]) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part)
}
