//! Gathers the rules of a grammar from its files: its own, its lexer's and those that they import.

use std::collections::HashSet;

use super::grammar;
use super::syntax::{Atom, Item, Rule};
use crate::common::{Context, Failure, Result, Source, stem_and_extension};
use crate::foreign::{Reading, Request, warn_at_all};
use crate::gram::draft::Comment;

const MOST_FILES: usize = 100;

/// A rule, with what its file says about it.
pub struct Placed<'a> {
    pub rule: Rule<'a>,
    pub source: &'a Source,
    pub comment: Comment,
    /// `None` is the default mode.
    pub mode: Option<&'a str>,
    pub ignores_case: bool,
}

#[derive(Default)]
pub struct Whole<'a> {
    pub heading: Comment,
    pub lexer: Vec<Placed<'a>>,
    pub parser: Vec<Placed<'a>>,
    /// Those of `tokens { … }`.
    pub declared: Vec<&'a str>,
    pub ignores_case: bool,
}

/// The files in the order in which their rules count: each before those that it imports.
pub fn sources(first: &Source, request: &Request, context: &mut Context) -> Result<Vec<Source>> {
    let mut waiting =
        Vec::from_iter(request.companion.as_ref().map(|file| file.source(false, context)).transpose()?);
    let has_lexer = !waiting.is_empty();
    waiting.push(first.clone());
    let mut seen: HashSet<String> =
        waiting.iter().map(|it| stem_and_extension(&it.name).0.to_owned()).collect();
    let mut sources = Vec::new();
    while let Some(source) = waiting.pop() {
        let (file, _) = Reading::parse(&source, &source.text, grammar::parse_file).map_err(|error| *error)?;
        seen.insert(file.name.to_owned());
        let mut named: Vec<&str> = Vec::new();
        for item in &file.items {
            match item {
                Item::Import(names) => named.extend(names.iter().copied()),
                Item::Options(options) if !has_lexer => named.extend(option(options, "tokenVocab")),
                _ => {}
            }
        }
        for name in named.into_iter().rev() {
            let stem = name.trim_matches('\'');
            if seen.insert(stem.to_owned()) {
                if seen.len() > MOST_FILES {
                    return Err(source
                        .error(name, format!("a grammar has at most {MOST_FILES} files"))
                        .into());
                }
                waiting.push(load(&format!("{stem}.g4"), &source, name, context)?);
            }
        }
        sources.push(source);
    }
    Ok(sources)
}

fn load(file: &str, from: &Source, place: &str, context: &mut Context) -> Result<Source> {
    let unreachable = || from.error(place, format!("this needs {file}, and no file can be read from here"));
    let loaded = from.loader.as_ref().ok_or_else(unreachable)?.load(file, context);
    let placed = |failure: Failure| {
        Vec::from_iter(failure.into_diagnostics().into_iter().map(|it| it.at(from.place(place))))
    };
    loaded.map_err(placed)?.source(false, context)
}

fn option<'a>(options: &[(&str, &'a str)], name: &str) -> Option<&'a str> {
    options.iter().find(|option| option.0 == name).map(|option| option.1)
}

pub fn whole<'a>(sources: &'a [Source], context: &mut Context) -> Result<Whole<'a>> {
    let (mut whole, mut defined) = (Whole::default(), HashSet::new());
    for source in sources {
        let (file, mut reading) =
            Reading::parse(source, &source.text, grammar::parse_file).map_err(|error| *error)?;
        whole.heading.extend(reading.comments_before(file.name));
        let (mut mode, mut code, mut own) = (None, Vec::new(), HashSet::new());
        for item in file.items {
            match item {
                Item::Options(options) => {
                    whole.ignores_case |= option(&options, "caseInsensitive") == Some("true");
                    code.extend(option(&options, "superClass"));
                }
                Item::Import(_) => {}
                Item::Tokens(names) => whole.declared.extend(names),
                Item::Code(text) => code.push(text),
                Item::Mode(name) => mode = Some(name).filter(|&name| name != "DEFAULT_MODE"),
                Item::Rule(rule) if !own.insert(rule.name) => {
                    return Err(source.error(rule.name, format!("`{}` is defined twice", rule.name)).into());
                }
                Item::Rule(rule) if defined.insert(rule.name) => {
                    code.extend(&rule.code);
                    code.extend(rule.atoms().iter().filter_map(|atom| match atom {
                        Atom::Code(text) | Atom::Call(text) => Some(*text),
                        _ => None,
                    }));
                    let ignores_case = option(&rule.options, "caseInsensitive")
                        .map_or(whole.ignores_case, |it| it == "true");
                    let comment = reading.comments_through(rule.end);
                    let rules = if rule.is_for_lexer() { &mut whole.lexer } else { &mut whole.parser };
                    rules.push(Placed { rule, source, comment, mode, ignores_case });
                }
                Item::Rule(overridden) => _ = reading.comments_through(overridden.end),
            }
        }
        let (predicates, actions): (Vec<_>, Vec<_>) =
            code.into_iter().partition(|it| it.trim_end_matches('>').ends_with('?') || it.contains("}?"));
        warn_at_all(source, &actions, "embedded code is left out", context);
        warn_at_all(source, &predicates, "a predicate is left out, and counts as true", context);
    }
    Ok(whole)
}
