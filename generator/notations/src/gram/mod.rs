//! Syntagme's own grammar files.

pub mod draft;
mod input;
pub mod write;

use std::cell::OnceCell;
use std::collections::HashSet;

use syntagme::__private::Tables;
use syntagme::__private::scan::Automaton;
use syntagme_compiler::analysis::{self, Checked, Engines};
use syntagme_compiler::diagnostic::source::FileId;
use syntagme_compiler::lexer::Lexer;
use syntagme_compiler::read::gram::Loader;
use syntagme_theory::grammar::Grammar;

use crate::common::limits::PARSER_STATES;
use crate::common::{Context, Diagnostic, Failure, Result, Source, unknown_name};

/// Words that a `.gram` file gives a meaning where a symbol could stand.
pub const RESERVED: &str =
    "_ left right nonassoc level pub rule token skip list list1 list_trailing list1_trailing";

/// A grammar file without mistakes, though it may have conflicts.
#[derive(Debug)]
pub struct GramFile {
    pub text: String,
    /// Itself, then its imports.
    pub files: Vec<FileId>,
    pub checked: Checked,
    /// `None` if the file has only tokens.
    pub engines: Option<Engines>,
    /// Whether its text was made from a file in another notation.
    pub is_converted: bool,
    /// Made once for all the inputs.
    tables: OnceCell<&'static (Tables, Automaton<'static>)>,
}

impl GramFile {
    pub fn read(source: &Source, context: &mut Context) -> Result<Self> {
        let mut loader = Loader::new("");
        loader.sources = std::mem::take(&mut context.sources);
        loader.is_sealed = source.loader.is_none();
        let known = loader.sources.ids().count();
        match &source.loader {
            Some(files) => files.read_gram(&source.text, &mut loader),
            None => loader.read_text(source.name.as_ref(), &source.text),
        }
        if loader.is_sealed && !loader.files.is_empty() {
            context.sources = loader.sources;
            return Err(Failure::usage(format!(
                "{} imports a file, and none can be read from here",
                source.name
            )));
        }
        // The flag wins over the file, whose own limit also holds for its classes and pictures.
        let (given, states) =
            (context.given_limit(&PARSER_STATES), &mut loader.declarations.limits.parser_states);
        states.inspect(|&states| context.raise_default(&PARSER_STATES, states));
        *states = given.or(*states);
        let files = loader.sources.ids().skip(known).collect();
        let (findings, checked) = analysis::check(loader);
        context.sources = findings.sources;
        // Each sort is cut short by itself, so that warnings cannot crowd out the errors.
        let (errors, warnings): (Vec<_>, Vec<_>) =
            findings.diagnostics.into_iter().partition(Diagnostic::is_error);
        context.warn_all(warnings);
        let Some(mut checked) = checked.filter(|_| errors.is_empty()) else { return Err(errors.into()) };
        if checked.program.entries.is_empty() && checked.vocabulary.tokens.is_empty() {
            return Err(Diagnostic::error(format!("`{}` declares no token and no rule", source.name)).into());
        }
        let engines = (!checked.program.entries.is_empty()).then(|| checked.engines()).transpose().map_err(
            |error| match given {
                Some(states) => error.help(format!(
                    "raise it with `--limit parser-states={}`",
                    states.max(1).saturating_mul(4)
                )),
                None => *error,
            },
        )?;
        let mistakes: Vec<_> = engines.iter().flat_map(|engines| checked.late_mistakes(engines)).collect();
        if !mistakes.is_empty() {
            return Err(mistakes.into());
        }
        Ok(Self {
            text: source.text.clone(),
            files,
            checked,
            engines,
            is_converted: false,
            tables: OnceCell::new(),
        })
    }

    pub fn lexer(&self) -> Result<&Lexer> {
        let outside =
            || Failure::usage("this grammar takes its tokens from outside, so it cannot read a text");
        self.checked.lexer.as_ref().ok_or_else(outside)
    }

    pub fn rules(&self) -> Result<&Engines> {
        self.engines.as_ref().ok_or_else(|| Failure::usage("this grammar has only tokens, and no `pub rule`"))
    }

    /// The number of the entry that `--rule` names, or of the first.
    pub fn entry(&self, name: Option<&str>) -> Result<usize> {
        let program = &self.checked.program;
        let names = || program.entries.iter().map(|entry| program.rules[entry.rule].name.as_str());
        let Some(name) = name else { return self.rules().map(|_| 0) };
        Ok(names()
            .position(|known| known == name || self.is_converted && known == draft::names::snake_case(name))
            .ok_or_else(|| unknown_name("entry point", name, names()))?)
    }

    /// Whether its rules hold `same_line` or `&(…)`, which only a text can settle.
    pub fn has_markers(&self) -> bool {
        self.checked.vocabulary.tokens.iter().any(|token| token.is_marker())
    }

    /// The rules as other notations would have them, where a literal token is just its text. Flags and `!(…)` make
    /// copies of rules, which are numbered, and each marker is a terminal.
    pub fn language(&self) -> Grammar {
        let mut taken = HashSet::new();
        let written: HashSet<&str> = self.checked.program.rules.iter().map(|rule| &*rule.name).collect();
        self.rules_named(|name| {
            let numbered = (2..).map(|number| format!("{name}_{number}"));
            let is_copy = self.checked.expansion.copies.is_some() && !taken.insert(name.to_owned());
            let fresh = numbered
                .take_while(|_| is_copy)
                .find(|it| !written.contains(&**it) && taken.insert(it.clone()));
            fresh.unwrap_or_else(|| name.to_owned())
        })
    }

    /// The same, with a name for each variable that is made from its rule's.
    pub fn rules_named(&self, mut name: impl FnMut(&str) -> String) -> Grammar {
        let Checked { program, vocabulary, expansion, .. } = &self.checked;
        let written = match expansion.preferences.is_empty() && expansion.copies.is_none() {
            true => &program.textbook_grammar(vocabulary),
            false => &expansion.grammar,
        };
        let mut names = written.variables().map(|variable| name(written.name(variable)));
        let mut grammar = Grammar::new(names.next().unwrap_or_default());
        names.for_each(|name| _ = grammar.add_variable(name));
        // Rules' names do not count: renaming a rule must not rename a token.
        let mut taken: HashSet<&str> = vocabulary.tokens.iter().map(|token| token.name.as_str()).collect();
        for token in &vocabulary.tokens {
            let bare = token
                .literal
                .as_deref()
                .filter(|text| !text.contains(char::is_control) && taken.insert(text));
            grammar.add_terminal(bare.unwrap_or(&token.name));
        }
        for rule in written.rules() {
            grammar.add_rule(rule.left, rule.right.clone());
        }
        grammar.set_start(if expansion.copies.is_some() { expansion.entries[0] } else { written.start() });
        grammar
    }
}
