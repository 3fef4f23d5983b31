//! Takes out what a `.gram` file has no place for, with a warning for each piece.

use std::collections::HashSet;

use super::syntax::{Alternative, Attribute, Rule, Symbol, symbols};
use crate::common::{Context, Source};

/// Whether what has these attributes is there when no feature is on, as is LALRPOP's default.
pub fn is_configured(attributes: &[Attribute], source: &Source, context: &mut Context) -> bool {
    attributes.iter().filter(|it| it.name == "cfg").all(|attribute| {
        let is_on = attribute.arguments.iter().all(holds);
        let fate = if is_on { "is always there" } else { "is left out" };
        context.warn(
            source
                .warning(attribute.name, format!("features count as off, so what has this attribute {fate}")),
        );
        is_on
    })
}

fn holds(predicate: &Attribute) -> bool {
    match predicate.name {
        "not" => !predicate.arguments.iter().all(holds),
        "all" => predicate.arguments.iter().all(holds),
        "any" => predicate.arguments.iter().any(holds),
        _ => false,
    }
}

/// The `!` among an alternative's own symbols.
pub fn error_of<'a>(alternative: &Alternative<'a>) -> Option<&'a str> {
    alternative
        .elements
        .iter()
        .find_map(|it| if let Symbol::Error(mark) = it.symbol { Some(mark) } else { None })
}

/// `error` stands once in an alternative, outside any group, in a rule that also has alternatives without it.
pub fn remove_misplaced_errors(rules: &mut Vec<Rule>, source: &Source, context: &mut Context) {
    let mut gone = HashSet::new();
    loop {
        let known = gone.len();
        rules.retain_mut(|rule| {
            let is_all_errors = rule.alternatives.iter().all(|it| error_of(it).is_some());
            rule.alternatives.retain(|alternative| {
                let all = symbols(&alternative.elements);
                let errors = all.iter().filter(|it| matches!(it, Symbol::Error(_))).count();
                let is_kept = !is_all_errors
                    && errors <= usize::from(error_of(alternative).is_some())
                    && !all.iter().any(|it| it.name().is_some_and(|name| gone.contains(name)));
                let warning = || {
                    let warning = source.warning(alternative.text.lines().next().unwrap_or_default(), "this alternative is left out");
                    warning.note("`error` stands once in an alternative, outside any group, in a rule that has others without it")
                };
                context.warn_all((!is_kept).then(warning));
                is_kept
            });
            !rule.alternatives.is_empty() || !gone.insert(rule.name)
        });
        if gone.len() == known {
            return;
        }
    }
}
