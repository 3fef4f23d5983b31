//! The arguments of one `#[token(…)]`, `#[regex(…)]` or `skip`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::cursor::{Cursor, Read, is_mark, set_once, unknown};
use super::item::{Enum, Fields};
use super::{error, pattern};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::{Lookahead, Pattern};
use crate::source::Place;
use crate::string_literal::StringLiteral;

const ARGUMENTS: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "until",
    "mode",
    "push",
    "pop",
    "allow_greedy",
];

pub struct Definition {
    /// The index of its variant; `None` for a `skip`.
    pub variant: Option<usize>,
    pub span: Span,
    /// The first piece of its pattern as written, for messages.
    pub written: String,
    pub pattern: Pattern,
    pub callback: Option<Callback>,
    pub priority: Option<u64>,
    pub ignores_case: bool,
    pub lookahead: Option<Lookahead>,
    pub until: Option<(String, Place)>,
    pub modes: Option<Vec<Ident>>,
    pub push: Option<Ident>,
    pub pop: Option<Ident>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Literal,
    Regex,
}

pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
}

impl Callback {
    pub fn read(input: &mut Cursor) -> Read<Self> {
        // An `$expression` must stay whole, so look into a copy.
        let mut start = input.ahead();
        let is_closure = start.is_at('|') || start.is_at_word("move");
        Ok(Self { span: start.span(), is_closure, tokens: input.expression()? })
    }

    /// Whether it is the runtime's `skip`, whose matches the scanner can pass over by itself.
    pub fn always_skips(&self) -> bool {
        let path = self.tokens.to_string().replace(' ', "");
        matches!(path.trim_start_matches("::"), "syntagme::skip" | "logos::skip")
    }
}

impl Definition {
    /// Reads a pattern alone.
    pub fn bare(input: &mut Cursor, syntax: Syntax, variant: Option<usize>) -> Read<Self> {
        let span = input.span();
        let written = input.peek().map(ToString::to_string).unwrap_or_default();
        let pattern = match syntax {
            Syntax::Literal => pattern::literal(input)?,
            Syntax::Regex => pattern::expression(input)?,
        };
        Ok(Self {
            variant,
            span,
            written,
            pattern,
            callback: None,
            priority: None,
            ignores_case: false,
            lookahead: None,
            until: None,
            modes: None,
            push: None,
            pop: None,
        })
    }

    /// Reads a pattern and its arguments. With a fault among them it gives nothing, as half a
    /// definition would tie with others for no reason.
    pub fn read(
        mut input: Cursor,
        syntax: Syntax,
        variant: Option<usize>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Read<Option<Self>> {
        let mut definition = Self::bare(&mut input, syntax, variant)?;
        input.end_of_item()?;
        let reported = diagnostics.len();
        input.list(diagnostics, &mut |input, _| definition.argument(input));
        if let (Some(_), Some(pop)) = (&definition.push, &definition.pop) {
            return Err(error(pop.span(), "a token cannot both push and pop a mode"));
        }
        Ok((diagnostics.len() == reported).then_some(definition))
    }

    fn argument(&mut self, input: &mut Cursor) -> Read<()> {
        if !is_at_named_argument(input) {
            let callback = Callback::read(input)?;
            let name = Ident::new("callback", callback.span);
            return set_once(&mut self.callback, callback, &name);
        }
        let name = input.name("an argument")?;
        match name.to_string().as_str() {
            "callback" => {
                input.expect('=')?;
                set_once(&mut self.callback, Callback::read(input)?, &name)
            }
            "priority" => {
                input.expect('=')?;
                set_once(&mut self.priority, input.number()?, &name)
            }
            "ignore" => {
                if let Some(flag) = input.names("`case`")?.iter().find(|flag| *flag != "case") {
                    return Err(error(flag.span(), format!("`{flag}` cannot be ignored, only `case`"))
                        .help("to ignore the case of ASCII letters alone, write `(?i-u:…)` in a pattern"));
                }
                self.ignores_case = true;
                Ok(())
            }
            // Greedy repetitions take linear time here, so there is nothing to allow.
            "allow_greedy" => input.expect('=').and_then(|()| input.boolean()).map(drop),
            "followed_by" => self.read_lookahead(input, &name, Lookahead::FollowedBy),
            "not_followed_by" => self.read_lookahead(input, &name, Lookahead::NotFollowedBy),
            "until" => {
                input.expect('=')?;
                let span = input.span();
                let (StringLiteral::Text(closer), place) = pattern::string(input)? else {
                    return Err(error(span, "a closer is a string, not a byte string"));
                };
                set_once(&mut self.until, (closer, place), &name)
            }
            "mode" => set_once(&mut self.modes, input.names("a mode")?, &name),
            "push" => set_once(&mut self.push, input.one_name("a mode")?, &name),
            "pop" => set_once(&mut self.pop, name.clone(), &name),
            _ => Err(unknown("argument", &name, ARGUMENTS)),
        }
    }

    fn read_lookahead(
        &mut self,
        input: &mut Cursor,
        name: &Ident,
        kind: fn(Pattern) -> Lookahead,
    ) -> Read<()> {
        input.expect('=')?;
        if self.lookahead.replace(kind(pattern::expression(input)?)).is_some() {
            return Err(error(name.span(), "a token has at most one `followed_by` or `not_followed_by`"));
        }
        Ok(())
    }

    /// Whether its token is a constant: a variant without a field, and no callback.
    pub fn is_plain(&self, item: &Enum) -> bool {
        self.callback.is_none()
            && self.variant.is_some_and(|index| item.variants[index].fields == Fields::None)
    }

    /// Whether it never gives a token.
    pub fn is_skip(&self) -> bool {
        self.variant.is_none() || self.callback.as_ref().is_some_and(Callback::always_skips)
    }

    /// In a lexer without modes, as every logos lexer is, `pop` can only name a function.
    pub fn take_pop_as_callback(&mut self) {
        if self.callback.is_none()
            && let Some(name) = self.pop.take()
        {
            let span = name.span();
            self.callback = Some(Callback { tokens: TokenTree::Ident(name).into(), span, is_closure: false });
        }
    }
}

/// Whether `name = …`, `name(…)` or `pop` comes next, rather than a callback.
pub fn is_at_named_argument(input: &Cursor) -> bool {
    let mut input = input.ahead();
    let Some(TokenTree::Ident(name)) = input.take() else { return false };
    match input.peek() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        Some(token) if !is_mark(token, ',') => is_mark(token, '='),
        _ => name == "pop",
    }
}
