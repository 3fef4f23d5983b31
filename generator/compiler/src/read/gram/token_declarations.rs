//! Reads the declarations of tokens.

use proc_macro2::Delimiter;

use super::ast::{
    Conversion, Implied, Indentation, ModeChange, Reference, Spelling, TokenDeclaration, TokenOptions,
};
use super::attributes::Attributes;
use super::hints;
use super::settings::once;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::lexer::spec::{Lookahead, Pattern};
use crate::read::Code;
use crate::read::input::{Input, Parsed, Quoted, not_text};
use crate::read::pattern;
use crate::read::rust::length_of;
use crate::read::token::starts_with;

const ATTRIBUTES: &[&str] = &[
    "priority",
    "followed_by",
    "not_followed_by",
    "ignore_case",
    "ordered",
    "mode",
    "push",
    "pop",
    "switch",
    "display",
    "contextual",
    "when",
    "implied",
];

/// A token with its name and attributes, and nothing else yet.
pub fn declare(
    name: Reference,
    attributes: Attributes<'_>,
    errors: &mut Vec<Diagnostic>,
) -> TokenDeclaration {
    TokenDeclaration {
        name,
        is_skipped: false,
        is_imported: false,
        value_type: None,
        pattern: None,
        outside_pattern: None,
        until: None,
        conversion: None,
        options: options(attributes, errors),
    }
}

fn options(attributes: Attributes<'_>, errors: &mut Vec<Diagnostic>) -> TokenOptions {
    let mut options = TokenOptions::default();
    attributes.each(errors, |attribute| {
        let (input, place) = (&mut attribute.arguments, attribute.name.place);
        let clash = |message: &str| Err(Diagnostic::error(message).at(place).into());
        match attribute.name.text.as_str() {
            "followed_by" | "not_followed_by" if options.lookahead.is_some() => {
                return clash("a token has `followed_by` or `not_followed_by`, not both");
            }
            "push" | "pop" | "switch" if options.mode_change.is_some() => {
                return clash("a token has one of `push`, `pop` and `switch`, not two");
            }
            "priority" => options.priority = input.number("a whole number")?,
            "followed_by" => options.lookahead = Some(Lookahead::FollowedBy(pattern(input)?)),
            "not_followed_by" => options.lookahead = Some(Lookahead::NotFollowedBy(pattern(input)?)),
            "ignore_case" => options.ignores_case = true,
            "ordered" => options.is_ordered = true,
            "mode" => options.modes = input.names("a mode")?,
            "push" => options.mode_change = Some(ModeChange::Push(input.name("a mode")?)),
            "switch" => options.mode_change = Some(ModeChange::Switch(input.name("a mode")?)),
            "pop" => options.mode_change = Some(ModeChange::Pop),
            "contextual" => options.contextual = Some(place),
            "when" => options.condition = Some(conversion(input)?),
            "implied" => options.implied = Some(implied(input, place)?),
            "display" => options.display = Some(input.string("a string")?.0),
            _ => return Err(attribute.unknown("a token", ATTRIBUTES)),
        }
        Ok(())
    });
    options
}

fn implied(input: &mut Input<'_>, place: Place) -> Parsed<Implied> {
    let (before, after) = (Vec::new(), Vec::new());
    let mut implied =
        Implied { place, at_line_break: false, before, at_end: false, after, is_unconditional: false };
    while !input.is_empty() {
        match () {
            () if input.eat_word("line_break") => implied.at_line_break = true,
            () if input.eat_word("end") => implied.at_end = true,
            () if input.eat_word("always") => implied.is_unconditional = true,
            () if input.eat_word("before") => {
                implied.before.extend(input.group(Delimiter::Parenthesis)?.references()?)
            }
            () if input.eat_word("after") => {
                implied.after.extend(input.group(Delimiter::Parenthesis)?.references()?)
            }
            () => return Err(input.expected("`line_break`, `before(…)`, `end`, `after(…)` or `always`")),
        }
        if !input.is_empty() {
            input.expect(",")?;
        }
    }
    Ok(implied)
}

/// What follows the name: `-> Type = pattern until "closer" => conversion;`
pub fn definition(input: &mut Input<'_>, token: &mut TokenDeclaration) -> Parsed<()> {
    token.value_type = input.value_type()?;
    if !token.is_skipped && input.eat(";") {
        return Ok(());
    }
    input.expect("=").map_err(|error| error.help(hints::TOKEN))?;
    token.pattern = Some(spellings(input).map_or_else(|| pattern(input), Ok)?);
    if input.eat_word("until") {
        token.until = Some(input.string("the closing text")?);
    }
    if input.eat("=>") {
        token.conversion = Some(conversion(input)?);
    }
    input.expect(";")
}

fn conversion(input: &mut Input<'_>) -> Parsed<Conversion> {
    if !input.eat_word("move") && !input.at("|") {
        return Ok(Conversion::Function(input.expression("a closure or a function")?));
    }
    input.expect("|")?;
    let parameter = closure_parameter(input, "a name for the token's text")?;
    let span = input.eat(",").then(|| closure_parameter(input, "a name for the token's span")).transpose()?;
    input.expect("|")?;
    input.value_type()?;
    Ok(Conversion::Closure { parameter, span, body: input.expression("an expression")? })
}

/// The token's declaration gives the types, so one that is written is passed over.
fn closure_parameter(input: &mut Input<'_>, what: &str) -> Parsed<Code> {
    let length = length_of(input.rest, syn::Pat::parse_single).unwrap_or(0);
    let pattern = input.code(length, what)?;
    if input.eat(":") {
        input.rust_type()?;
    }
    Ok(pattern)
}

/// What follows the name in an `extern` block: `-> Type = Token::Number(n) => n;`
pub fn outside_definition(input: &mut Input<'_>, token: &mut TokenDeclaration) -> Parsed<()> {
    token.value_type = input.value_type()?;
    input.expect("=")?;
    let ends = |&at: &usize| input.rest[at].is_punct(';') || starts_with(&input.rest[at..], "=>");
    let pattern =
        input.code((0..input.rest.len()).find(ends).unwrap_or(input.rest.len()), "a Rust pattern")?;
    token.outside_pattern = Some(pattern.clone());
    if input.eat("=>") {
        let body = input.expression("an expression")?;
        token.conversion = Some(Conversion::Closure { parameter: pattern, span: None, body });
    }
    if input.is_empty() { Ok(()) } else { input.expect(";") }
}

/// Reads `"[" | "<:"`, if that is the whole pattern.
fn spellings(input: &mut Input<'_>) -> Option<Pattern> {
    let (mut after, mut texts) = (*input, Vec::new());
    while texts.is_empty() || after.eat("|") {
        let Ok((Quoted::Plain(text), _)) = after.quoted("a literal") else { return None };
        texts.push(text);
    }
    (texts.len() > 1 && (after.at(";") || after.at("=>"))).then(|| {
        *input = after;
        Pattern::Spellings(texts)
    })
}

fn pattern(input: &mut Input<'_>) -> Parsed<Pattern> {
    let string = |input: &mut Input<'_>| {
        let leaf = string_pattern(input)?;
        hints::in_pattern(input).map_or(Ok(leaf), |help| Err(input.expected("`;`").help(help).into()))
    };
    pattern::read(input, pattern::Dialect { string, most_operands: 100 })
}

fn string_pattern(input: &mut Input<'_>) -> Parsed<Pattern> {
    if let Some(name) = input.word() {
        let help =
            format!("to share a pattern, declare `subpattern {name} = r\"…\";` and write r\"(?&{name})\"");
        return Err(input.expected("a pattern in quotes").help(help).into());
    }
    if input.at("/") || input.peek().is_some_and(|token| token.group(Delimiter::Bracket).is_some()) {
        let help = "a regular expression is a raw string, such as r\"[0-9]+\"";
        return Err(input.expected("a pattern in quotes").help(help).into());
    }
    Ok(match input.quoted("\"text\" or r\"a regular expression\"")? {
        (Quoted::Plain(text), place) => Pattern::Literal(text, place),
        (Quoted::Raw(regex), place) => Pattern::Regex(regex, place),
        (Quoted::Bytes(bytes), place) => Pattern::Bytes(bytes, place),
    })
}

/// `{ newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }`
pub fn indentation(input: &mut Input<'_>) -> Parsed<Indentation> {
    const ROLES: [&str; 3] = ["newline", "indent", "dedent"];
    let place = input.previous;
    let mut inside = input.group(Delimiter::Brace)?;
    let (mut roles, mut brackets): ([Option<Reference>; 3], _) = ([None, None, None], Vec::new());
    let mut has_strict_tabs = false;
    while !inside.is_empty() {
        if inside.eat_word("strict_tabs") {
            has_strict_tabs = true;
            inside.expect(";")?;
            continue;
        }
        if inside.eat_word("brackets") {
            let tokens = inside.references()?;
            let (pairs, odd) = tokens.as_chunks::<2>();
            if let [odd] = odd {
                return Err(Diagnostic::error("this bracket has no closing token").at(odd.place).into());
            }
            brackets.extend(pairs.iter().map(|[open, close]| (open.clone(), close.clone())));
            continue;
        }
        let role = ROLES.iter().position(|role| inside.eat_word(role));
        let role = role
            .ok_or_else(|| inside.expected("`newline`, `indent`, `dedent`, `brackets` or `strict_tabs`"))?;
        let name = inside.name("a token's name")?;
        once(ROLES[role], roles[role].as_ref().map(|earlier| earlier.place), name.place)?;
        roles[role] = Some(Reference { spelling: Spelling::Name(name.text), place: name.place });
        inside.expect(";")?;
    }
    let [Some(newline), Some(indent), Some(dedent)] = roles else {
        let message = "`indentation` must name a `newline`, an `indent` and a `dedent` token";
        return Err(Diagnostic::error(message).at(place).into());
    };
    Ok(Indentation { place, newline, indent, dedent, brackets, has_strict_tabs })
}

impl Input<'_> {
    pub fn reference(&mut self, what: &str) -> Parsed<Reference> {
        let (spelling, place) = match self.word() {
            Some(_) => self.name(what).map(|name| (Spelling::Name(name.text), name.place))?,
            None => match self.quoted(what)? {
                (Quoted::Plain(text), place) => (Spelling::Literal(text), place),
                (Quoted::Raw(regex), place) => (Spelling::Regex(regex), place),
                (Quoted::Bytes(_), place) => return Err(not_text(place)),
            },
        };
        Ok(Reference { spelling, place })
    }

    /// Tokens up to and including a `;`, with or without commas or bars between them.
    pub fn references(&mut self) -> Parsed<Vec<Reference>> {
        let mut references = vec![self.reference("a token")?];
        while !self.is_empty() && !self.eat(";") {
            if !self.eat(",") {
                self.eat("|");
            }
            references.push(self.reference("a token or `;`")?);
        }
        Ok(references)
    }
}
