//! `--to gram`: a course grammar as a file for the generator.

use std::collections::HashSet;
use std::path::Path;

use syntagme_compiler::read::gram::Loader;
use syntagme_compiler::{Engine, analysis};
use syntagme_theory::grammar::rewrite::{Steps, reduce};
use syntagme_theory::grammar::{Grammar, Symbol};

use super::forms::plain_grammar;
use super::print::shown_variables;
use crate::frame::limits::STEPS;
use crate::frame::{Description, Diagnostic, Failure, Offer, Result, Session};
use crate::yacc::{Converted, RESERVED};

pub fn convert(description: &dyn Description, session: &mut Session) -> Offer {
    let Some(file) = plain_grammar(description, session)? else { return Ok(None) };
    let Some(text) = text(&file.grammar, session)? else {
        return Err(Failure::impossible(Diagnostic::error(
            "the language is empty, so there is nothing to parse",
        )));
    };
    if engine(&text).is_none() {
        let warning = Diagnostic::warning("this grammar has conflicts, so the result does not compile yet");
        session.warn(
            warning.help("`syntagme check` on it explains them; precedence or `#[greedy]` may settle them"),
        );
    }
    Ok(Some(Box::new(Converted(text))))
}

/// The engine that the generator picks for a `.gram` text, if it compiles.
pub fn engine(text: &str) -> Option<Engine> {
    let mut loader = Loader::new("");
    loader.read_text(Path::new("converted.gram"), text);
    let (mut findings, checked) = analysis::check(loader);
    analysis::finish(checked, &mut findings)?.1.chosen
}

/// The useful rules, each terminal being a literal; `None` if there are none.
pub fn text(grammar: &Grammar, session: &Session) -> Result<Option<String>> {
    let grammar = reduce(grammar, &mut session.budget(&STEPS), &mut Steps::ignored())?;
    if grammar.rules().is_empty() {
        return Ok(None);
    }
    let variables = shown_variables(&grammar);
    let mut taken: HashSet<String> = RESERVED.split(' ').map(str::to_owned).collect();
    let mut names = vec![String::new(); grammar.variable_count()];
    for &variable in &variables {
        let stem = identifier(grammar.name(variable));
        let mut candidates =
            (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}_{number}") });
        names[variable.index()] = candidates.find(|name| taken.insert(name.clone())).unwrap_or_default();
    }
    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Variable(variable) => names[variable.index()].clone(),
        Symbol::Terminal(_) => format!("{:?}", grammar.name(symbol)),
    };
    let has_blanks =
        grammar.terminals().any(|terminal| grammar.name(terminal).starts_with(char::is_whitespace));
    let mut text = format!("{}#[tree]\npub ", if has_blanks { "" } else { "skip Space = r\"\\s+\";\n\n" });
    for left in variables {
        let mut seen = HashSet::new();
        let rights = grammar.rules_of(left).iter().map(|&rule| &grammar.rule(rule).right);
        let rights: Vec<String> = rights
            .filter(|&right| right[..] != [left.into()] && seen.insert(right))
            .map(|right| {
                if right.is_empty() {
                    "()".to_owned()
                } else {
                    right.iter().map(spell).collect::<Vec<_>>().join(" ")
                }
            })
            .collect();
        let is_long = rights.iter().map(|right| right.len() + 3).sum::<usize>() > 80;
        text += &format!(
            "rule {} = {};\n",
            names[left.index()],
            rights.join(if is_long { "\n    | " } else { " | " })
        );
    }
    Ok(Some(text))
}

/// A name in snake case.
fn identifier(name: &str) -> String {
    let name = name.replace('\'', " prime").to_lowercase();
    let words: Vec<&str> = name
        .split(|letter: char| !letter.is_alphabetic() && !letter.is_ascii_digit())
        .filter(|word| !word.is_empty())
        .collect();
    let joined = words.join("_");
    if joined.starts_with(char::is_alphabetic) { joined } else { format!("part{joined}") }
}
