//! Resolves names, and copies each parameterised rule for each list of arguments that it is given.

use std::collections::HashMap;

use syntagme_theory::grammar::Level;
use syntagme_theory::specialize::{Condition, Flags, Mark};

use super::check::{BuiltIn, flag_names};
use super::levels::{Levels, no_level};
use super::types::Types;
use super::{
    Action, Alternative, Element, Entry, Member, Program, Repetition, Rule, SymbolCount, Term, Type,
    Vocabulary,
};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::source::Place;
use crate::read::Code;
use crate::read::gram::ast::{self, Declarations, Spelling, Symbol, SymbolKind};

/// A rule that passes itself ever larger arguments would otherwise be copied without end.
const MOST_COPIES: usize = 5_000;
const LONGEST_COPY_NAME: usize = 1_000;

type Resolved<T> = Result<T, Box<Diagnostic>>;

pub fn resolve(
    declarations: &Declarations,
    vocabulary: &Vocabulary,
    levels: &Levels,
    mut types: Types,
    errors: &mut Vec<Diagnostic>,
) -> Option<Program> {
    let context =
        declarations.context.as_ref().map(|it| (it.name.clone(), types.written(&it.value_type, &[])));
    let error_type = declarations.error_type.as_ref().map(|code| types.written(code, &[]));
    let mut resolver = Resolver {
        declarations,
        vocabulary,
        levels,
        by_name: declarations
            .rules
            .iter()
            .enumerate()
            .map(|(at, rule)| (rule.name.text.as_str(), at))
            .collect(),
        copies: HashMap::new(),
        arguments: Vec::new(),
        plain_rules: declarations.rules.iter().filter(|rule| rule.parameters.is_empty()).count(),
        symbols: SymbolCount::default(),
        program: Program {
            rules: Vec::new(),
            entries: Vec::new(),
            actions: Vec::new(),
            types,
            context,
            error_type,
            token_levels: levels.of_tokens.clone(),
            flags: flag_names(declarations).into_iter().map(|name| name.text.clone()).collect(),
        },
        errors,
    };
    if let Err(error) = resolver.all() {
        errors.push(*error);
        return None;
    }
    Some(resolver.program)
}

struct Resolver<'a> {
    declarations: &'a Declarations,
    vocabulary: &'a Vocabulary,
    levels: &'a Levels,
    by_name: HashMap<&'a str, usize>,
    copies: HashMap<(usize, Vec<Term>), usize>,
    /// By rule of the program.
    arguments: Vec<Vec<Term>>,
    /// How many rules have no parameters.
    plain_rules: usize,
    symbols: SymbolCount,
    program: Program,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> Resolver<'a> {
    fn all(&mut self) -> Resolved<()> {
        for (at, written) in
            self.declarations.rules.iter().enumerate().filter(|(_, rule)| rule.parameters.is_empty())
        {
            let rule = self.copy(at, Vec::new(), written.name.place)?;
            if written.is_public && !written.is_imported {
                self.program.entries.push(Entry {
                    rule,
                    docs: written.docs.clone(),
                    restriction: written.restriction.clone(),
                    has_tree: written.tree.is_some(),
                    has_prefix: written.prefix.is_some(),
                    has_stream: written.stream.is_some(),
                    recover: written.recover.clone(),
                });
            }
        }
        let mut rule = 0;
        while rule < self.program.rules.len() {
            for written in &self.declaration(rule).alternatives {
                let alternative = self.alternative(written, rule)?;
                self.program.rules[rule].alternatives.push(alternative);
            }
            rule += 1;
        }
        Ok(())
    }

    fn declaration(&self, rule: usize) -> &'a ast::Rule {
        &self.declarations.rules[self.program.rules[rule].declaration]
    }

    fn copy(&mut self, declaration: usize, arguments: Vec<Term>, place: Place) -> Resolved<usize> {
        let key = (declaration, arguments);
        if let Some(&known) = self.copies.get(&key) {
            return Ok(known);
        }
        let (written, arguments) = (&self.declarations.rules[declaration], key.1.clone());
        let mut name = written.name.text.clone();
        if !arguments.is_empty() {
            let spelled: Vec<String> =
                arguments.iter().map(|term| self.program.spell(term, self.vocabulary)).collect();
            name += &format!("<{}>", spelled.join(", "));
            if name.len() > LONGEST_COPY_NAME || self.copies.len() >= self.plain_rules + MOST_COPIES {
                let fault =
                    if name.len() > LONGEST_COPY_NAME { "grow too long" } else { "make too many copies" };
                let error =
                    Diagnostic::error(format!("the arguments of `{}` {fault}", written.name.text)).at(place);
                let limits = format!(
                    "a grammar makes at most {MOST_COPIES} copies of its rules, each with at most {LONGEST_COPY_NAME} bytes of arguments"
                );
                let help =
                    "give a long argument a rule; a recursive rule must pass on arguments that do not grow";
                return Err(error.note(limits).help(help).into());
            }
        }
        let value_type = match &written.value_type {
            Some(code) => {
                let type_arguments =
                    self.type_arguments(written, &arguments, &|name| code.mentions(name), place);
                self.program.types.written(code, &type_arguments)
            }
            None => Type::Unit,
        };
        let (place, display) = (written.name.place, written.display.clone());
        let flags = match written.parameters.is_empty() {
            true => written.flags.iter().fold(0, |flags, name| flags | self.flag(name)),
            false => Flags::MAX,
        };
        self.program.rules.push(Rule {
            name,
            declaration,
            place,
            display,
            value_type,
            flags,
            is_inline: written.inline.is_some(),
            alternatives: Vec::new(),
        });
        self.arguments.push(arguments);
        self.copies.insert(key, self.arguments.len() - 1);
        Ok(self.arguments.len() - 1)
    }

    fn flag(&self, name: &ast::Name) -> Flags {
        self.program.flags.iter().position(|known| *known == name.text).map_or(0, |bit| 1 << bit)
    }

    fn condition(&self, flags: &[ast::Flag]) -> Condition {
        let those = |is_on| {
            flags.iter().filter(|flag| flag.is_on == is_on).fold(0, |bits, flag| bits | self.flag(&flag.name))
        };
        Condition { on: those(true), off: those(false) }
    }

    /// The types of those arguments whose parameters are wanted.
    fn type_arguments(
        &mut self,
        rule: &'a ast::Rule,
        arguments: &[Term],
        is_wanted: &dyn Fn(&str) -> bool,
        place: Place,
    ) -> Vec<(&'a str, Type)> {
        let mentioned = rule.parameters.iter().zip(arguments).filter(|(name, _)| is_wanted(&name.text));
        mentioned.map(|(name, term)| (name.text.as_str(), self.type_of(term, place))).collect()
    }

    fn type_of(&mut self, term: &Term, place: Place) -> Type {
        self.program.type_of(term, self.vocabulary).unwrap_or_else(|group| {
            let message = format!("the choices of `{}` have values of different types", self.program.spell(group, self.vocabulary));
            let help = "bind the symbols to keep, as in `(\"-\" n:Number | n:Number)`, or make the group a rule with actions";
            self.errors.push(Diagnostic::error(message).at(place).help(help));
            Type::Unit
        })
    }

    fn alternative(&mut self, written: &ast::Alternative, rule: usize) -> Resolved<Alternative> {
        let result = self.program.rules[rule].value_type.clone();
        let (mut elements, mut parameters) = (Vec::new(), Vec::new());
        let has_action = written.action.is_some();
        let terms = written
            .elements
            .iter()
            .map(|element| self.term(&element.symbol, rule))
            .collect::<Resolved<Vec<_>>>()?;
        let has_one_value = terms.iter().filter(|term| !term.is_mark()).count() == 1;
        for (ast::Element { binding, span, symbol }, term) in written.elements.iter().zip(terms) {
            let is_result = result != Type::Unit && (binding.is_some() || (has_one_value && !term.is_mark()));
            let passes_value = if has_action { binding.is_some() } else { is_result };
            if passes_value {
                parameters
                    .push((binding.clone().filter(|_| has_action), Some(self.type_of(&term, symbol.place))));
            }
            let passes_span = has_action && span.is_some();
            parameters.extend(passes_span.then(|| (span.clone(), None)));
            let label = binding.as_ref().and_then(Code::as_name).map(str::to_owned);
            elements.push(Element { term, place: symbol.place, label, passes_value, passes_span });
        }
        let passes_span = has_action && written.span.is_some();
        parameters.extend(passes_span.then(|| (written.span.clone(), None)));
        let needs_function =
            has_action || parameters.first().is_some_and(|(_, given)| given.as_ref() != Some(&result));
        let action = needs_function.then(|| {
            let arguments = self.arguments[rule].clone();
            // As in Rust, a name in lower case is a variable's.
            let is_type = |name: &str| {
                name.starts_with(char::is_uppercase)
                    && written.action.as_ref().is_some_and(|body| body.mentions(name))
                    && !elements.iter().any(|element| element.label.as_deref() == Some(name))
            };
            let types = self.type_arguments(self.declaration(rule), &arguments, &is_type, written.place);
            let type_arguments = types.into_iter().map(|(name, given)| (name.to_owned(), given)).collect();
            let (place, body) = (written.place, written.action.clone());
            self.program.actions.push(Action { place, parameters, result, body, type_arguments });
            self.program.actions.len() - 1
        });
        Ok(Alternative {
            place: written.place,
            elements,
            action,
            passes_span,
            level: written.precedence.as_ref().map(|reference| self.level(reference, rule)).transpose()?,
            is_greedy: written.greedy.is_some(),
            node: written.node.as_ref().map(|name| name.text.clone()),
            conditions: written.conditions.iter().map(|flags| self.condition(flags)).collect(),
        })
    }

    fn argument(&self, spelling: &Spelling, rule: usize) -> Option<&Term> {
        let Spelling::Name(name) = spelling else { return None };
        let at = self.declaration(rule).parameters.iter().position(|parameter| parameter.text == *name)?;
        Some(&self.arguments[rule][at])
    }

    fn level(&self, reference: &ast::Reference, rule: usize) -> Resolved<Level> {
        let argument = self.argument(&reference.spelling, rule);
        let level = match argument {
            Some(Term::Token(token)) => self.levels.of_tokens.get(token).copied(),
            Some(_) => None,
            None => self.levels.find(&reference.spelling, self.vocabulary),
        };
        let name = || {
            argument.map_or(reference.spelling.to_string(), |term| self.program.spell(term, self.vocabulary))
        };
        level.ok_or_else(|| no_level(&name(), reference.place).into())
    }

    fn term(&mut self, symbol: &Symbol, rule: usize) -> Resolved<Term> {
        let repetition = |item, separator, (at_least_one, may_trail)| {
            Term::Repetition(Box::new(Repetition { item, separator, at_least_one, may_trail }))
        };
        Ok(match &symbol.kind {
            SymbolKind::Reference(spelling) => {
                self.symbols.add(self.argument(spelling, rule).map_or(1, Term::size), symbol.place)?;
                match (self.argument(spelling, rule), self.vocabulary.find(spelling)) {
                    (Some(argument), _) => argument.clone(),
                    (None, Some(token)) => Term::Token(token),
                    (None, None) => match self.by_name.get(spelling.to_string().as_str()) {
                        Some(&declaration) => Term::Rule(self.copies[&(declaration, Vec::new())]),
                        None if BuiltIn::named(&spelling.to_string()) == Some(BuiltIn::Error) => Term::Error,
                        None => Term::Mark(Box::new(Mark::SameLine)),
                    },
                }
            }
            SymbolKind::Flagged { rule: inner, switched, .. } => match self.term(inner, rule)? {
                Term::Rule(inner) if !switched.is_empty() => Term::Flagged(inner, self.condition(switched)),
                term => term,
            },
            SymbolKind::Ahead(inner) => Term::Mark(Box::new(Mark::Ahead(self.term(inner, rule)?))),
            SymbolKind::Not(references) => {
                self.symbols.add(references.len(), symbol.place)?;
                let token = |ast::Reference { spelling, place }: &ast::Reference| match (
                    self.argument(spelling, rule),
                    self.vocabulary.find(spelling),
                ) {
                    (Some(&Term::Token(token)), _) | (None, Some(token)) => Ok(token),
                    _ => Err(Diagnostic::error(format!(
                        "`{spelling}` stands for more than a token, so `!(…)` cannot list it"
                    ))
                    .at(*place)
                    .into()),
                };
                Term::Mark(Box::new(Mark::Not(references.iter().map(token).collect::<Resolved<_>>()?)))
            }
            SymbolKind::Application(name, arguments) => {
                let mut terms = arguments
                    .iter()
                    .map(|argument| self.term(argument, rule))
                    .collect::<Resolved<Vec<_>>>()?;
                let declared = self
                    .by_name
                    .get(name.text.as_str())
                    .filter(|&&at| !self.declarations.rules[at].parameters.is_empty());
                match (declared, Repetition::from_list_name(&name.text)) {
                    (Some(&declaration), _) => Term::Rule(self.copy(declaration, terms, symbol.place)?),
                    (None, form) => repetition(terms.remove(0), terms.pop(), form.unwrap_or_default()),
                }
            }
            SymbolKind::Optional(item) => Term::Optional(Box::new(self.term(item, rule)?)),
            SymbolKind::Repetition { item, at_least_one } => {
                repetition(self.term(item, rule)?, None, (*at_least_one, false))
            }
            SymbolKind::Group(choices) => {
                self.symbols.add(choices.len(), symbol.place)?;
                let mut member = |element: &ast::Element| {
                    let label = element.binding.as_ref().map(Code::to_string);
                    Ok(Member { label, term: self.term(&element.symbol, rule)? })
                };
                Term::Group(
                    choices
                        .iter()
                        .map(|choice| choice.iter().map(&mut member).collect())
                        .collect::<Resolved<_>>()?,
                )
            }
        })
    }
}
