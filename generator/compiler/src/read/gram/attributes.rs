//! The attributes and doc comments before a declaration or an alternative.

use std::collections::HashSet;

use proc_macro2::Delimiter;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::suggest::with_suggestion;
use crate::read::input::{Input, Name, Parsed};
use crate::read::token::Kind;

/// `#[name(arguments)]`
pub struct Attribute<'a> {
    pub name: Name,
    pub arguments: Input<'a>,
}

#[derive(Default)]
pub struct Attributes<'a> {
    pub docs: Vec<String>,
    pub list: Vec<Attribute<'a>>,
}

impl Attribute<'_> {
    pub fn unknown(&self, on: &str, known: &[&str]) -> Box<Diagnostic> {
        let error =
            Diagnostic::error(format!("{on} has no attribute `{}`", self.name.text)).at(self.name.place);
        let error = match known {
            [] => error,
            _ => error.note(format!("its attributes are `{}`", known.join("`, `"))),
        };
        with_suggestion(error, &self.name.text, known.iter().copied()).into()
    }
}

impl<'a> Attributes<'a> {
    /// Reads each attribute with `read`, which must take all its arguments.
    pub fn each(self, errors: &mut Vec<Diagnostic>, mut read: impl FnMut(&mut Attribute<'a>) -> Parsed<()>) {
        let mut seen = HashSet::new();
        for mut attribute in self.list {
            let Name { text, place } = attribute.name.clone();
            if !seen.insert(text.clone()) {
                errors.push(Diagnostic::error(format!("`#[{text}]` is given twice")).at(place));
            } else if let Err(error) = read(&mut attribute).and_then(|()| attribute.arguments.finish("`)`")) {
                errors.push(*error);
            }
        }
    }
}

impl<'a> Input<'a> {
    pub fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Attributes::default();
        loop {
            if let Some(Kind::Doc(line)) = self.peek().map(|token| &token.kind) {
                attributes.docs.push(line.clone());
                self.take(1);
                continue;
            }
            if !self.eat("#") {
                return Ok(attributes);
            }
            // A macro gets `//!` as `#![doc = "…"]`.
            let is_inner = self.eat("!");
            let mut inside =
                self.group(Delimiter::Bracket).map_err(|error| error.help("a comment starts with `//`"))?;
            let name = inside.name("an attribute")?;
            if name.text == "doc" && inside.eat("=") {
                attributes.docs.extend((!is_inner).then_some(inside.string("a string")?.0));
                continue;
            }
            let none = Input::new(&[], name.place);
            let arguments = inside.eat_group(Delimiter::Parenthesis).unwrap_or(none);
            inside.finish("`(` or `]`")?;
            attributes.list.push(Attribute { name, arguments });
        }
    }
}
