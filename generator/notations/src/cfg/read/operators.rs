//! Deciding which brackets and signs are the operators of EBNF, and which are terminals.
//!
//! A manual that quotes its punctuation means every bare sign as an operator. One that does not, as in
//! `<e> ::= ( <e> + <e> ) | <digit>+`, is read sign by sign.

use super::layout::Layout;
use super::tokens::{Kind, Token, is_letter};
use crate::common::{Context, Source};

pub const SIGNS: &str = "()[]{}*+?";
const POSTFIX: &str = "*+?";

/// What `%operators` or the file's extension says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operators {
    All,
    None,
    /// The file is a `.bnf`.
    Likely,
    Unknown,
}

/// For each token of each right side, whether it is an operator; and whether the file quotes its signs.
pub struct Reading {
    pub marks: Vec<Vec<bool>>,
    pub is_strict: bool,
}

pub fn decide(
    told: Operators,
    layout: &Layout,
    rights: &[Vec<Token>],
    source: &Source,
    context: &mut Context,
) -> Reading {
    let mark_all = |on: bool| {
        rights.iter().map(|right| right.iter().map(|token| on && token.is_among(SIGNS)).collect()).collect()
    };
    let tokens = || rights.iter().flatten();
    let quotes = |test: &dyn Fn(char) -> bool| {
        tokens().any(|token| token.kind == Kind::Quoted && token.text.starts_with(test))
    };
    let quotes_signs = quotes(&|first| first.is_ascii_punctuation() && !"|<>\"'_#%".contains(first));
    let has_infix = rights.iter().flat_map(|right| right.windows(2)).any(|pair| {
        pair[0].is_among("*+")
            && pair[0].is_glued == pair[1].is_glued
            && matches!(pair[1].kind, Kind::Name | Kind::Quoted)
    });
    let is_quoting = quotes_signs || quotes(&is_letter) && !has_infix;
    let postfix = rights
        .iter()
        .find_map(|right| (0..right.len()).find(|&at| is_postfix(right, at)).map(|at| &right[at]));
    let is_manual = told == Operators::Likely || layout.rules[0].is_manual();
    let is_strict = quotes_signs && !layout.is_printed();
    if told == Operators::All || told != Operators::None && is_manual && is_quoting {
        return Reading { marks: mark_all(true), is_strict };
    }
    if told == Operators::None || !is_manual || layout.is_printed() && postfix.is_none() {
        let spaced_postfix = postfix.filter(|_| {
            tokens().any(|token| token.written.len() > 2 && token.kind != Kind::Epsilon) || is_quoting
        });
        let after_group = || {
            let mut places = rights.iter().flat_map(|right| (1..right.len()).map(move |at| (right, at)));
            places
                .find(|&(right, at)| right[at - 1].is_among(")]}") && is_postfix(right, at))
                .map(|(right, at)| &right[at])
        };
        let suspect = spaced_postfix
            .or_else(after_group)
            .or_else(|| tokens().find(|token| is_strict && token.is_among("[{")));
        if let Some(sign) =
            suspect.filter(|sign| told != Operators::None && !context.conventions.is_terminal(sign.written))
        {
            let warning = source.warning(sign.written, format!("`{}` is read as a terminal", sign.written));
            context.warn(warning.help("add the line `%operators ebnf` to make it an operator, or `%operators none` to keep this reading"));
        }
        return Reading { marks: mark_all(false), is_strict: false };
    }
    let marks: Vec<Vec<bool>> =
        layout.rules.iter().zip(rights).map(|(rule, right)| sign_by_sign(rule.left, right)).collect();
    if let Some((sign, _)) = tokens()
        .zip(marks.iter().flatten())
        .find(|(token, is_operator)| **is_operator && token.is_among("[{("))
    {
        let warning =
            source.warning(sign.written, format!("this `{}` is read as an operator of EBNF", sign.written));
        let help = "quote the brackets that are terminals, or add the line `%operators none` if all are";
        if postfix.is_none() {
            context.warn(warning.help(help));
        }
    }
    Reading { marks, is_strict: false }
}

/// Whether a sign touches what is before it and nothing after it, as in `digit+`.
fn is_postfix(right: &[Token], at: usize) -> bool {
    let follows_operand =
        at > 0 && (right[at - 1].kind != Kind::Punctuation || right[at - 1].is_among(")]}"));
    let is_last =
        right.get(at + 1).is_none_or(|next| !next.is_glued || next.kind == Kind::Bar || next.is_among(")]}"));
    right[at].is_among(POSTFIX) && right[at].is_glued && follows_operand && is_last
}

fn sign_by_sign(left: &str, right: &[Token]) -> Vec<bool> {
    let mut marks: Vec<bool> = (0..right.len()).map(|at| is_postfix(right, at)).collect();
    let mut open: Vec<(usize, bool)> = Vec::new();
    for (at, token) in right.iter().enumerate() {
        if token.is_among("([{") {
            open.push((at, false));
        } else if let (Kind::Bar, Some((_, has_bar))) = (&token.kind, open.last_mut()) {
            *has_bar = true;
        } else if let Some((from, has_bar)) = open.pop_if(|(from, _)| {
            token.kind == Kind::Punctuation && closer(right[*from].written) == token.written
        }) {
            let inside = &right[from + 1..at];
            let is_hollow = inside.first().is_none_or(|first| first.kind == Kind::Bar)
                || inside.last().is_some_and(|last| last.kind == Kind::Bar);
            // `S ::= [ S ]` would be pointless as an option.
            let is_nesting = matches!(inside, [only] if only.written == left)
                && (from == 0 || right[from - 1].kind == Kind::Bar);
            let is_grouping = token.written != ")" || has_bar || marks.get(at + 1) == Some(&true);
            (marks[from], marks[at]) = [is_grouping && !is_hollow && !is_nesting; 2].into();
        }
    }
    marks
}

pub fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}
