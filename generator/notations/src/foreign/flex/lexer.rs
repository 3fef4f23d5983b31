//! Gathers the tokens that the rules of a flex file return.

use std::collections::{HashMap, HashSet};

use super::action::{Action, Outcome};
use super::options::Options;
use super::syntax::File;
use super::{Parser, kind_of, trailing};
use crate::common::limits::STATES;
use crate::common::{Context, Result, Source};
use crate::gram::draft::lexicon::{self, Kinds, LexerRule, modes_of};
use crate::gram::draft::names::name_of_text;
use crate::gram::draft::{Class, Definitions, Draft, Pattern, Token};

pub struct Lexer<'a> {
    source: &'a Source,
    options: &'a Options<'a>,
    parser: Parser<'a>,
    /// The parser's tokens that have a rule so far.
    named: HashSet<&'a str>,
    rules: Vec<LexerRule>,
    /// By rule.
    places: Vec<&'a str>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source, options: &'a Options<'a>, parser: Parser<'a>) -> Self {
        Self { source, options, parser, named: HashSet::new(), rules: Vec::new(), places: Vec::new() }
    }

    pub fn add(
        &mut self,
        token: Token,
        action: &Action<'a>,
        place: &'a str,
        definitions: &Definitions,
        context: &mut Context,
    ) {
        match action.outcome {
            Outcome::Skip => self.push(Token { is_skipped: true, ..token }, "Skipped", None, place),
            Outcome::Stop | Outcome::End => self.push(token, "_Error", None, place),
            Outcome::Character(character) => self.add_character(token, character, place),
            Outcome::Named(kind) => {
                let declared = self.parser.tokens.iter().find(|it| it.0 == kind).map(|it| it.1);
                if declared.is_none() && !self.parser.tokens.is_empty() {
                    context.warn(self.source.warning(
                        place,
                        format!("this returns `{kind}`, which is no token of the yacc file"),
                    ));
                }
                let name = if kind.starts_with(char::is_alphabetic) {
                    kind.to_owned()
                } else {
                    format!("Token{kind}")
                };
                match declared.filter(|_| self.named.insert(kind)) {
                    Some(name) => {
                        self.rules.push(LexerRule::new(
                            Token { name: name.to_owned(), ..token },
                            Some(kind.to_owned()),
                        ));
                        self.places.push(place);
                    }
                    None => self.push(
                        token,
                        &name.replace(|it: char| !it.is_alphanumeric(), "_"),
                        Some(kind.to_owned()),
                        place,
                    ),
                }
            }
            Outcome::FirstCharacter => {
                let Some(mut class) = definitions.class(&token.pattern) else {
                    let first = definitions
                        .literal(&token.pattern)
                        .and_then(|it| Token::new("", it).literal()?.chars().next());
                    if first.is_none() {
                        context.warn(
                            self.source
                                .warning(place, "C computes this token; here it is one that no rule takes"),
                        );
                    }
                    return match first {
                        Some(first) => self.add_character(token, first, place),
                        None => self.push(token, "_Other", None, place),
                    };
                };
                const MOST_LISTED: usize = 32;
                let all = Vec::from_iter(
                    class.ranges().flat_map(|(first, last)| first..=last).take(MOST_LISTED + 1),
                );
                let is_alone = self.parser.tokens.is_empty() && self.parser.characters.is_empty();
                let wanted =
                    if is_alone && all.len() <= MOST_LISTED { all } else { self.parser.characters.clone() };
                let mut token = token;
                for character in wanted {
                    if class.contains(character) {
                        class = class.minus(&Class::single(character));
                        let comment = std::mem::take(&mut token.comment);
                        self.add_character(
                            Token { pattern: Pattern::text(character), comment, ..token.clone() },
                            character,
                            place,
                        );
                    }
                }
                if !class.is_empty() {
                    self.push(token, "_Other", None, place);
                }
            }
        }
    }

    fn add_character(&mut self, token: Token, character: char, place: &'a str) {
        let is_wanted =
            self.parser.characters.contains(&character) && token.literal() == Some(&character.to_string());
        self.push(token, &name_of_text(&character.to_string()), Some(kind_of(character)), place);
        self.rules
            .last_mut()
            .into_iter()
            .for_each(|rule| (rule.is_quoted, rule.is_anonymous) = (is_wanted, is_wanted));
    }

    fn push(&mut self, token: Token, name: &str, kind: Option<String>, place: &'a str) {
        self.rules.push(LexerRule::new(Token { name: self.parser.names.fresh(name), ..token }, kind));
        self.places.push(place);
    }

    pub fn finish(
        mut self,
        file: &File,
        mut final_modes: Vec<String>,
        draft: &mut Draft,
        context: &mut Context,
    ) -> Result<Kinds> {
        let (source, mut budget) = (self.source, context.budget(&STATES));
        for (rule, place) in self.rules.iter().zip(&self.places) {
            if rule.token.mode_change.is_some() && draft.subpatterns.is_nullable(&rule.token.pattern) {
                context.warn(
                    source.warning(place, "no token is empty, so the mode does not change on an empty match"),
                );
            }
        }
        let mut covered: HashMap<&str, Class> = HashMap::new();
        for LexerRule { token, .. } in self.rules.iter().filter(|rule| rule.token.trailing.is_none()) {
            let alone = single_characters(&token.pattern, &draft.subpatterns);
            for mode in modes_of(token) {
                let class = covered.entry(mode).or_insert_with(Class::none);
                *class = class.clone().union(&alone);
            }
        }
        let gap = self.options.conditions.iter().find_map(|(name, mode, _)| {
            let missing = covered.get(&**mode)?.clone().negated();
            Some((
                name,
                missing
                    .ranges()
                    .next()
                    .map(|it| ('!'..='~').find(|&it| missing.contains(it)).unwrap_or(it.0))?,
            ))
        });
        if let Some((name, example)) = gap.filter(|_| self.options.has_default_rule) {
            let message = format!(
                "flex echoes and skips what no rule matches, such as {example:?} in {name}; here it is an error"
            );
            context.warn(
                source.warning(file.divider, message).help("`%option nodefault` says that this is meant"),
            );
        }
        final_modes.retain(|mode| mode != "main" && covered.contains_key(&**mode));
        draft
            .settings
            .extend((!final_modes.is_empty()).then(|| format!("may_end_in {}", final_modes.join(", "))));
        for at in trailing::settle(&mut self.rules, &draft.subpatterns, &mut self.parser.names, &mut budget)?
        {
            let message =
                "trailing context adds to a match's length in flex but not here, so another rule may win";
            context.warn(source.warning(self.places[at], message));
        }
        Ok(lexicon::declare(self.rules, draft))
    }
}

/// Some characters that a pattern matches on their own.
fn single_characters(pattern: &Pattern, definitions: &Definitions) -> Class {
    let of_all = |parts: &mut dyn Iterator<Item = &Pattern>| {
        parts.fold(Class::none(), |all, it| all.union(&single_characters(it, definitions)))
    };
    let mut needed = pattern
        .parts()
        .iter()
        .filter(|part| !definitions.is_nullable(part) || matches!(part, Pattern::Anchor(_)));
    match pattern {
        Pattern::Choice(parts) => of_all(&mut parts.iter()),
        Pattern::Repeat { item, min: 0 | 1, .. } => single_characters(item, definitions),
        Pattern::Sequence(_) if needed.clone().count() == 1 => of_all(&mut needed),
        _ => definitions.class(pattern).unwrap_or_else(Class::none),
    }
}
