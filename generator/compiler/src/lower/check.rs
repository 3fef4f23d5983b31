//! Checks each rule as it is written, whether or not anything uses it.

use std::collections::HashMap;

use super::{Repetition, Vocabulary};
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::diagnostic::{Diagnostic, MOST_SHOWN};
use crate::read::Code;
use crate::read::gram::ast::{
    Alternative, Declarations, Element, Name, Reference, Rule, Spelling, Symbol, SymbolKind, declared_twice,
};
use crate::read::rust::is_keyword;

const MOST_PARAMETERS: usize = 100;
pub(super) const MOST_SUGGESTIONS: usize = 30;

pub fn check(declarations: &Declarations, vocabulary: &mut Vocabulary, errors: &mut Vec<Diagnostic>) {
    let mut rules: HashMap<&str, &Rule> = HashMap::new();
    for rule in &declarations.rules {
        let Name { text, place } = &rule.name;
        let token = vocabulary
            .find(&Spelling::Name(text.clone()))
            .map(|token| vocabulary.tokens[token.index()].place);
        match rules.get(text.as_str()).map(|first| first.name.place).or(token) {
            Some(first) => errors.push(declared_twice(text, *place, first)),
            None => drop(rules.insert(text, rule)),
        }
    }
    for rule in &declarations.rules {
        Checker { declarations, rules: &rules, rule, vocabulary, errors }.rule();
    }
    if let Some(first) =
        declarations.rules.iter().find(|rule| !rule.is_imported).or(declarations.rules.first())
        && !declarations.rules.iter().any(|rule| rule.is_public && !rule.is_imported)
    {
        let error = Diagnostic::error("the grammar has no entry point").at(first.name.place);
        errors.push(error.help("write `pub rule` for each rule that a parse can start from"));
    }
}

/// How many names to look at for a suggestion: none in a flood of diagnostics, as it is slow.
pub(super) fn suggested(diagnostics: &[Diagnostic]) -> usize {
    if diagnostics.len() < MOST_SUGGESTIONS { usize::MAX } else { 0 }
}

struct Checker<'a> {
    declarations: &'a Declarations,
    rules: &'a HashMap<&'a str, &'a Rule>,
    rule: &'a Rule,
    vocabulary: &'a mut Vocabulary,
    errors: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn error(&mut self, place: Place, message: String, help: &str) {
        self.errors.push(Diagnostic::error(message).at(place).help(help));
    }

    fn rule(&mut self) {
        let rule = self.rule;
        let name = &rule.name.text;
        if rule.is_public && !rule.parameters.is_empty() {
            self.error(
                rule.name.place,
                format!("`{name}` has parameters, so it cannot be an entry point"),
                "use it from a `pub rule` without any",
            );
        }
        if let Some(place) = rule.tree.filter(|_| !rule.is_public) {
            self.error(
                place,
                format!("`#[tree]` is for entry points, and `{name}` is not one"),
                "write `pub rule`",
            );
        }
        if let Some(place) = rule.tree.filter(|_| self.declarations.outside_type.is_some()) {
            let message = "`#[tree]` cannot go with `extern` tokens".to_owned();
            self.error(place, message, "a tree holds the text; declare the tokens in the grammar");
        }
        if let Some(excess) = rule.parameters.get(MOST_PARAMETERS) {
            let message = format!("a rule has at most {MOST_PARAMETERS} parameters");
            return self.error(excess.place, message, "split it into several rules");
        }
        for (at, parameter) in rule.parameters.iter().enumerate() {
            if let Some(first) = rule.parameters[..at].iter().find(|first| first.text == parameter.text) {
                self.errors.push(declared_twice(&parameter.text, parameter.place, first.place));
            }
        }
        for alternative in &rule.alternatives {
            self.action(alternative);
            self.bindings(alternative);
            for element in &alternative.elements {
                self.symbol(&element.symbol);
            }
        }
    }

    fn action(&mut self, alternative: &Alternative) {
        let name = &self.rule.name.text;
        let bound = alternative.elements.iter().filter(|element| element.binding.is_some()).count();
        let is_unit = self.rule.value_type.as_ref().is_none_or(|code| code.words() == "() ");
        match &alternative.action {
            Some(action) if self.rule.value_type.is_none() => {
                let help = format!("give the rule a type, `rule {name} -> Type`, which may be `()`");
                self.error(action.place(), format!("`{name}` has no type, so it cannot have actions"), &help);
            }
            None if !is_unit && alternative.elements.len() != 1 && bound != 1 => {
                let help = "add `=> value`; without it, the value is that of the one symbol, or of the one that is bound";
                self.error(alternative.place, format!("this alternative of `{name}` needs an action"), help);
            }
            _ => {}
        }
    }

    fn bindings(&mut self, alternative: &Alternative) {
        let context = self.declarations.context.as_ref().filter(|_| alternative.action.is_some());
        let mut seen: HashMap<&str, Place> = HashMap::new();
        let names =
            alternative.elements.iter().flat_map(|element| element.binding.iter().chain(&element.span));
        for code in context.map(|context| &context.name).into_iter().chain(names).chain(&alternative.span) {
            if let Some(first) = code.as_name().and_then(|name| seen.insert(name, code.place())) {
                let error = Diagnostic::error(format!("`{code}` is bound twice")).at(code.place());
                self.errors.push(error.label(first, "it is also bound here"));
            }
        }
        let Some(action) = &alternative.action else { return };
        // Edition 2021 still allows `gen`.
        for code in alternative.elements.iter().flat_map(|element| &element.binding) {
            if code.as_name().is_some_and(|name| name != "gen" && is_keyword(name)) {
                let message = format!("`{code}` is a keyword of Rust, so an action cannot use it as a name");
                self.error(code.place(), message, &format!("call it something else, such as `{code}_`"));
            }
        }
        if let Some(place) = action.placeholder() {
            let warning = Diagnostic::warning("an action is plain Rust, without `$1` or `<>`").at(place);
            self.errors.push(warning.help("name each symbol that it needs: `a:expr \"+\" b:expr => a + b`"));
        }
        let unbound = alternative.elements.iter().filter(|element| element.binding.is_none());
        let inner = unbound.filter_map(|element| first_binding(&element.symbol)).take(MOST_SHOWN);
        for code in inner {
            if code.as_name().is_some_and(|name| !seen.contains_key(name) && action.mentions(name)) {
                let warning = Diagnostic::warning(format!(
                    "the action cannot see `{code}`, which is bound inside a group"
                ));
                self.errors
                    .push(warning.at(code.place()).help(format!("bind the whole group too: `{code}:(…)`")));
            }
        }
    }

    fn symbol(&mut self, symbol: &Symbol) {
        match &symbol.kind {
            SymbolKind::Reference(Spelling::Name(name)) => self.name(name, symbol.place, 0),
            SymbolKind::Reference(spelling) => {
                self.token(&Reference { spelling: spelling.clone(), place: symbol.place })
            }
            SymbolKind::Application(name, arguments) => {
                self.name(&name.text, name.place, arguments.len());
                arguments.iter().for_each(|argument| self.symbol(argument));
            }
            SymbolKind::Optional(item) | SymbolKind::Repetition { item, .. } => self.symbol(item),
            SymbolKind::Group(choices) => choices.iter().flatten().for_each(|element| self.member(element)),
        }
    }

    fn member(&mut self, element: &Element) {
        if let Some(span) = &element.span {
            self.error(
                span.place(),
                "a span cannot be bound inside a group".to_owned(),
                "make the group a rule",
            );
        }
        self.symbol(&element.symbol);
    }

    fn token(&mut self, reference: &Reference) {
        match self.vocabulary.intern(reference) {
            Ok(token) if self.vocabulary.tokens[token.index()].is_skipped => {
                let message = format!("`{}` is skipped, so no rule ever sees it", reference.spelling);
                self.error(reference.place, message, "declare it with `token` instead of `skip`");
            }
            Ok(_) => {}
            Err(error) => self.errors.push(*error),
        }
    }

    fn name(&mut self, name: &str, place: Place, given: usize) {
        let spelling = Spelling::Name(name.to_owned());
        let is_parameter = self.rule.parameters.iter().any(|parameter| parameter.text == name);
        let declared = self.rules.get(name).map(|rule| rule.parameters.len());
        let wanted = match declared {
            _ if is_parameter => 0,
            None | Some(0) if given > 0 && Repetition::from_list_name(name).is_some() => 2,
            Some(count) => count,
            None if self.vocabulary.find(&spelling).is_some() => {
                self.token(&Reference { spelling, place });
                0
            }
            None if Repetition::from_list_name(name).is_some() => 2,
            None => {
                let error = Diagnostic::error(format!("there is no rule or token `{name}`")).at(place);
                let rules =
                    self.declarations.rules.iter().map(|rule| &rule.name).chain(&self.rule.parameters);
                let known =
                    rules.map(|name| name.text.as_str()).chain(self.vocabulary.names()).chain(["list"]);
                let error = match name {
                    "EOF" | "EOI" | "SOI" => error.help("an entry point reads the whole text by itself"),
                    "ε" | "epsilon" | "empty" => error.help("the empty sequence is written `()`"),
                    _ => with_suggestion(error, name, known.take(suggested(self.errors))),
                };
                return self.errors.push(error);
            }
        };
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            self.errors.push(
                Diagnostic::error(format!("`{name}` takes {wanted} argument{plural}, not {given}")).at(place),
            );
        }
    }
}

fn first_binding(symbol: &Symbol) -> Option<&Code> {
    match &symbol.kind {
        SymbolKind::Optional(item) | SymbolKind::Repetition { item, .. } => first_binding(item),
        SymbolKind::Group(choices) => choices.iter().flatten().find_map(|element| element.binding.as_ref()),
        SymbolKind::Reference(_) | SymbolKind::Application(..) => None,
    }
}
