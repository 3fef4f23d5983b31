//! Trailing context counts towards the length of a match in flex, but not in a `.gram` file.
//!
//! So a rule `r/s` must win every tie, and must also beat a rule that matches `r` and only a part of `s`.

use syntagme_theory::{Budget, OverBudget};

use crate::gram::draft::automata::Union;
use crate::gram::draft::lexicon::{LexerRule, modes_of};
use crate::gram::draft::names::Names;
use crate::gram::draft::{Class, Definitions, Pattern, Token, Trailing};

/// Rewrites the rules so that they choose as flex does, and gives the numbers that those had for which this fails.
pub fn settle(
    rules: &mut Vec<LexerRule>,
    definitions: &Definitions,
    names: &mut Names,
    budget: &mut Budget,
) -> Result<Vec<usize>, OverBudget> {
    let (mut inexact, mut added) = (Vec::new(), Vec::new());
    for at in 0..rules.len() {
        let token = rules[at].token.clone();
        let Some(Trailing::FollowedBy(context)) = &token.trailing else { continue };
        let shares_mode = |&other: &usize| {
            other != at && modes_of(&rules[other].token).iter().any(|it| modes_of(&token).contains(it))
        };
        let (plain, others): (Vec<_>, Vec<_>) =
            (0..rules.len()).filter(shares_mode).partition(|&it| rules[it].token.trailing.is_none());
        let mut meeting = |probe: &Pattern, among: &[usize], pattern: &dyn Fn(usize) -> Pattern| {
            let patterns =
                Vec::from_iter([probe.clone()].into_iter().chain(among.iter().map(|&it| pattern(it))));
            let overlaps = Union::new(&Vec::from_iter(&patterns), definitions, budget)?.overlaps();
            Ok::<_, OverBudget>(Vec::from_iter(
                overlaps.into_iter().filter(|it| it.0 == 0).map(|it| among[it.1 - 1]),
            ))
        };
        let others =
            Vec::from_iter(others.into_iter().filter(|&it| rules[it].token.trailing != token.trailing));
        let mut is_exact = !definitions.is_nullable(context)
            && meeting(&with_context(&token), &others, &|it| with_context(&rules[it].token))?.is_empty();
        let after = |part: Pattern| Pattern::sequence([token.pattern.clone(), part]);
        if let Some(Pattern::Text { text, ignores_case }) = definitions.literal(context) {
            for end in (1..=text.len()).filter(|&end| text.is_char_boundary(end)) {
                let stolen = after(Pattern::cased(&text[..end], ignores_case));
                let thieves = meeting(&stolen, &plain, &|it| rules[it].token.pattern.clone())?;
                for thief in thieves.into_iter().filter(|&it| end < text.len() || it > at) {
                    let LexerRule { token: thief_token, kind, .. } = &mut rules[thief];
                    is_exact &= modes_of(thief_token).iter().all(|mode| modes_of(&token).contains(mode));
                    if end < text.len() {
                        let (name, within) = (names.fresh(&thief_token.name), Some(stolen.clone()));
                        let trailing =
                            Some(Trailing::NotFollowedBy(Pattern::cased(&text[end..], ignores_case)));
                        let part =
                            Token { comment: Vec::new(), name, within, trailing, ..thief_token.clone() };
                        added.push((thief, LexerRule::new(part, kind.clone())));
                    }
                    thief_token.without.push(stolen.clone());
                }
            }
        } else {
            let probe = after(prefixes(context, definitions));
            is_exact &= meeting(&probe, &plain, &|it| rules[it].token.pattern.clone())?.is_empty();
        }
        inexact.extend((!is_exact).then_some(at));
    }
    let mut all = Vec::from_iter(rules.drain(..).enumerate().chain(added));
    all.sort_by_key(|(at, rule)| (!matches!(rule.token.trailing, Some(Trailing::FollowedBy(_))), *at));
    rules.extend(all.into_iter().map(|(_, rule)| rule));
    Ok(inexact)
}

/// The texts at whose start a token can match.
fn with_context(token: &Token) -> Pattern {
    let context =
        token.trailing.iter().map(|(Trailing::FollowedBy(it) | Trailing::NotFollowedBy(it))| it.clone());
    let rest = Pattern::from(Class::any()).repeated((0, None), false);
    Pattern::sequence([token.pattern.clone()].into_iter().chain(context).chain([rest]))
}

/// At least the non-empty prefixes of a pattern's texts: any run of the characters that it holds.
fn prefixes(pattern: &Pattern, definitions: &Definitions) -> Pattern {
    let mut class = Class::none();
    let mut open =
        Vec::from_iter(definitions.needed_by([pattern]).into_iter().map(|it| &it.pattern).chain([pattern]));
    while let Some(part) = open.pop() {
        class = match part {
            Pattern::Class(other) => class.union(other),
            Pattern::Text { text, .. } => class.union(&Class::of(text.chars().map(|it| (it, it))).caseless()),
            _ => class,
        };
        open.extend(part.parts());
    }
    Pattern::from(class).repeated((1, None), false)
}
