//! Tells a notation from its text, so that one command can be piped into another.

use crate::common::{latex, scan};

/// The extension of a text's notation, if it has the unmistakable lines of one.
pub fn recognise(text: &str) -> Option<&'static str> {
    let text = &*latex::plain(text);
    let is_comment = |line: &str| line.starts_with('#') && !line.starts_with("#[");
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line));
    let has = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let declares = |keywords: &[&str]| lines().any(|line| is_declaration(line, keywords));
    let is_gram = |line: &str| {
        line.starts_with("pub rule ")
            || line.starts_with("#[") && line.contains("pub rule ")
            || (line.starts_with("token ") || line.starts_with("skip "))
                && line.contains('=')
                && line.ends_with(';')
    };
    let is_one_line = lines().count() == 1;
    Some(match () {
        () if has(&["<?xml", "<structure"]) => "jff",
        () if has(&["%alphabet"]) => "re",
        () if has(&["grammar;", "grammar<", "grammar("]) => "lalrpop",
        () if lines().any(is_antlr_header) => "g4",
        () if has(&["%%"]) && has(&["%option", "%x "]) => "l",
        () if has(&["%%"]) => "y",
        () if has(&["%symbols", "%start"]) => "cfg",
        () if lines().any(is_gram) => "gram",
        () if has(&["Final States"]) && has(&["Transitions"]) && declares(&["Ops", "Automaton"]) => "ta",
        () if declares(&["start", "initial"]) && !is_one_line => {
            let keywords = ["start", "initial", "accept", "final", "alphabet", "states", "stack"];
            let mut moves = lines().filter(|line| !is_declaration(line, &keywords)).peekable();
            let is_pushdown = match moves.peek() {
                Some(_) => moves.any(is_pushdown_move),
                None => has(&["stack ", "accept empty"]),
            };
            if is_pushdown { "pda" } else { "fa" }
        }
        () if declares(&["alphabet"]) && !is_one_line => {
            let quantifiers = ["exists", "forall", "∃", "∀", "true", "false"];
            let mut words =
                text.split(|character: char| !character.is_alphanumeric() && !"∃∀".contains(character));
            let is_formula = words.any(|word| quantifiers.contains(&word) || word.starts_with(['∃', '∀']));
            if is_formula { "mso" } else { "tre" }
        }
        () if lines().any(|line| before_arrow(line).is_some()) => "cfg",
        () if is_one_line && lines().all(|line| !line.contains(' ')) => "re",
        () => return None,
    })
}

fn is_antlr_header(line: &str) -> bool {
    let words = Vec::from_iter(line.split_whitespace());
    matches!(words[..], ["grammar", name] | ["lexer" | "parser", "grammar", name] if name.ends_with(';'))
}

/// Whether a line opens with one of the keywords, and is no rule of a variable of that name.
fn is_declaration(line: &str, keywords: &[&str]) -> bool {
    let (first, _) = scan::split_keyword(line);
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(first)) && before_arrow(line).is_none()
}

/// Whether a state, a letter and a stack symbol stand before the arrow, or between the parentheses of `δ(…)`.
fn is_pushdown_move(line: &str) -> bool {
    let called = line.strip_prefix("δ(").and_then(|rest| Some(rest.split_once(')')?.0));
    called.or(before_arrow(line)).is_some_and(|left| {
        scan::fields(left).len() > 2
            || !left.contains('"') && left.split(',').count() == 3 && !left.contains(" -")
    })
}

fn before_arrow(line: &str) -> Option<&str> {
    Some(scan::split_at_arrow(line, &["->", "→", "::="])?.0)
}
