//! The tree as JSON, in the shape of Python's `ast` module.
//!
//! A node is an object with its class as `_type`, and Python's fields, less those for type comments. `start` and
//! `end` count bytes of the text in UTF-8. An operator or a context is just its name, such as `"Add"`.
//!
//! A constant that JSON lacks is an object too: `{"_type":"Ellipsis"}`, `{"_type":"complex","imag":2.0}`,
//! `{"_type":"bytes","hex":"ff"}`, and beyond 64 bits `{"_type":"int","literal":"0x1_0000_0000_0000_0000"}`.

mod nodes;

use std::io::{self, Write};

use crate::ast::{Module, Span};

/// A value, whose nodes are looked into only when their turn comes.
enum Json<'a> {
    /// Written as it is.
    Verbatim(&'static str),
    Number(String),
    Text(&'a [u8]),
    /// A string that needs no escapes.
    Word(String),
    /// The name of a member that is not the first.
    Key(&'static str),
    Array(Vec<Json<'a>>),
    Object(&'static str, Option<Span>, Vec<(&'static str, Json<'a>)>),
    Later(&'a dyn ToJson),
}

trait ToJson {
    fn to_json(&self) -> Json<'_>;
}

/// Writes a module on one line. It does not recur, since `1 + 1 + …` is as deep as it is long.
pub fn write(module: &Module<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut pending = vec![module.to_json()];
    while let Some(next) = pending.pop() {
        match next {
            Json::Verbatim(text) => out.write_all(text.as_bytes())?,
            Json::Number(digits) => out.write_all(digits.as_bytes())?,
            Json::Text(text) => write_text(text, out)?,
            Json::Word(word) => write!(out, "\"{word}\"")?,
            Json::Key(key) => write!(out, ",\"{key}\":")?,
            Json::Later(node) => pending.push(node.to_json()),
            Json::Array(items) => {
                out.write_all(b"[")?;
                pending.push(Json::Verbatim("]"));
                pending.extend(items.into_iter().rev().flat_map(|item| [Json::Verbatim(","), item]).skip(1));
            }
            Json::Object(class, span, fields) => {
                write!(out, "{{\"_type\":\"{class}\"")?;
                if let Some(Span { start, end }) = span {
                    write!(out, ",\"start\":{start},\"end\":{end}")?;
                }
                pending.push(Json::Verbatim("}"));
                for (key, value) in fields.into_iter().rev() {
                    pending.push(value);
                    pending.push(Json::Key(key));
                }
            }
        }
    }
    Ok(())
}

fn write_text(mut text: &[u8], out: &mut impl Write) -> io::Result<()> {
    out.write_all(b"\"")?;
    while let Some(at) = text.iter().position(|byte| matches!(byte, ..b' ' | b'"' | b'\\' | 0xED)) {
        out.write_all(&text[..at])?;
        text = &text[at..];
        match *text {
            // Surrogates are among the code points that start with this byte.
            [0xED, high, low, ..] => {
                write!(out, "\\ud{:03x}", u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F))?;
                text = &text[2..];
            }
            [b'\n', ..] => out.write_all(b"\\n")?,
            [same @ (b'"' | b'\\'), ..] => out.write_all(&[b'\\', same])?,
            _ => write!(out, "\\u{:04x}", text[0])?,
        }
        text = &text[1..];
    }
    out.write_all(text)?;
    out.write_all(b"\"")
}
