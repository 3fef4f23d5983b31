//! Breaks a valid text by deleting, inserting or replacing one token.
//!
//! The place and the edit are drawn evenly. A token that is put in is drawn from the same file, so each kind comes as
//! often as it occurs there. Each quote of a string counts as a token too.

use std::ops::Range;

use fastrand::Rng;
use syntagme::Tree;

/// How often to draw before a file is taken to be unbreakable.
const MOST_DRAWS: usize = 200;

/// A token, or a quote.
pub struct Unit {
    span: Range<usize>,
    is_quote: bool,
    /// Where the opener is, if this closes anything.
    opener: Option<usize>,
}

#[derive(Clone)]
pub struct Mistake {
    pub span: Range<usize>,
    pub new: String,
    /// The opener whose closer it takes away.
    pub opener: Option<usize>,
}

/// Those from a position on.
pub fn units(tree: &Tree<'_>, from: usize) -> Vec<Unit> {
    let mut units = Vec::new();
    for token in tree.root().tokens().filter(|token| !token.is_trivia() && token.span().start >= from) {
        let (span, text) = (token.span(), token.text());
        let opener = match text {
            "" => continue,
            ")" => opener_before(token, &["("]),
            "]" => opener_before(token, &["["]),
            "}" => opener_before(token, &["{"]),
            "end" => opener_before(token, &["if", "do", "function"]),
            "until" => opener_before(token, &["repeat"]),
            _ => None,
        };
        units.push(Unit { span: span.clone(), is_quote: false, opener });
        if let Some(quote) = text.chars().last().filter(|last| ['"', '\'', '`'].contains(last)) {
            let first = span.start + text.find(quote).unwrap_or_default();
            let quote = |at: usize, opener| Unit { span: at..at + 1, is_quote: true, opener };
            units.extend((first + 1 < span.end).then(|| quote(first, None)));
            units.push(quote(span.end - 1, Some(first)));
        }
    }
    units
}

/// The nearest of these before a closer, in its own rule or in the one around that.
fn opener_before(closer: syntagme::Node<'_>, openers: &[&str]) -> Option<usize> {
    let nodes = [Some(closer), closer.parent()].into_iter().flatten();
    let mut before =
        nodes.flat_map(|node| std::iter::successors(node.previous_sibling(), |it| it.previous_sibling()));
    before.find(|node| node.is_token() && openers.contains(&node.text())).map(|node| node.span().start)
}

/// A mistake at a place that is `allowed`. Edits that leave the syntax valid are drawn again.
pub fn draw(
    text: &str,
    units: &[Unit],
    random: &mut Rng,
    allowed: impl Fn(usize) -> bool,
    is_broken: impl Fn(&str) -> bool,
) -> Option<Mistake> {
    (0..MOST_DRAWS).find_map(|_| {
        let (unit, other) =
            (random.choice(units).filter(|unit| allowed(unit.span.start))?, random.choice(units)?);
        let (span, new) = (unit.span.clone(), &text[other.span.clone()]);
        let (mut span, new) =
            [(span.clone(), ""), (span.start..span.start, new), (span, new)][random.usize(..3)].clone();
        let opener = unit.opener.filter(|_| !span.is_empty());
        let (before, after) = (&text[..span.start], &text[span.end..]);
        let starts_line = before.trim_end_matches([' ', '\t']).ends_with('\n') || before.is_empty();
        if new.is_empty() && starts_line && !unit.is_quote {
            span.end += after.len() - after.trim_start_matches(' ').len();
        }
        let new = match new {
            _ if unit.is_quote && !span.is_empty() || other.is_quote && !new.is_empty() => new.to_owned(),
            "" => gap(before, after).to_owned(),
            _ => [gap(before, new), new, gap(new, after)].concat(),
        };
        let mistake = Mistake { span, new, opener };
        is_broken(&apply(text, std::slice::from_ref(&mistake))).then_some(mistake)
    })
}

/// What keeps two tokens apart.
fn gap(left: &str, right: &str) -> &'static str {
    let joins = |letter: char| !letter.is_whitespace() && !"(){},;".contains(letter);
    if left.ends_with(joins) && right.starts_with(joins) { " " } else { "" }
}

/// The mistakes must be in order.
pub fn apply(text: &str, mistakes: &[Mistake]) -> String {
    let mut text = text.to_owned();
    mistakes.iter().rev().for_each(|mistake| text.replace_range(mistake.span.clone(), &mistake.new));
    text
}

impl Mistake {
    /// Where a position of the broken text was in the valid one.
    pub fn undo(&self, at: usize) -> usize {
        match at.checked_sub(self.span.start + self.new.len()) {
            Some(past) => self.span.end + past,
            None => at.min(self.span.start),
        }
    }
}
