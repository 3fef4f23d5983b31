//! Longest match without automata: every end of every pattern, found from its syntax tree.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, Hir, HirKind, Look};
use regex_syntax::ParserBuilder;
use syntagme_compiler::lexer::spec::{LexerSpec, Lookahead, Pattern, TokenSpec};

type Ends = BTreeSet<usize>;

pub enum Matcher {
    Regex(Hir),
    /// A lazy pattern. Those tested are a text, one lazy loop and a text, so the earliest end is the match.
    Lazy(Hir),
    Both(Box<[Matcher; 2]>),
    Without(Box<[Matcher; 2]>),
    Not(Box<Matcher>),
}

impl Matcher {
    pub fn new(pattern: &Pattern, ignores_case: bool, is_bytes: bool) -> Self {
        let parse = |regex: &str| {
            ParserBuilder::new().utf8(!is_bytes).case_insensitive(ignores_case).build().parse(regex).unwrap()
        };
        let of = |pattern| Self::new(pattern, ignores_case, is_bytes);
        match pattern {
            Pattern::Literal(text, _) if text.is_ascii() => {
                Self::Regex(parse(&format!("(?-u){}", regex_syntax::escape(text))))
            }
            Pattern::Literal(text, _) => Self::Regex(parse(&regex_syntax::escape(text))),
            Pattern::Spellings(texts) => {
                let texts = Vec::from_iter(texts.iter().map(|text| regex_syntax::escape(text)));
                Self::Regex(parse(&format!("(?-u){}", texts.join("|"))))
            }
            Pattern::Bytes(bytes, _) => Self::Regex(Hir::literal(&bytes[..])),
            Pattern::Regex(regex, _) if regex.contains("*?") => Self::Lazy(parse(regex)),
            Pattern::Regex(regex, _) => Self::Regex(parse(regex)),
            Pattern::Intersection(left, right) => Self::Both(Box::new([of(left), of(right)])),
            Pattern::Difference(left, right) => Self::Without(Box::new([of(left), of(right)])),
            Pattern::Complement(inner) => Self::Not(Box::new(of(inner))),
        }
    }

    pub fn ends(&self, input: &[u8], start: usize) -> Ends {
        match self {
            Self::Regex(hir) => ends(hir, input, Ends::from([start])),
            Self::Lazy(hir) => ends(hir, input, Ends::from([start])).into_iter().take(1).collect(),
            Self::Both(sides) => &sides[0].ends(input, start) & &sides[1].ends(input, start),
            Self::Without(sides) => &sides[0].ends(input, start) - &sides[1].ends(input, start),
            Self::Not(inner) => &(start..=input.len()).collect() - &inner.ends(input, start),
        }
    }
}

fn char_at(input: &[u8], at: usize) -> Option<char> {
    input[at..input.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next()
}

fn ends(hir: &Hir, input: &[u8], starts: Ends) -> Ends {
    let each = |step: &dyn Fn(usize) -> Option<usize>| starts.iter().filter_map(|&at| step(at)).collect();
    match hir.kind() {
        _ if starts.is_empty() => starts,
        HirKind::Empty => starts,
        HirKind::Literal(text) => each(&|at| input[at..].starts_with(&text.0).then_some(at + text.0.len())),
        HirKind::Class(Class::Bytes(class)) => each(&|at| {
            let byte = input.get(at)?;
            class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(at + 1)
        }),
        HirKind::Class(Class::Unicode(class)) => each(&|at| {
            let letter = char_at(input, at)?;
            let range = class.ranges().get(class.ranges().partition_point(|range| range.end() < letter))?;
            (range.start() <= letter).then_some(at + letter.len_utf8())
        }),
        HirKind::Look(look) => each(&|at| holds(*look, input, at).then_some(at)),
        HirKind::Capture(group) => ends(&group.sub, input, starts),
        HirKind::Concat(pieces) => pieces.iter().fold(starts, |starts, piece| ends(piece, input, starts)),
        HirKind::Alternation(branches) => {
            branches.iter().flat_map(|branch| ends(branch, input, starts.clone())).collect()
        }
        HirKind::Repetition(repetition) => {
            let mut last = (0..repetition.min).fold(starts, |starts, _| ends(&repetition.sub, input, starts));
            let mut all = last.clone();
            for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                last =
                    ends(&repetition.sub, input, last).into_iter().filter(|&end| all.insert(end)).collect();
                if last.is_empty() {
                    break;
                }
            }
            all
        }
    }
}

fn holds(look: Look, input: &[u8], at: usize) -> bool {
    let (before, after) = (String::from_utf8_lossy(&input[..at]).chars().next_back(), char_at(input, at));
    let is_ascii = format!("{look:?}").contains("Ascii");
    let [was_word, is_word] = [before, after].map(|letter| {
        letter
            .is_some_and(|letter| regex_syntax::is_word_character(letter) && (letter.is_ascii() || !is_ascii))
    });
    match look {
        Look::Start => at == 0,
        Look::End => at == input.len(),
        Look::StartLF => at == 0 || before == Some('\n'),
        Look::EndLF => at == input.len() || after == Some('\n'),
        Look::StartCRLF => at == 0 || before == Some('\n') || (before == Some('\r') && after != Some('\n')),
        Look::EndCRLF => {
            at == input.len() || after == Some('\r') || (after == Some('\n') && before != Some('\r'))
        }
        Look::WordAscii | Look::WordUnicode => was_word != is_word,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => was_word == is_word,
        Look::WordStartAscii | Look::WordStartUnicode => !was_word && is_word,
        Look::WordEndAscii | Look::WordEndUnicode => was_word && !is_word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !was_word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word,
    }
}

/// With whether it is wanted.
type Context = (Matcher, bool);

pub struct BruteForce<'a> {
    /// Each token that has a pattern, with its kind, its pattern and its context.
    pub tokens: Vec<(usize, &'a TokenSpec, Matcher, Option<Context>)>,
}

impl<'a> BruteForce<'a> {
    pub fn new(spec: &'a LexerSpec) -> Self {
        let tokens = spec.tokens.iter().enumerate().filter_map(|(kind, token)| {
            let matcher = |pattern| Matcher::new(pattern, token.ignores_case, spec.is_bytes);
            let context = token.lookahead.as_ref().map(|lookahead| match lookahead {
                Lookahead::FollowedBy(context) => (matcher(context), true),
                Lookahead::NotFollowedBy(context) => (matcher(context), false),
            });
            Some((kind, token, matcher(token.pattern.as_ref()?), context))
        });
        Self { tokens: tokens.collect() }
    }

    /// The kinds that win at `start` (several, if they tie), and where their pattern ends.
    pub fn longest(&self, input: &[u8], start: usize, mode: usize) -> Option<(Vec<usize>, usize)> {
        let mut matches = Vec::new();
        for (kind, token, pattern, context) in
            self.tokens.iter().filter(|(_, token, ..)| token.modes.contains(&mode))
        {
            let fits = |&end: &usize| {
                context
                    .as_ref()
                    .is_none_or(|(context, wanted)| context.ends(input, end).is_empty() != *wanted)
            };
            let is_literal = matches!(token.pattern, Some(Pattern::Literal(..) | Pattern::Spellings(_)));
            if let Some(end) = pattern.ends(input, start).into_iter().rev().find(fits) {
                matches.push(((token.until.is_some(), end, token.priority, is_literal), *kind));
            }
        }
        let mut best = matches.iter().map(|(rank, _)| *rank).max()?;
        if let Some((_, opener)) = matches.iter().find(|(rank, _)| *rank == best && best.0) {
            let token = self.tokens.iter().find(|(kind, ..)| kind == opener)?.1;
            let closer = token.until.as_ref()?.0.as_bytes();
            let closed = (best.1..=input.len()).find(|&at| input[at..].starts_with(closer));
            let is_longer = |rank: &(bool, usize, i64, bool)| {
                !rank.0 && closed.is_some_and(|at| rank.1 > at + closer.len())
            };
            best = matches.iter().map(|(rank, _)| *rank).filter(is_longer).max().unwrap_or(best);
        }
        Some((matches.iter().filter(|(rank, _)| *rank == best).map(|(_, kind)| *kind).collect(), best.1))
    }
}
