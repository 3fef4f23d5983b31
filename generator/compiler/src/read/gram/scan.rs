//! Splits the text of a file into Rust's tokens.
//!
//! The quotes, arrows and spaces that word processors put in are read as their plain forms.

use proc_macro2::Delimiter;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::{FileId, Place};
use crate::read::token::{DEEPEST, Gap, Group, Kind, Token, brackets, too_deep};

const PUNCTUATION: &str = "!#$%&*+,-./:;<=>?@^|~";
/// Past this many errors, the file is surely no grammar.
const MOST_ERRORS: usize = 100;
/// In a character literal, where `\u{…}` may have any number of underscores.
const LONGEST_ESCAPE: usize = 100;

/// Stray characters are reported and passed over; an unclosed bracket or string ends the reading.
pub fn scan(text: &str, file: FileId, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Token>> {
    let mut scanner =
        Scanner { text, file, at: 0, gap: Gap::Line { indent: 0 }, cut_short: None, diagnostics };
    let scanned = scanner.sequence(0).and_then(|tokens| match scanner.peek() {
        Some(closer) => {
            Err(Diagnostic::error(format!("this `{closer}` closes nothing")).at(scanner.next_place()))
        }
        None => Ok(tokens),
    });
    let explained = scanned.map_err(|error| match scanner.cut_short {
        Some(place) => error
            .label(place, "this quote ends its string")
            .help(r##"a regular expression that holds a quote is written r#"…"#"##),
        None => error,
    });
    explained.map_err(|error| diagnostics.push(error)).ok()
}

struct Scanner<'a> {
    text: &'a str,
    file: FileId,
    at: usize,
    gap: Gap,
    /// The first quote that ends an `r"…"` but looks meant to be part of it.
    cut_short: Option<Place>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

fn continues_word(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

/// Whether a regular expression would go on after this.
fn is_unfinished(regex: &str) -> bool {
    let backslashes = regex.len() - regex.trim_end_matches('\\').len();
    backslashes % 2 == 1 || regex.is_empty() || regex.ends_with("[^")
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next_place(&self) -> Place {
        Place::in_file(self.file, self.at..self.at + self.peek().map_or(0, char::len_utf8))
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads up to a closing bracket or the end.
    fn sequence(&mut self, depth: usize) -> Result<Vec<Token>, Diagnostic> {
        let mut tokens = Vec::new();
        loop {
            self.skip_blanks();
            let (start, gap) = (self.at, self.gap);
            let kinds = match self.peek() {
                None | Some(')' | ']' | '}') => return Ok(tokens),
                Some('(') => vec![self.group(Delimiter::Parenthesis, depth)?],
                Some('[') => vec![self.group(Delimiter::Bracket, depth)?],
                Some('{') => vec![self.group(Delimiter::Brace, depth)?],
                Some('/') if self.rest().starts_with("//") || self.rest().starts_with("/*") => {
                    self.comment()?.into_iter().collect()
                }
                Some(first) => self.leaf(first)?,
            };
            self.gap = match (kinds.is_empty(), gap) {
                (false, _) => Gap::None,
                (true, Gap::None) => Gap::Space,
                (true, gap) => gap,
            };
            let place = Place::in_file(self.file, start..self.at);
            let gaps = [gap, Gap::None];
            tokens.extend(kinds.into_iter().zip(gaps).map(|(kind, gap)| Token {
                kind,
                place,
                gap,
                original: None,
            }));
        }
    }

    fn skip_blanks(&mut self) {
        let blanks = self.take_while(|c| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
        if let Some((_, indentation)) = blanks.rsplit_once(['\n', '\r']) {
            self.gap = Gap::Line { indent: indentation.chars().count() };
        } else if !blanks.is_empty() && self.gap == Gap::None {
            self.gap = Gap::Space;
        }
    }

    fn group(&mut self, delimiter: Delimiter, depth: usize) -> Result<Kind, Diagnostic> {
        let open = self.next_place();
        if depth >= DEEPEST {
            return Err(too_deep(open));
        }
        self.at += 1;
        self.gap = Gap::None;
        let tokens = self.sequence(depth + 1)?;
        let ((opener, closer), close) = (brackets(delimiter), self.next_place());
        match self.peek() {
            Some(found) if found == closer => self.at += 1,
            Some(found) => {
                let error = Diagnostic::error(format!("expected `{closer}`, found `{found}`")).at(close);
                return Err(error.label(open, format!("this `{opener}` is still open")));
            }
            None => return Err(Diagnostic::error(format!("this `{opener}` is never closed")).at(open)),
        }
        Ok(Kind::Group(Group { delimiter, tokens, close, closing_gap: self.gap }))
    }

    /// Passes over a comment, and gives it back if it is documentation.
    fn comment(&mut self) -> Result<Option<Kind>, Diagnostic> {
        if self.rest().starts_with("//") {
            let line = self.take_while(|c| c != '\n' && c != '\r');
            let doc = line.strip_prefix("///").filter(|doc| !doc.starts_with('/'));
            return Ok(doc.map(|doc| Kind::Doc(doc.to_owned())));
        }
        let (start, mut depth) = (self.at, 0);
        loop {
            match self.text.as_bytes().get(self.at..self.at + 2) {
                Some(b"/*") => (depth, self.at) = (depth + 1, self.at + 2),
                Some(b"*/") => (depth, self.at) = (depth - 1, self.at + 2),
                Some(_) => self.at += 1,
                None => return Err(self.unclosed("comment", start, 2)),
            }
            if depth == 0 {
                let doc = self.text[start + 2..self.at - 2].strip_prefix('*');
                let doc = doc.filter(|doc| !doc.is_empty() && !doc.starts_with('*'));
                return Ok(doc.map(|doc| Kind::Doc(doc.replace('\r', ""))));
            }
        }
    }

    fn unclosed(&self, what: &str, start: usize, length: usize) -> Diagnostic {
        Diagnostic::error(format!("this {what} is never closed"))
            .at(Place::in_file(self.file, start..start + length))
    }

    /// One token; two for an arrow, and none for a stray character.
    fn leaf(&mut self, first: char) -> Result<Vec<Kind>, Diagnostic> {
        if let Some(literal) = self.string()?.or_else(|| self.character()) {
            return Ok(vec![Kind::Literal(literal)]);
        }
        if first.is_ascii_digit() {
            return Ok(vec![Kind::Literal(self.number().to_owned())]);
        }
        if first == '_' || unicode_ident::is_xid_start(first) {
            let start = self.at;
            if self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(continues_word)) {
                self.at += 2;
            }
            self.take_while(continues_word);
            return Ok(vec![Kind::Word(self.text[start..self.at].to_owned())]);
        }
        let place = self.next_place();
        self.at += first.len_utf8();
        Ok(match first {
            '→' | '⟶' => vec![Kind::Punct('-'), Kind::Punct('>')],
            '⇒' | '⟹' => vec![Kind::Punct('='), Kind::Punct('>')],
            '\'' | '’' | '‘' if self.peek().is_some_and(continues_word) => vec![Kind::Punct('\'')],
            _ if PUNCTUATION.contains(first) => vec![Kind::Punct(first)],
            _ if self.diagnostics.len() >= MOST_ERRORS => {
                return Err(Diagnostic::error("too many errors; the file is read no further").at(place));
            }
            _ => {
                let shown = if first.is_ascii_graphic() {
                    first.to_string()
                } else {
                    first.escape_debug().to_string()
                };
                let error =
                    Diagnostic::error(format!("`{shown}` (U+{:04X}) cannot stand here", first as u32))
                        .at(place);
                if self.cut_short.is_some() {
                    return Err(error);
                }
                self.diagnostics.push(error.help("text goes in \"double quotes\""));
                Vec::new()
            }
        })
    }

    fn number(&mut self) -> &'a str {
        let start = self.at;
        let is_digit = |c: char| c.is_ascii_digit() || c == '_';
        let whole = self.take_while(continues_word);
        // A dot before another or before a name is an operator.
        let is_point =
            |after: &str| !after.starts_with(|c| c == '.' || c == '_' || unicode_ident::is_xid_start(c));
        if whole.chars().all(is_digit) && self.rest().strip_prefix('.').is_some_and(is_point) {
            self.at += 1;
            self.take_while(continues_word);
        }
        let mantissa = self.text[start..self.at].strip_suffix(['e', 'E']);
        if mantissa.is_some_and(|it| it.chars().all(|c| is_digit(c) || c == '.'))
            && self.rest().starts_with(['+', '-'])
        {
            self.at += 1;
            self.take_while(continues_word);
        }
        &self.text[start..self.at]
    }

    fn string(&mut self) -> Result<Option<String>, Diagnostic> {
        let rest = self.rest();
        let after_letter = rest.strip_prefix(['b', 'c']).unwrap_or(rest);
        let raw = after_letter.strip_prefix('r');
        let quoted = raw.map_or(after_letter, |raw| raw.trim_start_matches('#'));
        let quotes: &[char] = match quoted.chars().next() {
            Some('"') => &['"'],
            Some('“' | '”' | '„') => &['”', '“', '"'],
            _ => return Ok(None),
        };
        let hashes = raw.map_or("", |raw| &raw[..raw.len() - quoted.len()]);
        let prefix = &rest[..rest.len() - quoted.len()];
        let mut characters = quoted.chars();
        characters.next();
        let body = characters.as_str();
        let opener_length = rest.len() - body.len();
        loop {
            let length = body.len() - characters.as_str().len();
            match characters.next() {
                None => return Err(self.unclosed("string", self.at, opener_length)),
                Some('\\') if raw.is_none() => drop(characters.next()),
                Some(c) if quotes.contains(&c) && characters.as_str().starts_with(hashes) => {
                    let quote = self.at + opener_length + length;
                    self.at = quote + c.len_utf8() + hashes.len();
                    if prefix == "r" && is_unfinished(&body[..length]) {
                        self.cut_short.get_or_insert(Place::in_file(self.file, quote..self.at));
                    }
                    return Ok(Some(format!("{prefix}\"{}\"{hashes}", body[..length].replace("\r\n", "\n"))));
                }
                Some(_) => {}
            }
        }
    }

    fn character(&mut self) -> Option<String> {
        const QUOTES: [char; 3] = ['\'', '‘', '’'];
        let rest = self.rest();
        let prefix = if rest.starts_with('b') { "b" } else { "" };
        let body = rest[prefix.len()..].strip_prefix(QUOTES)?;
        let length = match body.chars().next()? {
            '\\' => body.char_indices().take(LONGEST_ESCAPE).skip(2).find(|(_, c)| QUOTES.contains(c))?.0,
            c => c.len_utf8(),
        };
        self.at = self.text.len() - body[length..].strip_prefix(QUOTES)?.len();
        Some(format!("{prefix}'{}'", &body[..length]))
    }
}
