//! The `alphabet` line of formulas and tree expressions.

use syntagme_theory::tree::{Label, Name, RankedAlphabet};

use crate::common::scan::{self, Field};
use crate::common::{Context, Diagnostic, Result, Source, alphabet, word};

/// Tables have a row for each tuple of children, so far smaller arities already meet the budgets.
const GREATEST_ARITY: usize = 1000;

#[derive(Clone, Debug)]
pub enum Alphabet {
    /// `alphabet a b`, sorted.
    Letters(Vec<String>),
    /// `alphabet f/2 a/0`.
    Ranked(RankedAlphabet),
}

impl Alphabet {
    /// Reads the line, if the file has one, and gives the lines after it. Those before it are a title.
    pub fn read<'a>(
        source: &'a Source,
        context: &mut Context,
    ) -> Result<(Option<Self>, Vec<&'a str>), Diagnostic> {
        let mut lines: Vec<&str> = source.lines().collect();
        let Some((at, rest)) =
            lines.iter().enumerate().find_map(|(at, line)| Some((at, after_keyword(line)?)))
        else {
            return Ok((None, lines));
        };
        if at > 0 && at + 1 == lines.len() {
            return Err(source.error(lines[at], "the `alphabet` line comes first"));
        }
        lines.drain(..=at).take(at).for_each(|title| context.warn(source.title_warning(title)));
        let listed = alphabet::list(rest);
        alphabet::refuse_comment(&listed, source)?;
        let symbols = symbols(listed);
        if symbols.iter().all(|(_, arity)| arity.is_none()) {
            if let Some((empty, _)) = symbols.iter().find(|(letter, _)| letter.is_epsilon()) {
                return Err(source.error(empty.written, "the empty word is not a letter"));
            }
            let letters: std::collections::BTreeSet<String> =
                symbols.into_iter().map(|(letter, _)| letter.text.into()).collect();
            return Ok((Some(Self::Letters(Vec::from_iter(letters))), lines));
        }
        let mut ranked = RankedAlphabet::new();
        for (Field { written, text, .. }, digits) in symbols {
            let missing = || {
                source.error(written, format!("`{text}` has no arity")).help("a constant is written `a/0`")
            };
            declare(&mut ranked, source, written, &text, arity(source, digits.ok_or_else(missing)?)?)?;
        }
        Ok((Some(Self::Ranked(ranked)), lines))
    }

    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Letters(letters) => letters.iter().map(String::as_str).collect(),
            Self::Ranked(ranked) => ranked.labels().map(|label| ranked.name(label)).collect(),
        }
    }

    /// Each symbol, as the line has it.
    pub fn symbols(&self) -> Vec<String> {
        match self {
            Self::Letters(letters) => {
                let spell = |letter: &String| {
                    if word::is_epsilon(letter) { word::quoted(letter) } else { Name(letter).to_string() }
                };
                letters.iter().map(spell).collect()
            }
            Self::Ranked(ranked) => ranked
                .labels()
                .map(|label| format!("{}/{}", Name(ranked.name(label)), ranked.arity(label)))
                .collect(),
        }
    }

    pub fn line(&self) -> String {
        format!("alphabet {}", self.symbols().join(" ")).trim_end().to_owned() + "\n"
    }
}

fn after_keyword(line: &str) -> Option<&str> {
    let rest = line.get(..8).filter(|word| word.eq_ignore_ascii_case("alphabet")).map(|_| &line[8..])?;
    let is_apart = rest.is_empty() || rest.starts_with([' ', '\t', ':', '=']);
    is_apart.then(|| scan::listed(rest).trim())
}

/// Each symbol, with the digits of its arity.
fn symbols(listed: Vec<Field<'_>>) -> Vec<(Field<'_>, Option<&str>)> {
    let mut symbols: Vec<(Field, Option<&str>)> = Vec::new();
    for field in listed {
        let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let ranked = field.written.rsplit_once(['/', ':']).filter(|(_, digits)| is_number(digits));
        match (ranked, symbols.last_mut()) {
            (Some(("", digits)), Some((_, arity @ None))) => *arity = Some(digits),
            (Some((name, digits)), _) => symbols.push((Field::bare(name), Some(digits))),
            (None, _) => symbols.push((field, None)),
        }
    }
    symbols
}

pub fn arity(source: &Source, digits: &str) -> Result<usize, Diagnostic> {
    let arity = digits.parse().ok().filter(|&arity| arity <= GREATEST_ARITY);
    arity.ok_or_else(|| source.error(digits, format!("an arity is a number from 0 to {GREATEST_ARITY}")))
}

/// Adds a symbol, or points at the use that disagrees with its arity.
pub fn declare(
    alphabet: &mut RankedAlphabet,
    source: &Source,
    written: &str,
    name: &str,
    arity: usize,
) -> Result<Label, Diagnostic> {
    if arity > GREATEST_ARITY {
        return Err(source.error(written, format!("a symbol has at most {GREATEST_ARITY} children")));
    }
    let help = "a symbol has one arity: mend its declaration, or give this use another name";
    alphabet.add(name, arity).map_err(|error| source.error(written, error.to_string()).help(help))
}
