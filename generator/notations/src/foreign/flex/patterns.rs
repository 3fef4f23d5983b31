//! Flex's patterns, which are about bytes, as patterns about characters.

use std::collections::HashMap;

use super::syntax::Expression;
use crate::common::{Context, Result, Source, with_suggestion};
use crate::gram::draft::names::{Names, snake_case};
use crate::gram::draft::{Class, Comment, Definitions, Pattern, Repetition, Subpattern, in_dependency_order};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub ignores_case: bool,
    dot_takes_newline: bool,
}

pub struct Patterns<'a> {
    source: &'a Source,
    /// Without those that lead to a cycle.
    written: HashMap<&'a str, Option<(Comment, &'a Expression<'a>)>>,
    /// A definition is copied for each setting of the flags under which it is used.
    copies: HashMap<(&'a str, Flags), String>,
    names: Names,
    pub definitions: Definitions,
}

impl<'a> Patterns<'a> {
    pub fn new(source: &'a Source, all: Vec<(Comment, &'a str, &'a Expression<'a>)>) -> Self {
        let numbers: HashMap<&str, usize> = all.iter().enumerate().map(|(at, it)| (it.1, at)).collect();
        let numbered =
            |body: &Expression| body.references().iter().filter_map(|it| numbers.get(it).copied()).collect();
        let mut written: HashMap<_, _> = all.iter().map(|it| (it.1, None)).collect();
        for at in in_dependency_order(&Vec::from_iter(all.iter().map(|it| numbered(it.2)))) {
            let (comment, name, body) = &all[at];
            if numbers[name] == at {
                written.insert(name, Some((comment.clone(), *body)));
            }
        }
        Self {
            source,
            written,
            copies: HashMap::new(),
            names: Names::default(),
            definitions: Definitions::default(),
        }
    }

    pub fn pattern(
        &mut self,
        expression: &Expression<'a>,
        flags: Flags,
        context: &mut Context,
    ) -> Result<Pattern> {
        let mut all = |parts: &[Expression<'a>]| {
            parts.iter().map(|it| self.pattern(it, flags, context)).collect::<Result<Vec<_>>>()
        };
        Ok(match *expression {
            Expression::Sequence(ref parts) => Pattern::sequence(all(parts)?),
            Expression::Choice(ref parts) => Pattern::choice(all(parts)?),
            Expression::Text(mut rest) => {
                let text: String = std::iter::from_fn(|| self.character(&mut rest, context)).collect();
                Pattern::cased(&text, flags.ignores_case && text.is_ascii())
            }
            Expression::Class(first, ref others) => {
                let mut class = self.class(first, flags, context)?;
                for &(operator, other) in others {
                    let other = self.class(other, flags, context)?;
                    class = if operator == "{-}" { class.minus(&other) } else { class.union(&other) };
                }
                class.into()
            }
            Expression::Any if flags.dot_takes_newline => Class::any().into(),
            Expression::Any => Class::single('\n').negated().into(),
            Expression::LineStart => Pattern::Anchor("(?m:^)"),
            Expression::LineEnd => Pattern::Anchor("(?m:$)"),
            Expression::Reference(name) => Pattern::Named(self.copy(name, flags, context)?),
            Expression::Repeat(ref item, sign) => {
                let bounds =
                    bounds(sign).ok_or_else(|| self.source.error(sign, "this count is not valid"))?;
                self.pattern(item, flags, context)?.repeated(bounds, false)
            }
            Expression::Flagged(opener, ref inner) => {
                let (on, off) = opener.split_once('-').unwrap_or((opener, ""));
                let set = |was: bool, flag| (was || on.contains(flag)) && !off.contains(flag);
                let (ignores_case, dot_takes_newline) =
                    (set(flags.ignores_case, 'i'), set(flags.dot_takes_newline, 's'));
                self.pattern(inner, Flags { ignores_case, dot_takes_newline }, context)?
            }
        })
    }

    fn copy(&mut self, name: &'a str, flags: Flags, context: &mut Context) -> Result<String> {
        if let Some(known) = self.copies.get(&(name, flags)) {
            return Ok(known.clone());
        }
        let error = |fault: &str| self.source.error(name, format!("`{name}` {fault}"));
        let (comment, body) = match self.written.get(name) {
            Some(Some(found)) => found.clone(),
            Some(None) => {
                return Err(error("is defined through itself, or through more than 50 others").into());
            }
            None => {
                return Err(
                    with_suggestion(error("is not defined"), name, self.written.keys().copied()).into()
                );
            }
        };
        let (pattern, copy) = (self.pattern(body, flags, context)?, self.names.fresh(&snake_case(name)));
        self.definitions.add(Subpattern { comment, name: copy.clone(), pattern });
        self.copies.insert((name, flags), copy.clone());
        Ok(copy)
    }

    fn character(&self, rest: &mut &str, context: &mut Context) -> Option<char> {
        let written = *rest;
        let character = take_character(rest)?;
        if !character.is_ascii() && written[..written.len() - rest.len()].is_ascii() {
            self.warn_of_byte(&written[..written.len() - rest.len()], context);
        }
        Some(character)
    }

    fn warn_of_byte(&self, written: &str, context: &mut Context) {
        let warning =
            self.source.warning(written, "flex matches a byte here, and the result matches a character");
        context.warn(warning.help("write the characters themselves, or a Unicode class"));
    }

    fn class(&self, written: &str, flags: Flags, context: &mut Context) -> Result<Class> {
        let inside = &written[1..written.len() - 1];
        let (mut rest, mut class) = (inside.strip_prefix('^').unwrap_or(inside), Class::none());
        loop {
            if let Some((name, after)) = rest.strip_prefix("[:").and_then(|it| it.split_once(":]")) {
                let named = Class::written(&format!("[[:{name}:]]"));
                class = class.union(
                    &named.ok_or_else(|| self.source.error(name, format!("there is no class `{name}`")))?,
                );
                rest = after;
                continue;
            }
            let Some(first) = take_character(&mut rest) else { break };
            let mut last = first;
            if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
                rest = after;
                last = take_character(&mut rest).filter(|&last| last >= first).ok_or_else(|| {
                    self.source.error(written, "a range of this class ends before it starts")
                })?;
            }
            class = class.union(&Class::of([(first, last)]));
        }
        // All the bytes beyond ASCII are how a flex file says "any other character".
        let beyond = Class::of([('\u{80}', char::MAX)]);
        if Class::of([('\u{80}', '\u{FF}')]).minus(&class).is_empty() {
            class = class.union(&beyond);
        } else if class.ranges().any(|(_, last)| !last.is_ascii()) {
            self.warn_of_byte(written, context);
        }
        let class = if flags.ignores_case { class.caseless() } else { class };
        Ok(if inside.starts_with('^') { class.negated() } else { class })
    }
}

fn bounds(sign: &str) -> Option<(u32, Option<u32>)> {
    let Some(count) = sign.strip_prefix('{') else { return Some(Repetition::of_sign(sign).bounds()) };
    let count = count.trim_end_matches('}');
    let (min, max) = count.split_once(',').unwrap_or((count, count));
    let (min, max) = (min.parse().ok()?, (!max.is_empty()).then(|| max.parse()).transpose().ok()?);
    max.is_none_or(|max| min <= max).then_some((min, max))
}

/// Takes a character, or one of C's escapes.
pub fn take_character(rest: &mut &str) -> Option<char> {
    let mut characters = rest.chars();
    let (first, escaped) = (characters.next()?, characters.as_str());
    *rest = escaped;
    let Some(letter) = characters.next().filter(|_| first == '\\') else { return Some(first) };
    let (digits, radix, most) = if letter == 'x' { (&escaped[1..], 16, 2) } else { (escaped, 8, 3) };
    let (number, after) =
        digits.split_at(digits.chars().take(most).take_while(|it| it.is_digit(radix)).count());
    if let Some(character) = u32::from_str_radix(number, radix).ok().and_then(char::from_u32) {
        *rest = after;
        return Some(character);
    }
    *rest = characters.as_str();
    Some("abfnrtv".find(letter).map_or(letter, |at| b"\x07\x08\x0C\n\r\t\x0B"[at].into()))
}
