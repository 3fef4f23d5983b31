//! The tokens of terms, tree automata, tree expressions and formulas.

use std::ops::Deref;

use syntagme_theory::tree::{MAX_NESTING, Name};

use crate::common::scan::{self, Field};
use crate::common::{Diagnostic, Result, Source};

/// What a name may hold without quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Names {
    /// Letters and digits, where other characters are operators.
    Plain,
    /// Anything but the punctuation of terms and rules. `(* … *)` is then a comment.
    Loose,
}

/// A name, a sign, or the end, which is empty.
#[derive(Clone, Debug)]
pub struct Token<'a> {
    field: Field<'a>,
    pub is_name: bool,
}

impl<'a> Deref for Token<'a> {
    type Target = Field<'a>;

    fn deref(&self) -> &Field<'a> {
        &self.field
    }
}

impl Token<'_> {
    /// Whether it is one of these words or signs, not in quotes.
    pub fn is(&self, spellings: &[&str]) -> bool {
        !self.is_quoted && spellings.contains(&self.written)
    }

    pub fn is_end(&self) -> bool {
        self.written.is_empty()
    }
}

/// Longest first.
const SIGNS: [&str; 11] = ["<->", "<=>", "->", "=>", "<=", ">=", "!=", "&&", "||", "/\\", "\\/"];

/// Reads tokens on demand, so that a large file costs no more memory than what it describes.
pub struct Scanner<'a> {
    pub source: &'a Source,
    names: Names,
    lines: Box<dyn Iterator<Item = &'a str> + 'a>,
    rest: &'a str,
    ahead: [Token<'a>; 2],
    depth: usize,
    /// Where the last `*)` stands. A `(*` after it opens no comment.
    last_closer: usize,
}

impl<'a> Scanner<'a> {
    /// `lines` are slices of the source.
    pub fn new(source: &'a Source, lines: impl Iterator<Item = &'a str> + 'a, names: Names) -> Self {
        let (rest, last_closer) = (&source.text[..0], source.text.rfind("*)").unwrap_or(0));
        let blank = Token { field: Field::bare(rest), is_name: false };
        let mut scanner = Self {
            source,
            names,
            lines: Box::new(lines),
            rest,
            ahead: [blank.clone(), blank],
            depth: 0,
            last_closer,
        };
        scanner.ahead = [scanner.scan(), scanner.scan()];
        scanner
    }

    pub fn peek(&self) -> &Token<'a> {
        &self.ahead[0]
    }

    pub fn peek_second(&self) -> &Token<'a> {
        &self.ahead[1]
    }

    pub fn take(&mut self) -> Token<'a> {
        let next = self.scan();
        self.ahead.swap(0, 1);
        std::mem::replace(&mut self.ahead[1], next)
    }

    /// Takes the next token if it is one of these.
    pub fn eat(&mut self, spellings: &[&str]) -> bool {
        self.peek().is(spellings).then(|| self.take()).is_some()
    }

    pub fn expect(&mut self, spellings: &[&str]) -> Result<(), Diagnostic> {
        if self.eat(spellings) { Ok(()) } else { Err(self.expected(&format!("`{}`", spellings[0]))) }
    }

    pub fn name(&mut self, what: &str) -> Result<Token<'a>, Diagnostic> {
        if self.peek().is_name { Ok(self.take()) } else { Err(self.expected(what)) }
    }

    /// Fails unless all has been read; `or` is what else could come.
    pub fn finish(&self, or: &str) -> Result<(), Diagnostic> {
        if self.peek().is_end() { Ok(()) } else { Err(self.expected(or)) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let next = self.peek();
        let found = if next.is_end() { "the end".into() } else { format!("`{}`", next.written) };
        let error = self.source.error(next.written, format!("expected {what}, found {found}"));
        if next.is(&["#"]) { error.help("a comment needs a line of its own") } else { error }
    }

    /// Goes one level deeper, and gives the depth to come back to.
    pub fn descend(&mut self) -> Result<usize, Diagnostic> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message = format!("limit reached: this nests more than {MAX_NESTING} levels deep");
            return Err(self.source.error(self.peek().written, message));
        }
        Ok(self.depth - 1)
    }

    pub fn return_to(&mut self, depth: usize) {
        self.depth = depth;
    }

    fn scan(&mut self) -> Token<'a> {
        let end = &self.rest[..0];
        let rest = self.skip_blanks().unwrap_or(end);
        let ends_name = |rest: &str| match self.names {
            Names::Plain => !rest.starts_with(Name::is_plain),
            Names::Loose => {
                rest.starts_with(|next: char| next.is_whitespace() || "(),:;\"→".contains(next))
                    || rest.starts_with("->")
            }
        };
        let field = scan::first_field(rest, || scan::name_or_sign(rest, &SIGNS, ends_name));
        self.rest = &rest[field.written.len()..];
        Token { is_name: field.is_quoted || !rest.is_empty() && !ends_name(rest), field }
    }

    /// Moves to the next character that is in no blank and no comment, and gives the rest of its line.
    fn skip_blanks(&mut self) -> Option<&'a str> {
        // `f(*, a)` opens no comment.
        let mut is_apart = self.rest.starts_with(char::is_whitespace);
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.is_empty() {
                (self.rest, is_apart) = (self.lines.next()?, true);
            } else if self.names == Names::Loose && is_apart && self.opens_comment() {
                while !self.rest.contains("*)") {
                    self.rest = self.lines.next()?;
                }
                self.rest = self.rest.split_once("*)")?.1;
            } else {
                return Some(self.rest);
            }
        }
    }

    fn opens_comment(&self) -> bool {
        self.rest.starts_with("(*") && self.source.span(self.rest).start + 2 <= self.last_closer
    }
}
