//! What a course writes otherwise than the notations do.

use super::scan::unquoted;

/// How the files of a class are to be read.
#[derive(Clone, Debug, Default)]
pub struct Conventions {
    /// In an expression, a `+` between two operands is a union.
    pub plus_is_union: bool,
    /// In a grammar or an expression, `/` parts alternatives.
    pub slash_is_choice: bool,
    /// More ways to write the empty word.
    pub empty_signs: Vec<String>,
    /// Those of the reference, sorted, when an answer is read. They stand for themselves, whatever else is said.
    pub terminals: Vec<String>,
}

impl Conventions {
    pub fn is_terminal(&self, name: &str) -> bool {
        self.terminals.binary_search_by(|terminal| terminal.as_str().cmp(name)).is_ok()
    }

    /// The terminals of several characters that can be typed without quotes.
    pub fn long_terminals(&self) -> impl Iterator<Item = &str> + Clone {
        let is_odd = |letter: char| letter.is_whitespace() || "|\"'".contains(letter);
        self.terminals
            .iter()
            .map(String::as_str)
            .filter(move |name| name.chars().count() > 1 && !name.contains(is_odd))
    }

    pub fn has_slash_choice(&self) -> bool {
        self.slash_is_choice && !self.is_terminal("/")
    }

    /// The text with `ε` for each sign of the empty word that stands alone.
    pub fn with_plain_epsilon(&self, mut text: String) -> String {
        let opens = |last: char| last.is_whitespace() || "|∪(,+/>→=;".contains(last);
        let closes = |next: char| next.is_whitespace() || "|∪),+/;-→".contains(next);
        for sign in self.empty_signs.iter().filter(|sign| !self.is_terminal(sign)) {
            let mut replaced = String::new();
            for line in text.split_inclusive('\n') {
                let mut copied = 0;
                for (at, rest) in unquoted(line).filter(|_| !line.trim_start().starts_with('#')) {
                    let is_alone =
                        rest.strip_prefix(sign).is_some_and(|after| after.chars().next().is_none_or(closes));
                    if is_alone && at >= copied && line[..at].chars().next_back().is_none_or(opens) {
                        replaced.extend([&line[copied..at], "ε"]);
                        copied = at + sign.len();
                    }
                }
                replaced += &line[copied..];
            }
            text = replaced;
        }
        text
    }
}
