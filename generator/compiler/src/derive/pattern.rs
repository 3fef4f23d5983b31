//! Patterns as attributes write them: string literals, and set operations on regular expressions.

use proc_macro2::Delimiter;

use super::cursor::{Cursor, Read};
use super::error;
use crate::lexer::spec::Pattern;
use crate::source::Place;
use crate::string_literal::StringLiteral;

/// Bounds the depth of a pattern's tree, which is walked recursively.
const MOST_OPERANDS: usize = 200;

pub fn string(input: &mut Cursor) -> Read<(StringLiteral, Place)> {
    let place = Place::Tokens(input.span());
    let written = input.peek().map(ToString::to_string).unwrap_or_default();
    let Some(value) = StringLiteral::read(&written) else {
        let fault = input.expected("a string literal");
        return Err(if written.ends_with('\'') {
            fault.help("one character goes in double quotes too")
        } else {
            fault
        });
    };
    input.take();
    Ok((value, place))
}

/// The pattern of `#[token]`.
pub fn literal(input: &mut Cursor) -> Read<Pattern> {
    Ok(match string(input)? {
        (StringLiteral::Text(text), place) => Pattern::Literal(text, place),
        (StringLiteral::Bytes(bytes), place) => Pattern::Bytes(bytes, place),
    })
}

/// One regular expression. A byte string is one over bytes.
pub fn regex(input: &mut Cursor) -> Read<(String, Place)> {
    let (value, place) = string(input)?;
    let bytes = match value {
        StringLiteral::Text(text) => return Ok((text, place)),
        StringLiteral::Bytes(bytes) => bytes,
    };
    let mut text = String::from("(?-u)");
    for byte in bytes {
        if byte.is_ascii() { text.push(char::from(byte)) } else { text += &format!("\\x{byte:02X}") }
    }
    Ok((text, place))
}

/// Regular expressions joined by `&` and `-`, from left to right, with `!` and parentheses.
pub fn expression(input: &mut Cursor) -> Read<Pattern> {
    chain(input, &mut 0)
}

fn chain(input: &mut Cursor, operands: &mut usize) -> Read<Pattern> {
    let mut left = operand(input, operands)?;
    loop {
        let join = if input.eat('&') {
            Pattern::Intersection
        } else if input.eat('-') {
            Pattern::Difference
        } else {
            return Ok(left);
        };
        left = join(Box::new(left), Box::new(operand(input, operands)?));
    }
}

fn operand(input: &mut Cursor, operands: &mut usize) -> Read<Pattern> {
    *operands += 1;
    if *operands > MOST_OPERANDS {
        return Err(error(input.span(), format!("a pattern has at most {MOST_OPERANDS} operands"))
            .help("join alternatives with `|` inside one regular expression"));
    }
    if input.eat('!') {
        return Ok(Pattern::Complement(Box::new(operand(input, operands)?)));
    }
    if let Some(mut inside) = input.group(Delimiter::Parenthesis) {
        let pattern = chain(&mut inside, operands)?;
        return if inside.is_done() { Ok(pattern) } else { Err(inside.expected("`&`, `-` or `)`")) };
    }
    regex(input).map(|(text, place)| Pattern::Regex(text, place))
}
