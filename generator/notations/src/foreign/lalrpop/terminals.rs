//! The tokens of a LALRPOP grammar: those of its own lexer, or those of an `extern` block.

use std::collections::{HashMap, HashSet};

use super::rust;
use super::syntax::{Conversion, Mapping, MatchItem};
use crate::common::{Result, Source};
use crate::foreign::Reading;
use crate::gram::draft::names::{Names, camel_case, name_of_text};
use crate::gram::draft::{Draft, Outside, OutsideToken, Pattern, Symbol, Token};

pub const TEXT: &str = "&'src str";

/// How rules write a terminal, which as a [`Symbol`] is also how it would be written here.
pub fn spelling(written: &str, source: &Source) -> Result<Symbol> {
    if !written.ends_with(['"', '#']) {
        return Ok(Symbol::Name(written.to_owned()));
    }
    let text = rust::unquoted(written).ok_or_else(|| source.error(written, "this string is not valid"))?;
    Ok(if written.starts_with('r') { Symbol::Regex(text) } else { Symbol::Literal(text) })
}

#[derive(Default)]
pub struct Terminals {
    /// By spelling, the symbol and the type of each declared one.
    declared: HashMap<Symbol, (Symbol, String)>,
    /// Whether quoting a text declares it.
    is_open: bool,
}

impl Terminals {
    pub fn get(&self, spelling: &Symbol) -> Option<(Symbol, String)> {
        let implied = (self.is_open && !matches!(spelling, Symbol::Name(_)))
            .then(|| (spelling.clone(), TEXT.to_owned()));
        self.declared.get(spelling).cloned().or(implied)
    }

    /// `used` holds the spellings that the rules have.
    pub fn of_text(
        blocks: &[Vec<MatchItem>],
        used: &HashSet<Symbol>,
        (source, reading): (&Source, &mut Reading),
        names: &mut Names,
        draft: &mut Draft,
    ) -> Result<Self> {
        let others = blocks.iter().position(|block| block.iter().any(|it| matches!(it, MatchItem::Others)));
        let mut terminals = Self { declared: HashMap::new(), is_open: blocks.is_empty() || others.is_some() };
        for (rank, block) in blocks.iter().enumerate() {
            let priority = others.unwrap_or(0) as i64 - rank as i64;
            for item in block {
                let MatchItem::Token(written, mapping) = item else { continue };
                let own = spelling(written, source)?;
                let (pattern, name) = match &own {
                    Symbol::Regex(regex) => (Pattern::Regex(regex.clone()), "Pattern".to_owned()),
                    _ => (
                        Pattern::text(rust::unquoted(written).unwrap_or_default()),
                        name_of_text(&written[1..written.len() - 1]),
                    ),
                };
                let spelled =
                    if let Mapping::To(name) = mapping { spelling(name, source)? } else { own.clone() };
                let mut token = Token { priority, ..Token::new(name, pattern) };
                match (mapping, &spelled) {
                    (Mapping::Skip, _) => (token.name, token.is_skipped) = ("Skipped".to_owned(), true),
                    (Mapping::Itself, _)
                        if priority == 0 && used.contains(&own) && !matches_empty_text(&own) =>
                    {
                        terminals.declared.insert(own.clone(), (own, TEXT.to_owned()));
                        continue;
                    }
                    (Mapping::Itself, _) => {}
                    (_, Symbol::Literal(text) | Symbol::Regex(text)) => {
                        (token.name, token.display) = (camel_case(text), Some(text.clone()))
                    }
                    (_, name) => token.name = name.to_string(),
                }
                let is_unused = !token.is_skipped && !used.contains(&spelled);
                token.name = names.fresh(&format!("{}{}", if is_unused { "_" } else { "" }, token.name));
                token.comment = reading.comments_through_line(written);
                exclude_empty_text(&mut token);
                let is_quoted = matches!((mapping, &own), (Mapping::Itself, Symbol::Literal(_)));
                let symbol = if is_quoted { own } else { Symbol::Name(token.name.clone()) };
                if !token.is_skipped {
                    let known =
                        terminals.declared.entry(spelled).or_insert((Symbol::NOTHING, TEXT.to_owned()));
                    known.0 = Symbol::choice([known.0.clone(), symbol]);
                }
                draft.tokens.push(token);
            }
        }
        let mut nullable = Vec::from_iter(
            used.iter().filter(|it| matches_empty_text(it) && !terminals.declared.contains_key(it)),
        );
        nullable.sort_by_key(|it| it.to_string());
        for spelled in nullable.into_iter().filter(|_| terminals.is_open) {
            let Symbol::Regex(regex) = spelled else { continue };
            let mut token = Token::new(names.fresh("Pattern"), Pattern::Regex(regex.clone()));
            exclude_empty_text(&mut token);
            terminals.declared.insert(spelled.clone(), (Symbol::Name(token.name.clone()), TEXT.to_owned()));
            draft.tokens.push(token);
        }
        if draft.tokens.iter().all(|token| !token.is_skipped) {
            // LALRPOP's own skip wins every tie.
            let may_tie = |it: &Symbol| {
                matches!(it, Symbol::Literal(text) if text.trim().is_empty())
                    || matches!(it, Symbol::Regex(_))
            };
            let highest = draft.tokens.iter().map(|token| token.priority).max().unwrap_or(0);
            let priority =
                if used.iter().any(may_tie) || !draft.tokens.is_empty() { highest.max(0) + 1 } else { 0 };
            draft.tokens.insert(
                0,
                Token { priority, ..Token::skip(names.fresh("Space"), Pattern::Regex(r"\s+".to_owned())) },
            );
        }
        Ok(terminals)
    }

    /// `valued` holds the spellings whose values the rules use.
    pub fn of_enum(
        token_type: &str,
        conversions: &[Conversion],
        valued: &HashSet<Symbol>,
        (source, reading): (&Source, &mut Reading),
        names: &mut Names,
        draft: &mut Draft,
    ) -> Result<Self> {
        let (mut terminals, mut outside) = (
            Self::default(),
            Outside { token_type: rust::with_our_lifetime(token_type), tokens: Vec::new() },
        );
        for Conversion { terminal, pattern: written, .. } in conversions {
            let spelled = spelling(terminal, source)?;
            let symbol = match &spelled {
                Symbol::Literal(_) => spelled.clone(),
                Symbol::Name(name) => Symbol::Name(names.fresh(name)),
                _ => Symbol::Name(names.fresh("Pattern")),
            };
            let (pattern, value) = match with_bindings(&rust::with_our_lifetime(written)) {
                (pattern, None) if valued.contains(&spelled) => {
                    (format!("token @ {pattern}"), Some((outside.token_type.clone(), "token".to_owned())))
                }
                other => other,
            };
            let value_type = value.as_ref().map_or(&outside.token_type, |value| &value.0).clone();
            terminals.declared.insert(spelled, (symbol.clone(), value_type));
            outside.tokens.push(OutsideToken {
                comment: reading.comments_through(written),
                symbol,
                pattern,
                value,
            });
        }
        draft.outside = Some(outside);
        Ok(terminals)
    }
}

pub fn matches_empty_text(spelled: &Symbol) -> bool {
    matches!(spelled, Symbol::Regex(regex) if regex_syntax::parse(regex).is_ok_and(|it| it.properties().minimum_len() == Some(0)))
}

/// LALRPOP's lexer lets a pattern match the empty text.
fn exclude_empty_text(token: &mut Token) {
    let Pattern::Regex(regex) = &mut token.pattern else { return };
    let Some(whole) = regex_syntax::parse(regex).ok().filter(|it| it.properties().minimum_len() == Some(0))
    else {
        return;
    };
    match whole.kind() {
        regex_syntax::hir::HirKind::Repetition(it)
            if regex.ends_with('*') && it.sub.properties().minimum_len() != Some(0) =>
        {
            regex.replace_range(regex.len() - 1.., "+")
        }
        _ => token.without.push(Pattern::text("")),
    }
}

/// A pattern with a name for each `<Type>`, and the type and the expression of what those make up.
fn with_bindings(pattern: &str) -> (String, Option<(String, String)>) {
    let (tokens, mut at, mut chosen) = (rust::tokens(pattern), 0, Vec::new());
    while let Some(open) = (at..tokens.len()).find(|&it| tokens[it].0 == "<") {
        let Some(close) = rust::closer(&tokens, open, ["<", ">"]) else { break };
        chosen.push(tokens[open].1.start..tokens[close].1.end);
        at = close + 1;
    }
    let name = |at: usize| if chosen.len() == 1 { "payload".to_owned() } else { format!("value{}", at + 1) };
    let names = Vec::from_iter((0..chosen.len()).map(name));
    let types =
        Vec::from_iter(chosen.iter().map(|span| pattern[span.start + 1..span.end - 1].trim().to_owned()));
    let value = (!chosen.is_empty()).then(|| (rust::tuple(&types), rust::tuple(&names)));
    (rust::edited(pattern, chosen.into_iter().zip(names)), value)
}
