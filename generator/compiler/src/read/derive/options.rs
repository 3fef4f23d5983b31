//! What `#[lexer(…)]` says on the enum.

use proc_macro2::Delimiter;

use super::arguments::{set_once, unknown};
use super::definition::{Callback, Definition, Syntax, is_at_named_argument};
use super::error;
use super::indentation::Layout;
use crate::diagnostic::Diagnostic;
use crate::lexer::spec::Subpattern;
use crate::read::Code;
use crate::read::input::{Input, Name, Parsed};

const OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "indentation",
    "may_end_in",
    "state_limit",
    "lifetime",
    "type",
    "crate",
];

#[derive(Default)]
pub struct Options {
    pub skips: Vec<Definition>,
    pub subpatterns: Vec<Subpattern>,
    pub extras: Option<Code>,
    pub error: Option<Code>,
    pub error_callback: Option<Callback>,
    pub utf8: Option<bool>,
    pub layout: Option<Layout>,
    pub final_modes: Vec<Name>,
    pub state_limit: Option<u64>,
    pub lifetime: Option<SourceLifetime>,
    /// The type that stands for each type parameter.
    pub types: Vec<(Name, Code)>,
    pub runtime: Option<Code>,
}

/// For how long the input is borrowed.
pub enum SourceLifetime {
    /// For this parameter of the enum.
    Parameter(Name),
    /// For a lifetime of its own: the tokens do not borrow from it.
    Separate,
}

impl Options {
    pub fn is_bytes(&self) -> bool {
        self.utf8 == Some(false)
    }

    /// Reads one option.
    pub fn read(&mut self, input: &mut Input<'_>, diagnostics: &mut Vec<Diagnostic>) -> Parsed<()> {
        let name = input.name("an option, such as `skip`")?;
        match name.text.as_str() {
            "skip" if input.at("=") => {
                Err(error(input.place(), "`skip` takes no `=`").help("write `skip r\"…\"`").into())
            }
            "skip" => {
                let skip = match input.eat_group(Delimiter::Parenthesis) {
                    Some(arguments) => Definition::read(arguments, Syntax::Regex, None, diagnostics)?,
                    None => Some(Definition::bare(input, Syntax::Regex, None)?),
                };
                self.skips.extend(skip);
                Ok(())
            }
            "subpattern" => {
                let written = input.name("the subpattern's name")?;
                let (name, (regex, place)) = (written.to_string(), input.value()?.regex()?);
                if self.subpatterns.iter().any(|known| known.name == name) {
                    return Err(
                        error(written.place, format!("the subpattern `{name}` is given twice")).into()
                    );
                }
                self.subpatterns.push(Subpattern { name, regex, place });
                Ok(())
            }
            "extras" => set_once(&mut self.extras, input.value()?.rust_type()?, &name),
            "error" => match input.eat_group(Delimiter::Parenthesis) {
                Some(arguments) => self.read_error(arguments, &name),
                None => set_once(&mut self.error, input.value()?.rust_type()?, &name),
            },
            "utf8" => set_once(&mut self.utf8, input.value()?.boolean()?, &name),
            "indentation" => match Layout::read(input.group(Delimiter::Parenthesis)?, &name, diagnostics)? {
                Some(layout) => set_once(&mut self.layout, layout, &name),
                None => Ok(()),
            },
            "may_end_in" => input.names_in_brackets("a mode").map(|modes| self.final_modes.extend(modes)),
            "state_limit" => set_once(&mut self.state_limit, input.value()?.number("a whole number")?, &name),
            "lifetime" => {
                let lifetime = if input.value()?.eat("'") {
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
                let concrete = input.value()?.rust_type()?;
                if self.types.iter().any(|(known, _)| known.text == parameter.text) {
                    return Err(error(parameter.place, format!("`{parameter}` is given twice")).into());
                }
                self.types.push((parameter, concrete));
                Ok(())
            }
            "crate" => set_once(&mut self.runtime, input.value()?.rust_type()?, &name),
            // logos draws its automaton there, but only in its own debugging builds.
            "export_dir" => input.value()?.string("a string literal").map(drop),
            "source" => Err(error(name.place, "the input is always `str` or `[u8]`")
                .help("for `[u8]`, write `utf8 = false`")
                .into()),
            _ => Err(unknown("option", &name, OPTIONS).into()),
        }
    }

    /// `error(Type)`, `error(Type, callback)` or `error(Type, callback = callback)`.
    fn read_error(&mut self, mut arguments: Input<'_>, name: &Name) -> Parsed<()> {
        set_once(&mut self.error, arguments.rust_type()?, name)?;
        if arguments.end_of_item()? {
            if is_at_named_argument(&arguments) {
                if !arguments.eat_word("callback") {
                    return Err(arguments.expected("a callback"));
                }
                arguments.expect("=")?;
            }
            self.error_callback = Some(Callback::read(&mut arguments)?);
            if arguments.end_of_item()? {
                return Err(arguments.expected("`)`"));
            }
        }
        Ok(())
    }
}
