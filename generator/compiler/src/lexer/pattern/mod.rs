//! Each token on its own: its language, its trailing context and its closer.
//!
//! A pattern is parsed (`regex`), spelt in the lexer's `alphabet` as a nondeterministic automaton (`thompson`), and
//! made deterministic and minimal (`language`).

pub(crate) mod alphabet;
pub(crate) mod anchors;
pub(crate) mod closer;
pub(crate) mod language;
mod lazy_subset;
pub mod regex;
mod subpatterns;
mod thompson;
pub(crate) mod trailing_context;

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::Hir;
use syntagme_theory::Budget;
use syntagme_theory::regular::Dfa;

use self::alphabet::Alphabet;
use self::anchors::ANY_SIDE;
use self::closer::Part;
use self::language::{Expression, Language};
use self::trailing_context::Context;
use crate::diagnostic::Diagnostic;
use crate::lexer::StateLimit;
use crate::lexer::spec::{LexerSpec, Lookahead, Pattern, TokenSpec};

/// How many times the limit all the patterns together may have, each minimised alone.
const TOTAL_OVER_LIMIT: usize = 4;

/// A token's patterns, parsed.
pub(crate) struct Parsed {
    pattern: Expression,
    /// With whether it is wanted.
    context: Option<(Expression, bool)>,
}

impl Parsed {
    fn parts(&self) -> impl Iterator<Item = &Expression> {
        self.pattern.parts().into_iter().chain(self.context.iter().flat_map(|(context, _)| context.parts()))
    }

    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Hir> {
        self.parts().filter_map(|part| if let Expression::Leaf(hir) = part { Some(hir) } else { None })
    }

    pub(crate) fn has_complement(&self) -> bool {
        self.parts().any(|part| matches!(part, Expression::Complement(_)))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Token {
    /// `None` if it has no pattern, or a faulty one.
    pub(crate) language: Option<Language>,
    /// For each label of its language that needs one, the number of a trailing context.
    pub(crate) trailing_contexts: BTreeMap<u32, usize>,
    pub(crate) closer: Option<Vec<Part>>,
}

/// Between matches of equal length, the greater wins.
pub(crate) fn rank(token: &TokenSpec) -> (i64, bool, bool) {
    (token.priority, is_literal(token), token.is_conditional)
}

/// The texts of a literal token. Any other has none.
pub(crate) fn literal_texts(token: &TokenSpec) -> Vec<&[u8]> {
    match &token.pattern {
        Some(Pattern::Literal(text, _)) => vec![text.as_bytes()],
        Some(Pattern::Spellings(texts)) => texts.iter().map(String::as_bytes).collect(),
        Some(Pattern::Bytes(bytes, _)) => vec![bytes],
        _ => Vec::new(),
    }
}

fn is_literal(token: &TokenSpec) -> bool {
    matches!(token.pattern, Some(Pattern::Literal(..) | Pattern::Spellings(_) | Pattern::Bytes(..)))
}

pub(crate) fn parse_all(spec: &LexerSpec, found: &mut Vec<Diagnostic>) -> Vec<Option<Parsed>> {
    let mut reader = regex::Reader::new(spec);
    for subpattern in &spec.subpatterns {
        if !reader.is_exhausted() {
            found.extend(reader.parse(&subpattern.regex, subpattern.place, false).err());
        }
    }
    // A faulty subpattern is reported once, not again wherever it is used.
    let has_faulty_subpattern = !found.is_empty();
    let mut parse = |token: &TokenSpec| {
        let mut expression = |pattern: &Pattern| {
            let mut errors = Vec::new();
            let parsed = Expression::parse(&mut reader, pattern, token.ignores_case, &mut errors);
            let is_echo =
                has_faulty_subpattern && matches!(pattern, Pattern::Regex(text, _) if text.contains("(?&"));
            found.extend(errors.into_iter().filter(|_| !is_echo));
            parsed
        };
        let pattern = expression(token.pattern.as_ref()?);
        let context = match &token.lookahead {
            Some(Lookahead::FollowedBy(context)) => Some((expression(context)?, true)),
            Some(Lookahead::NotFollowedBy(context)) => Some((expression(context)?, false)),
            None => None,
        };
        Some(Parsed { pattern: pattern?, context })
    };
    spec.tokens.iter().map(&mut parse).collect()
}

/// The tokens, and the trailing contexts that they refer to.
pub(crate) fn build_all(
    spec: &LexerSpec,
    parsed: &[Option<Parsed>],
    alphabet: &Alphabet,
    limit: StateLimit,
    found: &mut Vec<Diagnostic>,
) -> (Vec<Token>, Vec<Dfa>) {
    let total = Budget::new("automaton states", TOTAL_OVER_LIMIT * limit.0);
    let mut builder = Builder { alphabet, limit, trailing_contexts: Vec::new(), total, is_exhausted: false };
    let mut tokens = Vec::new();
    for (token, parsed) in spec.tokens.iter().zip(parsed) {
        let built =
            parsed.as_ref().filter(|_| !builder.is_exhausted).map(|parsed| builder.token(token, parsed));
        tokens
            .push(built.and_then(|built| built.map_err(|error| found.push(*error)).ok()).unwrap_or_default());
    }
    (tokens, builder.trailing_contexts)
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    limit: StateLimit,
    trailing_contexts: Vec<Dfa>,
    total: Budget,
    /// Set once a limit is passed: finding that takes long, so it is not done again for other tokens.
    is_exhausted: bool,
}

impl Builder<'_> {
    fn token(&mut self, token: &TokenSpec, parsed: &Parsed) -> Result<Token, Box<Diagnostic>> {
        let name = token.quoted_name();
        let error = |message: String| Diagnostic::error(message).at(token.place);
        let language = self.language(token, &parsed.pattern)?;
        if language.0.iter().any(|dfa| dfa.is_accepting(0)) {
            let help = match parsed.pattern {
                _ if is_literal(token) => "in a rule, the empty sequence is written `()`",
                Expression::Leaf(_) => {
                    "a token needs a character at least: `+` in place of `*` often does it"
                }
                _ => r#"a token needs a character at least: add `- ""`"#,
            };
            return Err(error(format!("{name} matches the empty text")).help(help).into());
        }
        let mut context = None;
        if let Some((expression, is_wanted)) = &parsed.context {
            let mut language = self.language(token, expression)?;
            if language.looks_behind() {
                let message = format!(
                    r"the trailing context of {name} starts with an anchor that looks back, as `^` and `\b` do"
                );
                return Err(error(message)
                    .help("put the anchor at the end of the token's own pattern")
                    .into());
            }
            context = language.0.pop().map(|dfa| Context { dfa, is_wanted: *is_wanted });
        }
        let mut closer = None;
        if let Some((text, place)) = &token.until {
            if context.is_some() || language.looks_ahead() {
                return Err(error(format!(
                    "{name} cannot have `until` with trailing context or a closing anchor"
                ))
                .into());
            }
            let parts = closer::parse(text, &parsed.pattern, self.alphabet, self.limit);
            closer = Some(parts.map_err(|message| Diagnostic::error(message).at(*place))?);
        }
        let labels: BTreeSet<u32> =
            language.labels().filter(|&sides| sides != ANY_SIDE || context.is_some()).collect();
        let trailing_contexts =
            labels.into_iter().map(|sides| (sides, self.trailing(sides, context.as_ref()))).collect();
        Ok(Token { language: Some(language), trailing_contexts, closer })
    }

    fn language(&mut self, token: &TokenSpec, expression: &Expression) -> Result<Language, Box<Diagnostic>> {
        let name = token.quoted_name();
        let language = Language::new(expression, token.is_ordered, self.alphabet, self.limit)
            .map_err(|over| (name.clone(), over));
        let counted = language.and_then(|language| {
            let size = if is_literal(token) { 0 } else { language.state_count() };
            self.total
                .spend(size)
                .map(|()| language)
                .map_err(|over| (format!("with those before it, {name}"), over))
        });
        self.is_exhausted |= counted.is_err();
        counted.map_err(|(what, over)| self.limit.refusal(&what, over).at(token.place).into())
    }

    fn trailing(&mut self, sides: u32, context: Option<&Context>) -> usize {
        let trailing = trailing_context::automaton(sides, context, self.alphabet);
        self.trailing_contexts.iter().position(|known| *known == trailing).unwrap_or_else(|| {
            self.trailing_contexts.push(trailing);
            self.trailing_contexts.len() - 1
        })
    }
}
