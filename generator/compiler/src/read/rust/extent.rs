//! Finds where a piece of Rust ends.
//!
//! What is inside brackets has no say in that, so syn is given an outline of the tokens, with their brackets emptied.
//! A long action then costs nothing to read, and a mistake in it is left to rustc, which explains it better.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Type};

use super::is_keyword;
use crate::read::token::{Gap, Kind, Token, starts_with};

/// syn recurses, so it is given no code that could take it deeper than this. Unoptimised, it takes over 40 KiB for
/// each level of a type, and a thread has 2 MiB.
const DEEPEST_RECURSION: usize = 32;
/// Nor does it get more tokens in a row, which could make a tree too tall to drop.
const LONGEST_RUN: usize = 1024;

/// What `parser` reads from the start of `tokens`, and how many tokens that is.
fn prefix<T>(tokens: &[Token], parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>) -> Option<(T, usize)> {
    let read = |input: ParseStream<'_>| {
        let value = parser(input)?;
        Ok((value, tokens.len() - input.parse::<TokenStream>()?.into_iter().count()))
    };
    read.parse2((0..tokens.len()).map(|at| outline(&tokens[at], tokens.get(at + 1))).collect()).ok()
}

/// How many tokens `parser` reads, if it can.
pub fn length_of<T>(
    tokens: &[Token],
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> Option<usize> {
    let reach = reach(tokens);
    let shallow = depths(&tokens[..reach], false).take_while(|&depth| depth <= DEEPEST_RECURSION).count();
    // What ends just where it was cut short may go on.
    let is_cut = shallow < reach || reach == LONGEST_RUN;
    prefix(&tokens[..shallow], parser)
        .map(|(_, length)| length)
        .filter(|&length| !is_cut || length + 1 < shallow)
}

fn outline(token: &Token, next: Option<&Token>) -> TokenTree {
    match &token.kind {
        Kind::Word(word) if word.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_') => {
            Ident::new(word, Span::call_site()).into()
        }
        Kind::Word(_) | Kind::Doc(_) => Ident::new("name", Span::call_site()).into(),
        Kind::Literal(text) if text.ends_with('"') => Literal::string("").into(),
        Kind::Literal(_) => Literal::u8_unsuffixed(0).into(),
        Kind::Punct(punct) => {
            let joins = next.is_some_and(|next| next.gap == Gap::None && matches!(next.kind, Kind::Punct(_)));
            Punct::new(*punct, if joins || *punct == '\'' { Spacing::Joint } else { Spacing::Alone }).into()
        }
        Kind::Group(group) if group.delimiter == Delimiter::Bracket => {
            Group::new(group.delimiter, quote!(name)).into()
        }
        Kind::Group(group) => Group::new(group.delimiter, TokenStream::new()).into(),
    }
}

/// The length before the first token that no type, pattern or expression has outside brackets.
fn reach(tokens: &[Token]) -> usize {
    let ends = |&at: &usize| {
        matches!(tokens[at].kind, Kind::Punct(';') | Kind::Doc(_)) || starts_with(&tokens[at..], "=>")
    };
    let most = tokens.len().min(LONGEST_RUN);
    (0..most).find(ends).unwrap_or(most)
}

/// The length of the type at the start of `tokens`, or 0 if there is none. One that is too deep to read takes all it could.
pub fn type_length(tokens: &[Token]) -> usize {
    // Braces are part of a type only as a constant argument or after a macro's name. Others start a rule's body.
    let starts_body = |&at: &usize| {
        tokens[at].group(Delimiter::Brace).is_some()
            && !matches!(tokens[at - 1].kind, Kind::Punct('<' | ',' | '=' | '!'))
    };
    let most = tokens.len().min(LONGEST_RUN);
    let end = (1..most).find(starts_body).map_or(most, |at| at + 1);
    let run = &tokens[..reach(&tokens[..end])];
    let is_too_deep = || depths(run, false).any(|depth| depth > DEEPEST_RECURSION);
    length_of(run, Type::parse).unwrap_or_else(|| if is_too_deep() { run.len() } else { 0 })
}

/// The length of the expression at the start of `tokens`. As in a match arm, one that ends in a block needs no comma.
///
/// What syn cannot read runs to the next comma, for rustc to judge.
pub fn expression_length(tokens: &[Token]) -> usize {
    let is_delimited =
        |length: usize| tokens.get(length).is_none_or(|next| next.is_punct(',') || next.is_punct(';'));
    let arm = length_of(tokens, Expr::parse_with_earlier_boundary_rule);
    // In `match x {…} (a b)`, the parentheses are no call.
    let starts_alternative = |length: usize| {
        tokens[length - 1].group(Delimiter::Brace).is_some()
            && tokens.get(length).is_some_and(|next| next.group(Delimiter::Parenthesis).is_some())
    };
    let to_comma = || {
        let ends = |&at: &usize| is_delimited(at) || starts_with(&tokens[at..], "=>");
        (0..tokens.len()).find(ends).unwrap_or(tokens.len())
    };
    let whole = || length_of(tokens, Expr::parse).filter(|&length| is_delimited(length));
    arm.filter(|&length| is_delimited(length) || starts_alternative(length))
        .or_else(whole)
        .or(arm)
        .unwrap_or_else(to_comma)
}

/// Whether a fragment from `macro_rules!` could lose a part to the operators around it.
pub fn needs_parentheses(tokens: &[Token]) -> bool {
    if tokens.len() < 2 || depths(tokens, false).any(|depth| depth > DEEPEST_RECURSION) {
        return tokens.len() >= 2;
    }
    let is_loose = |expression: Expr| {
        !matches!(
            expression,
            Expr::Path(_)
                | Expr::Call(_)
                | Expr::MethodCall(_)
                | Expr::Index(_)
                | Expr::Macro(_)
                | Expr::Let(_)
        )
    };
    let is_sum = |given: Type| matches!(given, Type::TraitObject(_) | Type::ImplTrait(_));
    let is_whole = |length: usize| length == tokens.len();
    let expression =
        prefix(tokens, Expr::parse).filter(|&(_, length)| is_whole(length)).map(|it| is_loose(it.0));
    let given = || prefix(tokens, Type::parse).filter(|&(_, length)| is_whole(length)).map(|it| is_sum(it.0));
    let is_pattern = || length_of(tokens, syn::Pat::parse_multi_with_leading_vert).is_some_and(is_whole);
    expression.or_else(given).unwrap_or_else(is_pattern)
}

/// Whether syn cannot be given all of these tokens, with what is inside their brackets.
pub fn is_too_deep(tokens: &[Token]) -> bool {
    depths(tokens, true).any(|depth| depth > DEEPEST_RECURSION)
}

/// For each token, a bound on how deep syn recurses there: the brackets, keywords, prefixes and assignments that are open at once.
fn depths(tokens: &[Token], enters_brackets: bool) -> impl Iterator<Item = usize> {
    // What was open at each `<` that is not closed yet.
    let (mut outer, mut open, mut run) = (Vec::new(), 0, 0);
    tokens.iter().enumerate().map(move |(at, token)| {
        let before = at.checked_sub(1).map(|before| &tokens[before].kind);
        run += 1;
        match &token.kind {
            Kind::Punct(',' | ';') => (open, run) = (outer.last().map_or(0, |open| open + 1), 0),
            Kind::Punct('<') => {
                outer.push(open);
                open += 1;
            }
            Kind::Punct('>') if !matches!(before, Some(Kind::Punct('-'))) => {
                open = outer.pop().unwrap_or(open)
            }
            Kind::Group(group) if enters_brackets => {
                return open + 1 + depths(&group.tokens, true).max().unwrap_or(0);
            }
            _ => open += usize::from(may_recurse(tokens, at)),
        }
        open.max(run * DEEPEST_RECURSION / LONGEST_RUN)
    })
}

/// Whether syn may call itself to read what follows a token. It reads binary operators and `else if` in loops.
fn may_recurse(tokens: &[Token], at: usize) -> bool {
    let back = |distance: usize| at.checked_sub(distance).map(|at| &tokens[at]);
    let ends_operand = |distance: usize| match back(distance).map(|token| &token.kind) {
        Some(Kind::Word(_)) => !back(distance + 1).is_some_and(|quote| quote.is_punct('\'')),
        Some(Kind::Punct(punct)) => *punct == '?',
        other => other.is_some(),
    };
    let ends_infix = ends_operand(2)
        && ["&&", "||", "==", "!="].iter().any(|operator| starts_with(&tokens[at - 1..], operator));
    match &tokens[at].kind {
        Kind::Punct(':' | '\'') => false,
        Kind::Punct('=') => !ends_infix && !starts_with(&tokens[at..], "=="),
        Kind::Punct('@') => true,
        // After a keyword, it is a prefix.
        Kind::Punct(_) => {
            !(ends_operand(1) || ends_infix) || back(1).and_then(Token::word).is_some_and(is_keyword)
        }
        Kind::Word(word) => {
            is_keyword(word) && word != "else" && back(1).and_then(Token::word) != Some("else")
        }
        _ => false,
    }
}
