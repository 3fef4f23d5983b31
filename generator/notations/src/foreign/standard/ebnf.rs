//! Reads the EBNF of the W3C and that of ISO.

use super::syntax::{Commented, Definition};
use crate::common::{Result, Source};
use crate::foreign::Reading;
use crate::gram::draft::Class;

mod w3c {
    syntagme::include_grammar!("w3c");
}

mod iso {
    syntagme::include_grammar!("iso");
}

pub fn read_w3c(source: &Source) -> Result<Vec<Commented<'_>>> {
    Ok(commented(Reading::parse(source, &source.text, w3c::parse_file).map_err(|error| *error)?))
}

pub fn read_iso(source: &Source) -> Result<Vec<Commented<'_>>> {
    Ok(commented(Reading::parse(source, &source.text, iso::parse_file).map_err(|error| *error)?))
}

fn commented<'a>((definitions, mut reading): (Vec<Definition<'a>>, Reading)) -> Vec<Commented<'a>> {
    definitions.into_iter().map(|it| (reading.comments_through(it.text), it)).collect()
}

fn number(digits: &str) -> Result<u32, &'static str> {
    u32::from_str_radix(digits, 16)
        .ok()
        .filter(|&it| it <= char::MAX as u32)
        .ok_or("no character has this value")
}

/// The character of the digits after `#x`.
fn code_point(digits: &str) -> Result<Class, &'static str> {
    number(digits).map(|value| Class::between(value, value))
}

/// `[a-z#xC0]` or `[^<>]`. A backslash is a character like any other.
fn class(written: &str) -> Result<Class, &'static str> {
    let inside = &written[1..written.len() - 1];
    let (mut rest, mut class) = (inside.strip_prefix('^').unwrap_or(inside), Class::none());
    while !rest.is_empty() {
        let first = member(&mut rest)?;
        let last = match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            Some(after) => {
                rest = after;
                member(&mut rest)?
            }
            None => first,
        };
        if last < first {
            return Err("a range of this class ends before it starts");
        }
        class = class.union(&Class::between(first, last));
    }
    Ok(if inside.starts_with('^') { class.negated() } else { class })
}

fn member(rest: &mut &str) -> Result<u32, &'static str> {
    let digits = rest.strip_prefix("#x").unwrap_or_default();
    let (digits, after) = digits.split_at(digits.bytes().take_while(u8::is_ascii_hexdigit).count());
    if !digits.is_empty() {
        *rest = after;
        return number(digits);
    }
    let mut characters = rest.chars();
    let first = characters.next().unwrap_or_default();
    *rest = characters.as_str();
    Ok(first.into())
}
