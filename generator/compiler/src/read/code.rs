//! Rust code that the user wrote: an action, a type, a pattern or an import.

use std::fmt;
use std::rc::Rc;

use proc_macro2::TokenStream;

use super::input::Parsed;
use super::rust::{is_too_deep, with_raw_gen};
use super::token::{self, Gap, Kind, Token, brackets};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;

/// One token or more. Comments are gone, and line breaks are kept.
#[derive(Clone, Debug)]
pub struct Code {
    tokens: Rc<[Token]>,
}

/// A line of code, and where its first token is.
pub struct Line {
    pub text: String,
    pub place: Place,
}

impl Code {
    pub(super) fn new(tokens: &[Token]) -> Option<Self> {
        (!tokens.is_empty()).then(|| Self { tokens: tokens.into() })
    }

    /// `None` if there is no token.
    pub fn from_stream(stream: TokenStream) -> Option<Self> {
        Self::new(&token::from_stream(stream, 0).ok()?)
    }

    pub(super) fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    pub fn place(&self) -> Place {
        self.tokens[0].place.to(self.tokens[self.tokens.len() - 1].place)
    }

    /// The code as a name, if that is all it is.
    pub fn as_name(&self) -> Option<&str> {
        match &*self.tokens {
            [only] => only.word().filter(|&word| word != "_"),
            _ => None,
        }
    }

    /// Its tokens with a space after each, which are the same however the code is laid out.
    pub fn words(&self) -> String {
        let mut words = String::new();
        write_words(&self.tokens, &mut words);
        words
    }

    /// A pattern, and the condition after its `if`.
    pub fn split_guard(&self) -> (Self, Option<Self>) {
        match self.tokens.iter().position(|token| token.word() == Some("if")) {
            Some(at @ 1..) => (Self { tokens: self.tokens[..at].into() }, Self::new(&self.tokens[at + 1..])),
            _ => (self.clone(), None),
        }
    }

    pub fn mentions(&self, word: &str) -> bool {
        any_token(&self.tokens, &|token| token.word() == Some(word))
    }

    pub fn has_punct(&self, punct: char) -> bool {
        any_token(&self.tokens, &|token| token.is_punct(punct))
    }

    /// Where it has yacc's `$1` or LALRPOP's `<>`.
    pub fn placeholder(&self) -> Option<Place> {
        find_placeholder(&self.tokens)
    }

    /// Whether the code may leave its function early, which an action does to fail.
    pub fn may_fail(&self) -> bool {
        self.has_punct('?') || self.mentions("return")
    }

    pub fn to_stream(&self) -> TokenStream {
        self.try_to_stream().unwrap_or_default()
    }

    /// `None` for text that rustc would not take for tokens, which the reader reports.
    pub(super) fn try_to_stream(&self) -> Option<TokenStream> {
        token::to_stream(&self.tokens).or_else(|| self.to_string().parse().ok())
    }

    /// Its syntax tree, or why syn cannot read it. The outer error is for code that nests too deeply to try.
    pub(super) fn parse<T: syn::parse::Parse>(&self) -> Parsed<syn::Result<T>> {
        if is_too_deep(&self.tokens) {
            let error = Diagnostic::error("this nests too deeply").at(self.place());
            return Err(error.help("give the inner part a name of its own").into());
        }
        Ok(syn::parse2(with_raw_gen(self).to_stream()))
    }

    /// A string literal that runs over several lines stays within one of these.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = vec![Line { text: String::new(), place: self.tokens[0].place }];
        write_tokens(&self.tokens, &mut lines);
        lines.retain(|line| !line.text.is_empty());
        lines
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines();
        f.write_str(&lines.iter().map(|line| line.text.trim_start()).collect::<Vec<_>>().join(" "))
    }
}

fn any_token(tokens: &[Token], test: &dyn Fn(&Token) -> bool) -> bool {
    tokens.iter().any(|token| match &token.kind {
        Kind::Group(group) => any_token(&group.tokens, test),
        _ => test(token),
    })
}

fn find_placeholder(tokens: &[Token]) -> Option<Place> {
    (0..tokens.len()).find_map(|at| match (&tokens[at].kind, tokens.get(at + 1).map(|next| &next.kind)) {
        (Kind::Group(group), _) => find_placeholder(&group.tokens),
        (Kind::Punct('$'), Some(Kind::Literal(_))) => Some(tokens[at].place),
        (Kind::Punct('<'), Some(Kind::Punct('>'))) if at == 0 || tokens[at - 1].is_punct(',') => {
            Some(tokens[at].place)
        }
        _ => None,
    })
}

fn write_words(tokens: &[Token], words: &mut String) {
    for token in tokens {
        match &token.kind {
            Kind::Word(text) | Kind::Literal(text) => words.push_str(text),
            Kind::Punct(punct) => words.push(*punct),
            Kind::Doc(_) => continue,
            Kind::Group(group) => {
                let (opener, closer) = brackets(group.delimiter);
                words.push(opener);
                write_words(&group.tokens, words);
                words.push(closer);
            }
        }
        words.push(' ');
    }
}

fn write_tokens(tokens: &[Token], lines: &mut Vec<Line>) {
    for token in tokens {
        let mut buffer = [0; 4];
        match &token.kind {
            Kind::Word(text) | Kind::Literal(text) => write(text, token.gap, token.place, lines),
            Kind::Punct(punct) => write(punct.encode_utf8(&mut buffer), token.gap, token.place, lines),
            Kind::Doc(_) => {}
            Kind::Group(group) => {
                let (opener, closer) = brackets(group.delimiter);
                write(opener.encode_utf8(&mut buffer), token.gap, token.place, lines);
                write_tokens(&group.tokens, lines);
                write(closer.encode_utf8(&mut buffer), group.closing_gap, group.close, lines);
            }
        }
    }
}

fn write(text: &str, gap: Gap, place: Place, lines: &mut Vec<Line>) {
    match (gap, lines.last_mut()) {
        (_, Some(line)) if line.text.is_empty() => line.text.push_str(text),
        (Gap::None, Some(line)) => line.text.push_str(text),
        (Gap::Space, Some(line)) => line.text.extend([" ", text]),
        (Gap::Line { indent }, _) => lines.push(Line { text: " ".repeat(indent) + text, place }),
        (_, None) => lines.push(Line { text: text.to_owned(), place }),
    }
}
