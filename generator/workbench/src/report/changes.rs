//! A grammar after a step, with the rules that the step added and removed marked.

use std::collections::{HashMap, HashSet};

use syntagme_notations::common::scan;

use super::html::symbols;
use crate::common::count;

/// A longer grammar shows only the variables that change.
const MOST_LINES: usize = 24;
const MOST_RULES: usize = 200;

/// Each variable with its right sides.
type Lines<'a> = Vec<(&'a str, Vec<String>)>;

fn lines(stage: &str) -> Lines<'_> {
    let rights = |rights| {
        let fields = scan::fields(rights);
        let spelled =
            |symbols: &[scan::Field]| Vec::from_iter(symbols.iter().map(|each| each.written)).join(" ");
        fields.split(|field| field.is("|")).map(spelled).collect()
    };
    stage
        .lines()
        .filter_map(|line| line.split_once(" -> "))
        .map(|(left, rest)| (left, rights(rest)))
        .collect()
}

fn by_variable<'a>(lines: &'a Lines) -> HashMap<&'a str, &'a [String]> {
    lines.iter().map(|(left, rights)| (*left, &rights[..])).collect()
}

pub fn marked(before: Option<&str>, after: &str) -> String {
    let (old, new) = (lines(before.unwrap_or(after)), lines(after));
    let (old_rights, new_rights) = (by_variable(&old), by_variable(&new));
    let gone = old.iter().filter(|(left, _)| !new_rights.contains_key(left));
    let (mut html, mut rules, mut unchanged) = (String::new(), 0, 0);
    for (left, _) in new.iter().chain(gone) {
        let (was, is) = (old_rights.get(left).copied(), new_rights.get(left).copied());
        if was == is && new.len() > MOST_LINES {
            unchanged += 1;
            continue;
        }
        let [had, has] = [was, is].map(|rights| rights.into_iter().flatten().collect::<HashSet<_>>());
        let present =
            is.into_iter().flatten().map(|right| tagged(right, (!had.contains(right)).then_some("ins")));
        let removed = was.into_iter().flatten().filter(|right| !has.contains(right));
        let mut rights: Vec<String> =
            present.chain(removed.map(|right| tagged(right, Some("del")))).collect();
        let room = MOST_RULES.saturating_sub(rules);
        rules += rights.len();
        rights.truncate(room);
        if room > 0 {
            let tag = if was.is_none() { Some("ins") } else { is.is_none().then_some("del") };
            html += &format!("<span>{} → {}</span>", tagged(left, tag), rights.join(" | "));
        }
    }
    if rules > MOST_RULES {
        html += &aside(&format!("and {}", count(rules - MOST_RULES, "more rule")));
    }
    if unchanged > 0 {
        html += &aside(&format!("{} unchanged", count(unchanged, "variable")));
    }
    format!("<pre class=\"stage\">{html}</pre>")
}

fn aside(remark: &str) -> String {
    format!("<span class=\"aside\">({remark})</span>")
}

fn tagged(content: &str, tag: Option<&str>) -> String {
    tag.map_or_else(|| symbols(content), |tag| format!("<{tag}>{}</{tag}>", symbols(content)))
}
