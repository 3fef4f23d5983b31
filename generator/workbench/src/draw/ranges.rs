//! Sets of letters and of characters, written so that they can be read on an edge.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::label;
use crate::common::word;

const COLUMNS: usize = 24;
/// A shorter run of letters is clearer in full.
const SHORTEST_RANGE: usize = 4;

/// A letter of a course's alphabet, in quotes if it could be taken for a label's own punctuation.
pub fn letter(name: &str) -> String {
    word::quote_if(name.contains([',', '–', '→']), name)
}

/// `ε, 0–9, x, y`, where `None` is ε.
pub fn letters(mut letters: Vec<Option<&str>>) -> Vec<String> {
    letters.sort_unstable();
    letters.dedup();
    let code = |name: &Option<&str>| {
        name.and_then(|name| name.parse::<char>().ok()).filter(|only| only.is_alphanumeric()).map(u32::from)
    };
    let name = |name: &Option<&str>| name.map_or("ε".to_owned(), |name| label::visible(&letter(name)));
    let mut pieces = Vec::new();
    for run in letters.chunk_by(|one, next| code(one).is_some_and(|one| code(next) == Some(one + 1))) {
        match run {
            [first, .., last] if run.len() >= SHORTEST_RANGE => {
                pieces.push(format!("{}–{}, ", name(first), name(last)));
            }
            _ => pieces.extend(run.iter().map(|each| name(each) + ", ")),
        }
    }
    pieces.last_mut().into_iter().for_each(|last| last.truncate(last.len() - ", ".len()));
    label::joined(pieces.iter().map(String::as_str), COLUMNS)
}

/// The classes that would take hundreds of ranges to spell out.
static NAMED: LazyLock<Vec<(&str, ClassUnicode)>> = LazyLock::new(|| {
    let names = r"\s \d \w \p{L} \p{Lu} \p{Ll} \p{N} \p{Alphabetic} \p{XID_Start} \p{XID_Continue}";
    let class = |name| match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some((name, class)),
        _ => None,
    };
    names.split(' ').filter_map(class).collect()
});

/// One character, or the shortest class of a regular expression that is found for these ranges.
pub fn characters(ranges: &[(char, char)]) -> Vec<String> {
    let set = ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)));
    let mut others = set.clone();
    others.negate();
    match set.ranges() {
        [only] if only.start() == only.end() => return vec![character(only.start())],
        _ if members(&others).is_empty() => return vec!["any".into()],
        _ => {}
    }
    let mut spellings = Vec::new();
    for (opener, set) in [("[", &set), ("[^", &others)] {
        spellings.push([vec![opener.to_owned()], members(set)].concat());
        for (name, class) in NAMED.iter() {
            let (mut extra, mut lacking) = (set.clone(), class.clone());
            extra.difference(class);
            lacking.difference(set);
            let mut pieces = [vec![opener.to_owned(), (*name).to_owned()], members(&extra)].concat();
            if !lacking.ranges().is_empty() {
                pieces.extend([vec!["--[".to_owned()], members(&lacking), vec!["]".to_owned()]].concat());
            }
            spellings.push(pieces);
        }
    }
    let length = |pieces: &Vec<String>| pieces.iter().map(String::len).sum::<usize>();
    let mut pieces = spellings.into_iter().min_by_key(length).unwrap_or_default();
    pieces.last_mut().into_iter().for_each(|last| last.push(']'));
    label::joined(pieces.iter().map(String::as_str), COLUMNS)
}

fn members(set: &ClassUnicode) -> Vec<String> {
    let member = |one: char| if r"\[]^-".contains(one) { format!("\\{one}") } else { character(one) };
    let range = |range: &ClassUnicodeRange| match u32::from(range.end()) - u32::from(range.start()) {
        0 => member(range.start()),
        1 => member(range.start()) + &member(range.end()),
        _ => format!("{}-{}", member(range.start()), member(range.end())),
    };
    set.iter().map(range).collect()
}

fn character(character: char) -> String {
    match character {
        ' ' => "␣".into(),
        '\t' | '\n' | '\r' => character.escape_default().collect(),
        _ if character.is_ascii_graphic() || character.is_alphanumeric() && character < '\u{590}' => {
            character.into()
        }
        ..='\u{FF}' => format!("\\x{:02X}", u32::from(character)),
        _ => format!("\\u{{{:X}}}", u32::from(character)),
    }
}
