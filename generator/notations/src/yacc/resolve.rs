//! From the declarations of a yacc file to a grammar and its preferences.

use std::collections::HashMap;

use syntagme_compiler::lower::MOST_TOKENS;
use syntagme_theory::grammar::{
    Grammar, Level, Preferences, Symbol, Terminal, Variable, productive_variables,
};

use super::scan::{Kind, Token};
use super::syntax::File;
use super::{Role, TokenInfo, Yacc};
use crate::common::{Diagnostic, Result, Source, closest};

/// What tells one symbol from another: `'\n'` is `'\012'`, but not `"\n"`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Name(String),
    Character(String),
    String(String),
}

impl Key {
    fn of(token: &Token) -> Self {
        match &token.kind {
            Kind::Character(value) => Self::Character(value.clone()),
            Kind::String(value) => Self::String(value.clone()),
            _ if token.text == "YYerror" => Self::Name("error".into()),
            _ => Self::Name(token.text.into()),
        }
    }
}

struct Resolver<'a> {
    source: &'a Source,
    grammar: Grammar,
    symbols: HashMap<Key, Symbol>,
    tokens: Vec<TokenInfo>,
    errors: Vec<Diagnostic>,
}

pub fn resolve(source: &Source, file: &File) -> Result<Yacc> {
    let start = file.starts.first().unwrap_or(&file.rules[0].left);
    let mut resolver = Resolver {
        source,
        grammar: Grammar::new(start.text),
        symbols: HashMap::new(),
        tokens: Vec::new(),
        errors: Vec::new(),
    };
    resolver.declare_tokens(file);
    if let Some(excess) = resolver.tokens.get(MOST_TOKENS) {
        return Err(Diagnostic::error(format!("a grammar has at most {MOST_TOKENS} tokens"))
            .at(excess.place)
            .into());
    }
    let mut variable_places = vec![source.place(start.text)];
    for name in file.rules.iter().map(|rule| &rule.left).chain(&file.variables) {
        match resolver.symbols.get(&Key::of(name)) {
            Some(Symbol::Variable(_)) => {}
            Some(Symbol::Terminal(_)) => resolver.error(name, "is a token, so it cannot have rules"),
            None if name.text == start.text => {
                _ = resolver.symbols.insert(Key::of(name), resolver.grammar.start().into())
            }
            None => {
                resolver.symbols.insert(Key::of(name), resolver.grammar.add_variable(name.text).into());
                variable_places.push(source.place(name.text));
            }
        }
    }
    let mut preferences = Preferences::default();
    let levels = resolver.rank_tokens(file, &mut preferences);

    let (mut rule_places, mut marked, mut midrules) = (Vec::new(), Vec::new(), 0);
    for rule in &file.rules {
        let Symbol::Variable(left) = resolver.symbols[&Key::of(&rule.left)] else { continue };
        let mut right = Vec::new();
        for token in &rule.right {
            if token.kind != Kind::Code {
                right.extend(resolver.symbol(token));
                continue;
            }
            // As in Bison, an action within a rule is an empty rule, numbered just before it.
            midrules += 1;
            let variable = resolver.grammar.add_variable(format!("$@{midrules}"));
            resolver.grammar.add_rule(variable, Vec::new());
            rule_places.push(source.place(&token.text[..1]));
            variable_places.push(source.place(&token.text[..1]));
            marked.push(None);
            right.push(variable.into());
        }
        let mark = rule.precedence.as_ref().and_then(|token| resolver.precedence_mark(token));
        let last =
            right.iter().rev().find_map(|symbol| symbol.terminal()).filter(|_| !file.has_explicit_levels);
        let id = resolver.grammar.add_rule(left, right);
        if let Some(level) = mark.or(last).and_then(|terminal| preferences.terminal_level(terminal)) {
            preferences.set_rule_level(id, level);
        }
        rule_places.push(rule.place);
        marked.push(mark);
    }
    let entries =
        resolver.entries(if file.starts.is_empty() { std::slice::from_ref(start) } else { &file.starts });
    let Resolver { grammar, tokens, errors, .. } = resolver;
    if !errors.is_empty() {
        return Err(errors.into());
    }
    let (source, expected, is_full_lr) = (source.clone(), file.expected, file.is_full_lr);
    Ok(Yacc {
        source,
        grammar,
        preferences,
        entries,
        tokens,
        levels,
        marked,
        rule_places,
        variable_places,
        expected,
        is_full_lr,
    })
}

impl Resolver<'_> {
    fn error(&mut self, token: &Token, fault: &str) {
        self.errors.push(self.source.error(token.text, format!("`{}` {fault}", token.text)));
    }

    /// Aliases are joined first, as a string may be used before the `%token` that names it.
    fn declare_tokens(&mut self, file: &File) {
        for declaration in &file.tokens {
            let Some(alias) = &declaration.alias else { continue };
            let terminal = self.terminal(&declaration.symbol);
            let info = &mut self.tokens[terminal.index()];
            // As in Bison, the first pairing of a name or a string stands.
            if let (Kind::String(text), false, false) =
                (&alias.kind, info.has_alias, self.symbols.contains_key(&Key::of(alias)))
            {
                info.has_alias = true;
                info.text.get_or_insert_with(|| text.clone());
                self.symbols.insert(Key::of(alias), terminal.into());
            }
        }
        for declaration in &file.tokens {
            let terminal = self.terminal(&declaration.symbol);
            if declaration.number == Some(0) {
                self.tokens[terminal.index()].role = Role::End;
            }
        }
        let is_token = |token: &&Token| match token.kind {
            Kind::Name => ["error", "YYerror", "YYEOF", "YYUNDEF"].contains(&token.text),
            _ => token.kind != Kind::Code,
        };
        for token in file.rules.iter().flat_map(|rule| rule.right.iter().chain([&rule.left])).filter(is_token)
        {
            self.terminal(token);
        }
    }

    /// The terminal of a symbol that is no variable, which this may declare.
    fn terminal(&mut self, token: &Token) -> Terminal {
        let key = Key::of(token);
        if let Some(&Symbol::Terminal(terminal)) = self.symbols.get(&key) {
            return terminal;
        }
        let (name, text) = match key.clone() {
            Key::Name(name) => (Some(name), None),
            Key::Character(text) | Key::String(text) => (None, Some(text)),
        };
        let role = match name.as_deref() {
            Some("error") => Role::Error,
            Some("YYEOF") => Role::End,
            _ => Role::Plain,
        };
        self.tokens.push(TokenInfo {
            name,
            text,
            has_alias: false,
            role,
            place: self.source.place(token.text),
        });
        let terminal = self.grammar.add_terminal(token.text);
        self.symbols.insert(key, terminal.into());
        terminal
    }

    fn rank_tokens(&mut self, file: &File, preferences: &mut Preferences) -> Vec<Vec<Terminal>> {
        let mut levels = Vec::new();
        for (rank, (associativity, members)) in file.levels.iter().enumerate() {
            let terminals: Vec<Terminal> = members.iter().map(|member| self.terminal(member)).collect();
            for (member, &terminal) in members.iter().zip(&terminals) {
                if preferences.terminal_level(terminal).is_some() {
                    self.error(member, "already has a precedence");
                }
                preferences.set_terminal_level(terminal, Level { rank, associativity: *associativity });
                self.tokens[terminal.index()].place = self.source.place(member.text);
            }
            levels.push(terminals);
        }
        levels
    }

    /// An unknown name is reported once, and is a token from then on.
    fn symbol(&mut self, token: &Token) -> Option<Symbol> {
        /// Looking for a near name takes time, which a flood of errors does not deserve.
        const MOST_SUGGESTIONS: usize = 20;
        let known = self.symbols.get(&Key::of(token)).copied();
        if known.is_none() {
            let grammar = &self.grammar;
            let symbols = grammar.terminals().map(Symbol::from).chain(grammar.variables().map(Symbol::from));
            let names = symbols.map(|symbol| grammar.name(symbol)).filter(|&name| name != token.text);
            let help =
                match (self.errors.len() < MOST_SUGGESTIONS).then(|| closest(token.text, names)).flatten() {
                    Some(name) => format!("did you mean `{name}`?"),
                    None => format!("if it is a token, declare it: `%token {}`", token.text),
                };
            self.errors.push(
                self.source
                    .error(token.text, format!("`{}` is not a token and has no rule", token.text))
                    .help(help),
            );
            self.terminal(token);
        }
        known
    }

    fn precedence_mark(&mut self, token: &Token) -> Option<Terminal> {
        if let Some(Symbol::Variable(_)) = self.symbols.get(&Key::of(token)) {
            self.error(token, "has rules, but `%prec` takes a token");
            return None;
        }
        Some(self.terminal(token))
    }

    fn entries(&mut self, starts: &[Token]) -> Vec<Variable> {
        let productive = productive_variables(&self.grammar);
        let mut entries = Vec::new();
        for start in starts {
            match self.symbol(start) {
                Some(Symbol::Terminal(_)) => self.error(start, "is a token, so it cannot be the start"),
                Some(Symbol::Variable(entry)) if !productive[entry.index()] => {
                    self.error(start, "derives no input at all")
                }
                Some(Symbol::Variable(entry)) if !entries.contains(&entry) => entries.push(entry),
                _ => {}
            }
        }
        entries
    }
}
