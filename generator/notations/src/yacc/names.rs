//! Spells a yacc grammar's symbols for a `.gram` file, keeping them distinct.

use std::collections::HashSet;

use super::Yacc;
use crate::gram::RESERVED;
use crate::gram::draft::{Symbol, names};

pub struct Names {
    pub tokens: Vec<Symbol>,
    /// The text that each token matches.
    pub texts: Vec<String>,
    pub variables: Vec<String>,
    /// The skipped blanks.
    pub space: String,
    /// The loosest level, for rules that have none.
    pub unranked: String,
    /// For more names, which are to be none of these.
    pub others: names::Names,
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
        let (mut tokens, mut texts) = (vec![Symbol::NOTHING; order.len()], vec![String::new(); order.len()]);
        let mut matched = HashSet::from([String::new()]);
        for at in order {
            let token = &yacc.tokens[at];
            let free = token.text.clone().filter(|text| !matched.contains(text));
            texts[at] =
                fresh(free.or(token.name.clone()).or(token.text.clone()).unwrap_or_default(), &mut matched);
            tokens[at] = match &token.name {
                Some(name) => Symbol::Name(identifier(name)),
                None if !is_used[at] => Symbol::Name(identifier(&format!("Level{at}"))),
                None if token.text.as_ref() == Some(&texts[at]) => Symbol::Literal(texts[at].clone()),
                None => Symbol::Name(identifier("Literal")),
            };
        }
        let (space, unranked) = (identifier("Space"), identifier("Unranked"));
        let others = names::Names::without(taken.iter().map(String::as_str));
        Self { tokens, texts, variables, space, unranked, others }
    }
}

fn fresh(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}
