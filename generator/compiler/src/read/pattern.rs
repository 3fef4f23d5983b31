//! Token patterns: strings, joined by `&` and `-` from left to right, with `!` and parentheses.

use proc_macro2::Delimiter;

use super::input::{Input, Parsed};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::Pattern;

/// Bounds the depth of a pattern's tree, which is walked recursively.
const MOST_OPERANDS: usize = 200;

/// Reads one string. Grammars and derives differ in which strings are regular expressions.
pub type Leaf = fn(&mut Input<'_>) -> Parsed<Pattern>;

pub fn read(input: &mut Input<'_>, leaf: Leaf) -> Parsed<Pattern> {
    chain(input, leaf, &mut 0)
}

fn chain(input: &mut Input<'_>, leaf: Leaf, operands: &mut usize) -> Parsed<Pattern> {
    let mut left = operand(input, leaf, operands)?;
    loop {
        let join = match () {
            () if input.eat("&") => Pattern::Intersection,
            () if input.eat("-") => Pattern::Difference,
            () => return Ok(left),
        };
        left = join(Box::new(left), Box::new(operand(input, leaf, operands)?));
    }
}

fn operand(input: &mut Input<'_>, leaf: Leaf, operands: &mut usize) -> Parsed<Pattern> {
    *operands += 1;
    if *operands > MOST_OPERANDS {
        let error =
            Diagnostic::error(format!("a pattern has at most {MOST_OPERANDS} operands, brackets and `!`"));
        return Err(error.at(input.place()).help("join some with `|` in one regular expression").into());
    }
    if input.eat("!") {
        return Ok(Pattern::Complement(Box::new(operand(input, leaf, operands)?)));
    }
    let Some(mut inside) = input.eat_group(Delimiter::Parenthesis) else { return leaf(input) };
    let pattern = chain(&mut inside, leaf, operands)?;
    inside.finish("`&`, `-` or `)`").map(|()| pattern)
}

/// The regular expression over bytes that a byte string spells.
pub fn regex_of_bytes(bytes: &[u8]) -> String {
    let spelled =
        |&byte: &u8| if byte.is_ascii() { char::from(byte).into() } else { format!("\\x{byte:02X}") };
    ["(?-u)".to_owned()].into_iter().chain(bytes.iter().map(spelled)).collect()
}
