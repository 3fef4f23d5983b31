//! Undoes what word processors and slides do to plain text.

use unicode_normalization::UnicodeNormalization;

/// Gives look-alike characters one spelling, so that readers need know only that one.
///
/// Odd blanks become spaces, invisible characters go, curly quotes straighten, accents compose, every
/// arrow becomes `→`, every epsilon `ε` and every bar `|`. What stands between straight quotes is kept.
pub fn tidy(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut tidied = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let (loose, from_quote) = rest.split_at(rest.find(['"', '\'']).unwrap_or(rest.len()));
        let mut characters = loose.nfc().peekable();
        while let Some(character) = characters.next() {
            let is_dash = matches!(character, '‐'..='―' | '−');
            if is_dash && characters.next_if_eq(&'>').is_some() {
                tidied.push('→');
            } else {
                tidied.extend(plain(character));
            }
        }
        let (quoted, after) = from_quote.split_at(quoted_length(from_quote));
        tidied.push_str(quoted);
        rest = after;
    }
    tidied
}

/// The length of the `"…"` or `'x'` that a text starts with, or of its quote if that opens nothing.
fn quoted_length(text: &str) -> usize {
    let mut characters = text.char_indices();
    match characters.next() {
        None => return 0,
        Some((_, '"')) => {
            while let Some((at, character)) = characters.next() {
                match character {
                    '"' => return at + 1,
                    '\n' => break,
                    '\\' => _ = characters.next(),
                    _ => {}
                }
            }
        }
        Some(_) => {
            if let Some((at, '\'')) = characters.nth(1) {
                return at + 1;
            }
        }
    }
    1
}

fn plain(character: char) -> Option<char> {
    Some(match character {
        '\u{AD}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'
        | '\u{FE0F}'
        | '\u{FEFF}' => {
            return None;
        }
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '‘' | '’' | '‚' | '′' | 'ʼ' => '\'',
        '“' | '”' | '„' => '"',
        // The last two are arrows of the Symbol and Wingdings fonts, which Office puts in for `-->`.
        '⟶' | '⟼' | '↦' | '➔' | '➝' | '➞' | '⭢' | '🡒' | '🡪' | '\u{F0AE}' | '\u{F0E0}' => {
            '→'
        }
        'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '𝜀' | '𝜖' | '𝛆' | '\u{F065}' => 'ε',
        '𝜆' | '\u{F06C}' => 'λ',
        '∣' | '│' | '｜' | '¦' => '|',
        '‐' | '‑' | '–' | '−' => '-',
        '∗' => '*',
        '⌀' => '∅',
        _ if character.is_whitespace() && !character.is_ascii() => ' ',
        // Equation editors write letters in mathematical italics.
        'ℎ' | '\u{1D400}'..='\u{1D7FF}' => return std::iter::once(character).nfkc().next(),
        _ => character,
    })
}

/// A name with its subscript digits written plainly, so that `q₀` and `q0` are one name.
pub fn plain_digits(name: &str) -> String {
    let plain = |character: char| match character {
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        _ => character,
    };
    name.chars().map(plain).collect()
}

/// Whether a character is raised, as in the power `a²` or `aⁿ`.
pub fn is_superscript(character: char) -> bool {
    matches!(character, '¹' | '²' | '³' | '⁰' | 'ⁱ' | '⁴'..='⁹' | 'ⁿ' | 'ᵏ' | 'ᵐ')
}

/// Orders names as people do: `q2` before `q10`.
pub fn natural_key(name: &str) -> (String, String) {
    let mut key = String::new();
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let padding = if run[0].is_ascii_digit() { 12_usize.saturating_sub(run.len()) } else { 0 };
        key.extend(std::iter::repeat_n('0', padding).chain(run.iter().map(|&byte| char::from(byte))));
    }
    (key, name.to_owned())
}
