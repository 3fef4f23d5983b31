//! Finds the rules of ABNF in a text, which may have been pasted from an RFC with its prose and page breaks.

use std::ops::Range;

use super::syntax::{Commented, Expression};
use crate::common::{Context, Diagnostic, Result, Source};
use crate::foreign::{Reading, warn_at_all};
use crate::gram::draft::Class;

mod grammar {
    syntagme::include_grammar!("abnf");
}

/// The core rules of RFC 5234, which any grammar may use.
const CORE: &str = r#"ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09"#;

pub fn core_rules() -> impl Iterator<Item = Commented<'static>> {
    let rule = |line| grammar::parse_definition(line, &mut Reading::new(line)).ok();
    CORE.lines().filter_map(rule).map(|definition| (Vec::new(), definition))
}

/// The same source with blanks in the place of the lines that end and start an RFC's pages.
pub fn without_page_breaks(source: &Source) -> Source {
    let blanked = |line: &str| {
        let trimmed = line.trim();
        let is_footer = trimmed.ends_with(']') && trimmed.contains("  [Page ") && !trimmed.contains(';');
        let is_header = ["RFC ", "Internet-Draft "].iter().any(|start| trimmed.starts_with(start))
            && trimmed.contains("  ")
            && trimmed.ends_with(|last: char| last.is_ascii_digit())
            && !trimmed.contains('=');
        if is_footer || is_header { " ".repeat(line.len()) } else { line.replace('\x0C', " ") }
    };
    Source { text: Vec::from_iter(source.text.split('\n').map(blanked)).join("\n"), ..source.clone() }
}

pub fn read<'a>(source: &'a Source, context: &mut Context) -> Result<(Vec<Commented<'a>>, bool)> {
    let (rules, mut prose) = layout(source);
    let (mut definitions, is_document) = (Vec::new(), is_document(&prose));
    for text in rules.into_iter().map(|span| &source.text[span]) {
        match Reading::parse(source, text, grammar::parse_definition) {
            Ok((definition, mut reading)) => definitions.push((reading.comments_through(text), definition)),
            Err(error) if is_document => {
                let message = format!("this is taken for prose, as it is no rule: {}", error.message);
                context.warn(Diagnostic { labels: error.labels, ..Diagnostic::warning(message) });
            }
            Err(error) => return Err((*error).into()),
        }
    }
    if definitions.is_empty() {
        return Err(source
            .error(prose.first().unwrap_or(&""), "expected a rule, such as `name = \"text\"`")
            .into());
    }
    prose.truncate(if is_document { 1 } else { usize::MAX });
    let message = if is_document {
        "the prose that starts here is passed over"
    } else {
        "this is part of no rule, and is passed over"
    };
    warn_at_all(source, &prose, message, context);
    Ok((definitions, is_document))
}

/// Whether there is more between the rules than a title or a slip.
fn is_document(prose: &[&str]) -> bool {
    prose.len() > 10
}

/// Each rule with the comments just above it, and the lines that are neither.
fn layout(source: &Source) -> (Vec<Range<usize>>, Vec<&str>) {
    let (mut rules, mut prose) = (Vec::<Range<usize>>::new(), Vec::new());
    // The indentation of the rule that may go on, and whether it must.
    let (mut open, mut is_unfinished, mut comment_start) = (None, false, None);
    for line in source.text.lines().filter(|line| !line.trim().is_empty()) {
        let (span, trimmed) = (source.span(line), line.trim());
        let indentation = line.len() - line.trim_start().len();
        let goes_on = |first| indentation > first || is_unfinished || trimmed.starts_with(['/', ')', ']']);
        if starts_rule(trimmed) {
            rules.push(comment_start.take().unwrap_or(span.start)..span.end);
            open = Some(indentation);
        } else if let Some(rule) = rules.last_mut().filter(|_| open.is_some_and(goes_on)) {
            (rule.end, comment_start) = (span.end, None);
        } else if trimmed.starts_with(';') {
            comment_start.get_or_insert(span.start);
        } else {
            prose.push(trimmed);
            (open, comment_start) = (None, None);
        }
        if !trimmed.starts_with(';') {
            is_unfinished =
                trimmed.split(';').next().unwrap_or_default().trim_end().ends_with(['=', '/', '(', '[']);
        }
    }
    (rules, prose)
}

fn starts_rule(line: &str) -> bool {
    let after =
        line.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    line.starts_with(|first: char| first.is_ascii_alphabetic()) && after.trim_start().starts_with('=')
}

/// Those of `3`, `1*3`, `*3`, `1*` or `*`.
pub(super) fn bounds(count: &str) -> Result<(u32, Option<u32>), &'static str> {
    let number = |digits: &str| (!digits.is_empty()).then(|| digits.parse()).transpose();
    let (min, max) = count.split_once('*').unwrap_or((count, count));
    match (number(min).map(Option::unwrap_or_default), number(max)) {
        (Ok(min), Ok(Some(max))) if min > max => Err("the least count is above the greatest"),
        (Ok(min), Ok(max)) => Ok((min, max)),
        _ => Err("this count is too large"),
    }
}

/// `%x41`, `%x41-5A` or `%d13.10`.
pub(super) fn values(written: &str) -> Result<Expression<'_>, &'static str> {
    let radix = match &written[1..2] {
        "b" | "B" => 2,
        "d" | "D" => 10,
        _ => 16,
    };
    let class = |range: &str| {
        let number =
            |digits| u32::from_str_radix(digits, radix).map_err(|_| "this is not a number in its base");
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        let class = Some(Class::between(number(first)?, number(last)?)).filter(|class| !class.is_empty());
        Ok(Expression::Class(class.ok_or("no character has this value")?, written))
    };
    written[2..].split('.').map(class).collect::<Result<_, _>>().map(Expression::sequence)
}
