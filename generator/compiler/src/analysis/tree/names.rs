//! Makes Rust names from those of a grammar.

use std::collections::HashMap;

use crate::read::rust::is_keyword;

const PUNCTUATION: [(char, &str); 35] = [
    ('!', "bang"),
    ('"', "double quote"),
    ('#', "hash"),
    ('$', "dollar"),
    ('%', "percent"),
    ('&', "ampersand"),
    ('\'', "quote"),
    ('(', "open paren"),
    (')', "close paren"),
    ('*', "star"),
    ('+', "plus"),
    (',', "comma"),
    ('-', "minus"),
    ('.', "dot"),
    ('/', "slash"),
    (':', "colon"),
    (';', "semicolon"),
    ('<', "less"),
    ('=', "equal"),
    ('>', "greater"),
    ('?', "question"),
    ('@', "at"),
    ('[', "open bracket"),
    ('\\', "backslash"),
    (']', "close bracket"),
    ('^', "caret"),
    ('_', "underscore"),
    ('`', "backquote"),
    ('{', "open brace"),
    ('|', "bar"),
    ('}', "close brace"),
    ('~', "tilde"),
    ('\n', "newline"),
    ('\t', "tab"),
    (' ', "space"),
];

/// The lower-case words of a name, from which it is spelled in any case. There is one at least.
#[derive(Clone, Debug)]
pub struct Words(Vec<String>);

impl Words {
    /// From `field_list`, `FieldList` or `pair<Name, ",">`.
    pub fn of_name(name: &str) -> Self {
        let mut spaced = String::new();
        let mut follows_lower = false;
        for character in name.chars() {
            if character.is_uppercase() && follows_lower {
                spaced.push(' ');
            }
            follows_lower = character.is_lowercase() || character.is_ascii_digit();
            let is_kept = character.is_ascii_alphanumeric() || is_plain_letter(character);
            spaced.extend(if is_kept { character } else { ' ' }.to_lowercase());
        }
        let mut words: Vec<String> = spaced.split_whitespace().map(str::to_owned).collect();
        if words.first().is_none_or(|first| first.starts_with(|first: char| first.is_ascii_digit())) {
            words.insert(0, "symbol".to_owned());
        }
        Self(words)
    }

    /// From the text of a literal token: `<=` is "less equal".
    pub fn of_literal(text: &str) -> Self {
        let has_letters = text.contains(char::is_alphanumeric);
        let mut spelled = String::new();
        for character in text.chars() {
            match PUNCTUATION.iter().find(|&&(known, _)| known == character) {
                Some(_) if has_letters && matches!(character, '_' | ' ') => spelled.push(' '),
                Some((_, name)) => spelled += &format!(" {name} "),
                None if character.is_ascii_alphanumeric() || is_plain_letter(character) => {
                    spelled.push(character)
                }
                None => spelled += &format!(" u{:x} ", u32::from(character)),
            }
        }
        Self::of_name(&spelled)
    }

    /// From a token's name, which may be a quoted literal or pattern.
    pub fn of_token(name: &str, literal: Option<&str>) -> Self {
        match literal {
            Some(text) if name.starts_with('"') => Self::of_literal(text),
            _ if name.contains('"') => Self::of_name("pattern"),
            _ => Self::of_name(name),
        }
    }

    #[must_use]
    pub fn and(&self, other: &Self) -> Self {
        Self([&self.0[..], &other.0].concat())
    }

    #[must_use]
    pub fn plural(mut self) -> Self {
        let last = self.0.pop().unwrap_or_default();
        match last.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u'])) {
            Some(stem) => self.0.push(format!("{stem}ies")),
            None if ["ss", "x", "ch", "sh"].iter().any(|end| last.ends_with(end)) => self.0.push(last + "es"),
            None if last.ends_with('s') => self.0.extend([last, "list".to_owned()]),
            None => self.0.push(last + "s"),
        }
        self
    }

    pub fn snake(&self) -> String {
        self.0.join("_")
    }

    pub fn camel(&self) -> String {
        let capitalised = |word: &String| {
            let mut characters = word.chars();
            characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect::<String>()
        };
        self.0.iter().map(capitalised).collect()
    }
}

/// A Latin, Greek, Cyrillic, Japanese, Chinese or Korean letter, which is sure to be legal in a name.
fn is_plain_letter(character: char) -> bool {
    character.is_alphabetic()
        && matches!(character, 'À'..='ɏ' | 'Α'..='ω' | 'Ѐ'..='џ' | 'ぁ'..='ゖ' | 'ァ'..='ヺ' | '一'..='鿿' | '가'..='힣')
}

/// The names that one scope has given out, each with the last number that was put after it.
#[derive(Debug, Default)]
pub struct Scope(HashMap<String, usize>);

impl Scope {
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The name, with `_` after it if it is a keyword, and a number if it is taken.
    pub fn claim(&mut self, name: &str) -> String {
        let first = if is_keyword(name) { format!("{name}_") } else { name.to_owned() };
        let (mut free, mut number) = (first.clone(), self.0.get(&first).copied().unwrap_or(1));
        while self.has(&free) {
            number += 1;
            free = format!("{name}{number}");
        }
        self.0.extend([(free.clone(), 1), (first, number)]);
        free
    }
}
