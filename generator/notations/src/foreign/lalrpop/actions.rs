//! An alternative's bindings and its action.

use syntagme_compiler::read::rust::is_keyword;

use super::rules::Lowering;
use super::rust;
use super::syntax::{Element, Selection, Symbol, selected};
use crate::common::Result;
use crate::gram::draft::names::{Names, name_of_text, snake_case};
use crate::gram::draft::{self, Alternative, Repetition};

/// Names for what the file leaves unnamed.
pub struct Locals(Names);

impl Locals {
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(Names::without(taken))
    }

    fn fresh(&mut self, name: &str) -> String {
        self.0.fresh(&if is_keyword(name) { format!("{name}_") } else { name.to_owned() })
    }

    pub fn for_symbol(&mut self, symbol: &Symbol) -> String {
        self.fresh(&hint(symbol))
    }
}

fn hint(symbol: &Symbol) -> String {
    match symbol {
        Symbol::Name(name) | Symbol::Macro(name, _) => snake_case(name),
        Symbol::Quoted(written) if written.starts_with('"') => {
            snake_case(&name_of_text(written.trim_matches('"')))
        }
        Symbol::Quoted(_) => "text".to_owned(),
        Symbol::Group(elements) => elements
            .iter()
            .zip(selected(elements))
            .find(|it| it.1)
            .map_or("unit".to_owned(), |it| hint(&it.0.symbol)),
        Symbol::Repeat(item, Repetition::Optional) => hint(item),
        Symbol::Repeat(item, _) => hint(item) + "_list",
        Symbol::Start => "start".to_owned(),
        Symbol::End => "end".to_owned(),
        Symbol::Error(_) => "skipped".to_owned(),
    }
}

impl<'a> Lowering<'a, '_> {
    pub fn sequence(
        &mut self,
        elements: &[Element<'a>],
        action: Option<(&str, bool)>,
        value_type: &str,
    ) -> Result<Alternative> {
        if let Some((code @ ("@L" | "@R"), _)) = action {
            let symbol = if code == "@L" { Symbol::Start } else { Symbol::End };
            let mut alternative =
                self.sequence(&[Element { selection: Selection::Chosen, symbol }], None, value_type)?;
            alternative.elements = self.sequence(elements, None, "()")?.elements;
            return Ok(alternative);
        }
        let (grammar, code) = (self.grammar, action.map_or("", |it| it.0));
        let patterns = elements
            .iter()
            .filter_map(|it| if let Selection::Named(name) = it.selection { Some(name) } else { None });
        let mut locals = Locals::new(
            patterns.chain([code]).flat_map(rust::words).chain(grammar.reserved.iter().map(String::as_str)),
        );
        let takes_values = action.map_or(value_type != "()", |_| code.contains("<>"));
        let binding = |(element, is_selected): (&Element, bool)| match element.selection {
            Selection::Named(pattern) => Some(pattern.to_owned()),
            _ => (is_selected && takes_values).then(|| locals.for_symbol(&element.symbol)),
        };
        let bindings = Vec::from_iter(elements.iter().zip(selected(elements)).map(binding));
        let values = Vec::from_iter(bindings.iter().flatten().map(|it| it.replace("mut ", "")));
        let (mut alternative, mut locations) = (Alternative::default(), Vec::new());
        for (element, binding) in elements.iter().zip(bindings) {
            if element.symbol.is_location() {
                locations.extend(binding.map(|name| (name, &element.symbol, alternative.elements.len())));
            } else {
                alternative.elements.push(draft::Element {
                    binding,
                    span: None,
                    symbol: self.symbol(&element.symbol)?,
                });
            }
        }
        let matching = Vec::from_iter(elements.iter().map(|it| &it.symbol).filter(|it| !it.is_location()));
        let code = match action {
            Some((code, is_fallible)) => self.code(code, is_fallible, &values, elements)?,
            None if value_type == "()" => return Ok(alternative),
            None if locations.is_empty() && values.len() == 1 && !values[0].starts_with('(') => {
                if let [only] = &mut alternative.elements[..] {
                    only.binding = None;
                }
                return Ok(alternative);
            }
            None => rust::tuple(&values),
        };
        // The actions of a rule that is written out in place run only for a binding.
        for (element, symbol) in alternative.elements.iter_mut().zip(&matching) {
            if element.binding.is_none()
                && symbol.all().iter().any(|it| it.name().is_some_and(|name| grammar.is_inline(name)))
            {
                element.binding = Some(locals.fresh(&format!("_{}", hint(symbol))));
            }
        }
        locations.retain(|it| rust::mentions(&code, &it.0));
        let mut statements =
            Vec::from_iter(self.locations(&locations, &matching, &mut alternative, &mut locals));
        statements.extend(grammar.parameters.statements_for(&code));
        alternative.action = Some(rust::after_statements(&statements, &code));
        Ok(alternative)
    }

    fn code(
        &self,
        written: &str,
        is_fallible: bool,
        values: &[String],
        elements: &[Element],
    ) -> Result<String> {
        let (holes, is_named) = (
            written.matches("<>").count(),
            elements.iter().any(|it| matches!(it.selection, Selection::Named(_))),
        );
        let code = match holes {
            2.. if !is_named && holes != values.len() => {
                let message =
                    format!("this action has {holes} of `<>`, but {} symbols for them", values.len());
                return Err(self.grammar.source.error(written, message).into());
            }
            2.. if !is_named => {
                values.iter().fold(written.to_owned(), |code, value| code.replacen("<>", value, 1))
            }
            _ => written.replace("<>", &values.join(", ")),
        };
        let code = rust::with_our_lifetime(&code);
        if is_fallible {
            let (code, error) = (rust::without_user_errors(&code), &self.grammar.error);
            let checked = || {
                format!(
                    "{{\n        let result: core::result::Result<_, {error}> = {code};\n        result?\n    }}"
                )
            };
            return Ok(rust::without_final_ok(&code).unwrap_or_else(checked));
        }
        // Here those would fail the parse.
        let leaves_early = rust::tokens(&code).iter().any(|token| ["return", "?"].contains(&token.0));
        Ok(if leaves_early { format!("(|| {code})()") } else { code })
    }

    /// The statement that gives `@L` and `@R` their values, from spans that it binds. Each has the number of symbols before it.
    fn locations(
        &self,
        wanted: &[(String, &Symbol, usize)],
        symbols: &[&Symbol],
        alternative: &mut Alternative,
        locals: &mut Locals,
    ) -> Option<String> {
        let mut span_of = |at: Option<usize>| {
            let (span, name) = match at {
                Some(at) => (&mut alternative.elements[at].span, format!("{}_span", hint(symbols[at]))),
                None => (&mut alternative.span, "span".to_owned()),
            };
            span.get_or_insert_with(|| locals.fresh(&name)).clone()
        };
        let offset = |&(_, symbol, before): &(String, &Symbol, usize)| match symbol {
            _ if before == 0 => span_of(None) + ".start",
            _ if before == symbols.len() => span_of(None) + ".end",
            Symbol::End => span_of(Some(before - 1)) + ".end",
            _ => {
                // An empty span stands after the token before it, but `@L` is where the next one starts.
                let filled = (before..symbols.len()).find(|&at| !self.grammar.may_be_empty(symbols[at]));
                let last = filled.map_or_else(|| (None, ".end"), |at| (Some(at), ".start"));
                let last = span_of(last.0) + last.1;
                (before..filled.unwrap_or(symbols.len())).rev().fold(last, |later, at| {
                    let span = span_of(Some(at));
                    format!("if {span}.is_empty() {{ {later} }} else {{ {span}.start }}")
                })
            }
        };
        let (offsets, names) =
            (Vec::from_iter(wanted.iter().map(offset)), Vec::from_iter(wanted.iter().map(|it| it.0.clone())));
        let location = &self.grammar.location;
        Some(match &offsets[..] {
            [] => return None,
            _ if location == "usize" => format!("let {} = {};", rust::tuple(&names), rust::tuple(&offsets)),
            [only] => format!("let {} = <{location}>::try_from({only}).unwrap();", names[0]),
            _ => format!(
                "let [{}] = [{}].map(|at| <{location}>::try_from(at).unwrap());",
                names.join(", "),
                offsets.join(", ")
            ),
        })
    }
}
