//! The arguments of one `#[token(…)]`, `#[regex(…)]` or `skip`.

use proc_macro2::Delimiter;

use super::arguments::{set_once, unknown};
use super::error;
use super::item::{Enum, Fields};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::lexer::spec::{Lookahead, Pattern};
use crate::read::Code;
use crate::read::input::{Input, Name, Parsed};
use crate::read::token::Token;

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
    "switch",
    "allow_greedy",
];

pub struct Definition {
    /// The index of its variant; `None` for a `skip`.
    pub variant: Option<usize>,
    pub place: Place,
    /// The first piece of its pattern as written, for messages.
    pub written: String,
    pub pattern: Pattern,
    pub callback: Option<Callback>,
    pub priority: Option<u64>,
    pub ignores_case: bool,
    pub lookahead: Option<Lookahead>,
    pub until: Option<(String, Place)>,
    pub modes: Option<Vec<Name>>,
    pub push: Option<Name>,
    pub switch: Option<Name>,
    /// The word `pop`.
    pub pop: Option<Code>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Literal,
    Regex,
}

pub struct Callback {
    pub code: Code,
    pub is_closure: bool,
}

impl Callback {
    pub fn read(input: &mut Input<'_>) -> Parsed<Self> {
        let is_closure = input.at("|") || input.word() == Some("move");
        Ok(Self { is_closure, code: input.expression("an expression")? })
    }

    /// Whether it is the runtime's `skip`, whose matches the scanner can pass over by itself.
    pub fn always_skips(&self) -> bool {
        let path = self.code.words().replace(' ', "");
        matches!(path.trim_start_matches("::"), "syntagme::skip" | "logos::skip")
    }
}

impl Definition {
    /// Reads a pattern alone.
    pub fn bare(input: &mut Input<'_>, syntax: Syntax, variant: Option<usize>) -> Parsed<Self> {
        let place = input.place();
        let written = input.peek().map(Token::describe).unwrap_or_default().trim_matches('`').to_owned();
        let pattern = match syntax {
            Syntax::Literal => input.literal_pattern()?,
            Syntax::Regex => input.regex_pattern()?,
        };
        Ok(Self {
            variant,
            place,
            written,
            pattern,
            callback: None,
            priority: None,
            ignores_case: false,
            lookahead: None,
            until: None,
            modes: None,
            push: None,
            switch: None,
            pop: None,
        })
    }

    /// Reads a pattern and its arguments. With a fault among them it gives nothing, as half a
    /// definition would tie with others for no reason.
    pub fn read(
        mut input: Input<'_>,
        syntax: Syntax,
        variant: Option<usize>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Parsed<Option<Self>> {
        let mut definition = Self::bare(&mut input, syntax, variant)?;
        input.end_of_item()?;
        let reported = diagnostics.len();
        input.list(diagnostics, &mut |input, _| definition.argument(input));
        if let Some(switch) =
            definition.switch.as_ref().filter(|_| definition.push.is_some() || definition.pop.is_some())
        {
            return Err(
                error(switch.place, "a token that switches the mode cannot push or pop one too").into()
            );
        }
        if let (Some(_), Some(pop)) = (&definition.push, &definition.pop) {
            return Err(error(pop.place(), "a token cannot both push and pop a mode").into());
        }
        Ok((diagnostics.len() == reported).then_some(definition))
    }

    fn argument(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        if !is_at_named_argument(input) {
            let callback = Callback::read(input)?;
            let name = Name { text: "callback".to_owned(), place: callback.code.place() };
            return set_once(&mut self.callback, callback, &name);
        }
        let (mut start, name) = (*input, input.name("an argument")?);
        match name.text.as_str() {
            "callback" => {
                input.expect("=")?;
                set_once(&mut self.callback, Callback::read(input)?, &name)
            }
            "priority" => {
                input.expect("=")?;
                set_once(&mut self.priority, input.number("a whole number")?, &name)
            }
            "ignore" => {
                if let Some(flag) = input.names_in_brackets("`case`")?.iter().find(|flag| flag.text != "case")
                {
                    return Err(error(flag.place, format!("`{flag}` cannot be ignored, only `case`"))
                        .help("to ignore the case of ASCII letters alone, write `(?i-u:…)` in a pattern")
                        .into());
                }
                self.ignores_case = true;
                Ok(())
            }
            // Greedy repetitions take linear time here, so there is nothing to allow.
            "allow_greedy" => input.expect("=").and_then(|()| input.boolean()).map(drop),
            "followed_by" => self.read_lookahead(input, &name, Lookahead::FollowedBy),
            "not_followed_by" => self.read_lookahead(input, &name, Lookahead::NotFollowedBy),
            "until" => set_once(&mut self.until, input.value()?.string("a string literal")?, &name),
            "mode" => set_once(&mut self.modes, input.names_in_brackets("a mode")?, &name),
            "push" => set_once(&mut self.push, input.one_name("a mode")?, &name),
            "switch" => set_once(&mut self.switch, input.one_name("a mode")?, &name),
            "pop" => set_once(&mut self.pop, start.variable("`pop`")?, &name),
            _ => Err(unknown("argument", &name, ARGUMENTS).into()),
        }
    }

    fn read_lookahead(
        &mut self,
        input: &mut Input<'_>,
        name: &Name,
        kind: fn(Pattern) -> Lookahead,
    ) -> Parsed<()> {
        input.expect("=")?;
        if self.lookahead.replace(kind(input.regex_pattern()?)).is_some() {
            return Err(
                error(name.place, "a token has at most one `followed_by` or `not_followed_by`").into()
            );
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
        if self.callback.is_none() {
            self.callback = self.pop.take().map(|code| Callback { code, is_closure: false });
        }
    }
}

/// Whether `name = …`, `name(…)` or `pop` comes next, rather than a callback.
pub fn is_at_named_argument(input: &Input<'_>) -> bool {
    let Some(name) = input.word() else { return false };
    match input.rest.get(1) {
        Some(next) if !next.is_punct(',') => {
            next.is_punct('=') || next.group(Delimiter::Parenthesis).is_some()
        }
        _ => name == "pop",
    }
}
