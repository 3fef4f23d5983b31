//! Lists of letters and states, and the letters that people type for something else.

use std::collections::HashSet;

use super::scan::{self, Field};
use super::{Diagnostic, Result, Source, word};

/// The members of `a b`, `a, b` or `{a, b}`. A pair such as `(p,q)` is one, and so is a comma that stands apart.
pub fn list(text: &str) -> Vec<Field<'_>> {
    let text = text.trim();
    let inside = scan::within(text, '{', '}');
    let text = inside.filter(|inside| inside.trim() == *inside || inside.contains(',')).unwrap_or(text);
    let mut members = Vec::new();
    for field in scan::fields(text) {
        let before = scan::before(text, field.written);
        let is_pair = field.written.starts_with('(') && field.written.ends_with(')');
        if field.is_quoted || is_pair || field.is(",") && !before.ends_with(['"', '\'']) {
            members.push(field);
        } else {
            members.extend(field.written.split(',').filter(|part| !part.is_empty()).map(Field::bare));
        }
    }
    members
}

/// Refuses `a b # two letters`, where the comment would be read as more letters. `#` may be a letter, too.
pub fn refuse_comment(letters: &[Field], source: &Source) -> Result<(), Diagnostic> {
    let is_word =
        |field: &Field| !field.is_quoted && field.text.chars().filter(|it| it.is_alphabetic()).count() > 2;
    let Some(at) = letters.iter().position(|field| word::opens_comment(field.written)) else { return Ok(()) };
    let (before, after) = letters.split_at(at);
    if before.iter().any(|field| field.written.starts_with(char::is_alphanumeric))
        && after.iter().any(is_word)
    {
        let error = source.error(after[0].written, "a comment needs a line of its own");
        return Err(error.help("if it is a letter, put it between quotes"));
    }
    Ok(())
}

/// Whether a bare letter may be meant as the empty word. Some books write `e`, and keep their letters below it.
pub fn may_be_epsilon(letter: &str, others: &HashSet<&str>) -> bool {
    let is_early = |other: &&str| other.len() == 1 && "abce01()".contains(other);
    word::resembles_epsilon(letter)
        || letter == "^" && others.iter().all(|other| *other == "^" || !other.starts_with(['+', '*']))
        || letter == "e" && others.iter().all(is_early)
}

/// Whether a bare letter looks like the empty word, a word of the `others`, a choice or a pattern.
pub fn is_suspicious(letter: &str, others: &HashSet<&str>) -> bool {
    let is_range = letter.contains("..") || letter.chars().count() == 3 && letter.contains('-');
    let is_pattern = letter.contains(char::is_alphanumeric)
        && (is_range || letter.contains(['|', '+', '/', '*', ';', ':', '(', '[']));
    let is_word = letter.chars().count() > 1 && word::characters(letter).all(|one| others.contains(one));
    is_word || is_pattern || letter == "Σ" || may_be_epsilon(letter, others)
}

/// Warns of the first suspicious letter of some moves.
pub fn letter_warning<'a>(
    mut letters: impl Iterator<Item = &'a Field<'a>> + Clone,
    source: &Source,
) -> Option<Diagnostic> {
    let all: HashSet<&str> = letters.clone().map(|letter| &*letter.text).collect();
    let mut seen = HashSet::new();
    let letter = letters.find(|letter| {
        !letter.is_quoted && seen.insert(letter.written) && is_suspicious(letter.written, &all)
    })?;
    let warning = source.warning(letter.written, format!("`{}` is read as one letter", letter.text));
    let help = if may_be_epsilon(letter.written, &all) {
        "write `ε` or `eps` to read nothing"
    } else {
        "a word needs a move for each letter, and `a,b` reads either"
    };
    Some(warning.help(format!("{help}; an `alphabet` line silences this")))
}
