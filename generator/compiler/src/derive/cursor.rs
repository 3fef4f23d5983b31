//! Reading Rust tokens: just enough to find where types and expressions end, without `syn`.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::error;
use crate::diagnostic::Diagnostic;
use crate::suggest::with_suggestion;

pub type Read<T> = Result<T, Diagnostic>;

#[derive(Clone)]
pub struct Cursor {
    /// The next token is the last.
    reversed: Vec<TokenTree>,
    /// Where to report something missing at the end.
    end: Span,
}

impl Cursor {
    pub fn new(tokens: TokenStream, end: Span) -> Self {
        let mut reversed: Vec<_> = tokens.into_iter().collect();
        reversed.reverse();
        Self { reversed, end }
    }

    pub fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    /// The next token, seen through the invisible groups in which `macro_rules!` wraps its fragments.
    pub fn peek(&mut self) -> Option<&TokenTree> {
        while let Some(TokenTree::Group(group)) = self.reversed.last()
            && group.delimiter() == Delimiter::None
        {
            let inner = Self::inside(group).reversed;
            self.reversed.pop();
            self.reversed.extend(inner);
        }
        self.reversed.last()
    }

    /// A copy of the next few tokens, to look into without taking them.
    pub fn ahead(&self) -> Self {
        Self { reversed: self.reversed[self.reversed.len().saturating_sub(4)..].to_vec(), end: self.end }
    }

    /// The token after the next.
    pub fn second(&mut self) -> Option<&TokenTree> {
        self.peek();
        self.reversed.iter().nth_back(1)
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        self.peek();
        self.reversed.pop()
    }

    pub fn is_done(&mut self) -> bool {
        self.peek().is_none()
    }

    pub fn span(&mut self) -> Span {
        let end = self.end;
        self.peek().map_or(end, TokenTree::span)
    }

    pub fn expected(&mut self, what: &str) -> Diagnostic {
        error(self.span(), format!("expected {what}"))
    }

    pub fn is_at(&mut self, mark: char) -> bool {
        self.peek().is_some_and(|token| is_mark(token, mark))
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.is_at(mark) && self.take().is_some()
    }

    pub fn expect(&mut self, mark: char) -> Read<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(&format!("`{mark}`"))) }
    }

    pub fn is_at_word(&mut self, word: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.is_at_word(word) && self.take().is_some()
    }

    pub fn name(&mut self, what: &str) -> Read<Ident> {
        let Some(TokenTree::Ident(name)) = self.peek().cloned() else { return Err(self.expected(what)) };
        self.take();
        Ok(name)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let inside = match self.peek() {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Self::inside(group),
            _ => return None,
        };
        self.take();
        Some(inside)
    }

    pub fn parentheses(&mut self) -> Read<Self> {
        self.group(Delimiter::Parenthesis).ok_or_else(|| self.expected("`(`"))
    }

    /// `= a`, or `(a, b, …)`.
    pub fn names(&mut self, what: &str) -> Read<Vec<Ident>> {
        if self.eat('=') {
            return Ok(vec![self.name(what)?]);
        }
        let mut list = self.parentheses()?;
        let mut names = vec![list.name(what)?];
        while list.end_of_item()? {
            names.push(list.name(what)?);
        }
        Ok(names)
    }

    /// `= a`, or `(a)`.
    pub fn one_name(&mut self, what: &str) -> Read<Ident> {
        let mut names = self.names(what)?;
        match names.get(1) {
            Some(extra) => Err(error(extra.span(), "expected only one name")),
            None => Ok(names.remove(0)),
        }
    }

    pub fn boolean(&mut self) -> Read<bool> {
        let value = self.eat_word("true");
        if value || self.eat_word("false") { Ok(value) } else { Err(self.expected("`true` or `false`")) }
    }

    pub fn number(&mut self) -> Read<u64> {
        let written = self.peek().map(|token| token.to_string().replace('_', "")).unwrap_or_default();
        let (radix, digits) = [(16, "0x"), (8, "0o"), (2, "0b")]
            .into_iter()
            .find_map(|(radix, prefix)| Some((radix, written.strip_prefix(prefix)?)))
            .unwrap_or((10, &written));
        let unsuffixed = digits.split(['u', 'i']).next().unwrap_or(digits);
        let number = u64::from_str_radix(unsuffixed, radix).map_err(|_| self.expected("a whole number"))?;
        self.take();
        Ok(number)
    }

    /// A type or a generic parameter: up to a comma or a `>` that no `<` of its own has opened.
    pub fn type_tokens(&mut self) -> Read<TokenStream> {
        self.up_to_comma("a type", true)
    }

    /// An expression, closures included.
    pub fn expression(&mut self) -> Read<TokenStream> {
        let mut head = TokenStream::new();
        if self.is_at_word("move") {
            head.extend(self.take());
        }
        if self.is_at('|') {
            head.extend(self.take());
            while !self.is_at('|') {
                head.extend([self.take().ok_or_else(|| self.expected("`|`"))?]);
            }
            head.extend(self.take());
        }
        // After a return type comes only a block.
        let has_type = self.is_at('-') && self.second().is_some_and(|token| is_mark(token, '>'));
        head.extend(self.up_to_comma("an expression", has_type)?);
        Ok(head)
    }

    fn up_to_comma(&mut self, what: &str, is_type: bool) -> Read<TokenStream> {
        let mut taken: Vec<TokenTree> = Vec::new();
        let mut depth = 0;
        while let Some(token) = self.reversed.last() {
            let is_after =
                |mark| matches!(taken.last(), Some(TokenTree::Punct(last)) if last.as_char() == mark);
            let is_arrow = matches!(taken.last(), Some(TokenTree::Punct(last))
                if last.as_char() == '-' && last.spacing() == Spacing::Joint);
            let closes = is_mark(token, '>') && !is_arrow;
            if depth == 0 && (is_mark(token, ',') || closes && is_type) {
                break;
            } else if closes && depth > 0 {
                depth -= 1;
            } else if is_mark(token, '<') && (is_type || depth > 0 || taken.is_empty() || is_after(':')) {
                depth += 1;
            }
            taken.extend(self.reversed.pop());
        }
        if taken.is_empty() { Err(self.expected(what)) } else { Ok(taken.into_iter().collect()) }
    }

    /// Passes the comma after an item of a list, and tells whether another item follows.
    pub fn end_of_item(&mut self) -> Read<bool> {
        if !self.is_done() {
            self.expect(',')?;
        }
        Ok(!self.is_done())
    }

    /// Reads a list with commas to its end. A faulty item is reported and passed over.
    pub fn list(
        &mut self,
        diagnostics: &mut Vec<Diagnostic>,
        item: &mut dyn FnMut(&mut Self, &mut Vec<Diagnostic>) -> Read<()>,
    ) {
        while !self.is_done() {
            if let Err(fault) = item(self, diagnostics).and_then(|()| self.end_of_item()) {
                diagnostics.push(fault);
                while self.take().is_some_and(|token| !is_mark(&token, ',')) {}
            }
        }
    }
}

pub fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Fills a setting that may be given only once.
pub fn set_once<T>(setting: &mut Option<T>, value: T, name: &Ident) -> Read<()> {
    if setting.is_some() {
        return Err(error(name.span(), format!("`{name}` is given twice")));
    }
    *setting = Some(value);
    Ok(())
}

/// The error for a name that is none of `known`.
pub fn unknown(what: &str, name: &Ident, known: &[&str]) -> Diagnostic {
    let fault = error(name.span(), format!("unknown {what} `{name}`"))
        .help(format!("expected one of `{}`", known.join("`, `")));
    with_suggestion(fault, &name.to_string(), known.iter().copied())
}
