//! The tokens of a yacc file, up to its second `%%`.

use super::code::{braced_length, prologue_length, until_unescaped};
use crate::common::scan::run_end;
use crate::common::{Result, Source};

/// Each takes hundreds of bytes on its way to a grammar.
const MOST_TOKENS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// `'+'`, with its value.
    Character(String),
    /// `"<="` or `_("number")`, with its value.
    String(String),
    Number(usize),
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }` or `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    Directive,
    /// `%%`, `:`, `;`, `|` or `=`.
    Mark,
    End,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

/// The last token is [`Kind::End`].
pub fn scan(source: &Source) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut sections) = (Vec::new(), 1);
    let mut rest = skip_layout(source, &source.text)?;
    while !rest.is_empty() {
        let (kind, length) = token(source, rest)?;
        let text = &rest[..length];
        sections += usize::from(text == "%%");
        if sections == 3 {
            break;
        }
        if tokens.len() == MOST_TOKENS {
            let message = format!("a yacc file has at most {MOST_TOKENS} names, marks and actions");
            return Err(source.error(&text[..text.ceil_char_boundary(1)], message).into());
        }
        tokens.push(Token { kind, text });
        rest = skip_layout(source, &rest[length..])?;
    }
    tokens.push(Token { kind: Kind::End, text: &rest[..0] });
    Ok(tokens)
}

/// Commas between names are an old habit that yacc lets pass.
fn skip_layout<'a>(source: &Source, mut rest: &'a str) -> Result<&'a str> {
    loop {
        rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ',');
        rest = if rest.starts_with("//") || rest.starts_with("#line ") {
            &rest[rest.find('\n').unwrap_or(rest.len())..]
        } else if let Some(inside) = rest.strip_prefix("/*") {
            inside.split_once("*/").ok_or_else(|| source.error(&rest[..2], "this comment is never closed"))?.1
        } else {
            return Ok(rest);
        };
    }
}

fn token(source: &Source, rest: &str) -> Result<(Kind, usize)> {
    let bytes = rest.as_bytes();
    let unclosed =
        |opener: usize| source.error(&rest[..opener], format!("this `{}` is never closed", &rest[..opener]));
    let is_in_name = |letter: char| letter.is_alphanumeric() || "_.-".contains(letter);
    let name_end = |from: usize| run_end(rest, from, is_in_name);
    Ok(match bytes {
        [b'%', b'%', ..] => (Kind::Mark, 2),
        [b':' | b';' | b'|' | b'=', ..] => (Kind::Mark, 1),
        [b'%', b'{', ..] => (Kind::Prologue, prologue_length(bytes).ok_or_else(|| unclosed(2))?),
        [b'{', ..] => (Kind::Code, braced_length(bytes).ok_or_else(|| unclosed(1))?),
        [b'%', b'?', ..] if rest[2..].trim_start().starts_with('{') => {
            let brace = rest.len() - rest[2..].trim_start().len();
            (Kind::Code, brace + braced_length(&bytes[brace..]).ok_or_else(|| unclosed(brace + 1))?)
        }
        [b'%', ..] => (Kind::Directive, name_end(1)),
        [b'<', ..] => (Kind::Tag, tag_length(bytes).ok_or_else(|| unclosed(1))?),
        [b'[', ..] => {
            let end = rest.find([']', '\n']).filter(|&end| bytes[end] == b']');
            (Kind::Reference, end.ok_or_else(|| unclosed(1))? + 1)
        }
        [b'_', b'(', b'"', ..] => {
            let (value, length) = literal(source, &rest[2..])?;
            rest[2 + length..]
                .starts_with(')')
                .then_some((Kind::String(value), length + 3))
                .ok_or_else(|| unclosed(2))?
        }
        [b'"', ..] => literal(source, rest).map(|(value, length)| (Kind::String(value), length))?,
        [b'\'', ..] => {
            let (value, length) = literal(source, rest)?;
            if value.chars().count() != 1 {
                let error = source.error(&rest[..length], "single quotes hold exactly one character");
                return Err(error.help("a longer literal takes double quotes").into());
            }
            (Kind::Character(value), length)
        }
        [b'0'..=b'9', ..] => {
            let text = &rest[..name_end(0)];
            let hexadecimal = text.strip_prefix("0x").or(text.strip_prefix("0X"));
            let value = hexadecimal.map_or_else(|| text.parse(), |digits| usize::from_str_radix(digits, 16));
            (
                Kind::Number(value.map_err(|_| source.error(text, "this is neither a number nor a name"))?),
                text.len(),
            )
        }
        _ if name_end(0) > 0 && bytes[0] != b'-' => (Kind::Name, name_end(0)),
        _ => {
            let letter = &rest[..rest.ceil_char_boundary(1)];
            return Err(source
                .error(letter, format!("`{}` has no meaning here", letter.escape_debug()))
                .into());
        }
    })
}

/// Tags nest, as in `<std::vector<int>>`, and may hold `->`.
fn tag_length(text: &[u8]) -> Option<usize> {
    let mut depth = 0;
    for (at, &byte) in text.iter().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The value and the length of the quoted text that `rest` starts with.
fn literal(source: &Source, rest: &str) -> Result<(String, usize)> {
    let length =
        until_unescaped(rest.as_bytes(), rest.as_bytes()[0]).filter(|&length| !rest[..length].contains('\n'));
    let length = length.ok_or_else(|| source.error(&rest[..1], "this quote is not closed on its line"))?;
    let (mut value, mut inside) = (String::new(), &rest[1..length - 1]);
    while let Some((plain, escaped)) = inside.split_once('\\') {
        let shown = &inside[plain.len()..plain.len() + 1 + escaped.ceil_char_boundary(1)];
        let (letter, taken) =
            escape(escaped).ok_or_else(|| source.error(shown, "this escape is not valid"))?;
        value.extend(plain.chars().chain([letter]));
        inside = &escaped[taken..];
    }
    Ok((value + inside, length))
}

/// The character that C means by what follows a backslash, and how many bytes say so.
fn escape(text: &str) -> Option<(char, usize)> {
    let number = |from: usize, radix: u32, most: usize| {
        let end = from + text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let value = u32::from_str_radix(&text[from..end], radix).ok()?;
        Some((char::from_u32(value).filter(|&letter| letter != '\0')?, end))
    };
    match text.chars().next()? {
        '0'..='7' => number(0, 8, 3),
        'x' => number(1, 16, 8),
        'u' => number(1, 16, 4),
        'U' => number(1, 16, 8),
        letter => Some((b"\x07\x08\x0C\n\r\t\x0B\\'\"?"["abfnrtv\\'\"?".find(letter)?].into(), 1)),
    }
}
