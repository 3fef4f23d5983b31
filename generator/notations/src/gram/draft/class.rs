//! Sets of characters.

use std::fmt::{self, Write};

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    set: ClassUnicode,
    /// How to write one that has a Unicode property, whose ranges would fill pages.
    spelling: Option<String>,
}

impl Class {
    pub fn none() -> Self {
        Self::of([])
    }

    pub fn any() -> Self {
        Self::of([('\0', char::MAX)])
    }

    pub fn single(character: char) -> Self {
        Self::of([(character, character)])
    }

    pub fn of(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let ranges = ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last));
        Self { set: ClassUnicode::new(ranges), spelling: None }
    }

    /// The characters among these code points. Surrogates are none.
    pub fn between(first: u32, last: u32) -> Self {
        let first = char::from_u32(first).or((first < 0xE000).then_some('\u{E000}'));
        let last = char::from_u32(last).unwrap_or(if last < 0xE000 { '\u{D7FF}' } else { char::MAX });
        Self::of(first.filter(|&first| first <= last).map(|first| (first, last)))
    }

    /// A class as the regex crate writes it, such as `\p{Lu}`.
    pub fn written(regex: &str) -> Option<Self> {
        let set = match regex_syntax::parse(regex).ok()?.into_kind() {
            HirKind::Class(hir::Class::Unicode(set)) => set,
            HirKind::Literal(text) => Self::single(str::from_utf8(&text.0).ok()?.parse().ok()?).set,
            _ => return None,
        };
        Some(Self { spelling: (!set.is_ascii()).then(|| regex.to_owned()), set })
    }

    pub fn ranges(&self) -> impl Iterator<Item = (char, char)> {
        self.set.iter().map(|range| (range.start(), range.end()))
    }

    pub fn is_empty(&self) -> bool {
        self.set.ranges().is_empty()
    }

    pub fn contains(&self, character: char) -> bool {
        self.ranges().any(|(first, last)| (first..=last).contains(&character))
    }

    /// Its character, if it has just one.
    pub fn only(&self) -> Option<char> {
        let [range] = self.set.ranges() else { return None };
        (range.start() == range.end()).then_some(range.start())
    }

    pub fn union(mut self, other: &Self) -> Self {
        if self.spelling.is_some() || other.spelling.is_some() {
            self.spelling = Some(format!("[{}{}]", self.members(), other.members()));
        }
        self.set.union(&other.set);
        self
    }

    pub fn minus(mut self, other: &Self) -> Self {
        if self.spelling.is_some() || other.spelling.is_some() {
            self.spelling = Some(format!("[^[^{}]{}]", self.members(), other.members()));
        }
        self.set.difference(&other.set);
        self
    }

    pub fn negated(mut self) -> Self {
        self.spelling = self.spelling.is_some().then(|| format!("[^{}]", self.members()));
        self.set.negate();
        self
    }

    /// With both cases of each letter. `k` does not bring in the Kelvin sign.
    pub fn caseless(self) -> Self {
        let beyond = Self::of([('\u{80}', char::MAX)]);
        let folded = |outside: &Self| {
            let mut part = Self::of(self.ranges()).minus(outside);
            part.set.case_fold_simple();
            part.minus(outside)
        };
        let added = folded(&beyond).union(&folded(&beyond.clone().negated())).minus(&Self::of(self.ranges()));
        if added.is_empty() { self } else { self.union(&added) }
    }

    /// What stands between its brackets.
    fn members(&self) -> String {
        if let Some(spelling) = &self.spelling {
            let inside = spelling.strip_prefix('[').filter(|rest| !rest.starts_with('^'));
            return inside.and_then(|rest| rest.strip_suffix(']')).unwrap_or(spelling).to_owned();
        }
        let member = |character| escaped(character, r"\[]^-&~");
        let range = |(first, last): (char, char)| match last as u32 - first as u32 {
            0 => member(first),
            1 => member(first) + &member(last),
            _ => format!("{}-{}", member(first), member(last)),
        };
        self.ranges().map(range).collect()
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.spelling, self.only()) {
            (Some(spelling), _) => f.write_str(spelling),
            (_, Some(only)) => f.write_str(&escaped(only, OPERATORS)),
            _ if self.is_empty() => f.write_str(r"[^\s\S]"),
            _ if self.contains('\0') && self.contains(char::MAX) => match self.clone().negated() {
                others if others.is_empty() => f.write_str("(?s:.)"),
                others if others.only() == Some('\n') => f.write_char('.'),
                others => write!(f, "[^{}]", others.members()),
            },
            _ => write!(f, "[{}]", self.members()),
        }
    }
}

/// The characters that need a backslash outside a class.
pub(super) const OPERATORS: &str = r"\.+*?()|[]{}^$";

pub(super) fn escaped(character: char, operators: &str) -> String {
    match character {
        '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if operators.contains(character) => format!("\\{character}"),
        ' '..='~' => character.into(),
        '\0'..='\u{FF}' => format!("\\x{:02X}", character as u32),
        _ => format!("\\u{{{:X}}}", character as u32),
    }
}
