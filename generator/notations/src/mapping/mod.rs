//! Morphisms and substitutions, as `map`, `unmap` and `substitute` take them.
//!
//! ```text
//! x -> a b        a word; ε or nothing erases x
//! y -> a | b b    several words, for `substitute`
//! z -> @file.re   the language of a file in any notation, for `substitute`
//! ```
//!
//! Rules are parted by line breaks, `;` or `,`. A letter with no rule stands for itself.

use std::collections::{HashMap, HashSet};

use crate::common::scan::{self, Field};
use crate::common::{Context, Result, Source, word};
use crate::description::Description;
use crate::notation;

/// What one letter is replaced by.
pub enum Image {
    Words(Vec<Vec<String>>),
    Language(Box<Description>),
}

/// Reads a substitution. `alphabet` is that of the language that it is applied to.
pub fn read_substitution(
    source: &Source,
    alphabet: &[&str],
    context: &mut Context,
) -> Result<Vec<(String, Image)>> {
    let (rules, by_letters) = rules(source)?;
    warn_of_unknown_letters(source, &rules, alphabet, context);
    let mut images = Vec::new();
    for rule in &rules {
        let image = match rule.right.strip_prefix('@').map(str::trim).filter(|file| !file.is_empty()) {
            Some(file) => {
                let alone = || source.error(file, "no other file can be read from here");
                let file = source.loader.as_ref().ok_or_else(alone)?.load(file.trim_matches('"'), context)?;
                Image::Language(Box::new(notation::read(&file, None, context)?))
            }
            None if rule.right == "∅" => Image::Words(Vec::new()),
            None => Image::Words(
                cut(rule.right, &['|']).into_iter().map(|part| image(part, by_letters)).collect(),
            ),
        };
        images.push((rule.letter.text.to_string(), image));
    }
    Ok(images)
}

/// Reads the morphism of `map`. `alphabet` is that of the language that it is applied to.
pub fn read_morphism(
    source: &Source,
    alphabet: &[&str],
    context: &mut Context,
) -> Result<Vec<(String, Vec<String>)>> {
    let (rules, by_letters) = rules(source)?;
    warn_of_unknown_letters(source, &rules, alphabet, context);
    let read = |rule: &Rule| Ok((rule.letter.text.to_string(), image(one_word(source, rule)?, by_letters)));
    rules.iter().map(read).collect()
}

/// Reads the morphism of `unmap`, whose images are words over `alphabet`. Only the letters that it
/// lists make up the result's alphabet.
pub fn read_morphism_into(source: &Source, alphabet: &[&str]) -> Result<Vec<(String, Vec<String>)>> {
    let read = |rule: &Rule| {
        let image = word::read_part(source, one_word(source, rule)?, alphabet)?;
        Ok((rule.letter.text.to_string(), image.into_iter().map(|letter| letter.text).collect()))
    };
    rules(source)?.0.iter().map(read).collect()
}

struct Rule<'a> {
    letter: Field<'a>,
    right: &'a str,
}

/// The rules, and whether `ab` in an image is two letters: yes, unless some image is spaced or
/// `%symbols words` says otherwise.
fn rules(source: &Source) -> Result<(Vec<Rule<'_>>, bool)> {
    let (mut rules, mut places, mut by_letters) = (Vec::new(), HashMap::new(), None);
    for text in source.lines().flat_map(|line| cut(line, &[';', ','])).filter(|text| !text.is_empty()) {
        if let Some(reading) = text.strip_prefix("%symbols") {
            by_letters = Some(match reading.trim() {
                "letters" => true,
                "words" => false,
                _ => return Err(source.error(text, "`%symbols` takes `words` or `letters`").into()),
            });
            continue;
        }
        let after_quotes = scan::quoted_field(text).map_or(0, |field| field.written.len());
        let sides = scan::around_arrow(text, &text[after_quotes..], scan::ARROWS);
        let sides = sides.map(|(left, right)| (<[Field; 1]>::try_from(scan::fields(left)), right.trim()));
        let Some((Ok([letter]), right)) = sides else {
            let error = source.error(text, "expected one letter, `->` and its image");
            return Err(error.help("write, for instance, `x -> a b; y -> ε`").into());
        };
        if letter.is_epsilon() {
            return Err(source
                .error(letter.written, "the empty word is not a letter, and has no image")
                .into());
        }
        if let Some(first) = places.insert(letter.text.clone(), letter.written) {
            let error = source.error(letter.written, format!("`{}` has two images", letter.text));
            return Err(error.label(source.place(first), "the first").into());
        }
        rules.push(Rule { letter, right });
    }
    if rules.is_empty() {
        return Err(source.error(&source.text, "there is no rule such as `x -> a b` here").into());
    }
    let words =
        rules.iter().filter(|rule| !rule.right.starts_with('@')).flat_map(|rule| cut(rule.right, &['|']));
    let is_spaced = words.map(scan::fields).any(|fields| fields.len() > 1);
    Ok((rules, by_letters.unwrap_or(!is_spaced)))
}

fn one_word<'a>(source: &Source, rule: &Rule<'a>) -> Result<&'a str> {
    if rule.right.len() > 1 && rule.right.starts_with('@') || cut(rule.right, &['|']).len() > 1 {
        let error = source.error(rule.right, "a morphism gives each letter one word");
        return Err(error.help("`substitute` gives a letter several words, or a language").into());
    }
    Ok(rule.right)
}

fn image(text: &str, by_letters: bool) -> Vec<String> {
    let mut symbols = Vec::new();
    for field in scan::fields(text).into_iter().filter(|field| !field.is_epsilon()) {
        if by_letters && !field.is_quoted {
            symbols.extend(field.text.chars().map(String::from));
        } else {
            symbols.push(field.text.into_owned());
        }
    }
    symbols
}

/// Cuts a text at the separators that are not between quotes, and trims the parts.
fn cut<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(character) = text[at..].chars().next() {
        if separators.contains(&character) {
            parts.push(text[start..at].trim());
            start = at + character.len_utf8();
        }
        let is_prime = character == '\'' && text[..at].ends_with(char::is_alphanumeric);
        let quoted = scan::quoted_field(&text[at..]).filter(|_| !is_prime);
        at += quoted.map_or(character.len_utf8(), |field| field.written.len());
    }
    parts.push(text[start..].trim());
    parts
}

fn warn_of_unknown_letters(source: &Source, rules: &[Rule], alphabet: &[&str], context: &mut Context) {
    let alphabet: HashSet<&str> = alphabet.iter().copied().collect();
    for Rule { letter, .. } in rules.iter().filter(|rule| !alphabet.contains(&*rule.letter.text)) {
        context.warn(source.warning(letter.written, format!("the language has no letter `{}`", letter.text)));
    }
}
