//! The shapes that one line of an automaton can have.

use crate::common::scan::{self, Field};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Alphabet,
    States,
    Start,
    Accept,
    /// Heads a table, with its letters.
    Table,
}

/// The keyword that a line starts with, and the rest of the line.
pub fn keyword(line: &str) -> Option<(Keyword, &str)> {
    let (word, rest) = scan::split_keyword(line);
    let opens_set = rest.trim_start().strip_prefix('=').is_some_and(|set| set.trim_start().starts_with('{'));
    let keyword = match word.to_lowercase().as_str() {
        _ if opens_set && word == "Σ" => Keyword::Alphabet,
        _ if opens_set && word == "Q" => Keyword::States,
        _ if opens_set && word == "F" => Keyword::Accept,
        "alphabet" => Keyword::Alphabet,
        "states" => Keyword::States,
        "start" | "initial" => Keyword::Start,
        "accept" | "accepting" | "final" => Keyword::Accept,
        "δ" | "delta" if !rest.trim_start().starts_with('(') => Keyword::Table,
        _ => return None,
    };
    Some((keyword, rest.strip_prefix([':', '=']).unwrap_or(rest)))
}

/// The moves from one state, on any of some letters, to any of some states.
#[derive(Debug)]
pub struct Moves<'a> {
    pub from: Field<'a>,
    pub letters: Vec<Field<'a>>,
    pub targets: Vec<Field<'a>>,
}

/// Reads `p a q`, `p a,b q`, `p -a-> q`, `p a -> q`, `(p, a, q)` or `δ(p, a) = {q, r}`.
pub fn moves(line: &str) -> Option<Moves<'_>> {
    if let Ok([from, label, to]) = <[Field; 3]>::try_from(scan::fields(line))
        && (from.is_quoted || !from.written.ends_with(',') && !scan::is_call(from.written))
        && (label.is_quoted
            || !label.written.trim_start_matches('-').starts_with(['>', '→'])
            || label.is(">"))
    {
        return Some(Moves { from, letters: letters(label), targets: vec![to] });
    }
    let line = line
        .strip_prefix('δ')
        .or(line.strip_prefix("delta"))
        .filter(|rest| rest.trim_start().starts_with('('))
        .unwrap_or(line);
    let mut groups = groups(line);
    let is_sign = |group: &Vec<Field>| matches!(&group[..], [sign] if ["->", "→", "="].iter().any(|text| sign.is(text)));
    if groups.len() >= 3 && is_sign(&groups[groups.len() - 2]) {
        groups.remove(groups.len() - 2);
        if groups.len() == 2 && groups[0].len() == 2 {
            let letter = groups[0].split_off(1);
            groups.insert(1, letter);
        }
    } else if groups.len() == 1 && groups[0].len() == 3 {
        groups = groups.remove(0).into_iter().map(|field| vec![field]).collect();
    }
    let [from, letters, targets] = <[Vec<Field>; 3]>::try_from(groups).ok()?;
    let [from] = <[Field; 1]>::try_from(from).ok()?;
    (!is_sign(&letters)).then(|| Moves { from, letters, targets: states_of_cell(targets) })
}

/// The letters of `a`, `a,b`, `{a,b}` or `-a->`.
fn letters(label: Field<'_>) -> Vec<Field<'_>> {
    if label.is_quoted || label.written.len() == 1 {
        return vec![label];
    }
    let shaft = label.written.strip_suffix("->").or(label.written.strip_suffix('→'));
    let text = shaft
        .map(|shaft| shaft.trim_matches(['-', '—']))
        .filter(|text| !text.is_empty())
        .unwrap_or(label.written);
    let text = scan::within(text, '{', '}').filter(|inside| inside.contains(',')).unwrap_or(text);
    let listed: Vec<Field> = text.split(',').map(Field::bare).collect();
    if listed.iter().any(|letter| letter.written.is_empty()) { vec![Field::bare(text)] } else { listed }
}

fn states_of_cell(cell: Vec<Field<'_>>) -> Vec<Field<'_>> {
    cell.into_iter().filter(|state| !["∅", "Ø", "-", "—", "{}"].iter().any(|none| state.is(none))).collect()
}

/// A row of a table.
#[derive(Debug)]
pub struct Row<'a> {
    pub state: Field<'a>,
    pub is_start: bool,
    pub is_accepting: bool,
    pub cells: Vec<Vec<Field<'a>>>,
}

/// Reads a state, marked `->` or `*`, and a cell for each letter.
pub fn row(mut line: &str) -> Option<Row<'_>> {
    let (mut is_start, mut is_accepting) = (false, false);
    loop {
        line = line.trim_start_matches([' ', '\t', '|']);
        if let Some(rest) = ["->", "→", ">"].iter().find_map(|mark| line.strip_prefix(mark)) {
            (line, is_start) = (rest, true);
        } else if let Some(rest) = line.strip_prefix('*') {
            (line, is_accepting) = (rest, true);
        } else {
            break;
        }
    }
    let mut cells = groups(line).into_iter();
    let [state] = <[Field; 1]>::try_from(cells.next()?).ok()?;
    Some(Row { state, is_start, is_accepting, cells: cells.map(states_of_cell).collect() })
}

/// Whether a line only draws a rule under a title or across a table.
pub fn is_rule(line: &str) -> bool {
    line.chars().all(|character| "-=+|:_─—┼ ".contains(character))
        && !line.contains(char::is_alphanumeric)
        && line.len() > 2
        && scan::fields(line).iter().any(|field| field.written.len() > 2)
}

/// Cuts a line into names, arrows and `=`. Commas join names into a group; brackets and bars only part them.
pub fn groups(line: &str) -> Vec<Vec<Field<'_>>> {
    const SIGNS: &[&str] = &["->", "→", "=", "{}"];
    let (mut groups, mut rest, mut is_joined) = (Vec::<Vec<Field>>::new(), line, false);
    let is_sign = |text: &str| scan::prefix(text, SIGNS).is_some();
    let parts = |character: char| character.is_whitespace() || ",(){}|".contains(character);
    while let Some(first) = rest.chars().next() {
        if parts(first) && !is_sign(rest) {
            is_joined |= first == ',';
            rest = &rest[first.len_utf8()..];
            continue;
        }
        let ends_name = |rest: &str| rest.starts_with(parts) || is_sign(rest);
        let field = scan::first_field(rest, || scan::name_or_sign(rest, SIGNS, ends_name));
        rest = &rest[field.written.len()..];
        match groups.last_mut() {
            Some(group) if is_joined => group.push(field),
            _ => groups.push(vec![field]),
        }
        is_joined = false;
    }
    groups
}
