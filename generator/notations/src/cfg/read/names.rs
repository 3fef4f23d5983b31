//! The symbols of a file, by name.

use std::collections::{HashMap, HashSet};

use syntagme_theory::grammar::{Grammar, Symbol, Variable};

use super::tokens::{Kind, Token, is_letter};
use crate::common::plain_digits;

pub struct Names {
    /// Every symbol so far, with no rule.
    pub symbols: Grammar,
    variables: HashMap<String, Variable>,
    terminals: HashMap<String, Symbol>,
    /// Every name in the file, and those of the variables made up since.
    taken: HashSet<String>,
    last_numbers: HashMap<String, usize>,
}

impl Names {
    /// `variables` come in the order of their first rules, the start first.
    pub fn new<'a>(variables: impl IntoIterator<Item = &'a str>, taken: HashSet<String>) -> Self {
        let mut names = variables.into_iter().map(plain_digits);
        let start = names.next().unwrap_or_else(|| "S".to_owned());
        let mut symbols = Grammar::new(&start);
        let mut variables = HashMap::from([(start, symbols.start())]);
        for name in names {
            variables.entry(name).or_insert_with_key(|name| symbols.add_variable(name));
        }
        Self { symbols, variables, terminals: HashMap::new(), taken, last_numbers: HashMap::new() }
    }

    pub fn variable(&self, name: &str) -> Option<Variable> {
        if name.is_ascii() { self.variables.get(name) } else { self.variables.get(&plain_digits(name)) }
            .copied()
    }

    pub fn symbol(&mut self, token: &Token) -> Symbol {
        match self.variable(&token.text) {
            Some(variable) if token.kind != Kind::Quoted => variable.into(),
            _ => self.terminal(&token.text),
        }
    }

    pub fn terminal(&mut self, name: &str) -> Symbol {
        self.terminals.get(name).copied().unwrap_or_else(|| {
            let terminal = self.symbols.add_terminal(name).into();
            self.terminals.insert(name.to_owned(), terminal);
            terminal
        })
    }

    /// A new variable, named after the first of `models` that is a word.
    pub fn helper(&mut self, models: [&str; 2], suffix: &str) -> Variable {
        let is_word =
            |name: &&str| name.trim_start_matches('<').starts_with(char::is_alphabetic) && name.len() < 40;
        let model = models.into_iter().find(is_word).unwrap_or("part");
        let stem: String = model
            .trim_matches(['<', '>'])
            .chars()
            .map(|letter| if is_letter(letter) { letter } else { '_' })
            .collect();
        self.fresh(&format!("{stem}_{suffix}"))
    }

    pub fn fresh(&mut self, name: &str) -> Variable {
        let mut free = name.to_owned();
        while self.variables.contains_key(&free) || !self.taken.insert(free.clone()) {
            let number = self.last_numbers.entry(name.to_owned()).or_insert(1);
            *number += 1;
            free = format!("{name}_{number}");
        }
        self.symbols.add_variable(free)
    }
}
