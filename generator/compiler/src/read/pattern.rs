//! Token patterns: strings, joined by `&` and `-` from left to right, with `!` and parentheses.

use proc_macro2::Delimiter;

use super::input::{Input, Parsed};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::Pattern;

/// What grammars and derives differ in.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// Reads one string, as a literal or as a regular expression.
    pub string: fn(&mut Input<'_>) -> Parsed<Pattern>,
    /// Bounds the depth of a pattern's tree, which is walked recursively.
    pub most_operands: usize,
}

pub fn read(input: &mut Input<'_>, dialect: Dialect) -> Parsed<Pattern> {
    chain(input, dialect, &mut 0)
}

fn chain(input: &mut Input<'_>, dialect: Dialect, operands: &mut usize) -> Parsed<Pattern> {
    let mut left = operand(input, dialect, operands)?;
    loop {
        let join = match () {
            () if input.eat("&") => Pattern::Intersection,
            () if input.eat("-") => Pattern::Difference,
            () => return Ok(left),
        };
        left = join(Box::new(left), Box::new(operand(input, dialect, operands)?));
    }
}

fn operand(input: &mut Input<'_>, dialect: Dialect, operands: &mut usize) -> Parsed<Pattern> {
    *operands += 1;
    if *operands > dialect.most_operands {
        let error = Diagnostic::error(format!(
            "a pattern has at most {} operands, brackets and `!`",
            dialect.most_operands
        ));
        return Err(error.at(input.place()).help("join some with `|` in one regular expression").into());
    }
    if input.eat("!") {
        return Ok(Pattern::Complement(Box::new(operand(input, dialect, operands)?)));
    }
    let Some(mut inside) = input.eat_group(Delimiter::Parenthesis) else { return (dialect.string)(input) };
    let pattern = chain(&mut inside, dialect, operands)?;
    inside.finish("`&`, `-` or `)`").map(|()| pattern)
}

/// The regular expression over bytes that a byte string spells.
pub fn regex_of_bytes(bytes: &[u8]) -> String {
    let spelled =
        |&byte: &u8| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") };
    ["(?-u)".to_owned()].into_iter().chain(bytes.iter().map(spelled)).collect()
}
