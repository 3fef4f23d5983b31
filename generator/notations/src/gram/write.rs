//! Writes a course grammar as a file for the generator.

use std::collections::HashSet;

use syntagme_theory::grammar::rewrite::{Steps, reduce};
use syntagme_theory::grammar::{Grammar, Symbol};

use super::RESERVED;
use crate::cfg::print::shown_variables;
use crate::common::limits::STEPS;
use crate::common::{Context, Result};

/// The useful rules, each terminal being a literal; `None` if there are none.
pub fn text(grammar: &Grammar, context: &Context) -> Result<Option<String>> {
    let grammar = reduce(grammar, &mut context.budget(&STEPS), &mut Steps::ignored())?;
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
