//! Deciding whether `ab` is one symbol or two.

use std::collections::HashSet;

use super::layout::{Layout, RawRule};
use super::tokens::{Kind, Scanner, Spacing, Token, angle_length, is_decoration, is_letter};
use crate::common::{Context, Source};

/// The scanner for a file, as `%symbols` says or else as its rules suggest.
pub fn scanner<'a>(
    layout: &Layout<'a>,
    told: Option<Spacing>,
    source: &Source,
    context: &mut Context,
) -> Scanner<'a> {
    let lefts = layout.rules.iter().map(|rule| rule.left).filter(|left| is_one_name(left));
    let words = Scanner::new(Spacing::Words, lefts.clone());
    if told == Some(Spacing::Words) {
        return words;
    }
    let letters = letter_scanner(&layout.rules, lefts.collect());
    let evidence = Evidence::gather(&layout.rules, &words, &letters);
    let Some(example) = evidence.ambiguous.first().filter(|_| told.is_none()) else { return letters };
    let glued =
        evidence.glued.iter().copied().filter(|run| !evidence.is_spaced || run.contains(char::is_uppercase));
    let (spacing, example) = match (glued.clone().next(), evidence.is_spaced) {
        (Some(_), false) => return letters,
        (None, true) => match evidence.ambiguous.iter().find(|run| evidence.is_made_of_terminals(run)) {
            Some(run) => (Spacing::Words, *run),
            None => return words,
        },
        (Some(run), true) => {
            let is_compact = |run: &str| {
                let tokens = letters.tokens(&[run]);
                let mut capitals =
                    tokens.iter().filter(|token| token.written.starts_with(char::is_uppercase));
                !is_capitalised_word(run) && capitals.all(|token| letters.knows(token.written))
            };
            (if glued.clone().all(is_compact) { Spacing::Letters } else { Spacing::Words }, run)
        }
        (None, false) => {
            let is_usual =
                |letter: char| !letter.is_alphabetic() || "abcdeuvwxyz".contains(letter.to_ascii_lowercase());
            let are_letters = evidence.ambiguous.iter().all(|run| run.chars().all(is_usual));
            (if are_letters { Spacing::Letters } else { Spacing::Words }, *example)
        }
    };
    let (reading, other, scanner) = match spacing {
        Spacing::Words => ("one symbol", "`%symbols letters` to make each letter a symbol", words),
        Spacing::Letters => ("several symbols", "`%symbols words` to part symbols at spaces only", letters),
    };
    let chosen = if spacing == Spacing::Words { "words" } else { "letters" };
    let warning = source.warning(example, format!("reading symbols as {chosen}: `{example}` is {reading}"));
    context.warn(warning.help(format!("add the line {other}, or `%symbols {chosen}` to keep this reading")));
    scanner
}

/// Whether a left side is a single name, if symbols are words.
fn is_one_name(left: &str) -> bool {
    let is_bare = !left.contains(|letter: char| letter.is_whitespace() || "|\"".contains(letter))
        && !left.starts_with(['\'', '<']);
    is_bare && !matches!(left, "ε" | "λ" | "∅") || angle_length(left) == Some(left.len())
}

/// `A`, `A'`, `A1`, `A_x` or `<name>`: a single symbol even among letters.
fn is_one_letter(name: &str) -> bool {
    let mut rest = name.chars();
    let is_lettered = rest.next().is_some_and(char::is_alphabetic);
    let is_decorated =
        rest.as_str().starts_with('_') || rest.all(|letter| letter.is_ascii_digit() || is_decoration(letter));
    is_lettered && is_decorated || name.starts_with('<')
}

/// A capital and then small letters only, as `Xa` or `Rest`.
fn is_capitalised(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.chars().skip(1).all(char::is_lowercase)
}

fn is_capitalised_word(name: &str) -> bool {
    is_capitalised(name) && name.chars().count() > 3
}

/// Among letters, a left side such as `Xa` stays one name unless `X` also stands alone.
fn letter_scanner<'a>(rules: &[RawRule], lefts: Vec<&'a str>) -> Scanner<'a> {
    let candidates = lefts.into_iter().filter(|left| is_one_letter(left) || is_capitalised(left));
    let trial = Scanner::new(Spacing::Letters, candidates.clone());
    let tokens =
        rules.iter().flat_map(|rule| [trial.tokens(&[rule.left]), trial.tokens(&rule.pieces)]).flatten();
    let seen: HashSet<&str> = tokens.map(|token| token.written).collect();
    let initial = |name: &'a str| name.split_inclusive(|_| true).next().unwrap_or(name);
    let kept = candidates
        .filter(|&name| is_one_letter(name) || is_capitalised_word(name) || !seen.contains(initial(name)));
    Scanner::new(Spacing::Letters, kept)
}

#[derive(Default)]
struct Evidence<'a> {
    /// The words that would be several letters.
    ambiguous: Vec<&'a str>,
    /// Those of them in which a variable touches a letter.
    glued: Vec<&'a str>,
    /// Whether spaces part some symbols, or some variable's name is a word.
    is_spaced: bool,
    /// The symbols that are a single character in either reading.
    single: HashSet<&'a str>,
}

impl<'a> Evidence<'a> {
    fn gather(rules: &[RawRule<'a>], words: &Scanner, letters: &Scanner) -> Self {
        let mut evidence = Self::default();
        let mut used = HashSet::from([rules[0].left]);
        for rule in rules {
            let tokens = words.tokens(&rule.pieces);
            evidence.is_spaced |=
                tokens.windows(2).any(|pair| pair.iter().all(Token::is_symbol) && !pair[1].is_glued);
            for token in tokens.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::Punctuation)) {
                used.insert(token.written);
                evidence.weigh(token.written, !words.knows(token.written), letters);
            }
        }
        for rule in rules {
            let is_word = rule.left.chars().filter(|letter| letter.is_lowercase()).count() > 2
                || rule.left.starts_with('<');
            evidence.is_spaced |= is_word && used.contains(rule.left);
            for token in words.tokens(&[rule.left]) {
                evidence.weigh(token.written, !used.contains(token.written) && !is_word, letters);
            }
        }
        evidence
    }

    fn weigh(&mut self, run: &'a str, may_be_glued: bool, letters: &Scanner) {
        let parts = letters.tokens(&[run]);
        if parts.len() == 1 {
            self.single.insert(run);
            return;
        }
        self.ambiguous.push(run);
        if may_be_glued && run.starts_with(is_letter) && parts.iter().any(|part| letters.knows(part.written))
        {
            self.glued.push(run);
        }
    }

    /// Whether a word is spelled with symbols that also stand alone, as `ab` beside `a` and `b`.
    fn is_made_of_terminals(&self, run: &str) -> bool {
        run.starts_with(is_letter) && run.split_inclusive(|_| true).all(|letter| self.single.contains(letter))
    }
}
