//! Small changes to the Rust in a LALRPOP file, made token by token.

use std::ops::Range;

use super::grammar;
use crate::foreign::Reading;

/// The tokens of some code, each with its bytes.
pub fn tokens(code: &str) -> Vec<(&str, Range<usize>)> {
    let mut reading = Reading::new(code);
    let all = grammar::parse_rust(code, &mut reading).unwrap_or_default();
    all.into_iter().map(|token| (token, reading.span(token))).collect()
}

pub fn replaced(code: &str, replacement: impl Fn(&str) -> Option<String>) -> String {
    edited(code, tokens(code).into_iter().filter_map(|(token, span)| Some((span, replacement(token)?))))
}

/// The edits are in order.
pub fn edited(code: &str, edits: impl IntoIterator<Item = (Range<usize>, String)>) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (span, text) in edits {
        if span.start >= done {
            result.extend([&code[done..span.start], &text]);
            done = span.end;
        }
    }
    result + &code[done..]
}

/// With the text's lifetime under our name for it.
pub fn with_our_lifetime(code: &str) -> String {
    replaced(code, |token| (token == "'input").then(|| "'src".to_owned()))
}

/// Whether a name stands anywhere in some code, a format string included.
pub fn mentions(code: &str, name: &str) -> bool {
    words(code).any(|word| word == name)
}

/// Where some code first names a variable, unless it seems to declare it there or means a field.
pub fn free_use<'a>(code: &'a str, name: &str) -> Option<&'a str> {
    let tokens = Vec::from_iter(tokens(code).into_iter().map(|token| token.0));
    let before = |at: usize, back: usize| at.checked_sub(back).map(|at| tokens[at]);
    let is_field = |at: usize| {
        before(at, 1) == Some(".") && before(at, 2) != Some(".") || tokens.get(at + 1) == Some(&":")
    };
    let first = (0..tokens.len()).find(|&at| tokens[at] == name && !is_field(at))?;
    (!matches!(before(first, 1), Some("let" | "mut" | "for" | "|"))).then_some(tokens[first])
}

pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The number of the bracket that closes the one at `open`.
pub fn closer(tokens: &[(&str, Range<usize>)], open: usize, [opening, closing]: [&str; 2]) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&at| {
        let is_arrow = closing == ">" && at > 0 && tokens[at - 1].0 == "-";
        depth += i32::from(tokens[at].0 == opening) - i32::from(tokens[at].0 == closing && !is_arrow);
        depth == 0
    })
}

pub fn is_block(code: &str) -> bool {
    let tokens = tokens(code);
    code.starts_with('{') && closer(&tokens, 0, ["{", "}"]) == tokens.len().checked_sub(1)
}

/// `ParseError::User { error: e }` becomes `e`, as an action here fails with the error itself.
pub fn without_user_errors(code: &str) -> String {
    let (tokens, mut edits) = (tokens(code), Vec::new());
    let texts = Vec::from_iter(tokens.iter().map(|token| token.0));
    for at in (0..texts.len())
        .filter(|&at| texts[at..].starts_with(&["ParseError", ":", ":", "User", "{", "error"]))
    {
        let Some(end) = closer(&tokens, at + 4, ["{", "}"]) else { continue };
        let mut start = at;
        while start >= 3
            && texts[start - 2..start] == [":", ":"]
            && texts[start - 3].starts_with(char::is_alphabetic)
        {
            start -= 3;
        }
        let (first, last) = (
            if texts[at + 6] == ":" { at + 7 } else { at + 5 },
            if texts[end - 1] == "," { end - 2 } else { end - 1 },
        );
        edits.push((tokens[start].1.start..tokens[first].1.start, String::new()));
        edits.push((tokens[last].1.end..tokens[end].1.end, String::new()));
    }
    edits.sort_by_key(|(span, _)| span.start);
    edited(code, edits)
}

/// The value of code that gives a `Result`, if it is `Ok(value)` or a block that ends so.
pub fn without_final_ok(code: &str) -> Option<String> {
    let (tokens, is_block) = (tokens(code), is_block(code));
    let close = tokens.len().checked_sub(1 + usize::from(is_block))?;
    let starts_statement =
        |at: usize| if is_block { at > 0 && ["{", ";", "}"].contains(&tokens[at - 1].0) } else { at == 0 };
    let is_call = |&at: &usize| {
        tokens[at].0 == "Ok" && starts_statement(at) && closer(&tokens, at + 1, ["(", ")"]) == Some(close)
    };
    let at = (0..close).rev().find(is_call).filter(|at| at + 2 < close)?;
    let last = if tokens[close - 1].0 == "," { close - 2 } else { close - 1 };
    let cuts = [tokens[at].1.start..tokens[at + 2].1.start, tokens[last].1.end..tokens[close].1.end];
    Some(edited(code, cuts.map(|span| (span, String::new()))))
}

/// Code that runs some statements first.
pub fn after_statements(statements: &[String], code: &str) -> String {
    const INDENT: &str = "\n        ";
    let lines: String = statements.iter().flat_map(|statement| [INDENT, statement]).collect();
    match code.strip_prefix('{').filter(|_| is_block(code)) {
        _ if statements.is_empty() => code.to_owned(),
        Some(rest) if rest.trim_start_matches([' ', '\t']).starts_with('\n') => format!("{{{lines}{rest}"),
        Some(rest) => format!("{{{lines}{INDENT}{}", rest.trim_start()),
        None => format!("{{{lines}{INDENT}{code}\n    }}"),
    }
}

/// The text of a string or of a raw string.
pub fn unquoted(written: &str) -> Option<String> {
    syn::parse_str::<syn::LitStr>(written).ok().map(|literal| literal.value())
}

pub fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}
