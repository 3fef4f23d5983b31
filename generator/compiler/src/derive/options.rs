//! What `#[lexer(…)]` says on the enum.

use proc_macro2::{Delimiter, Ident, TokenStream};

use super::cursor::{Cursor, Read, set_once, unknown};
use super::definition::{Callback, Definition, Syntax, is_at_named_argument};
use super::indentation::Layout;
use super::{error, pattern};
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::Subpattern;

const OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "indentation",
    "state_limit",
    "lifetime",
    "type",
    "crate",
];

#[derive(Default)]
pub struct Options {
    pub skips: Vec<Definition>,
    pub subpatterns: Vec<Subpattern>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub utf8: Option<bool>,
    pub layout: Option<Layout>,
    pub state_limit: Option<u64>,
    pub lifetime: Option<SourceLifetime>,
    /// The type that stands for each type parameter.
    pub types: Vec<(Ident, TokenStream)>,
    pub runtime: Option<TokenStream>,
}

/// For how long the input is borrowed.
pub enum SourceLifetime {
    /// For this parameter of the enum.
    Parameter(Ident),
    /// For a lifetime of its own: the tokens do not borrow from it.
    Separate,
}

impl Options {
    pub fn is_bytes(&self) -> bool {
        self.utf8 == Some(false)
    }

    /// Reads one option.
    pub fn read(&mut self, input: &mut Cursor, diagnostics: &mut Vec<Diagnostic>) -> Read<()> {
        let name = input.name("an option, such as `skip`")?;
        match name.to_string().as_str() {
            "skip" if input.is_at('=') => {
                Err(error(input.span(), "`skip` takes no `=`").help("write `skip r\"…\"`"))
            }
            "skip" => {
                let skip = match input.group(Delimiter::Parenthesis) {
                    Some(arguments) => Definition::read(arguments, Syntax::Regex, None, diagnostics)?,
                    None => Some(Definition::bare(input, Syntax::Regex, None)?),
                };
                self.skips.extend(skip);
                Ok(())
            }
            "subpattern" => {
                let written = input.name("the subpattern's name")?;
                let (name, (regex, place)) = (written.to_string(), pattern::regex(value(input)?)?);
                if self.subpatterns.iter().any(|known| known.name == name) {
                    return Err(error(written.span(), format!("the subpattern `{name}` is given twice")));
                }
                self.subpatterns.push(Subpattern { name, regex, place });
                Ok(())
            }
            "extras" => set_once(&mut self.extras, value(input)?.type_tokens()?, &name),
            "error" => match input.group(Delimiter::Parenthesis) {
                Some(arguments) => self.read_error(arguments, &name),
                None => set_once(&mut self.error, value(input)?.type_tokens()?, &name),
            },
            "utf8" => set_once(&mut self.utf8, value(input)?.boolean()?, &name),
            "indentation" => match Layout::read(input.parentheses()?, &name, diagnostics)? {
                Some(layout) => set_once(&mut self.layout, layout, &name),
                None => Ok(()),
            },
            "state_limit" => set_once(&mut self.state_limit, value(input)?.number()?, &name),
            "lifetime" => {
                let lifetime = if value(input)?.eat('\'') {
                    SourceLifetime::Parameter(input.name("a lifetime")?)
                } else if input.eat_word("none") {
                    SourceLifetime::Separate
                } else {
                    return Err(input.expected("a lifetime or `none`"));
                };
                set_once(&mut self.lifetime, lifetime, &name)
            }
            "type" => {
                let parameter = input.name("a type parameter")?;
                let concrete = value(input)?.type_tokens()?;
                if self.types.iter().any(|(known, _)| *known == parameter) {
                    return Err(error(parameter.span(), format!("`{parameter}` is given twice")));
                }
                self.types.push((parameter, concrete));
                Ok(())
            }
            "crate" => set_once(&mut self.runtime, value(input)?.type_tokens()?, &name),
            // logos draws its automaton there, but only in its own debugging builds.
            "export_dir" => pattern::string(value(input)?).map(drop),
            "source" => Err(error(name.span(), "the input is always `str` or `[u8]`")
                .help("for `[u8]`, write `utf8 = false`")),
            _ => Err(unknown("option", &name, OPTIONS)),
        }
    }

    /// `error(Type)`, `error(Type, callback)` or `error(Type, callback = callback)`.
    fn read_error(&mut self, mut arguments: Cursor, name: &Ident) -> Read<()> {
        set_once(&mut self.error, arguments.type_tokens()?, name)?;
        if arguments.end_of_item()? {
            if is_at_named_argument(&arguments) {
                if !arguments.eat_word("callback") {
                    return Err(arguments.expected("a callback"));
                }
                arguments.expect('=')?;
            }
            self.error_callback = Some(Callback::read(&mut arguments)?);
            if arguments.end_of_item()? {
                return Err(arguments.expected("`)`"));
            }
        }
        Ok(())
    }
}

/// Passes the `=` before an option's value.
fn value(input: &mut Cursor) -> Read<&mut Cursor> {
    input.expect('=')?;
    Ok(input)
}
