//! The public way to read.

use std::fmt;

use syntagme_theory::grammar::Grammar;
use syntagme_theory::pushdown::Pda;
use syntagme_theory::regular::Automaton;

use crate::common::limits::{self, Limits};
use crate::common::{Context, Failure, File, Result};
use crate::description::Description;
use crate::error::{Error, Message};
use crate::notation;

/// Reads a file, given its name and its contents.
///
/// The name's extension gives the notation; without a known one, the text must show it. The contents may be
/// in UTF-8, UTF-16 or Windows-1252. A `.gram` file that imports another is refused.
pub fn read(name: &str, contents: impl AsRef<[u8]>) -> Result<Object, Error> {
    Reader::default().read(name, contents)
}

/// Reads as [`read`] does, with other settings.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    notation: Option<&'static str>,
    limits: Limits,
}

impl Reader {
    /// Reads every file in the notation that has this extension, such as `"fa"`, whatever its name.
    pub fn notation(self, extension: &str) -> Result<Self, Error> {
        let notation = notation::notation_named(extension).map_err(unplaced)?;
        Ok(Self { notation: Some(notation.extensions[0]), ..self })
    }

    /// Sets a limit, such as `"states"`. It holds for reading, and for all later work on what is read.
    pub fn limit(mut self, name: &str, value: usize) -> Result<Self, Error> {
        self.limits.given.push((limits::named(name).map_err(unplaced)?.name, value));
        Ok(self)
    }

    /// Reads a file, given its name and its contents.
    pub fn read(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<Object, Error> {
        let mut context = Context::new(self.limits.clone());
        let read = notation::read(&File::new(name, contents), self.notation, &mut context);
        Ok(Object::new(read.map_err(|failure| Error::new(failure, &context))?, context))
    }
}

fn unplaced(failure: Failure) -> Error {
    Error::new(failure, &Context::default())
}

/// An automaton, an expression, a grammar or a formula. It displays as text that reads back.
#[derive(Debug)]
pub struct Object {
    #[doc(hidden)]
    pub description: Description,
    #[doc(hidden)]
    pub context: Context,
    warnings: Vec<Message>,
}

impl Object {
    #[doc(hidden)]
    pub fn new(description: Description, mut context: Context) -> Self {
        Self { description, warnings: Message::all(&context.take_warnings(), &context), context }
    }

    /// What it is, in words for people: "a finite automaton".
    pub fn kind(&self) -> &'static str {
        self.description.kind()
    }

    /// What may not mean what its author thinks, or the first few of many such things.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The finite automaton, if it is one.
    pub fn as_automaton(&self) -> Option<&Automaton> {
        if let Description::Automaton(file) = &self.description { Some(&file.automaton) } else { None }
    }

    /// The context-free grammar, if it is one in a course's notation.
    pub fn as_grammar(&self) -> Option<&Grammar> {
        if let Description::Grammar(file) = &self.description { Some(&file.grammar) } else { None }
    }

    /// The pushdown automaton, if it is one.
    pub fn as_pushdown(&self) -> Option<&Pda> {
        if let Description::Pushdown(pda) = &self.description { Some(pda) } else { None }
    }
}

impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description.print())
    }
}
