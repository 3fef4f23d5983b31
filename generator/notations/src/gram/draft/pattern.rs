//! The patterns of tokens, as trees.

use std::collections::{HashMap, HashSet};
use std::fmt;

use super::class::{OPERATORS, escaped};
use super::{Class, Comment};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Only a text in ASCII ignores case.
    Text {
        text: String,
        ignores_case: bool,
    },
    Class(Class),
    /// A subpattern.
    Named(String),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        item: Box<Pattern>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    /// One of the regex crate, such as `\z`.
    Anchor(&'static str),
    /// A whole pattern that is already a regular expression. Nothing looks inside it.
    Regex(String),
}

impl Default for Pattern {
    fn default() -> Self {
        Self::NOTHING
    }
}

impl From<Class> for Pattern {
    fn from(class: Class) -> Self {
        match class.only() {
            Some(only) => Self::text(only),
            None if class.is_empty() => Self::NOTHING,
            None => Self::Class(class),
        }
    }
}

impl Pattern {
    pub const NOTHING: Self = Self::Choice(Vec::new());

    pub fn text(text: impl Into<String>) -> Self {
        Self::Text { text: text.into(), ignores_case: false }
    }

    pub fn cased(text: &str, ignores_case: bool) -> Self {
        match () {
            () if !ignores_case || !text.contains(char::is_alphabetic) => Self::text(text),
            () if text.is_ascii() => Self::Text { text: text.to_owned(), ignores_case },
            () => Self::sequence(text.chars().map(|letter| Class::single(letter).caseless().into())),
        }
    }

    pub fn sequence(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut all: Vec<Self> = Vec::new();
        for part in
            parts.into_iter().flat_map(|it| if let Self::Sequence(parts) = it { parts } else { vec![it] })
        {
            match (all.last_mut(), part) {
                (_, part) if part == Self::NOTHING => return part,
                (_, Self::Text { text, .. }) if text.is_empty() => {}
                (Some(Self::Text { text, ignores_case }), Self::Text { text: more, ignores_case: also })
                    if *ignores_case == also =>
                {
                    text.push_str(&more)
                }
                (_, part) => all.push(part),
            }
        }
        if all.len() > 1 { Self::Sequence(all) } else { all.pop().unwrap_or(Self::text("")) }
    }

    /// Neighbours of one character each become a class.
    pub fn choice(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut all: Vec<Self> = Vec::new();
        for part in
            parts.into_iter().flat_map(|it| if let Self::Choice(parts) = it { parts } else { vec![it] })
        {
            match (all.last().and_then(Self::class), part.class()) {
                (Some(last), Some(class)) => _ = all.splice(all.len() - 1.., [last.union(&class).into()]),
                _ => all.push(part),
            }
        }
        if all.len() == 1 { all.remove(0) } else { Self::Choice(all) }
    }

    pub fn repeated(self, (min, max): (u32, Option<u32>), is_lazy: bool) -> Self {
        match (min, max) {
            (1, Some(1)) => self,
            (1.., _) if self == Self::NOTHING => self,
            _ if max == Some(0) || self == Self::NOTHING || self == Self::text("") => Self::text(""),
            _ => Self::Repeat { item: Box::new(self), min, max, is_lazy },
        }
    }

    fn class(&self) -> Option<Class> {
        match self {
            Self::Class(class) => Some(class.clone()),
            Self::Text { text, ignores_case } => Some(class_of(text.parse().ok()?, *ignores_case)),
            _ => None,
        }
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self, Self::Repeat { is_lazy: true, .. })
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat { item, .. } => std::slice::from_ref(item),
            _ => &[],
        }
    }

    /// The subpatterns that it names.
    pub fn references(&self) -> Vec<&str> {
        if let Self::Named(name) = self {
            vec![name]
        } else {
            self.parts().iter().flat_map(Self::references).collect()
        }
    }

    /// The same, with each name replaced.
    pub fn substituted(&self, replacement: &dyn Fn(&str) -> Self) -> Self {
        let parts = self.parts().iter().map(|part| part.substituted(replacement));
        match *self {
            Self::Named(ref name) => replacement(name),
            Self::Choice(_) => Self::choice(parts),
            Self::Sequence(_) => Self::sequence(parts),
            Self::Repeat { min, max, is_lazy, .. } => Self::sequence(parts).repeated((min, max), is_lazy),
            _ => self.clone(),
        }
    }
}

pub(super) fn class_of(character: char, ignores_case: bool) -> Class {
    let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
    if ignores_case { Class::of(cases.map(|case| (case, case))) } else { Class::single(character) }
}

/// As a regular expression.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text { text, ignores_case } => {
                match (self.class(), text.chars().map(|it| escaped(it, OPERATORS))) {
                    (Some(class), _) => write!(f, "{class}"),
                    (_, text) if *ignores_case => write!(f, "(?i-u:{})", String::from_iter(text)),
                    (_, text) => f.write_str(&String::from_iter(text)),
                }
            }
            Self::Class(class) => write!(f, "{class}"),
            Self::Named(name) => write!(f, "(?&{name})"),
            Self::Anchor(anchor) => f.write_str(anchor),
            Self::Regex(regex) => f.write_str(regex),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| match part {
                Self::Choice(_) => write!(f, "({part})"),
                _ => write!(f, "{part}"),
            }),
            Self::Choice(parts) if parts.is_empty() => write!(f, "{}", Class::none()),
            Self::Choice(parts) => f.write_str(&Vec::from_iter(parts.iter().map(Self::to_string)).join("|")),
            Self::Repeat { item, min, max, is_lazy } => {
                let is_one = matches!(**item, Self::Named(_)) || item.class().is_some();
                if is_one {
                    write!(f, "{item}")?
                } else {
                    write!(f, "({item})")?
                }
                match (min, max) {
                    (0, None) => f.write_str("*"),
                    (1, None) => f.write_str("+"),
                    (0, Some(1)) => f.write_str("?"),
                    (_, None) => write!(f, "{{{min},}}"),
                    (_, Some(max)) if min == max => write!(f, "{{{min}}}"),
                    (_, Some(max)) => write!(f, "{{{min},{max}}}"),
                }?;
                f.write_str(if *is_lazy { "?" } else { "" })
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Subpattern {
    pub comment: Comment,
    pub name: String,
    pub pattern: Pattern,
}

/// Subpatterns, each of which names only earlier ones.
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    all: Vec<Subpattern>,
    facts: HashMap<String, Facts>,
}

/// What is known of a subpattern, so that no question walks through it twice.
#[derive(Clone, Debug)]
struct Facts {
    index: usize,
    is_nullable: bool,
    class: Option<Class>,
    literal: Option<Pattern>,
}

impl Definitions {
    /// Names can double a text at each step, and a longer one gains nothing from being a literal.
    const LONGEST_LITERAL: usize = 200;

    pub fn add(&mut self, subpattern: Subpattern) {
        let pattern = &subpattern.pattern;
        let (class, literal) = (self.class(pattern), self.literal(pattern));
        let facts = Facts { index: self.all.len(), is_nullable: self.is_nullable(pattern), class, literal };
        self.facts.insert(subpattern.name.clone(), facts);
        self.all.push(subpattern);
    }

    pub fn get(&self, name: &str) -> Option<&Subpattern> {
        Some(&self.all[self.facts.get(name)?.index])
    }

    /// Those that some patterns name, at any depth.
    pub fn needed_by<'a>(&self, patterns: impl IntoIterator<Item = &'a Pattern>) -> Vec<&Subpattern> {
        let mut wanted: HashSet<&str> = HashSet::new();
        patterns.into_iter().for_each(|pattern| wanted.extend(pattern.references()));
        for subpattern in self.all.iter().rev() {
            if wanted.contains(&*subpattern.name) {
                wanted.extend(subpattern.pattern.references());
            }
        }
        self.all.iter().filter(|it| wanted.contains(&*it.name)).collect()
    }

    /// Whether a part of the pattern, or of a subpattern that it needs, passes a test.
    pub fn has(&self, pattern: &Pattern, test: impl Fn(&Pattern) -> bool) -> bool {
        let mut open =
            Vec::from_iter(self.needed_by([pattern]).into_iter().map(|it| &it.pattern).chain([pattern]));
        std::iter::from_fn(|| open.pop().inspect(|part| open.extend(part.parts()))).any(test)
    }

    pub fn is_nullable(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Text { text, .. } => text.is_empty(),
            Pattern::Named(name) => self.facts.get(name).is_some_and(|it| it.is_nullable),
            Pattern::Sequence(parts) => parts.iter().all(|part| self.is_nullable(part)),
            Pattern::Choice(parts) => parts.iter().any(|part| self.is_nullable(part)),
            Pattern::Repeat { item, min, .. } => *min == 0 || self.is_nullable(item),
            Pattern::Anchor(_) => true,
            Pattern::Class(_) | Pattern::Regex(_) => false,
        }
    }

    /// Its characters, if each of its texts is one character.
    pub fn class(&self, pattern: &Pattern) -> Option<Class> {
        match pattern {
            Pattern::Named(name) => self.facts.get(name)?.class.clone(),
            Pattern::Choice(parts) => {
                parts.iter().try_fold(Class::none(), |all, part| Some(all.union(&self.class(part)?)))
            }
            _ => pattern.class(),
        }
    }

    /// The same as a [`Pattern::Text`], if it is one text, or one text in any case.
    pub fn literal(&self, pattern: &Pattern) -> Option<Pattern> {
        match pattern {
            Pattern::Text { .. } => Some(pattern.clone()),
            Pattern::Named(name) => self.facts.get(name)?.literal.clone(),
            Pattern::Sequence(parts) => {
                let (mut whole, mut cases) = (String::new(), HashSet::new());
                for part in parts {
                    let Pattern::Text { text, ignores_case } = self.literal(part)? else { return None };
                    cases.extend(text.contains(char::is_alphabetic).then_some(ignores_case));
                    whole += &text;
                }
                let is_literal = cases.len() < 2 && whole.len() <= Self::LONGEST_LITERAL;
                let literal = is_literal.then(|| Pattern::cased(&whole, cases.contains(&true)));
                literal.filter(|it| matches!(it, Pattern::Text { .. }))
            }
            _ => {
                let class = self.class(pattern)?;
                let letter = class.ranges().next()?.0.to_ascii_lowercase();
                let caseless =
                    (class == class_of(letter, true)).then(|| Pattern::cased(&letter.to_string(), true));
                class.only().map(Pattern::text).or(caseless)
            }
        }
    }
}

/// The numbers of some definitions, each after those that it refers to. One that leads to a cycle is left
/// out, and so is one at the top of a chain too long to walk recursively.
pub fn in_dependency_order(references: &[Vec<usize>]) -> Vec<usize> {
    const LONGEST_CHAIN: usize = 50;
    let (mut order, mut is_placed) = (Vec::new(), vec![false; references.len()]);
    for _ in 0..LONGEST_CHAIN {
        let is_ready = |&at: &usize| !is_placed[at] && references[at].iter().all(|&it| is_placed[it]);
        let ready: Vec<usize> = (0..references.len()).filter(is_ready).collect();
        ready.iter().for_each(|&at| is_placed[at] = true);
        order.extend(ready);
    }
    order
}
