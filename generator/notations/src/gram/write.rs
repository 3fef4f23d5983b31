//! Writes a course grammar as a file for the generator.

use std::collections::HashSet;

use syntagme_theory::grammar::rewrite::{Steps, reduce};
use syntagme_theory::grammar::{Grammar, Symbol};

use super::RESERVED;
use super::draft::names::{Names, snake_case};
use super::draft::{self, Alternative, Draft, Pattern, Rule, Token};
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
    let (mut taken, mut names) =
        (Names::without(RESERVED.split(' ')), vec![String::new(); grammar.variable_count()]);
    for &variable in &variables {
        names[variable.index()] =
            taken.fresh(&snake_case(&grammar.name(variable).replace('\'', " prime").to_lowercase()));
    }
    let spell = |&symbol: &Symbol| match symbol {
        Symbol::Variable(variable) => draft::Symbol::Name(names[variable.index()].clone()).into(),
        Symbol::Terminal(_) => draft::Symbol::Literal(grammar.name(symbol).to_owned()).into(),
    };
    let mut draft = Draft::default();
    if !grammar.terminals().any(|terminal| grammar.name(terminal).starts_with(char::is_whitespace)) {
        draft.tokens.push(Token::skip("Space", Pattern::Regex(r"\s+".to_owned())));
    }
    for left in variables {
        let mut seen = HashSet::new();
        let rights = grammar.rules_of(left).iter().map(|&rule| &grammar.rule(rule).right);
        let rights = rights.filter(|&right| right[..] != [left.into()] && seen.insert(right));
        let alternatives = rights.map(|right| Alternative::new(right.iter().map(spell).collect()));
        draft.rules.push(Rule::new(&names[left.index()], alternatives.collect()));
    }
    draft.rules[0].publish();
    draft.rules[0].has_tree = true;
    Ok(Some(draft.to_string()))
}
