//! Reads the declarations that hold for a whole grammar: `context`, `engine` and `limit`.

use super::Engine;
use super::ast::Context;
use super::items::ItemReader;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::input::{Input, Parsed};
use crate::read::token::Token;

impl ItemReader<'_> {
    pub(super) fn context(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let name = input.variable("a name for the context")?;
        input.expect(":")?;
        if input.at("&") && input.rest.get(1).and_then(Token::word) == Some("mut") {
            input.take(2);
        }
        let context = Context { name, value_type: input.rust_type()? };
        let spelled = |context: &Context| format!("{}: {}", context.name, context.value_type.words());
        let other = self.declarations.context.as_ref().filter(|known| spelled(known) != spelled(&context));
        once("context", other.map(|known| known.name.place()), context.name.place())?;
        self.declarations.context = Some(context);
        input.expect(";")
    }

    pub(super) fn engine(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let place = input.place();
        let engine = match () {
            () if input.eat_word("descent") => Engine::Descent,
            () if input.eat_word("lr") => Engine::Lr,
            () => return Err(input.expected("`descent` or `lr`")),
        };
        let wants_tables = engine == Engine::Lr && input.eat_word("tables");
        if !self.is_imported {
            self.declarations.wants_tables = wants_tables;
            once("engine", self.declarations.engine.map(|(_, place)| place), place)?;
            self.declarations.engine = Some((engine, place));
        }
        input.expect(";")
    }

    pub(super) fn limit(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let (limits, name) = (&mut self.declarations.limits, input.word().unwrap_or_default());
        let limit = match () {
            () if input.eat_word("depth") => &mut limits.depth,
            () if input.eat_word("states") => &mut limits.lexer_states,
            () if input.eat_word("parser_states") => &mut limits.parser_states,
            () => return Err(input.expected("`depth`, `states` or `parser_states`")),
        };
        let value = input.number::<std::num::NonZeroU32>("a number from 1 to 4,294,967,295")?;
        // The first file decides. Where it is silent, the import that needs the most does.
        let (name, value) = (format!("limit {name}"), Some(value.get() as usize));
        let own = self.seen.limits.get(&name).copied();
        if !self.is_imported {
            once(&name, own, input.previous)?;
            self.seen.limits.insert(name, input.previous);
            *limit = value;
        } else if own.is_none() {
            *limit = value.max(*limit);
        }
        input.expect(";")
    }
}

pub fn once(keyword: &str, earlier: Option<Place>, place: Place) -> Parsed<()> {
    let Some(earlier) = earlier else { return Ok(()) };
    let error = Diagnostic::error(format!("a grammar has only one `{keyword}`")).at(place);
    Err(error.label(earlier, "the first is here").into())
}
