//! Prints a grammar of any type so that it reads back.

use syntagme_theory::grammar::{Grammar, Symbol};
use syntagme_theory::unrestricted::PhraseGrammar;

use super::print::Spelling;

pub struct Printer<'a> {
    grammar: &'a PhraseGrammar,
    spelling: Spelling,
}

impl<'a> Printer<'a> {
    pub fn new(grammar: &'a PhraseGrammar) -> Self {
        // Where left sides mix the two, variables are told from terminals by a capital or by angle brackets.
        let (symbols, is_mixed) = (grammar.symbols(), grammar.rules().iter().any(|rule| rule.left.len() > 1));
        let mut names = symbols.variables().map(|variable| match symbols.name(variable) {
            name if !is_mixed || name.starts_with(|first: char| first.is_uppercase() || first == '<') => {
                name.to_owned()
            }
            name => format!("<{name}>"),
        });
        let mut carrier = Grammar::new(names.next().unwrap_or_default());
        names.for_each(|name| _ = carrier.add_variable(name));
        symbols.terminals().for_each(|terminal| _ = carrier.add_terminal(symbols.name(terminal)));
        carrier.set_start(symbols.start());
        for rule in grammar.rules() {
            carrier.add_rule(symbols.start(), [&rule.left[..], &rule.right].concat());
        }
        // In a left side, a sign could be read as part of a directive, a comment or a rule's label.
        let in_left_sides = grammar.rules().iter().flat_map(|rule| &rule.left).filter_map(|it| it.terminal());
        let signs = in_left_sides.filter(|&it| !symbols.name(it).chars().all(char::is_alphanumeric));
        Self { grammar, spelling: Spelling::quoting(&carrier, &signs.collect()) }
    }

    pub fn form(&self, symbols: &[Symbol]) -> String {
        self.spelling.sequence(symbols)
    }

    pub fn rule(&self, number: usize) -> String {
        let rule = &self.grammar.rules()[number];
        format!("{} -> {}", self.form(&rule.left), self.form(&rule.right))
    }

    pub fn file(&self) -> String {
        let (mut text, start) = (String::from("%symbols words\n"), [self.grammar.symbols().start().into()]);
        if self.grammar.rules().first().is_none_or(|first| first.left != start) {
            text += &format!("%start {}\n", self.form(&start));
        }
        for rules in self.grammar.rules().chunk_by(|one, next| one.left == next.left) {
            let rights: Vec<String> = rules.iter().map(|rule| self.form(&rule.right)).collect();
            text += &format!("{} -> {}\n", self.form(&rules[0].left), rights.join(" | "));
        }
        text
    }
}
