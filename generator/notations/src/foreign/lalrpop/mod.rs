//! LALRPOP's grammars, with their Rust.

mod actions;
mod macros;
mod omissions;
mod rules;
mod rust;
mod settings;
mod syntax;
mod terminals;
mod types;

mod grammar {
    syntagme::include_grammar!("lalrpop");
}

use std::collections::{HashMap, HashSet};

use self::macros::Macros;
use self::omissions::{error_of, is_configured, remove_misplaced_errors};
use self::settings::Parameters;
use self::syntax::{
    Conversion, Element, File, Header, Item, Mapping, MatchItem, Rule, Selection, Symbol, selected, symbols,
};
use self::terminals::{Terminals, matches_empty_text, spelling};
use super::{Reading, Request, warn_at_all};
use crate::common::{Context, Result, Source};
use crate::gram::draft::names::{Names, snake_case};
use crate::gram::draft::{self, Draft};

/// What the rules are lowered with.
struct Grammar<'a> {
    source: &'a Source,
    rules: &'a [Rule<'a>],
    numbers: HashMap<&'a str, usize>,
    names: HashMap<&'a str, String>,
    types: HashMap<&'a str, String>,
    nullable: HashSet<&'a str>,
    terminals: Terminals,
    macros: Macros<'a>,
    parameters: Parameters<'a>,
    /// The names that every action has.
    reserved: Vec<String>,
    location: String,
    error: String,
}

impl Grammar<'_> {
    fn is_inline(&self, name: &str) -> bool {
        self.numbers.get(name).map(|&at| &self.rules[at]).is_some_and(|rule| {
            rule.attributes.iter().any(|it| it.name == "inline")
                && rule.alternatives.iter().all(|it| error_of(it).is_none())
        })
    }
}

/// The items of a file, by sort.
#[derive(Default)]
struct Items<'a> {
    uses: Vec<&'a str>,
    blocks: Vec<Vec<MatchItem<'a>>>,
    types: HashMap<&'a str, &'a str>,
    outside: Option<(&'a str, Vec<Conversion<'a>>)>,
    rules: Vec<Rule<'a>>,
}

impl<'a> Items<'a> {
    fn add(&mut self, item: Item<'a>, source: &Source, context: &mut Context) {
        match item {
            Item::Use(path) => self.uses.push(path),
            Item::Match(blocks) => self.blocks.extend(blocks),
            Item::Extern(items) => items.into_iter().for_each(|item| self.add(item, source, context)),
            Item::Type(name, of) => _ = self.types.insert(name, of),
            Item::Enum(of, mut conversions) => {
                conversions.retain(|it| is_configured(&it.attributes, source, context));
                self.outside = Some((of, conversions));
            }
            Item::Rule(mut rule) => {
                rule.alternatives.retain(|it| is_configured(&it.attributes, source, context));
                self.rules.extend(is_configured(&rule.attributes, source, context).then_some(rule));
            }
        }
    }
}

pub fn convert(source: &Source, request: &Request, context: &mut Context) -> Result<Draft> {
    request.refuse_companion()?;
    let (File { mut header, items: written }, mut reading) =
        Reading::parse(source, &source.text, grammar::parse_file).map_err(|error| *error)?;
    let mut items = Items::default();
    written.into_iter().for_each(|item| items.add(item, source, context));
    remove_misplaced_errors(&mut items.rules, source, context);
    add_input_parameter(&mut header, &items, source, context);
    let (rules, mut numbers) = (&items.rules[..], HashMap::new());
    for (at, rule) in rules.iter().enumerate() {
        if let Some(first) = numbers.insert(rule.name, at) {
            let error = source.error(rule.name, format!("`{}` is declared twice", rule.name));
            return Err(error.label(source.place(rules[first].name), "it is also declared here").into());
        }
    }
    let mut entries = request.starts_among(&Vec::from_iter(rules.iter().map(|rule| rule.name)))?;
    if entries.is_empty() {
        entries.extend((0..rules.len()).filter(|&at| rules[at].visibility.is_some()));
    }
    if entries.is_empty() {
        return Err(source.error(header.keyword, "this grammar has no `pub` rule").into());
    }

    items.uses.iter().for_each(|path| reading.keep_comments_in(path));
    let mut draft = Draft { heading: reading.comments_before(header.keyword), ..Draft::default() };
    // Entry points are named first, as their names are those of functions.
    let mut taken = Names::default();
    let others = (0..rules.len()).filter(|at| !entries.contains(at));
    let names = entries
        .iter()
        .copied()
        .chain(others)
        .map(|at| (rules[at].name, taken.fresh(&snake_case(rules[at].name))))
        .collect();
    let terminals = declare_terminals(&items, source, &mut reading, &mut taken, &mut draft)?;
    let context_name = Names::without(rust::words(&source.text)).fresh("parameters");
    let declared = |name, default: &str| {
        items.types.get(name).map_or(default.to_owned(), |it| rust::with_our_lifetime(it))
    };
    let mut grammar = Grammar {
        source,
        rules,
        numbers,
        names,
        types: HashMap::new(),
        nullable: HashSet::new(),
        terminals,
        macros: Macros::new(rules, source)?,
        parameters: Parameters::new(&header, &context_name),
        reserved: header.parameters.iter().map(|it| it.0.to_owned()).chain([context_name]).collect(),
        location: declared("Location", "usize"),
        error: declared("Error", "&'static str"),
    };
    grammar.infer_types();
    grammar.find_nullable_rules();

    let alternatives = || rules.iter().flat_map(|rule| &rule.alternatives);
    let errors = Vec::from_iter(alternatives().filter_map(error_of));
    for (at, rule) in rules.iter().enumerate() {
        let mut lowered = rules::lower(rule, &grammar, &mut taken, &mut reading)?;
        if let Some(first) = lowered.first_mut().filter(|_| entries.contains(&at)) {
            (first.visibility, first.recovers) =
                (Some(rule.visibility.unwrap_or("pub").to_owned()), !errors.is_empty());
        }
        draft.rules.extend(lowered);
    }
    let may_fail = items.types.contains_key("Error")
        || alternatives().any(|it| it.action.is_some_and(|action| action.1));
    let error = may_fail.then(|| format!("error {}", grammar.error));
    draft.settings = [settings::generics(&header), grammar.parameters.context.clone(), error]
        .into_iter()
        .flatten()
        .chain(settings::limits())
        .collect();
    let code = Draft { heading: Vec::new(), ..draft.clone() }.to_string();
    let uses = Vec::from_iter(items.uses.iter().copied().filter(|path| !settings::is_obsolete(path, &code)));
    draft.uses = uses.iter().map(|&path| path.to_owned()).collect();

    let message = "the value of `!` becomes the span that it stands for, and `recover_…` returns the errors";
    warn_at_all(source, &errors, message, context);
    let quoted = alternatives()
        .flat_map(|it| symbols(&it.elements))
        .filter_map(|it| if let Symbol::Quoted(written) = it { Some(*written) } else { None });
    let mapped = items.blocks.iter().flatten().filter_map(|it| {
        if let MatchItem::Token(written, Mapping::To(_)) = it { Some(*written) } else { None }
    });
    let nullable = quoted
        .chain(mapped)
        .filter(|written| spelling(written, source).is_ok_and(|it| matches_empty_text(&it)));
    warn_at_all(
        source,
        &Vec::from_iter(nullable),
        "no token is empty, so this matches at least one character",
        context,
    );
    let foreign = Vec::from_iter(uses.into_iter().filter(|path| path.contains("lalrpop_util")));
    warn_at_all(
        source,
        &foreign,
        "the actions still use this, but the parser makes none of LALRPOP's errors",
        context,
    );
    if let Some(location) = items.types.get("Location").filter(|&&it| it != "usize") {
        let warning = source.warning(location, "the parser takes offsets of type `usize`");
        context.warn(warning.note(format!("the actions get their `{location}` from those by `TryFrom`")));
    }
    Ok(draft)
}

/// With LALRPOP's own lexer, every action has the text as `input`. Here only a context can bring it.
fn add_input_parameter(header: &mut Header, items: &Items, source: &Source, context: &mut Context) {
    let is_declared = items.outside.is_some() || header.parameters.iter().any(|it| it.0 == "input");
    let mut alternatives = items.rules.iter().flat_map(|rule| &rule.alternatives).filter(|_| !is_declared);
    let first_use = alternatives.find_map(|alternative| {
        let is_bound = alternative
            .elements
            .iter()
            .any(|it| matches!(it.selection, Selection::Named(name) if rust::mentions(name, "input")));
        rust::free_use(alternative.action.filter(|_| !is_bound)?.0, "input")
    });
    if let Some(place) = first_use {
        header.parameters.push(("input", "&'input str"));
        let warning = source.warning(place, "`input` becomes the grammar's last parameter");
        context.warn(warning.help("pass the text in the context too, as in `parse_all(text, &mut text)`"));
    }
}

fn declare_terminals(
    items: &Items,
    source: &Source,
    reading: &mut Reading,
    names: &mut Names,
    draft: &mut Draft,
) -> Result<Terminals> {
    let (mut used, mut valued) = (HashSet::new(), HashSet::new());
    for (rule, alternative) in
        items.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it)))
    {
        let takes_all =
            alternative.action.map_or(rule.value_type != Some("()"), |action| action.0.contains("<>"));
        for (element, is_selected) in alternative.elements.iter().zip(selected(&alternative.elements)) {
            let is_valued = is_selected && (takes_all || matches!(element.selection, Selection::Named(_)));
            add_spellings(&element.symbol, is_valued, source, &mut [&mut used, &mut valued])?;
        }
    }
    // Comments are handed out in the order of the text, and these blocks often come last.
    let first = items.outside.as_ref().map(|it| it.0).or_else(|| {
        items
            .blocks
            .iter()
            .flatten()
            .find_map(|it| if let MatchItem::Token(written, _) = it { Some(*written) } else { None })
    });
    let last = items.outside.as_ref().and_then(|it| Some(it.1.last()?.pattern)).or_else(|| {
        items
            .blocks
            .iter()
            .flatten()
            .rev()
            .find_map(|it| if let MatchItem::Token(written, _) = it { Some(*written) } else { None })
    });
    let previous = items
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .map(|it| it.text)
        .rfind(|&text| first.is_some_and(|first| text.as_ptr() < first.as_ptr()));
    let own = &mut reading.split_off(previous, last);
    match &items.outside {
        Some((token_type, conversions)) => {
            Terminals::of_enum(token_type, conversions, &valued, (source, own), names, draft)
        }
        None => Terminals::of_text(&items.blocks, &used, (source, own), names, draft),
    }
}

/// Adds to the spellings that are used, and to those whose values are.
fn add_spellings(
    symbol: &Symbol,
    is_valued: bool,
    source: &Source,
    sets: &mut [&mut HashSet<draft::Symbol>; 2],
) -> Result<()> {
    let mut add_all = |elements: &[Element], kept: Vec<bool>| {
        elements
            .iter()
            .zip(kept)
            .try_for_each(|(it, is_kept)| add_spellings(&it.symbol, is_kept, source, sets))
    };
    match symbol {
        Symbol::Name(written) | Symbol::Quoted(written) => {
            let spelled = spelling(written, source)?;
            sets[1].extend(is_valued.then(|| spelled.clone()));
            sets[0].insert(spelled);
            Ok(())
        }
        Symbol::Macro(_, arguments) => add_all(arguments, vec![true; arguments.len()]),
        Symbol::Group(elements) => {
            add_all(elements, selected(elements).into_iter().map(|it| it && is_valued).collect())
        }
        Symbol::Repeat(item, _) => add_spellings(item, is_valued, source, sets),
        _ => Ok(()),
    }
}
