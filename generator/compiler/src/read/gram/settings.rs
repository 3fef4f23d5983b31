//! Reads the declarations that hold for a whole grammar, such as `context`, `engine` and `limit`.

use super::Engine;
use super::ast::{Context, ListMaker, Lists};
use super::items::ItemReader;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::Code;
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
        set("context", &mut self.declarations.context, context, |it| vec![&it.name, &it.value_type])?;
        input.expect(";")
    }

    pub(super) fn generics(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        if !input.at("<") {
            return Err(input.expected("`<`"));
        }
        let length = input.rest.iter().position(|token| token.is_punct(';')).unwrap_or(input.rest.len());
        let code = input.code(length, "generic parameters")?;
        let unreadable = |cause| {
            Diagnostic::error(format!("these generic parameters cannot be read: {cause}")).at(code.place())
        };
        let generics = code.parse()?.map_err(unreadable)?;
        set("generics", &mut self.declarations.generics, (generics, code), |(_, code)| vec![code])?;
        input.expect(";")
    }

    pub(super) fn error_type(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        set("error", &mut self.declarations.error_type, input.rust_type()?, |code| vec![code])?;
        input.expect(";")
    }

    pub(super) fn runtime(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        set("runtime", &mut self.declarations.runtime, input.rust_type()?, |code| vec![code])?;
        input.expect(";")
    }

    pub(super) fn lists(&mut self, input: &mut Input<'_>) -> Parsed<()> {
        let mut read = || {
            input.expect("<")?;
            let item = input.variable("a name for the items' type")?;
            let bound = input.eat(":").then(|| input.rust_type()).transpose()?;
            input.expect(">")?;
            input.expect("->")?;
            let list_type = input.rust_type()?;
            input.expect("=>")?;
            let maker = if input.eat("|") {
                let items = input.variable("a name for the items")?;
                input.expect("|")?;
                ListMaker::Whole { items, body: input.expression("a list")? }
            } else {
                ListMaker::Empty(input.expression("an empty list")?)
            };
            Parsed::Ok(Lists { item, bound, list_type, maker })
        };
        let lists = read().map_err(|error| error.help("write `lists<T> -> MyList<T> => MyList::new();`"))?;
        set("lists", &mut self.declarations.lists, lists, |it| {
            vec![&it.list_type, &it.item, it.maker.expression()]
        })?;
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
            () if input.eat_word("stack") => &mut limits.stack,
            () if input.eat_word("look_ahead") => &mut limits.look_ahead,
            () => return Err(input.expected("`depth`, `stack`, `look_ahead`, `states` or `parser_states`")),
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

impl Input<'_> {
    /// The one word that a declaration takes, and its `;`.
    pub(super) fn setting(&mut self, word: &str) -> Parsed<Place> {
        let place = self.previous.to(self.place());
        if !self.eat_word(word) {
            return Err(self.expected(&format!("`{word}`")));
        }
        self.expect(";").map(|()| place)
    }
}

/// Files that import one another may repeat a declaration word for word.
fn set<T>(keyword: &str, known: &mut Option<T>, new: T, parts: fn(&T) -> Vec<&Code>) -> Parsed<()> {
    let spelled = |value| parts(value).into_iter().map(Code::words).collect::<Vec<_>>();
    let other = known.as_ref().filter(|known| spelled(known) != spelled(&new));
    once(keyword, other.map(|other| parts(other)[0].place()), parts(&new)[0].place())?;
    *known = Some(new);
    Ok(())
}

pub fn once(keyword: &str, earlier: Option<Place>, place: Place) -> Parsed<()> {
    let Some(earlier) = earlier else { return Ok(()) };
    let error = Diagnostic::error(format!("a grammar has only one `{keyword}`")).at(place);
    Err(error.label(earlier, "the first is here").into())
}
