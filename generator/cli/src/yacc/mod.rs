//! Yacc and Bison files.

mod check;
mod code;
mod names;
mod resolve;
mod scan;
mod syntax;
mod to_gram;

use std::collections::HashSet;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::grammar::{Grammar, Preferences, RuleId, Symbol, Terminal, Variable};

use crate::frame::{Description, Family, Form, Notation, Offer, Report, Result, Session, Source};
use crate::gram::GramFile;
use crate::lr;
pub use names::RESERVED;

pub const FAMILY: Family = Family {
    notations: &[Notation {
        extensions: &["y", "yy", "ypp", "yacc"],
        about: "a yacc or Bison grammar",
        is_tidied: false,
        read,
    }],
    forms: &[Form { name: "gram", about: "a .gram file", convert }],
    limits: &[lr::PARSER_STATES, lr::EXAMPLE_STEPS],
    ..Family::EMPTY
};

/// The grammar of a yacc file. Symbols and rules are named and numbered as in the file.
#[derive(Debug)]
struct Yacc {
    source: Source,
    grammar: Grammar,
    preferences: Preferences,
    entries: Vec<Variable>,
    tokens: Vec<TokenInfo>,
    /// The tokens of each precedence line.
    levels: Vec<Vec<Terminal>>,
    /// Each rule's `%prec`.
    marked: Vec<Option<Terminal>>,
    rule_places: Vec<Place>,
    variable_places: Vec<Place>,
    expected: Option<((usize, usize), Place)>,
    is_full_lr: bool,
}

#[derive(Debug)]
struct TokenInfo {
    name: Option<String>,
    /// What is between its quotes, or its alias's.
    text: Option<String>,
    has_alias: bool,
    role: Role,
    /// In its precedence line if it has one, else where it first comes.
    place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Plain,
    /// `error`, which no input holds.
    Error,
    /// Token number 0.
    End,
}

/// A yacc file, with the language of its inputs that have no error.
struct YaccFile {
    yacc: Yacc,
    language: Grammar,
    preferences: Preferences,
}

/// The result of `--to gram`.
pub struct Converted(pub String);

fn read(source: &Source, _: &mut Session) -> Result<Box<dyn Description>> {
    let yacc = resolve::resolve(source, &syntax::read(source)?)?;
    let (language, preferences) = yacc.with_rules(yacc.typed_symbols(), &yacc.rules_without_error());
    Ok(Box::new(YaccFile { yacc, language, preferences }))
}

fn convert(description: &dyn Description, session: &mut Session) -> Offer {
    let Some(file) = description.downcast::<YaccFile>() else { return Ok(None) };
    Ok(Some(Box::new(Converted(to_gram::convert(&file.yacc, session)?))))
}

impl Yacc {
    fn as_gram(&self, session: &mut Session) -> Result<GramFile> {
        let name = format!("{} as a .gram file", self.source.name);
        let source = Source::new(name, to_gram::convert(self, session)?, session);
        GramFile::read(&source, session)
    }

    fn role(&self, symbol: Symbol) -> Role {
        symbol.terminal().map_or(Role::Plain, |terminal| self.tokens[terminal.index()].role)
    }

    fn rules_without_error(&self) -> Vec<RuleId> {
        let is_plain = |&rule: &RuleId| {
            self.grammar.rule(rule).right.iter().all(|&symbol| self.role(symbol) != Role::Error)
        };
        (0..self.grammar.rules().len()).map(RuleId::new).filter(is_plain).collect()
    }

    /// Adds these rules, in this order, to a grammar with the same symbols, and renumbers the preferences.
    ///
    /// The end of input is left out of the rules: a parser looks for it by itself.
    fn with_rules(&self, mut grammar: Grammar, rules: &[RuleId]) -> (Grammar, Preferences) {
        let mut preferences = Preferences::default();
        for terminal in self.grammar.terminals() {
            self.preferences
                .terminal_level(terminal)
                .inspect(|&level| preferences.set_terminal_level(terminal, level));
        }
        for &old in rules {
            let rule = self.grammar.rule(old);
            let new = grammar.add_rule(
                rule.left,
                rule.right.iter().copied().filter(|&symbol| self.role(symbol) != Role::End).collect(),
            );
            self.preferences.rule_level(old).inspect(|&level| preferences.set_rule_level(new, level));
        }
        (grammar, preferences)
    }

    /// The same symbols as people type them in a word: `+` for `'+'`, where that stays unique.
    fn typed_symbols(&self) -> Grammar {
        let written = &self.grammar;
        let mut grammar = Grammar::new(written.name(written.start()));
        written.variables().skip(1).for_each(|variable| _ = grammar.add_variable(written.name(variable)));
        let mut taken: HashSet<String> =
            written.terminals().map(|terminal| written.name(terminal).to_owned()).collect();
        for (terminal, token) in written.terminals().zip(&self.tokens) {
            let bare = token.text.iter().filter(|text| token.name.is_none() && !text.is_empty());
            let bare = bare.map(|text| {
                if text.contains(char::is_control) { text.escape_debug().to_string() } else { text.clone() }
            });
            let unique = bare.into_iter().find(|text| taken.insert(text.clone()));
            grammar.add_terminal(unique.unwrap_or_else(|| written.name(terminal).to_owned()));
        }
        grammar
    }
}

impl Description for YaccFile {
    fn kind(&self) -> &'static str {
        "a yacc grammar"
    }

    fn print(&self) -> String {
        format!("{}\n", self.yacc.source.text.trim_end())
    }

    fn grammar(&self, session: &mut Session) -> Result<Option<Grammar>> {
        self.yacc.end_warning().into_iter().for_each(|warning| session.warn(warning));
        Ok(Some(self.language.clone()))
    }

    fn preferences(&self) -> Option<&Preferences> {
        Some(&self.preferences)
    }

    fn check(&self, session: &mut Session) -> Result<Report> {
        check::check(&self.yacc, session)
    }

    fn generate(&self, session: &mut Session) -> Result<String> {
        self.yacc.as_gram(session)?.generate(session)
    }
}

impl Description for Converted {
    fn kind(&self) -> &'static str {
        "a .gram file"
    }

    fn print(&self) -> String {
        self.0.clone()
    }
}
