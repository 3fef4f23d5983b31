//! Spells a yacc grammar's symbols for a `.gram` file, keeping them distinct.

use std::collections::HashSet;

use syntagme_theory::grammar::Symbol;

use super::Yacc;
use crate::gram::RESERVED;

pub struct Names {
    /// A name, or a literal in quotes.
    pub tokens: Vec<String>,
    /// The text that each token matches.
    pub texts: Vec<String>,
    variables: Vec<String>,
    /// The skipped blanks.
    pub space: String,
    /// The loosest level, for rules that have none.
    pub unranked: String,
}

impl Names {
    /// A token that is not used is at most the name of a level.
    pub fn new(yacc: &Yacc, is_used: &[bool]) -> Self {
        let mut taken: HashSet<String> = RESERVED.split(' ').map(str::to_owned).collect();
        let mut identifier = |name: &str| {
            let name = name.replace("$@", "midrule_").replace(|letter: char| !letter.is_alphanumeric(), "_");
            fresh(name, &mut taken)
        };
        let variables =
            yacc.grammar.variables().map(|variable| identifier(yacc.grammar.name(variable))).collect();
        // Literals come first, so that they keep their text.
        let mut order: Vec<usize> = (0..yacc.tokens.len()).collect();
        order.sort_by_key(|&at| {
            (!is_used[at], yacc.tokens[at].name.is_some(), yacc.tokens[at].text.is_none())
        });
        let (mut tokens, mut texts) = (vec![String::new(); order.len()], vec![String::new(); order.len()]);
        let mut matched = HashSet::from([String::new()]);
        for at in order {
            let token = &yacc.tokens[at];
            let free = token.text.clone().filter(|text| !matched.contains(text));
            texts[at] =
                fresh(free.or(token.name.clone()).or(token.text.clone()).unwrap_or_default(), &mut matched);
            tokens[at] = match &token.name {
                Some(name) => identifier(name),
                None if !is_used[at] => identifier(&format!("Level{at}")),
                None if token.text.as_ref() == Some(&texts[at]) => format!("{:?}", texts[at]),
                None => identifier("Literal"),
            };
        }
        Self { tokens, texts, variables, space: identifier("Space"), unranked: identifier("Unranked") }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.tokens[terminal.index()],
            Symbol::Variable(variable) => &self.variables[variable.index()],
        }
    }
}

fn fresh(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}
