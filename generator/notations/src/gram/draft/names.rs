//! Spells other notations' names for a `.gram` file, keeping them distinct.

use std::collections::HashSet;

#[derive(Clone, Debug)]
pub struct Names {
    taken: HashSet<String>,
}

impl Default for Names {
    /// Without the words that no rule can be called.
    fn default() -> Self {
        Self::without("_ pub mut error same_line".split(' '))
    }
}

impl Names {
    pub fn without<'a>(reserved: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: reserved.into_iter().map(str::to_owned).collect() }
    }

    /// The name itself, or else with the first number that makes it new.
    pub fn fresh(&mut self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name}_{number}"));
        let mut candidates = std::iter::once(name.to_owned()).chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

/// The words of a name: `HTTPVersion2` and `http-version2` have the same two.
fn words(name: &str) -> Vec<String> {
    let (letters, mut spaced) = (Vec::from_iter(name.chars()), String::new());
    for (at, &letter) in letters.iter().enumerate() {
        let ends_capitals = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && at > 0 && (letters[at - 1].is_lowercase() || ends_capitals) {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() || letter.is_ascii_digit() { letter } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

pub fn snake_case(name: &str) -> String {
    let joined = words(name).join("_");
    if joined.starts_with(char::is_alphabetic) { joined } else { format!("part{joined}") }
}

pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| {
        let (first, rest) = word.split_at(word.ceil_char_boundary(1));
        first.to_uppercase() + rest
    };
    snake_case(name).split('_').map(capitalised).collect()
}

/// A name for the token of a text: `PlusEquals` for `+=`.
pub fn name_of_text(text: &str) -> String {
    const SIGNS: &str = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "Tab Newline Return Blank Bang Quote Hash Dollar Percent Ampersand Apostrophe \
        OpenParen CloseParen Star Plus Comma Minus Dot Slash Colon Semicolon Less Equals Greater Question At \
        OpenBracket Backslash CloseBracket Caret Underscore Backquote OpenBrace Bar CloseBrace Tilde";
    if text.contains(char::is_alphanumeric) {
        return camel_case(text);
    }
    let name = |sign| SIGNS.find(sign).and_then(|at| NAMES.split(' ').nth(at)).unwrap_or("Sign");
    if text.is_empty() { "Empty".to_owned() } else { text.chars().take(4).map(name).collect() }
}
