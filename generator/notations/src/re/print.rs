//! Prints an expression so that it reads back unchanged.

use syntagme_theory::regular::Expression;

use super::long_letter;
use crate::common::{tidy, word};

/// The text of a file. It has an `%alphabet` line only if the expression does not tell its letters.
pub fn print(expression: &Expression, letters: &[String]) -> String {
    let mut is_mentioned = vec![false; letters.len()];
    mark_letters(expression, &mut is_mentioned);
    let text = show(expression, letters) + "\n";
    if !is_mentioned.contains(&false) && letters.iter().all(|letter| long_letter(letter).is_none()) {
        return text;
    }
    let declared = |letter: &String| word::quote_if(letter.contains([',', ':', '=', '{', '}']), letter);
    format!("%alphabet {}\n{text}", letters.iter().map(declared).collect::<Vec<_>>().join(" "))
}

fn mark_letters(expression: &Expression, is_mentioned: &mut [bool]) {
    if let Expression::Letters(letters) = expression {
        letters.iter().for_each(|&letter| is_mentioned[letter] = true);
    }
    expression.parts().iter().for_each(|part| mark_letters(part, is_mentioned));
}

/// The expression alone.
pub fn show(expression: &Expression, letters: &[String]) -> String {
    let has_long_letters = letters.iter().any(|letter| long_letter(letter).is_some());
    let mut printer = Printer { letters, has_long_letters, text: String::new() };
    printer.write(expression, Binding::Choice);
    printer.text
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Repeat,
    Atom,
}

struct Printer<'a> {
    letters: &'a [String],
    has_long_letters: bool,
    text: String,
}

impl Printer<'_> {
    /// Fewer letters than this read better as `a|b|c` than as a class.
    const SMALLEST_CLASS: usize = 4;
    /// The reader takes the letters of a class no larger than this as its alphabet.
    const LARGEST_CLASS: usize = 256;

    fn write(&mut self, expression: &Expression, needed: Binding) {
        let binding = match expression {
            Expression::Letters(letters) if letters.len() > 1 && self.class(letters).is_none() => {
                Binding::Choice
            }
            Expression::Choice(parts) if !parts.is_empty() => Binding::Choice,
            Expression::Sequence(parts) if !parts.is_empty() => Binding::Sequence,
            Expression::Repeat { .. } => Binding::Repeat,
            _ => Binding::Atom,
        };
        self.text += if binding < needed { "(" } else { "" };
        match expression {
            Expression::Letters(letters) => self.write_letters(letters),
            Expression::Choice(parts) if parts.is_empty() => self.text += "∅",
            Expression::Sequence(parts) if parts.is_empty() => self.text += "ε",
            Expression::Sequence(parts) => parts.iter().for_each(|part| self.write(part, Binding::Sequence)),
            Expression::Choice(parts) => {
                for (at, part) in parts.iter().enumerate() {
                    self.text += if at > 0 { "|" } else { "" };
                    self.write(part, Binding::Choice);
                }
            }
            Expression::Repeat { inner, min, max } => {
                self.write(inner, Binding::Atom);
                self.text += &match (*min, *max) {
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (0, Some(1)) => "?".into(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) if min == max => format!("{{{min}}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
            }
        }
        self.text += if binding < needed { ")" } else { "" };
    }

    fn write_letters(&mut self, letters: &[usize]) {
        let spell = |&letter: &usize| {
            let name = &self.letters[letter];
            long_letter(name).unwrap_or_else(|| name.chars().map(|only| self.escaped(only)).collect())
        };
        self.text += &match self.class(letters) {
            _ if letters.is_empty() => "∅".into(),
            Some(class) => class,
            None => letters.iter().map(spell).collect::<Vec<_>>().join("|"),
        };
    }

    /// `[a-z_]`, if the letters are enough and each is one character.
    fn class(&self, letters: &[usize]) -> Option<String> {
        if !(Self::SMALLEST_CLASS..=Self::LARGEST_CLASS).contains(&letters.len()) {
            return None;
        }
        let characters: Vec<char> =
            letters.iter().map(|&letter| self.letters[letter].parse().ok()).collect::<Option<_>>()?;
        let runs = characters.chunk_by(|&a, &b| a as u32 + 1 == b as u32).map(|run| match *run {
            [first, _, .., last] => format!("{}-{}", self.escaped(first), self.escaped(last)),
            _ => run.iter().map(|&character| self.escaped(character)).collect(),
        });
        Some(format!("[{}]", runs.collect::<String>()))
    }

    fn escaped(&self, character: char) -> String {
        let text = character.to_string();
        let is_plain = match character {
            '<' | '"' => !self.has_long_letters,
            'ε' | 'λ' | 'Σ' => false,
            _ => character.is_ascii_graphic() || character.is_alphanumeric() && tidy(&text) == text,
        };
        match character {
            '%' | '/' => format!("\\{character}"),
            _ if is_plain => regex_syntax::escape(&text),
            _ => format!("\\x{{{:X}}}", character as u32),
        }
    }
}
