//! The grammars of ANTLR 4.

mod lexer;
mod load;
mod operators;
mod parser;
mod patterns;
mod syntax;

mod grammar {
    syntagme::include_grammar!("antlr");
}

use std::collections::HashSet;

use self::load::{Placed, Whole};
use self::parser::Parser;
use super::Request;
use crate::common::limits::PARSER_STATES;
use crate::common::{Context, Diagnostic, Failure, Result, Source};
use crate::gram::draft::Draft;
use crate::gram::draft::names::Names;

pub fn convert(source: &Source, request: &Request, context: &mut Context) -> Result<Draft> {
    let sources = load::sources(source, request, context)?;
    let whole = load::whole(&sources, context)?;
    if whole.lexer.is_empty() && whole.parser.is_empty() {
        return Err(Failure::usage(format!("{} has no rule", source.name)));
    }
    let entries = entries(&whole, request)?;
    let tokens = whole.lexer.iter().map(|it| it.rule.name).chain(whole.declared.iter().copied());
    let mut names = Names::default();
    HashSet::<&str>::from_iter(tokens).into_iter().for_each(|name| _ = names.fresh(name));
    let mut draft = Draft { heading: whole.heading.clone(), ..Draft::default() };
    let tokens = lexer::declare(&whole, &mut names, &mut draft, context)?;
    let (end_token, most_states) = (names.fresh("End"), context.limit(&PARSER_STATES));
    let with_rules = |end_token| {
        let mut parser = Parser::new(&whole, &tokens, names.clone(), Draft { end_token, ..draft.clone() });
        parser.add_rules(&entries)?;
        operators::add_levels(&mut parser, &whole.parser);
        parser.draft.prune();
        Result::<Parser>::Ok(parser)
    };
    let mut parser = with_rules(None)?;
    if !parser.inner_ends.is_empty() {
        // Only a parser can supply an implied token, so it is of no use to a grammar with conflicts.
        let exact = with_rules(Some(end_token))?;
        if exact.draft.is_deterministic(most_states) {
            parser = exact;
        } else {
            let message = "the end of input is left out of this rule, which then also matches elsewhere";
            context.warn_all(parser.inner_ends.iter().map(|(source, place)| source.warning(place, message)));
        }
    }
    let Parser { draft, warnings, rule_names, .. } = parser;
    context.warn_all(warnings);
    if let Some(Placed { rule, source, .. }) = entries.first().map(|&at| &whole.parser[at])
        && draft.rules.iter().all(|rule| rule.visibility.is_none())
    {
        let reason = source.error(rule.name, format!("`{}` matches no input", rule.name));
        return Err(Failure::impossible(
            reason.note("it needs a token that is skipped, or on another channel"),
        ));
    }
    if !draft.levels.is_empty()
        && let Some((checked, engines)) = draft.analysed(most_states)
    {
        for name in operators::overreach(&draft, &checked, &engines) {
            let placed = whole.parser.iter().find(|it| rule_names[it.rule.name] == name);
            let message = format!(
                "the precedence of operators also settles a conflict of `{name}`, so some inputs may be refused"
            );
            context.warn(placed.iter().fold(Diagnostic::warning(message), |it, placed| {
                it.at(placed.source.place(placed.rule.name))
            }));
        }
    }
    Ok(draft)
}

/// The rules that end the input and that no other uses; failing those, any that no other uses, or else the first.
fn entries(whole: &Whole, request: &Request) -> Result<Vec<usize>> {
    let asked = request.starts_among(&Vec::from_iter(whole.parser.iter().map(|it| it.rule.name)))?;
    let names = Vec::from_iter(whole.parser.iter().map(|it| {
        let rule = &it.rule;
        Vec::from_iter(rule.atoms().iter().filter_map(|atom| atom.name()).filter(|&name| name != rule.name))
    }));
    let used: HashSet<&str> = names.iter().flatten().copied().collect();
    let unused = Vec::from_iter((0..names.len()).filter(|&at| !used.contains(whole.parser[at].rule.name)));
    let ending = unused.iter().copied().filter(|&at| names[at].contains(&"EOF")).collect();
    let first = (0..names.len()).take(1).collect();
    Ok([asked, ending, unused, first].into_iter().find(|it| !it.is_empty()).unwrap_or_default())
}
