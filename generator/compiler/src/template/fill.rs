//! Reads the text of a template into tokens, with the values in its holes.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use super::ToTokens;

pub struct Template {
    span: Span,
    /// For each `#variable`, its value, or its values if it repeats.
    holes: Vec<Vec<TokenStream>>,
    next_hole: usize,
    text: &'static str,
    at: usize,
    /// Which of a repetition's values is being written.
    round: usize,
}

impl Template {
    pub fn new(span: Span) -> Self {
        Self { span, holes: Vec::new(), next_hole: 0, text: "", at: 0, round: 0 }
    }

    pub fn one(&mut self, value: &dyn ToTokens) {
        self.holes.push(vec![value.to_token_stream()]);
    }

    pub fn many(&mut self, values: impl IntoIterator<Item = impl ToTokens>) {
        let mut streams = Vec::new();
        for value in values {
            streams.push(value.to_token_stream());
        }
        self.holes.push(streams);
    }

    pub fn fill(mut self, text: &'static str) -> TokenStream {
        self.text = text;
        self.sequence()
    }

    fn peek(&self, ahead: usize) -> u8 {
        let bytes = self.text.as_bytes();
        if self.at + ahead < bytes.len() { bytes[self.at + ahead] } else { 0 }
    }

    /// The tokens up to the end or to a closing bracket, which it passes.
    fn sequence(&mut self) -> TokenStream {
        let mut tokens = TokenStream::new();
        loop {
            let (start, first) = (self.at, self.peek(0));
            self.at += 1;
            let mut tree: TokenTree = match first {
                0 | b')' | b']' | b'}' => return tokens,
                b' ' | b'\n' => continue,
                b'(' => Group::new(Delimiter::Parenthesis, self.sequence()).into(),
                b'[' => Group::new(Delimiter::Bracket, self.sequence()).into(),
                b'{' => Group::new(Delimiter::Brace, self.sequence()).into(),
                b'#' if self.skip_blanks() == b'(' => {
                    self.repetition(&mut tokens);
                    continue;
                }
                b'#' if is_in_word(self.peek(0)) => {
                    self.word(start);
                    let value = self.holes[self.next_hole].get_mut(self.round).map(std::mem::take);
                    tokens.extend(value);
                    self.next_hole += 1;
                    continue;
                }
                b'"' => self.quoted(start, b'"').into(),
                b'\'' if self.peek(0) == b'\\' || self.peek(1) == b'\'' => self.quoted(start, b'\'').into(),
                b'b' | b'r' if matches!(self.peek(0), b'"' | b'\'') => {
                    self.at += 1;
                    self.quoted(start, self.text.as_bytes()[start + 1]).into()
                }
                b'0'..=b'9' => self.word(start).parse::<Literal>().expect("an integer").into(),
                _ if is_in_word(first) => Ident::new(self.word(start), self.span).into(),
                _ => Punct::new(first.into(), self.spacing(first)).into(),
            };
            tree.set_span(self.span);
            tokens.extend(Some(tree));
        }
    }

    fn skip_blanks(&mut self) -> u8 {
        while matches!(self.peek(0), b' ' | b'\n') {
            self.at += 1;
        }
        self.peek(0)
    }

    fn word(&mut self, start: usize) -> &'static str {
        while is_in_word(self.peek(0)) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    /// A doc comment comes as a raw string, and must hold no quote or backslash.
    fn quoted(&mut self, start: usize, quote: u8) -> Literal {
        while self.peek(0) != quote {
            self.at += if self.peek(0) == b'\\' { 2 } else { 1 };
        }
        self.at += 1;
        self.text[start..self.at].parse().expect("a literal")
    }

    fn spacing(&self, first: u8) -> Spacing {
        match (first, self.peek(0)) {
            (b'\'', _) | (b'-' | b'=', b'>') => Spacing::Joint,
            (b':' | b'.' | b'&' | b'|' | b'<' | b'>', next) if next == first => Spacing::Joint,
            (b',' | b';' | b':' | b'?', _) => Spacing::Alone,
            (_, b'=') => Spacing::Joint,
            _ => Spacing::Alone,
        }
    }

    /// `(…)*`, with or without a separator before the star.
    fn repetition(&mut self, tokens: &mut TokenStream) {
        let (body, first_hole) = (self.at + 1, self.next_hole);
        let rounds = self.holes[first_hole].len();
        // The body is read even for no values, to find its end.
        for round in 0..rounds.max(1) {
            (self.at, self.next_hole, self.round) = (body, first_hole, round);
            let item = self.sequence();
            tokens.extend((round < rounds).then_some(item));
            if self.skip_blanks() != b'*' {
                let mut separator = Punct::new(self.peek(0).into(), Spacing::Alone);
                separator.set_span(self.span);
                tokens.extend((round + 1 < rounds).then_some(TokenTree::from(separator)));
                self.at += 1;
                self.skip_blanks();
            }
        }
        (self.at, self.round) = (self.at + 1, 0);
    }
}

fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
}
