//! Warnings about what is readable, but may not mean what its author thinks.

use std::collections::HashSet;

use super::names::Names;
use super::tokens::{Kind, Token};
use crate::common::alphabet::may_be_epsilon;
use crate::common::word::{is_epsilon, opens_comment, resembles_epsilon};
use crate::common::{Conventions, Diagnostic, Source, closest, is_superscript};

/// One warning of each kind is enough to look again, but each undefined name gets its own, up to this.
const MOST_WARNINGS: usize = 20;

pub fn warnings(
    rights: &[Vec<Token>],
    names: &Names,
    is_printed: bool,
    conventions: &Conventions,
    source: &Source,
) -> Vec<Diagnostic> {
    let terminals: HashSet<&str> =
        names.symbols.terminals().map(|terminal| names.symbols.name(terminal)).collect();
    let mut seen = HashSet::new();
    let places = rights.iter().flat_map(|right| (0..right.len()).map(move |at| (right, at)));
    let found = places.filter_map(|(right, at)| {
        let token = &right[at];
        let (message, help) = (!seen.contains(token.written) && !conventions.is_terminal(token.written))
            .then(|| warning_at(right, at, names, &terminals, is_printed))??;
        seen.insert(token.written);
        Some(source.warning(token.written, message).help(help))
    });
    let spelled = rights.iter().flat_map(|right| right.split(|token| token.kind == Kind::Bar));
    let spelled = spelled.filter_map(|alternative| spelled_epsilon(alternative, source)).take(1);
    spelled
        .chain(found)
        .chain(full_stop(rights, source).filter(|_| !is_printed))
        .take(MOST_WARNINGS)
        .collect()
}

/// `eps` or `lambda`, where each letter is a symbol.
fn spelled_epsilon(alternative: &[Token], source: &Source) -> Option<Diagnostic> {
    let [first, .., last] = alternative else { return None };
    let written = source.text.get(source.span(first.written).start..source.span(last.written).end)?;
    let message = || format!("`{written}` is read as {} terminals", alternative.len());
    resembles_epsilon(written).then(|| {
        source.warning(written, message()).help("write ε for the empty word; `grade` has `--empty SIGN`")
    })
}

/// A `.` or `;` that touches the end of the last rule, and stands nowhere else.
fn full_stop(rights: &[Vec<Token>], source: &Source) -> Option<Diagnostic> {
    let last = rights.last()?.last().filter(|last| last.is_glued && last.is_among(".;"))?.written;
    let uses = rights.iter().flatten().filter(|token| token.text == last).count();
    let warning = source.warning(last, format!("this `{last}` is read as a terminal"));
    (uses == 1).then(|| warning.help(format!("remove it, or write \"{last}\" if it is one")))
}

/// Whether a bare name with no rule looks like a variable.
pub fn looks_like_variable(name: &str) -> bool {
    name.starts_with(char::is_uppercase) || name.len() > 2 && name.starts_with('<') && name.ends_with('>')
}

/// Whether a lone terminal may be meant as ε. One in a list of its like is not: `+ | ^`, or `true | null`.
fn may_mean_nothing(right: &[Token], at: usize, terminals: &HashSet<&str>) -> bool {
    let Token { kind, text, .. } = &right[at];
    if !["^", "@", "&", "!", "~", "null", "nil"].contains(&&**text) {
        return may_be_epsilon(text, terminals);
    }
    let is_alike = |other: &Token| {
        other.kind == *kind
            && other.text != *text
            && (other.text.len() > 1) == (text.len() > 1)
            && terminals.contains(&*other.text)
    };
    let mut alternatives = right.split(|token| token.kind == Kind::Bar).take(100);
    !alternatives.any(|alternative| matches!(alternative, [other] if is_alike(other)))
}

fn warning_at(
    right: &[Token],
    at: usize,
    names: &Names,
    terminals: &HashSet<&str>,
    is_printed: bool,
) -> Option<(String, String)> {
    let Token { kind, written, text, is_glued } = &right[at];
    let before = at.checked_sub(1).map(|before| &right[before]);
    let is_operand = |token: &Token| matches!(token.kind, Kind::Name | Kind::Quoted);
    let is_sign =
        |token: &Token, brackets: &str| token.kind == Kind::Punctuation && !token.is_among(brackets);
    let is_alone = [before, right.get(at + 1)].iter().flatten().all(|token| token.kind == Kind::Bar);
    let quote = format!("write \"{written}\" if it is a terminal");
    Some(match kind {
        Kind::Name if names.variable(text).is_some() => {
            let digit = right.get(at + 1).filter(|next| next.is_glued && next.text.parse::<u8>().is_ok());
            if let Some(digit) = digit.map(|next| next.written)
                && names.variable(&format!("{text}{digit}")).is_some()
            {
                let help =
                    format!("write `{written} {digit}` for two symbols, or the variable as on its left side");
                return Some((format!("`{written}{digit}` is read as two symbols"), help));
            }
            let stem = written.trim_end_matches(|letter: char| letter.is_ascii_digit());
            let digits = &written[stem.len()..];
            if !*is_glued || names.variable(stem).is_none() || !terminals.contains(digits) {
                return None;
            }
            (
                format!("`{written}` is read as one variable"),
                format!("write `{stem} {digits}` for two symbols"),
            )
        }
        Kind::Name | Kind::Punctuation
            if is_alone && (is_epsilon(text) || !is_printed && may_mean_nothing(right, at, terminals)) =>
        {
            (
                format!("`{written}` is read as a terminal"),
                format!(
                    "write ε for the empty word, or \"{written}\" for a terminal; `grade` has `--empty SIGN`"
                ),
            )
        }
        Kind::Name if looks_like_variable(text) => {
            let variables = names.symbols.variables().take(1000).map(|variable| names.symbols.name(variable));
            let help = match closest(text, variables).filter(|_| text.chars().count() > 2) {
                Some(similar) => format!("did you mean `{similar}`? Or {quote}"),
                None => format!("give it a rule, or {quote}"),
            };
            (format!("`{written}` has no rule, so it is a terminal"), help)
        }
        Kind::Name if names.variable(&format!("<{text}>")).is_some() && !is_printed && at > 0 => {
            (format!("`{written}` is a terminal, unlike `<{written}>`"), quote)
        }
        Kind::Epsilon if *written == "λ" && right.get(at + 1).is_some_and(is_operand) => {
            ("`λ` is read as the empty word".to_owned(), quote)
        }
        Kind::Epsilon
            if before.is_some_and(|it| is_sign(it, "([{"))
                || right.get(at + 1).is_some_and(|it| is_sign(it, ")]}")) =>
        {
            (
                format!("`{written}` adds nothing to the symbols beside it"),
                "`|` parts alternatives, and a comment needs a line of its own".to_owned(),
            )
        }
        Kind::Name if written.contains(is_superscript) && !is_printed => {
            (format!("`{written}` is read as a terminal"), format!("a rule has no powers; {quote}"))
        }
        Kind::Punctuation
            if *written == "\\"
                && !is_printed
                && right.get(at + 1).is_some_and(|next| next.is_glued && next.kind == Kind::Name) =>
        {
            (
                "this `\\` is read as a terminal".to_owned(),
                format!("it starts no command of LaTeX that is known here; {quote}"),
            )
        }
        Kind::Punctuation
            if *written == "," && *is_glued && at + 1 == right.len() && at > 0 && !is_printed =>
        {
            ("this `,` is read as a terminal".to_owned(), format!("a rule needs no comma after it; {quote}"))
        }
        Kind::Bar
            if before.is_some_and(|bar| {
                bar.kind == Kind::Bar && bar.written.as_ptr().addr() + 1 == written.as_ptr().addr()
            }) =>
        {
            ("`||` is read as an empty alternative".to_owned(), "write \"||\" if it is a terminal".to_owned())
        }
        Kind::Quoted
            if !is_printed && text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty() =>
        {
            (
                format!("{written} is read as one terminal"),
                "to make a quote a terminal, put it between quotes of the other kind".to_owned(),
            )
        }
        Kind::Punctuation
            if opens_comment(written)
                && !is_printed
                && right.get(at + 1).is_some_and(|next| {
                    !next.is_glued && next.kind == Kind::Name && names.variable(&next.text).is_none()
                })
                && (right.len() > at + 2 || *written != "#") =>
        {
            (
                format!("`{written}` is read as a terminal"),
                format!("a comment needs a line of its own; {quote}"),
            )
        }
        Kind::Punctuation
            if is_alone && matches!(*written, "..." | "…") && terminals.contains(written) && !is_printed =>
        {
            (
                format!("`{written}` is read as a terminal"),
                "it only stands for a range between two digits or two letters".to_owned(),
            )
        }
        _ => return None,
    })
}
