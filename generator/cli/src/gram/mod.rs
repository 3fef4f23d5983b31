//! Syntagme's own grammar files.

mod check;
mod interpret;
mod lex;
mod parse;

use std::collections::HashSet;
use std::path::Path;

use syntagme_compiler::analysis::conflicts;
use syntagme_compiler::analysis::{self, Checked, Engines};
use syntagme_compiler::diagnostic::has_errors;
use syntagme_compiler::diagnostic::source::FileId;
use syntagme_compiler::emit::parser::Job;
use syntagme_compiler::emit::print::Layout;
use syntagme_compiler::lexer::Lexer;
use syntagme_compiler::read::gram::Loader;
use syntagme_theory::grammar::{Grammar, Preferences};

use crate::frame::{
    Description, Diagnostic, Failure, Family, Notation, Output, ParseOptions, Report, Result, Session,
    Source, Status, unknown_name,
};
use crate::lr::PARSER_STATES;

pub const FAMILY: Family = Family {
    notations: &[Notation {
        extensions: &["gram"],
        about: "a Syntagme grammar",
        is_tidied: false,
        read: |source, session| Ok(Box::new(GramFile::read(source, session)?)),
    }],
    ..Family::EMPTY
};

/// A grammar file without mistakes, though it may have conflicts.
#[derive(Debug)]
pub struct GramFile {
    text: String,
    /// Itself, then its imports.
    pub files: Vec<FileId>,
    pub checked: Checked,
    /// `None` if the file has only tokens.
    pub engines: Option<Engines>,
    parse: parse::Cache,
}

impl GramFile {
    pub fn read(source: &Source, session: &mut Session) -> Result<Self> {
        let mut loader = Loader::new("");
        loader.sources = std::mem::take(&mut session.sources);
        let known = loader.sources.ids().count();
        loader.read_text(source.path.as_deref().unwrap_or(Path::new(&source.name)), &source.text);
        // The flag wins over the file, whose own limit also holds for its classes and pictures.
        let (given, states) =
            (session.given_limit(&PARSER_STATES), &mut loader.declarations.limits.parser_states);
        states.inspect(|&states| session.raise_default(&PARSER_STATES, states));
        *states = given.or(*states);
        let files = loader.sources.ids().skip(known).collect();
        let (findings, checked) = analysis::check(loader);
        session.sources = findings.sources;
        // Each sort is cut short by itself, so that warnings cannot crowd out the errors.
        let (errors, warnings): (Vec<_>, Vec<_>) =
            findings.diagnostics.into_iter().partition(Diagnostic::is_error);
        warnings.into_iter().for_each(|warning| session.warn(warning));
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
        Ok(Self { text: source.text.clone(), files, checked, engines, parse: parse::Cache::default() })
    }

    pub fn lexer(&self) -> Result<&Lexer> {
        let outside =
            || Failure::usage("this grammar takes its tokens from outside, so it cannot read a text");
        self.checked.lexer.as_ref().ok_or_else(outside)
    }

    fn rules(&self) -> Result<&Engines> {
        self.engines.as_ref().ok_or_else(|| Failure::usage("this grammar has only tokens, and no `pub rule`"))
    }

    /// The number of the entry that `--rule` names, or of the first.
    pub fn entry(&self, name: Option<&str>) -> Result<usize> {
        let program = &self.checked.program;
        let names = || program.entries.iter().map(|entry| program.rules[entry.rule].name.as_str());
        let Some(name) = name else { return self.rules().map(|_| 0) };
        Ok(names()
            .position(|known| known == name)
            .ok_or_else(|| unknown_name("entry point", name, names()))?)
    }

    /// The rules as other notations would have them, where a literal token is just its text.
    pub fn language(&self) -> Grammar {
        let Checked { program, vocabulary, expansion, .. } = &self.checked;
        let written = match expansion.preferences.is_empty() {
            true => &program.textbook_grammar(vocabulary),
            false => &expansion.grammar,
        };
        let variables = || written.variables().map(|variable| written.name(variable));
        let mut grammar = Grammar::new(variables().next().unwrap_or_default());
        variables().skip(1).for_each(|name| _ = grammar.add_variable(name));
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
        grammar.set_start(written.start());
        grammar
    }
}

impl Description for GramFile {
    fn kind(&self) -> &'static str {
        "a .gram file"
    }

    fn print(&self) -> String {
        format!("{}\n", self.text.trim_end())
    }

    fn grammar(&self, _: &mut Session) -> Result<Option<Grammar>> {
        self.rules().map(|_| Some(self.language()))
    }

    fn preferences(&self) -> Option<&Preferences> {
        Some(&self.checked.expansion.preferences).filter(|preferences| !preferences.is_empty())
    }

    fn reads_exact_text(&self) -> bool {
        true
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        check::check(self, session)
    }

    fn lex(&self, input: &Source, session: &mut Session, output: &mut Output) -> Result<Status> {
        lex::lex(self, input, session, output)
    }

    fn parse(&self, input: &Source, options: &ParseOptions, session: &mut Session) -> Result<Report> {
        if interpret::is_needed(self, options) {
            return interpret::parse(self, input, options, session);
        }
        parse::parse(self, input, options, session)
    }

    fn generate(&self, session: &mut Session) -> Result<String> {
        let (checked, engines) = (&self.checked, self.rules()?);
        let mut diagnostics = checked.engine_diagnostics(engines);
        diagnostics.extend(conflicts::diagnostics(&checked.conflicts(engines, &session.sources)));
        let last_error = has_errors(&diagnostics).then(|| diagnostics.pop()).flatten();
        diagnostics.into_iter().for_each(|diagnostic| session.warn(diagnostic));
        if let Some(error) = last_error {
            return Err(Failure::impossible(error));
        }
        let runtime = syntagme_compiler::cargo::runtime_path::usual();
        Ok(Job { checked, engines, sources: &session.sources, runtime }
            .file(Layout::Pretty)
            .map_err(|error| *error)?)
    }
}
