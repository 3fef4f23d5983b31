//! Checks each rule as it is written, whether or not anything uses it.

use std::collections::{HashMap, HashSet};

use syntagme_theory::specialize::Flags;

use super::vocabulary::only_for_text;
use super::{Repetition, Vocabulary};
use crate::diagnostic::source::Place;
use crate::diagnostic::suggest::with_suggestion;
use crate::diagnostic::{Diagnostic, MOST_SHOWN};
use crate::read::Code;
use crate::read::gram::ast::{
    Alternative, Declarations, Element, Flag, Name, Reference, Rule, Spelling, Symbol, SymbolKind,
    declared_twice,
};
use crate::read::rust::is_keyword;

const MOST_PARAMETERS: usize = 100;
pub(super) const MOST_SUGGESTIONS: usize = 30;

/// A name that means something unless the grammar declares it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BuiltIn {
    Error,
    SameLine,
}

impl BuiltIn {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "error" => Some(Self::Error),
            "same_line" => Some(Self::SameLine),
            _ => None,
        }
    }
}

/// The first declaration of each flag.
pub(super) fn flag_names(declarations: &Declarations) -> Vec<&Name> {
    let mut seen = HashSet::new();
    declarations.rules.iter().flat_map(|rule| &rule.flags).filter(|name| seen.insert(&name.text)).collect()
}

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
    let implied = declarations.tokens.iter().filter_map(|token| token.options.implied.as_ref());
    for neighbour in implied.flat_map(|it| it.before.iter().chain(&it.after)) {
        let token = vocabulary.find(&neighbour.spelling);
        errors
            .extend(token.filter(|it| vocabulary.tokens[it.index()].is_skipped).map(|_| skipped(neighbour)));
    }
    if let Some(excess) = flag_names(declarations).get(Flags::BITS as usize) {
        errors
            .push(Diagnostic::error(format!("a grammar has at most {} flags", Flags::BITS)).at(excess.place));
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

fn skipped(token: &Reference) -> Diagnostic {
    Diagnostic::error(format!("`{}` is skipped, so no rule ever sees it", token.spelling))
        .at(token.place)
        .help("declare it with `token` instead of `skip`")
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
        self.entry_attributes();
        self.inline();
        if let Some(excess) = rule.parameters.get(MOST_PARAMETERS) {
            let message = format!("a rule has at most {MOST_PARAMETERS} parameters");
            return self.error(excess.place, message, "split it into several rules");
        }
        for names in [&rule.parameters, &rule.flags] {
            let mut seen = HashMap::new();
            for name in names {
                if let Some(first) = seen.insert(&name.text, name.place) {
                    self.errors.push(declared_twice(&name.text, name.place, first));
                }
            }
        }
        for alternative in &rule.alternatives {
            self.action(alternative);
            self.bindings(alternative);
            for flag in alternative.conditions.iter().flatten() {
                self.flag(rule, &flag.name);
            }
            let (errors, others): (Vec<_>, Vec<_>) =
                alternative.elements.iter().partition(|element| self.is(&element.symbol, BuiltIn::Error));
            if let Some(second) = errors.get(1) {
                self.error(
                    second.symbol.place,
                    "an alternative has at most one `error`".to_owned(),
                    "it stands for any number of tokens",
                );
            }
            others.into_iter().for_each(|element| self.element(element));
        }
        let is_for_recovery = |alternative: &Alternative| {
            alternative.elements.iter().any(|element| self.is(&element.symbol, BuiltIn::Error))
        };
        if !rule.alternatives.is_empty() && rule.alternatives.iter().all(is_for_recovery) {
            self.error(
                rule.name.place,
                format!("`{name}` matches no input"),
                "only recovery uses an alternative with `error`; add one without",
            );
        }
    }

    fn inline(&mut self) {
        let (rule, Some(place)) = (self.rule, self.rule.inline) else { return };
        let any = |holds: &dyn Fn(&Alternative) -> bool| rule.alternatives.iter().any(holds);
        let obstacle = match () {
            () if self.declarations.rules.iter().any(|rule| rule.tree.is_some()) => "`#[tree]`",
            () if !rule.flags.is_empty() => "flags",
            () if any(&|it| it.precedence.is_some() || it.greedy.is_some()) => "`#[prec]` or `#[greedy]`",
            () if any(&|it| it.elements.iter().any(|it| self.is(&it.symbol, BuiltIn::Error))) => "`error`",
            () => return,
        };
        let help = "remove it, and copy the rule's alternatives to where it makes a conflict";
        self.error(place, format!("`#[inline]` cannot go with {obstacle}"), help);
    }

    fn entry_attributes(&mut self) {
        let rule = self.rule;
        let recover = rule.recover.as_ref().map(|recover| recover.place);
        for (attribute, place) in
            [("tree", rule.tree), ("prefix", rule.prefix), ("stream", rule.stream), ("recover", recover)]
        {
            let Some(place) = place else { continue };
            if !rule.is_public {
                self.error(
                    place,
                    format!("`#[{attribute}]` is for entry points, and `{}` is not one", rule.name),
                    "write `pub rule`",
                );
            }
            if attribute == "stream" && self.vocabulary.has_conditions() {
                let help =
                    "an item's end is found before its actions run; use `#[prefix]` on a text in memory";
                self.error(place, "`#[stream]` cannot go with conditions on tokens".to_owned(), help);
            }
            if attribute != "recover" && self.declarations.outside_type.is_some() {
                let message = format!("`#[{attribute}]` cannot go with `extern` tokens");
                self.error(place, message, "it works on the text; declare the tokens in the grammar");
            }
        }
    }

    fn is(&self, symbol: &Symbol, built_in: BuiltIn) -> bool {
        let SymbolKind::Reference(spelling @ Spelling::Name(name)) = &symbol.kind else { return false };
        BuiltIn::named(name) == Some(built_in)
            && !self.rules.contains_key(name.as_str())
            && !self.is_parameter(name)
            && self.vocabulary.find(spelling).is_none()
    }

    fn is_parameter(&self, name: &str) -> bool {
        self.rule.parameters.iter().any(|parameter| parameter.text == name)
    }

    fn is_mark(&self, symbol: &Symbol) -> bool {
        matches!(symbol.kind, SymbolKind::Not(_) | SymbolKind::Ahead(_)) || self.is(symbol, BuiltIn::SameLine)
    }

    fn flag(&mut self, rule: &Rule, flag: &Name) {
        if rule.flags.iter().all(|declared| declared.text != flag.text) {
            let error = Diagnostic::error(format!("`{}` has no flag `{flag}`", rule.name)).at(flag.place);
            let error = error.help(format!("declare it: `rule {}[{flag}]`", rule.name));
            self.errors.push(with_suggestion(
                error,
                &flag.text,
                rule.flags.iter().map(|name| name.text.as_str()),
            ));
        }
    }

    fn flagged(&mut self, symbol: &Symbol, switched: &[Flag], passed: &[Name]) {
        let name = match &symbol.kind {
            SymbolKind::Reference(spelling) => spelling.to_string(),
            SymbolKind::Application(name, _) => name.text.clone(),
            _ => return,
        };
        let Some(&rule) = self.rules.get(name.as_str()).filter(|_| !self.is_parameter(&name)) else {
            return self.error(
                symbol.place,
                format!("`{name}` is not a rule, so it has no flags"),
                "remove the square brackets",
            );
        };
        let mut seen = HashMap::new();
        for flag in switched.iter().map(|flag| &flag.name).chain(passed) {
            self.flag(rule, flag);
            if let Some(first) = seen.insert(&flag.text, flag.place) {
                self.errors.push(
                    Diagnostic::error(format!("`{flag}` is given twice"))
                        .at(flag.place)
                        .label(first, "it is also given here"),
                );
            }
        }
        passed.iter().for_each(|flag| self.flag(self.rule, flag));
    }

    fn element(&mut self, element: &Element) {
        if let Some(code) =
            element.binding.as_ref().or(element.span.as_ref()).filter(|_| self.is_mark(&element.symbol))
        {
            self.error(
                code.place(),
                "this matches no text, so there is nothing to bind".to_owned(),
                "remove the name",
            );
        }
        self.symbol(&element.symbol);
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
            None if !is_unit
                && alternative.elements.iter().filter(|element| !self.is_mark(&element.symbol)).count()
                    != 1
                && bound != 1 =>
            {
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
            _ if self.is(symbol, BuiltIn::Error) => {
                self.error(
                    symbol.place,
                    "`error` must stand directly in an alternative".to_owned(),
                    "give this part a rule of its own",
                );
            }
            _ if self.is(symbol, BuiltIn::SameLine) => {
                if self.declarations.outside_type.is_some() {
                    self.errors.push(only_for_text("`same_line`", symbol.place));
                }
            }
            SymbolKind::Flagged { rule, switched, passed } => {
                self.symbol(rule);
                self.flagged(rule, switched, passed);
            }
            SymbolKind::Ahead(inner) => self.symbol(inner),
            SymbolKind::Not(tokens) => {
                for token in tokens {
                    match &token.spelling {
                        Spelling::Name(name) if self.is_parameter(name) => {}
                        Spelling::Name(name) if self.rules.contains_key(name.as_str()) => {
                            let help = "to look further than one token, give the rival alternative a `&(…)`";
                            self.error(
                                token.place,
                                format!("`{name}` is a rule, and `!(…)` lists tokens"),
                                help,
                            );
                        }
                        _ => self.token(token),
                    }
                }
            }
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
        self.element(element);
    }

    fn token(&mut self, reference: &Reference) {
        match self.vocabulary.intern(reference) {
            Ok(token) if self.vocabulary.tokens[token.index()].is_skipped => {
                self.errors.push(skipped(reference));
            }
            Ok(_) => {}
            Err(error) => self.errors.push(*error),
        }
    }

    fn name(&mut self, name: &str, place: Place, given: usize) {
        let spelling = Spelling::Name(name.to_owned());

        let declared = self.rules.get(name).map(|rule| rule.parameters.len());
        let wanted = match declared {
            _ if self.is_parameter(name) => 0,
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
        _ => None,
    }
}
