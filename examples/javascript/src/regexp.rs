//! The early errors of regular expressions. `regexp.gram` reads their patterns.

use std::num::ParseIntError;
use std::ops::Range;

use crate::Context;

mod grammar {
    syntagme::include_grammar!("regexp");
}

/// The groups of a pattern and the references to them, each by its place in the pattern.
#[derive(Default)]
pub(crate) struct Groups {
    count: usize,
    names: Vec<Range<usize>>,
    named_references: Vec<Range<usize>>,
    numbered_references: Vec<Range<usize>>,
    /// A `\k` without a name, which is a `k` unless some group has a name.
    stray_k: Option<Range<usize>>,
}

impl Groups {
    fn define(&mut self, name: Range<usize>) {
        self.count += 1;
        self.names.push(name);
    }
}

/// An end of a range in a class.
#[derive(Clone, Copy)]
enum Character {
    Code(u32),
    /// Without the flag `u` or `v`, a character beyond U+FFFF counts as its two surrogates.
    Units(u16, u16),
}

impl Character {
    /// The last character of a token.
    fn code_point(text: &str) -> Self {
        Self::Code(text.chars().next_back().map_or(0, u32::from))
    }

    fn code_units(text: &str) -> Self {
        match *text.chars().next_back().unwrap_or_default().encode_utf16(&mut [0; 2]) {
            [lead, trail] => Self::Units(lead, trail),
            _ => Self::code_point(text),
        }
    }

    fn control(text: &str) -> Self {
        Self::Code((text.as_bytes()[2] % 32).into())
    }

    fn first_and_last(self) -> (u32, u32) {
        match self {
            Self::Code(code) => (code, code),
            Self::Units(lead, trail) => (lead.into(), trail.into()),
        }
    }
}

fn surrogate_pair(text: &str) -> Result<Character, ParseIntError> {
    let (lead, trail) = (u32::from_str_radix(&text[2..6], 16)?, u32::from_str_radix(&text[8..], 16)?);
    Ok(Character::Code(0x10000 + ((lead - 0xD800) << 10) + (trail - 0xDC00)))
}

fn check_range(low: Character, high: Character) -> Result<(), &'static str> {
    if low.first_and_last().1 > high.first_and_last().0 { Err("this range is out of order") } else { Ok(()) }
}

fn check_bounds(text: &str) -> Result<(), &'static str> {
    let (least, most) = text[1..text.len() - 1].split_once(',').unwrap_or_default();
    match (least.parse::<f64>(), most.parse::<f64>()) {
        (Ok(least), Ok(most)) if least > most => Err("these bounds are out of order"),
        _ => Ok(()),
    }
}

/// Whether `\p{…}` names a property of strings.
fn has_strings(escape: &str) -> bool {
    matches!(
        &escape[3..escape.len() - 1],
        "Basic_Emoji"
            | "Emoji_Keycap_Sequence"
            | "RGI_Emoji"
            | "RGI_Emoji_Flag_Sequence"
            | "RGI_Emoji_Modifier_Sequence"
            | "RGI_Emoji_Tag_Sequence"
            | "RGI_Emoji_ZWJ_Sequence"
    )
}

fn refuse_strings(has_strings: bool) -> Result<bool, &'static str> {
    if has_strings { Err("a class of strings needs the flag `v`, and cannot be negated") } else { Ok(false) }
}

pub(crate) fn is_identifier_name(text: &str) -> bool {
    grammar::parse_identifier_name(text, &mut Groups::default()).is_ok_and(|name| name == text)
}

impl Context<'_> {
    /// `pattern` has its opening `/`, which stands at `start` in the source.
    pub(crate) fn check_regular_expression(&mut self, start: usize, pattern: &str, flags: &str) {
        let (is_unicode, has_sets) = (flags.contains('u'), flags.contains('v'));
        let known = "dgimsuvy".chars().filter(|&flag| flags.contains(flag)).count();
        if known != flags.len() || is_unicode && has_sets {
            let at = start + pattern.len() + 1;
            let message = "the flags are `d`, `g`, `i`, `m`, `s`, `y`, and `u` or `v`, each at most once";
            return self.error(at..at + flags.len(), message);
        }
        let mut groups = Groups::default();
        let parsed = match (has_sets, is_unicode) {
            (true, _) => grammar::parse_unicode_sets_pattern(pattern, &mut groups),
            (_, true) => grammar::parse_unicode_pattern(pattern, &mut groups),
            _ => grammar::parse_pattern(pattern, &mut groups),
        };
        let fault = match &parsed {
            Ok(()) => self.check_groups(pattern, groups, is_unicode || has_sets).err(),
            Err(error) => Some((error.span(), error.message())),
        };
        if let Some((at, message)) = fault {
            self.error(start + at.start..start + at.end, format!("in this regular expression: {message}"));
        }
    }

    fn check_groups(
        &mut self,
        pattern: &str,
        groups: Groups,
        is_unicode: bool,
    ) -> Result<(), (Range<usize>, &'static str)> {
        if groups.names.is_empty() && !is_unicode {
            return Ok(());
        }
        let mut name_at = |at: &Range<usize>| {
            self.unescape_name(&pattern[at.clone()]).ok_or((at.clone(), "this is not a valid name"))
        };
        let mut names = std::collections::BTreeSet::new();
        for at in groups.names {
            if !names.insert(name_at(&at)?) {
                return Err((at, "two groups have this name"));
            }
        }
        for at in groups.named_references {
            if !names.contains(name_at(&at)?) {
                return Err((at, "no group has this name"));
            }
        }
        for at in groups.numbered_references {
            if !pattern[at.start + 1..at.end].parse().is_ok_and(|number: usize| number <= groups.count) {
                return Err((at, "no group has this number"));
            }
        }
        groups.stray_k.map_or(Ok(()), |at| Err((at, r"`\k` needs the name of a group")))
    }
}
