//! The shapes that one line of a pushdown automaton can have.

use std::collections::HashSet;

use crate::common::scan::{self, Field, within};

/// A move, as it is written.
#[derive(Clone)]
pub struct Written<'a> {
    pub from: Field<'a>,
    pub read: Field<'a>,
    pub pop: Vec<Field<'a>>,
    pub to: Field<'a>,
    pub push: Vec<Field<'a>>,
}

impl<'a> Written<'a> {
    /// One move for each letter of `a,b`.
    pub fn letter_by_letter(self) -> Vec<Self> {
        let listed = self.read.written.split(',');
        if self.read.is_quoted
            || !self.read.written.contains(',')
            || is_tuple(self.read.written)
            || listed.clone().any(str::is_empty)
        {
            return vec![self];
        }
        listed.map(|letter| Self { read: Field::bare(letter), ..self.clone() }).collect()
    }

    /// A name that has swallowed a comma, as in `p a, X`. One such as `(p,q)` means to.
    pub fn stray_comma(&self) -> Option<&'a str> {
        let fields = [&self.from, &self.read, &self.to].into_iter().chain(&self.pop).chain(&self.push);
        let is_stray = |name: &&str| name.len() > 1 && name.contains(',') && !is_tuple(name);
        fields.filter(|field| !field.is_quoted).map(|field| field.written).find(is_stray)
    }
}

fn is_tuple(name: &str) -> bool {
    name.len() > 3 && name.contains(['(', '[', '{']) && name.ends_with([')', ']', '}'])
}

/// What may stand among the states of a `start` or an `accept` line.
pub fn is_filler(text: &str) -> bool {
    ["", "=", "state", "states", "by", "stack"].contains(&text.trim_end_matches(':'))
}

/// The two sides of a line's first arrow outside quotes, or of the `=` of `δ(…) = …`.
pub fn sides(line: &str) -> Option<(&str, &str)> {
    scan::split_at_arrow(line, scan::ARROWS).or_else(|| line.split_once('=').filter(|_| scan::is_call(line)))
}

/// Reads `p a X -> q Y Z`, `(p, a, X) -> (q, Y Z)` or `δ(p, a, X) = {(q, Y Z), (r, ε)}`.
pub fn moves<'a>(left: &'a str, right: &'a str) -> Option<Vec<Written<'a>>> {
    let one = |text| <[Field; 1]>::try_from(scan::fields(text)).ok().map(|[field]| field);
    let Some([from, read, pop]) = triple(left.trim()) else {
        let (mut left, mut right) = (scan::fields(left).into_iter(), scan::fields(right).into_iter());
        let (from, read, to) = (left.next()?, left.next()?, right.next()?);
        return (left.len() > 0)
            .then(|| vec![Written { from, read, pop: left.collect(), to, push: right.collect() }]);
    };
    let right = right.trim();
    if ["∅", "{}"].contains(&right) {
        return Some(Vec::new());
    }
    let outcomes = within(right, '{', '}').unwrap_or(right).trim();
    let outcomes: Vec<&str> = match within(outcomes, '(', ')') {
        Some(inside) if inside.matches(',').count() == 1 => vec![inside],
        Some(inside) => inside.split(')').map(|pair| pair.trim_start_matches([',', ' ', '('])).collect(),
        None => vec![outcomes],
    };
    let written = |outcome: &'a str| {
        let (to, push) = outcome.split_once(',').filter(|(_, push)| !push.contains(','))?;
        Some(Written {
            from: one(from)?,
            read: one(read)?,
            pop: scan::fields(pop),
            to: one(to)?,
            push: scan::fields(push),
        })
    };
    outcomes.into_iter().map(written).collect()
}

/// The parts of `(p, a, X)` or `p, a, X`. In `p , X`, the comma is a letter.
fn triple(left: &str) -> Option<[&str; 3]> {
    let inside =
        within(left.strip_prefix('δ').or(left.strip_prefix("delta")).unwrap_or(left).trim_start(), '(', ')');
    let parts = <[&str; 3]>::try_from(Vec::from_iter(inside.unwrap_or(left).split(','))).ok()?;
    let is_triple = !left.contains('"') && !parts[0].ends_with(' ') && !parts[0].trim().contains(' ');
    is_triple.then_some(parts)
}

/// A short name as several others glued together, the shortest pieces first, if it can be read so.
pub fn pieces<'a>(name: &'a str, others: &HashSet<&str>) -> Option<Vec<&'a str>> {
    const LONGEST: usize = 64;
    if name.is_empty() || name.len() > LONGEST {
        return None;
    }
    Some(scan::pieces(name, LONGEST, |piece| piece != name && others.contains(piece))?.0)
}
