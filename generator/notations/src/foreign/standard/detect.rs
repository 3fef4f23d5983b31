//! Tells a standard's grammar from a course's, in a file whose extension allows both.

use std::collections::HashSet;

use super::Dialect;
use super::syntax::{Definition, Expression};
use crate::common::{Context, Source};

/// The standard that a text follows, if it has something that a course's reader would take otherwise.
///
/// With `is_likely`, it is enough that the text spells every name down to its characters, in a way that marks the
/// standard: with classes for the W3C, and with commas for ISO.
pub fn dialect_of(source: &Source, is_likely: bool) -> Option<Dialect> {
    // Reading it again would show what is wrong.
    if source.text.contains("::=") && ["[#x", "[^"].iter().any(|sign| has_unquoted(&source.text, sign)) {
        return Some(Dialect::W3c);
    }
    let pasted = super::abnf::without_page_breaks(source);
    [Dialect::W3c, Dialect::Iso, Dialect::Abnf].into_iter().find(|&dialect| {
        let (source, mut context) =
            (if dialect == Dialect::Abnf { &pasted } else { source }, Context::default());
        let source = &Source { id: context.sources.add("", &source.text), ..source.clone() };
        let Ok((definitions, _)) = dialect.read(source, &mut context) else { return false };
        let definitions = Vec::from_iter(definitions.into_iter().map(|(_, definition)| definition));
        context.warnings.is_empty() && is_marked(dialect, &definitions, &source.text, is_likely)
    })
}

fn has_unquoted(text: &str, sign: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with(['#', '/']));
    lines.flat_map(crate::common::scan::unquoted).any(|(_, rest)| rest.starts_with(sign))
}

fn is_marked(dialect: Dialect, definitions: &[Definition], text: &str, is_likely: bool) -> bool {
    let defined: HashSet<String> = definitions.iter().map(|it| dialect.key(it.name)).collect();
    let is_defined = |name: &str| defined.contains(&dialect.key(name));
    let parts = Vec::from_iter(definitions.iter().flat_map(|it| it.body.all()));
    let has = |holds: &dyn Fn(&Expression) -> bool| parts.iter().any(|part| holds(part));
    let is_closed = definitions.iter().flat_map(|it| it.body.names()).all(is_defined);
    let has_text = has(&|it| matches!(it, Expression::Text { .. }));
    let has_exception = has(&|it| matches!(it, Expression::Except(..)));
    let has_count = has(&|it| matches!(it, Expression::Count(..)));
    let has_class = |holds: &dyn Fn(&str) -> bool| {
        has(&|it| matches!(it, Expression::Class(_, written) if holds(written.trim_matches(['[', ']']))))
    };
    match dialect {
        Dialect::W3c => {
            // `[ "else" block ]` is an option, although it reads as a class.
            let is_option = |inside: &str| {
                let inside = inside.trim();
                let is_quoted = |quote| inside.matches(quote).count() > 1;
                is_quoted('"') || is_quoted('\'') || inside.split([' ', '|']).any(is_defined)
            };
            let is_range = |inside: &str| inside.trim_matches('-').contains('-');
            let has_ranges = has_class(&is_range);
            let has_others = has_class(&|inside| !is_range(inside));
            let is_numbered =
                text.lines().any(|line| line.trim_start().starts_with('[') && line.contains("::="));
            has_class(&|inside| inside.contains("#x"))
                || !has_class(&is_option)
                    && (is_numbered
                        || is_closed
                            && (has_ranges && (has_others || is_likely)
                                || has_exception && (has_text || has_ranges))
                        || is_closed
                            && has_text
                            && has_class(&|inside| !inside.contains(char::is_alphanumeric)))
        }
        Dialect::Iso => {
            let has_phrase = definitions.iter().any(|it| it.name.contains(char::is_whitespace));
            let has_commas = has(&|it| matches!(it, Expression::Sequence(parts) if parts.len() > 1));
            let has_prose = has(&|it| matches!(it, Expression::Prose(_)));
            let is_spelled = is_closed && (has_exception || has_prose || has_commas && is_likely);
            has_text && (has_count || has_phrase || is_spelled) || has_count && is_closed
        }
        Dialect::Abnf => {
            // In a course, `e = e * t` has blanks around its sign.
            let is_glued = |sign: &str| text.contains(sign) && !text.contains(&format!("{sign} "));
            let has_choice =
                has(&|it| matches!(it, Expression::Choice(_))) || definitions.iter().any(|it| it.adds);
            let has_bounds = has(&|it| matches!(it, Expression::Count(_, (1.., _) | (_, Some(_)))));
            has_class(&|_| true)
                || has_text && has_choice
                || is_glued("*") && (has_bounds || has_count && has_text)
        }
    }
}
