//! Printing grammars so that they read back.

use std::collections::{HashMap, HashSet};

use syntagme_theory::grammar::{Grammar, RuleId, Symbol, Terminal, Variable};

use super::read::{ARROWS, Kind, SIGNS, Scanner, Spacing, angle_length, is_letter, looks_like_variable};
use crate::common::{plain_digits, tidy, word};

/// How each symbol of a grammar is written. No two are written alike, whatever their names.
pub struct Spelling {
    /// The end of input comes last.
    terminals: Vec<String>,
    variables: Vec<String>,
}

impl Spelling {
    pub fn new(grammar: &Grammar) -> Self {
        Self::quoting(grammar, &HashSet::new())
    }

    /// With quotes around these terminals too.
    pub fn quoting(grammar: &Grammar, wanted: &HashSet<Terminal>) -> Self {
        let shown = shown_variables(grammar);
        let mut variables = vec![String::new(); grammar.variable_count()];
        let (mut taken, mut repeats) = (HashSet::new(), HashMap::new());
        for variable in shown.iter().copied().chain(grammar.variables()) {
            let (name, spelled) = (grammar.name(variable), &mut variables[variable.index()]);
            while spelled.is_empty() {
                let repeat = repeats.entry(name).or_insert(0);
                *repeat += 1;
                let candidate = spell_variable(name, *repeat);
                *spelled = if taken.insert(candidate.clone()) { candidate } else { String::new() };
            }
        }
        let scanner =
            Scanner::new(Spacing::Words, shown.iter().map(|variable| &*variables[variable.index()]));
        let is_bare: Vec<bool> = grammar
            .terminals()
            .map(|terminal| !wanted.contains(&terminal) && reads_bare(grammar.name(terminal), &scanner))
            .collect();
        let used = grammar.rules().iter().flat_map(|rule| &rule.right).filter_map(|symbol| symbol.terminal());
        // A file that quotes some terminals is taken to mean its bare brackets as EBNF.
        let quotes_signs = used.into_iter().any(|terminal| !is_bare[terminal.index()]);
        let spell = |(name, is_bare): (&str, bool)| match is_bare
            && !(quotes_signs && name.len() == 1 && SIGNS.contains(name))
        {
            true => name.to_owned(),
            false => quoted(name),
        };
        let terminals = grammar
            .terminals()
            .map(|terminal| grammar.name(terminal))
            .zip(is_bare)
            .map(spell)
            .chain([end_marker(grammar).to_owned()])
            .collect();
        Self { terminals, variables }
    }

    /// A symbol, or the [`end_marker`].
    pub fn of(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.terminals.get(terminal.index()).map_or("$", String::as_str),
            Symbol::Variable(variable) => &self.variables[variable.index()],
        }
    }

    /// The symbols with spaces between them, or `ε`.
    pub fn sequence<S: Copy + Into<Symbol>>(&self, symbols: &[S]) -> String {
        if symbols.is_empty() {
            return "ε".to_owned();
        }
        symbols.iter().map(|&symbol| self.of(symbol)).collect::<Vec<_>>().join(" ")
    }

    pub fn rule(&self, grammar: &Grammar, rule: RuleId) -> String {
        format!("{} -> {}", self.of(grammar.rule(rule).left), self.sequence(&grammar.rule(rule).right))
    }
}

/// The sign for the end of input: `$`, unless that is a terminal.
pub fn end_marker(grammar: &Grammar) -> &'static str {
    let is_free = |sign: &&str| grammar.terminals().all(|terminal| grammar.name(terminal) != *sign);
    ["$", "⊣"].into_iter().find(is_free).unwrap_or("end of input")
}

/// A variable's rules. One with none is `A -> ∅`, as it must not read back as a terminal.
pub fn line(grammar: &Grammar, spelling: &Spelling, left: Variable) -> String {
    let rights: Vec<String> =
        grammar.rules_of(left).iter().map(|&rule| spelling.sequence(&grammar.rule(rule).right)).collect();
    format!(
        "{} -> {}",
        spelling.of(left),
        if rights.is_empty() { "∅".to_owned() } else { rights.join(" | ") }
    )
}

fn lines(grammar: &Grammar, spelling: &Spelling, variables: &[Variable]) -> String {
    variables.iter().map(|&left| line(grammar, spelling, left) + "\n").collect()
}

/// The rules alone, as a step shows them.
pub fn rules(grammar: &Grammar) -> String {
    lines(grammar, &Spelling::new(grammar), &shown_variables(grammar))
}

/// A whole file. With `as_sequence`, the start's one rule is written as `%start`.
pub fn file(grammar: &Grammar, as_sequence: bool) -> String {
    let (spelling, shown) = (Spelling::new(grammar), shown_variables(grammar));
    match start_sequence(grammar).filter(|_| as_sequence) {
        Some(sequence) => format!(
            "%symbols words\n%start {}\n{}",
            spelling.sequence(sequence),
            lines(grammar, &spelling, &shown[1..])
        ),
        None => format!("%symbols words\n{}", lines(grammar, &spelling, &shown)),
    }
}

/// The variables that the start stands for, if it does nothing else.
fn start_sequence(grammar: &Grammar) -> Option<&[Symbol]> {
    let &[only] = grammar.rules_of(grammar.start()) else { return None };
    let right = &grammar.rule(only).right;
    let is_used = grammar.rules().iter().any(|rule| rule.right.contains(&grammar.start().into()));
    (!is_used && right.len() > 1 && right.iter().all(|symbol| symbol.variable().is_some())).then_some(right)
}

/// The start, then the other variables that are in some rule.
pub fn shown_variables(grammar: &Grammar) -> Vec<Variable> {
    let mut is_shown = vec![false; grammar.variable_count()];
    for rule in grammar.rules() {
        for variable in rule.right.iter().filter_map(|symbol| symbol.variable()).chain([rule.left]) {
            is_shown[variable.index()] = true;
        }
    }
    let others =
        grammar.variables().filter(|&variable| is_shown[variable.index()] && variable != grammar.start());
    [grammar.start()].into_iter().chain(others).collect()
}

fn has_arrow(name: &str) -> bool {
    ARROWS.iter().any(|arrow| name.contains(arrow))
}

/// A variable's name as it is, or else between angle brackets, without what cannot stand there.
fn spell_variable(name: &str, repeat: usize) -> String {
    let name = without_quotes(name);
    let is_plain = |letter: char| !letter.is_whitespace() && !letter.is_control() && !"|<>:".contains(letter);
    let is_bare = name.starts_with(|first: char| first.is_alphabetic() || "_[".contains(first))
        && name.chars().all(is_plain);
    if is_bare && !has_arrow(&name) && !word::is_epsilon(&name) {
        return if repeat == 1 { name } else { format!("{name}_{repeat}") };
    }
    let inner = if angle_length(&name) == Some(name.len()) { &name[1..name.len() - 1] } else { &name };
    let replace = |letter: char| match letter {
        '<' => '‹',
        '>' => '›',
        '|' => '/',
        '→' | '⇒' | ':' => '_',
        _ if letter.is_control() => ' ',
        _ => letter,
    };
    let inner: String = inner.chars().map(replace).take(200).collect();
    let inner = inner.trim();
    // A dash of any kind would make an arrow with the closing bracket.
    let makes_arrow = has_arrow(&tidy(&format!("{inner}>")));
    let end = if makes_arrow || !inner.contains(is_letter) { "_" } else { "" };
    if repeat == 1 { format!("<{inner}{end}>") } else { format!("<{inner}_{repeat}>") }
}

/// A name as the reader would tidy it, with primes but no other quotes.
fn without_quotes(name: &str) -> String {
    let mut kept = String::new();
    for letter in name.split_inclusive(['"', '\'']).map(tidy).collect::<String>().chars() {
        if letter != '"'
            && (letter != '\'' || kept.ends_with(|last: char| last.is_alphanumeric() || last == '\''))
        {
            kept.push(letter);
        }
    }
    plain_digits(&kept)
}

/// Whether a terminal reads back as itself, and with no warning, without quotes.
fn reads_bare(name: &str, scanner: &Scanner) -> bool {
    let is_one_token = matches!(&scanner.tokens(&[name])[..], [only] if only.written == name && matches!(only.kind, Kind::Name | Kind::Punctuation));
    is_one_token
        && word::quote(name) == name
        && !scanner.knows(&plain_digits(name))
        && !looks_like_variable(name)
        && !has_arrow(name)
        && !matches!(name, ".." | "..." | "…")
}

/// A quoted terminal in which nothing is lost to the tidying of typography, or mistaken for the closing quote.
fn quoted(name: &str) -> String {
    word::quoted(name).replacen("\"\\\" ", "\"\\u{22} ", 1)
}
