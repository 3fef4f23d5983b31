//! The tokens of a grammar, numbered.

use std::collections::{BTreeMap, HashMap, HashSet};

use syntagme_theory::grammar::Terminal;
use syntagme_theory::specialize::Marker;

use super::check::MOST_SUGGESTIONS;
use super::lexer_spec;
use super::types::{Type, Types};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::lexer::spec::{self, LexerSpec, Pattern, TokenSpec};
use crate::read::Code;
use crate::read::gram::ast::{
    self, Conversion, Declarations, Reference, Spelling, TokenDeclaration, declared_twice,
};

/// Kinds have 16 bits, which tree nodes share.
pub const MOST_TOKENS: usize = 16_000;

#[derive(Debug)]
pub struct Vocabulary {
    /// By terminal: the declared tokens, then those that are only quoted.
    pub tokens: Vec<Token>,
    pub source: TokenSource,
    /// For a token, the keywords that can stand for it.
    pub soft_keywords: BTreeMap<Terminal, Vec<Terminal>>,
    by_spelling: HashMap<Spelling, Terminal>,
    /// For a text that several tokens have, the second of them.
    namesakes: HashMap<Spelling, Terminal>,
    /// How many references have meant no token.
    misses: usize,
}

#[derive(Debug)]
pub enum TokenSource {
    Text(LexerSpec),
    /// An iterator of tokens of this type, with the Rust pattern of each terminal.
    Outside {
        token_type: Type,
        patterns: Vec<Option<Code>>,
    },
}

#[derive(Debug)]
pub struct Token {
    /// As the grammar writes it: `Number`, or `"+"` with its quotes.
    pub name: String,
    pub place: Place,
    /// The text of a literal token.
    pub literal: Option<String>,
    pub display: Option<String>,
    pub is_skipped: bool,
    pub value_type: Type,
    pub value: TokenValue,
    /// `#[when(…)]`
    pub condition: Option<Conversion>,
    /// When the parser supplies it to itself, if it has no text.
    pub empty: Option<Empty>,
}

#[derive(Clone, Debug)]
pub enum Empty {
    Implied(Implied),
    Marker(Marker),
}

/// [`ast::Implied`], with its tokens found.
#[derive(Clone, Debug)]
pub struct Implied {
    pub at_line_break: bool,
    pub before: Vec<Terminal>,
    pub at_end: bool,
    pub after: Vec<Terminal>,
    pub is_unconditional: bool,
}

#[derive(Clone, Debug)]
pub enum TokenValue {
    /// The text that it matched; `()` for an outside token.
    Plain,
    /// A type without a conversion: `str::parse`.
    Parsed,
    Converted(Conversion),
}

impl Token {
    fn plain(name: String, place: Place, literal: Option<String>) -> Self {
        let (value_type, value) = (Type::Text, TokenValue::Plain);
        Self {
            name,
            place,
            literal,
            display: None,
            is_skipped: false,
            value_type,
            value,
            condition: None,
            empty: None,
        }
    }

    /// Whether its value is `()`, with no code to run.
    pub fn is_bare(&self) -> bool {
        self.value_type == Type::Unit && matches!(self.value, TokenValue::Plain)
    }

    pub fn is_marker(&self) -> bool {
        matches!(self.empty, Some(Empty::Marker(_)))
    }

    /// What a skip does with its text.
    pub fn skip_action(&self) -> Option<&Conversion> {
        match &self.value {
            TokenValue::Converted(action) if self.is_skipped => Some(action),
            _ => None,
        }
    }

    /// Whether it is a skip that runs none of the user's code.
    pub fn is_idle_skip(&self) -> bool {
        self.is_skipped && self.condition.is_none() && self.skip_action().is_none()
    }

    pub fn may_fail(&self) -> bool {
        match &self.value {
            TokenValue::Plain => false,
            TokenValue::Parsed => true,
            TokenValue::Converted(Conversion::Closure { body, .. } | Conversion::Function(body)) => {
                body.may_fail()
            }
        }
    }
}

impl Vocabulary {
    pub(super) fn new(declarations: &Declarations, types: &mut Types, errors: &mut Vec<Diagnostic>) -> Self {
        let source = match &declarations.outside_type {
            Some(code) => TokenSource::Outside { token_type: types.written(code, &[]), patterns: Vec::new() },
            None => TokenSource::Text(lexer_spec::empty(declarations, errors)),
        };
        let mut vocabulary = Self {
            tokens: Vec::new(),
            source,
            soft_keywords: BTreeMap::new(),
            by_spelling: HashMap::new(),
            namesakes: HashMap::new(),
            misses: 0,
        };
        if let Some(excess) = declarations.tokens.get(MOST_TOKENS) {
            errors.push(too_many(excess.name.place));
        }
        for declaration in declarations.tokens.iter().take(MOST_TOKENS) {
            vocabulary.declare(declaration, types, errors);
        }
        for soft in &declarations.soft_keywords {
            vocabulary.soften(soft, errors);
        }
        if let Some(indentation) = &declarations.indentation {
            vocabulary.indent(indentation, errors);
        }
        for declaration in &declarations.tokens {
            vocabulary.imply(declaration, errors);
        }
        if declarations.outside_type.is_some() {
            let settings = [
                ("`tokens contextual`", declarations.contextual),
                ("`input bytes`", declarations.bytes),
                ("`may_end_in`", declarations.final_modes.first().map(|mode| mode.place)),
            ];
            errors.extend(settings.into_iter().filter_map(|(what, place)| Some(only_for_text(what, place?))));
        }
        vocabulary
    }

    /// `tokens contextual;`, once all tokens are known. Indentation is worked out before the parser sees a line, so its
    /// newline always takes part.
    pub(super) fn make_contextual(&mut self) {
        let TokenSource::Text(spec) = &mut self.source else { return };
        let newline = spec.indentation.as_ref().map(|layout| layout.newline);
        for (kind, token) in spec.tokens.iter_mut().enumerate() {
            token.is_contextual |= !token.is_skipped && token.pattern.is_some() && Some(kind) != newline;
        }
    }

    /// Replaces the markers, which are the last tokens.
    pub fn set_markers(&mut self, markers: &[Marker], place: Place) {
        let written = self.tokens.iter().filter(|token| !token.is_marker()).count();
        self.tokens.truncate(written);
        self.tokens.extend(markers.iter().map(|marker| {
            let name = if let Marker::Ahead(_) = marker { "&(…)" } else { "same_line" };
            Token { empty: Some(Empty::Marker(marker.clone())), ..Token::plain(name.to_owned(), place, None) }
        }));
        match &mut self.source {
            TokenSource::Text(spec) => {
                spec.tokens.truncate(written);
                spec.tokens.extend(
                    self.tokens[written..].iter().map(|token| TokenSpec::new(&token.name, place, None)),
                );
            }
            TokenSource::Outside { patterns, .. } => patterns.resize(self.tokens.len(), None),
        }
    }

    pub fn has_conditions(&self) -> bool {
        self.tokens.iter().any(|token| token.condition.is_some())
    }

    pub fn implied(&self) -> impl Iterator<Item = (Terminal, &Implied)> {
        self.tokens.iter().enumerate().filter_map(|(kind, token)| match &token.empty {
            Some(Empty::Implied(implied)) => Some((Terminal::new(kind), implied)),
            _ => None,
        })
    }

    fn imply(&mut self, declaration: &TokenDeclaration, errors: &mut Vec<Diagnostic>) {
        let (Some(written), Some(token)) =
            (&declaration.options.implied, self.find(&declaration.name.spelling))
        else {
            return;
        };
        let name = &declaration.name.spelling;
        let mut fault = |message: String, help: String| {
            errors.push(Diagnostic::error(message).at(written.place).help(help))
        };
        if declaration.pattern.is_some() {
            fault(
                format!("`{name}` is implied, so it has no text"),
                format!("write `token {name};`, and a rule that takes either it or the written token"),
            );
        }
        if written.is_unconditional && written.after.is_empty() {
            fault("`always` needs `after(…)`".to_owned(), format!("list the tokens that `{name}` follows"));
        }
        let mut find = |references: &[Reference]| {
            references
                .iter()
                .filter_map(|it| self.intern(it).map_err(|error| errors.push(*error)).ok())
                .collect()
        };
        let (before, after) = (find(&written.before), find(&written.after));
        let &ast::Implied { at_line_break, at_end, is_unconditional, .. } = written;
        self.tokens[token.index()].empty =
            Some(Empty::Implied(Implied { at_line_break, before, at_end, after, is_unconditional }));
    }

    pub fn find(&self, spelling: &Spelling) -> Option<Terminal> {
        self.by_spelling.get(spelling).copied()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().map(|token| token.name.as_str())
    }

    /// The token that a reference means. Quoting a text declares it.
    pub(super) fn intern(&mut self, reference: &Reference) -> Result<Terminal, Box<Diagnostic>> {
        let Reference { spelling, place } = reference;
        if let Some(known) = self.find(spelling) {
            let Some(other) = self.namesakes.get(spelling) else { return Ok(known) };
            let [one, other] = [known, *other].map(|token| &self.tokens[token.index()].name);
            let error = Diagnostic::error(format!("`{spelling}` could be `{one}` or `{other}`")).at(*place);
            return Err(error.help("write the name of the token that you mean").into());
        }
        let (spec, pattern, literal) = match (&mut self.source, spelling.clone()) {
            _ if self.tokens.len() >= MOST_TOKENS => return Err(too_many(*place).into()),
            (TokenSource::Text(spec), Spelling::Literal(text)) => {
                (spec, Pattern::Literal(text.clone(), *place), Some(text))
            }
            (TokenSource::Text(spec), Spelling::Regex(regex)) => (spec, Pattern::Regex(regex, *place), None),
            _ => {
                let error = Diagnostic::error(format!("there is no token `{spelling}`")).at(*place);
                self.misses += 1;
                let known = self.names().take(if self.misses <= MOST_SUGGESTIONS { usize::MAX } else { 0 });
                return Err(with_suggestion(error, &spelling.to_string(), known).into());
            }
        };
        let (name, terminal) = (spelling.to_string(), Terminal::new(self.tokens.len()));
        spec.tokens.push(TokenSpec::new(&name, *place, Some(pattern)));
        self.tokens.push(Token::plain(name, *place, literal));
        self.by_spelling.insert(spelling.clone(), terminal);
        Ok(terminal)
    }

    fn declare(&mut self, declaration: &TokenDeclaration, types: &mut Types, errors: &mut Vec<Diagnostic>) {
        let Reference { spelling, place } = &declaration.name;
        if let Some(first) =
            self.find(spelling).filter(|first| self.tokens[first.index()].name == spelling.to_string())
        {
            return errors.push(declared_twice(
                &spelling.to_string(),
                *place,
                self.tokens[first.index()].place,
            ));
        }
        let terminal = Terminal::new(self.tokens.len());
        self.by_spelling.insert(spelling.clone(), terminal);
        let is_outside = declaration.outside_pattern.is_some();
        let (value_type, value) = value_of(declaration, is_outside, types, errors);
        let texts = match (&declaration.pattern, spelling) {
            _ if declaration.until.is_some() => &[],
            (Some(Pattern::Literal(text, _)), _) | (_, Spelling::Literal(text)) => std::slice::from_ref(text),
            (Some(Pattern::Spellings(texts)), _) => texts,
            _ => &[],
        };
        // Quoting a text means this token, unless it is what some other mode passes over.
        let modes = &declaration.options.modes;
        let is_in_main = modes.is_empty() || modes.iter().any(|mode| mode.text == "main");
        for quoted in texts.iter().cloned().map(Spelling::Literal) {
            if (is_in_main || !declaration.is_skipped)
                && *self.by_spelling.entry(quoted.clone()).or_insert(terminal) != terminal
            {
                self.namesakes.entry(quoted).or_insert(terminal);
            }
        }
        let literal = texts.first().cloned();
        let (display, is_skipped) = (declaration.options.display.clone(), declaration.is_skipped);
        self.tokens.push(Token {
            name: spelling.to_string(),
            place: *place,
            literal,
            display,
            is_skipped,
            value_type,
            value,
            condition: declaration.options.condition.clone(),
            empty: None,
        });
        match &mut self.source {
            TokenSource::Text(spec) => {
                let token = lexer_spec::token(declaration, &spec.modes, errors);
                spec.tokens.push(token);
            }
            TokenSource::Outside { patterns, .. } => {
                if !is_outside {
                    errors.push(only_for_text("`token` and `skip`", *place));
                }
                patterns.push(declaration.outside_pattern.clone());
            }
        }
    }

    fn soften(&mut self, soft: &ast::SoftKeywords, errors: &mut Vec<Diagnostic>) {
        if let TokenSource::Outside { .. } = self.source {
            return errors.push(only_for_text("`soft`", soft.token.place));
        }
        let token = self.intern(&soft.token).map_err(|error| errors.push(*error));
        for keyword in &soft.keywords {
            if let (Ok(token), Ok(keyword)) =
                (token, self.intern(keyword).map_err(|error| errors.push(*error)))
            {
                let keywords = self.soft_keywords.entry(token).or_default();
                if keyword != token && !keywords.contains(&keyword) {
                    keywords.push(keyword);
                }
            }
        }
    }

    fn indent(&mut self, written: &ast::Indentation, errors: &mut Vec<Diagnostic>) {
        let mut index =
            |reference| self.intern(reference).map(Terminal::index).map_err(|error| errors.push(*error)).ok();
        let roles = [&written.newline, &written.indent, &written.dedent].map(&mut index);
        let (mut brackets, mut openers, mut closers) = (Vec::new(), HashSet::new(), Vec::new());
        for (open, written_close) in &written.brackets {
            let (Some(open), Some(close)) = (index(open), index(written_close)) else { continue };
            brackets.push((open, close));
            openers.insert(open);
            closers.push((close, written_close));
        }
        if let Some((_, Reference { spelling, place })) =
            closers.iter().find(|(close, _)| openers.contains(close))
        {
            errors.push(
                Diagnostic::error(format!("`{spelling}` cannot both open and close brackets")).at(*place),
            );
        }
        match (&mut self.source, roles) {
            (TokenSource::Text(spec), [Some(newline), Some(indent), Some(dedent)]) => {
                if spec.tokens[newline].is_contextual || spec.tokens[newline].is_conditional {
                    errors.push(Diagnostic::error("the `newline` of `indentation` always takes part, so it cannot have `#[contextual]` or `#[when]`").at(spec.tokens[newline].place));
                }
                spec.indentation = Some(spec::Indentation {
                    place: written.place,
                    newline,
                    indent,
                    dedent,
                    brackets,
                    has_strict_tabs: written.has_strict_tabs,
                });
            }
            (TokenSource::Text(_), _) => {}
            (TokenSource::Outside { .. }, _) => errors.push(only_for_text("`indentation`", written.place)),
        }
    }
}

fn value_of(
    token: &TokenDeclaration,
    is_outside: bool,
    types: &mut Types,
    errors: &mut Vec<Diagnostic>,
) -> (Type, TokenValue) {
    let Reference { spelling, place } = &token.name;
    let mut fault =
        |message: String, help: &str| errors.push(Diagnostic::error(message).at(*place).help(help));
    let value_type = token.value_type.as_ref().map(|code| types.written(code, &[]));
    if token.is_skipped && value_type.is_some() {
        fault(format!("`{spelling}` is skipped, so it has no value"), "remove its type");
    }
    if token.is_skipped && token.options.contextual.is_some() {
        fault(
            format!("`{spelling}` is skipped, so the parser never expects it"),
            "remove `#[contextual]`, or use a mode",
        );
    }
    match (value_type, &token.conversion) {
        (Some(value_type), Some(conversion)) => {
            return (value_type, TokenValue::Converted(conversion.clone()));
        }
        (Some(_), None) if is_outside => {
            fault(format!("`{spelling}` has a type but no value"), "write `= Token::Number(n) => n;`");
        }
        (Some(value_type), None) if value_type != Type::Text => return (value_type, TokenValue::Parsed),
        (None, Some(action)) if token.is_skipped => {
            return (Type::Unit, TokenValue::Converted(action.clone()));
        }
        (None, Some(_)) => {
            fault(format!("`{spelling}` has a conversion but no type"), "write `-> Type` after its name");
        }
        _ => {}
    }
    (if is_outside { Type::Unit } else { Type::Text }, TokenValue::Plain)
}

pub(super) fn only_for_text(what: &str, place: Place) -> Diagnostic {
    Diagnostic::error(format!("{what} cannot go with `extern` tokens"))
        .at(place)
        .note("the outside lexer does this work")
}

fn too_many(place: Place) -> Diagnostic {
    Diagnostic::error(format!("a grammar has at most {MOST_TOKENS} tokens"))
        .at(place)
        .help("let one token match many words, and look them up in an action")
}
