//! Yacc and Bison files.

mod code;
mod draft;
mod names;
mod resolve;
mod scan;
mod syntax;
pub mod to_gram;

use std::collections::HashSet;

use syntagme_compiler::diagnostic::source::Place;
use syntagme_theory::grammar::{Grammar, Preferences, RuleId, Symbol, Terminal, Variable};

use crate::common::{Context, Diagnostic, Result, Source};
use crate::gram::GramFile;

/// The grammar of a yacc file. Symbols and rules are named and numbered as in the file.
#[derive(Debug)]
pub struct Yacc {
    pub source: Source,
    pub grammar: Grammar,
    pub preferences: Preferences,
    pub entries: Vec<Variable>,
    pub tokens: Vec<TokenInfo>,
    /// The tokens of each precedence line.
    pub levels: Vec<Vec<Terminal>>,
    /// Each rule's `%prec`.
    pub marked: Vec<Option<Terminal>>,
    pub rule_places: Vec<Place>,
    pub variable_places: Vec<Place>,
    pub expected: Option<((usize, usize), Place)>,
    pub is_full_lr: bool,
}

#[derive(Debug)]
pub struct TokenInfo {
    pub name: Option<String>,
    /// What is between its quotes, or its alias's.
    pub text: Option<String>,
    pub has_alias: bool,
    pub role: Role,
    /// In its precedence line if it has one, else where it first comes.
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// `error`, which no input holds.
    Error,
    /// Token number 0.
    End,
}

/// A yacc file, with the language of its inputs that have no error.
#[derive(Debug)]
pub struct YaccFile {
    pub yacc: Yacc,
    pub language: Grammar,
    pub preferences: Preferences,
}

pub fn read(source: &Source) -> Result<YaccFile> {
    let yacc = resolve::resolve(source, &syntax::read(source)?)?;
    let (language, preferences) = yacc.with_rules(yacc.typed_symbols(), &yacc.rules_without_error());
    Ok(YaccFile { yacc, language, preferences })
}

impl Yacc {
    pub fn as_gram(&self, context: &mut Context) -> Result<GramFile> {
        let name = format!("{} as a .gram file", self.source.name);
        let source = Source::new(name, to_gram::convert(self, None, context)?.to_string(), context);
        GramFile::read(&source, context)
    }

    /// Warns if leaving the end of input out of the rules may let more inputs in.
    pub fn end_warning(&self) -> Option<Diagnostic> {
        let rules = self.grammar.rules();
        let is_outermost = |left| !rules.iter().any(|rule| rule.right.contains(&Symbol::Variable(left)));
        let at = rules.iter().position(|rule| {
            let end = rule.right.iter().position(|&symbol| self.role(symbol) == Role::End);
            end.is_some_and(|end| end + 1 < rule.right.len() || !is_outermost(rule.left))
        })?;
        let warning = Diagnostic::warning(
            "the end of input is left out of this rule, which then also matches elsewhere",
        );
        Some(warning.at(self.rule_places[at]))
    }

    /// The grammar as Bison counts on it, where token number 0 is the end of input itself.
    pub fn with_real_end(&self) -> Grammar {
        let mut grammar = self.grammar.without_rules();
        let real = |&symbol: &Symbol| {
            if self.role(symbol) == Role::End { self.grammar.end().into() } else { symbol }
        };
        for rule in self.grammar.rules() {
            grammar.add_rule(rule.left, rule.right.iter().map(real).collect());
        }
        grammar
    }

    pub fn role(&self, symbol: Symbol) -> Role {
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
