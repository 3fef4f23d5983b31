//! From a parser's moves to the log of its actions and the outline of its tree.

use std::ops::Range;

use super::lr::Move;
use super::rules::{Meaning, Rules, Step};
use crate::model::TOKENS;

/// What a symbol came to.
struct Symbol {
    /// As `{:?}` prints it.
    value: String,
    outline: String,
    /// Indexes of tokens.
    tokens: Range<usize>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Values {
    pub actions: Vec<String>,
    /// The span of each action's alternative.
    pub spans: Vec<Range<usize>>,
    pub outline: String,
}

pub fn evaluate(rules: &Rules<'_>, moves: &[Move], tokens: &[(usize, Range<usize>)], text: &str) -> Values {
    let (mut values, mut stack, mut read) = (Values::default(), Vec::<Symbol>::new(), 0);
    let span = |range: &Range<usize>| {
        let end = range.end.checked_sub(1).map_or(0, |last| tokens[last].1.end);
        if range.is_empty() { end..end } else { tokens[range.start].1.start..end }
    };
    for &step in moves {
        let Move::Reduce(production) = step else {
            let (token, span) = tokens[read].clone();
            let outline = if token < TOKENS { format!(" T{token}@{span:?}") } else { String::new() };
            stack.push(Symbol { value: format!("{:?}", &text[span]), outline, tokens: read..read + 1 });
            read += 1;
            continue;
        };
        let production = &rules.productions[production];
        let length =
            production.steps.iter().filter(|step| matches!(step, Step::Token(_) | Step::Call { .. })).count();
        let symbols = stack.split_off(stack.len() - length);
        let covered = symbols.first().map_or(read, |first| first.tokens.start)..read;
        let mut outline: String = symbols.iter().map(|it| &*it.outline).collect();
        let value = match (production.meaning, &symbols[..]) {
            (Meaning::Optional, []) => "None".to_owned(),
            (Meaning::Optional, [inner]) => format!("Some({})", inner.value),
            (Meaning::Repeated, []) => "[]".to_owned(),
            (Meaning::Repeated, [list, item]) if list.value == "[]" => format!("[{}]", item.value),
            (Meaning::Repeated, [list, item]) => {
                format!("{}, {}]", &list.value[..list.value.len() - 1], item.value)
            }
            (Meaning::Written { index, alternative }, _) => {
                let mut arguments = Vec::new();
                for (element, symbol) in
                    alternative.elements.iter().filter(|it| !it.term.is_mark()).zip(&symbols)
                {
                    arguments.extend(element.is_bound.then(|| symbol.value.clone()));
                    arguments.extend(element.has_span.then(|| format!("{:?}", span(&symbol.tokens))));
                }
                arguments.extend(alternative.has_span.then(|| format!("{:?}", span(&covered))));
                values.actions.push(format!("r{}.{index}[{}]", production.left, arguments.join(", ")));
                values.spans.push(span(&covered));
                outline = format!(" (r{}{outline})", production.left);
                format!("#{}", values.actions.len() - 1)
            }
            _ => unreachable!("a group holds one symbol, and an entry never ends"),
        };
        stack.push(Symbol { value, outline, tokens: covered });
    }
    Values { outline: stack.remove(0).outline, ..values }
}
