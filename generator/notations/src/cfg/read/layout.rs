//! Finding the rules and directives in a grammar file, before any is cut into symbols.

use crate::common::scan::{self, unquoted};
use crate::common::{Context, Diagnostic, Result, Source};

/// Arrows that can be nothing else, longest first.
pub const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⇒"];
/// Arrows that are also common terminals, and only count right after a single name.
const WEAK_ARROWS: [&str; 4] = [":=", "=>", ":", "="];

/// A rule as slices of the source. Its right side has a piece for each line.
pub struct RawRule<'a> {
    pub left: &'a str,
    pub arrow: &'a str,
    pub pieces: Vec<&'a str>,
    /// Whether another rule follows on the same line.
    is_cut: bool,
}

/// A line such as `%symbols words`.
pub struct Directive<'a> {
    pub name: &'a str,
    pub value: &'a str,
}

pub struct Layout<'a> {
    pub rules: Vec<RawRule<'a>>,
    pub directives: Vec<Directive<'a>>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &'a Source, context: &mut Context) -> Result<Self> {
        let mut layout = Self { rules: Vec::new(), directives: Vec::new() };
        let has_arrows = source.lines().any(|line| find_arrow(line).is_some());
        let mut errors = Vec::new();
        let mut lines = source.lines().peekable();
        let mut open_brackets = 0;
        while let Some(line) = lines.next() {
            let last = layout.rules.last();
            let is_awaited = last.is_some_and(|rule| {
                let is_unfinished =
                    rule.pieces.last().is_some_and(|piece| piece.ends_with('|') || piece.is_empty());
                indent(source, line) > indent(source, rule.left) || is_unfinished || open_brackets > 0
            });
            let weak = weak_rule(line).filter(|(left, arrow, right)| match last {
                Some(rule) if !has_arrows => *arrow == rule.arrow,
                Some(_) => *arrow == ":" && !is_awaited,
                None => !has_arrows || *arrow == ":" && left.chars().count() == 1 && !right.is_empty(),
            });
            let rule_count = layout.rules.len();
            if line.starts_with('%') && !line.starts_with("%empty") {
                let (name, value) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
                layout.directives.push(Directive { name, value: value.trim() });
            } else if let (true, Some(rule)) = (line.starts_with('|'), layout.rules.last_mut()) {
                errors.extend(find_arrow(line).map(|(_, arrow, _)| second_arrow(source, arrow)));
                rule.pieces.push(line);
            } else if let Some(parts) = find_arrow(line) {
                errors.extend(layout.add_rules(source, parts).err());
            } else if let Some((left, arrow, right)) = weak {
                layout.add(left, arrow, right);
            } else if let (true, Some((arrow, right))) =
                (is_name(line), lines.peek().and_then(|next| leading_arrow(next)))
            {
                layout.add(line, arrow, right);
                lines.next();
            } else if let Some(rule) = layout.rules.last_mut() {
                if !is_awaited && line != ";" {
                    errors.push(no_arrow(source, line));
                } else if line != ";"
                    && !rule.is_manual()
                    && rule.pieces.last().is_some_and(|piece| !piece.is_empty() && !piece.ends_with('|'))
                {
                    let warning = source.warning(line, "this line goes on with the alternative above it");
                    context.warn(warning.help("start it with `|` to make it another alternative"));
                }
                rule.pieces.push(line);
            } else {
                context.warn(source.title_warning(line));
            }
            open_brackets = if layout.rules.len() > rule_count { 0 } else { open_brackets };
            if let Some(rule) = layout.rules.last().filter(|rule| rule.is_manual()) {
                open_brackets += rule.pieces.last().map_or(0, |piece| bracket_balance(piece));
            }
        }
        if layout.rules.is_empty() && errors.is_empty() {
            errors.push(Diagnostic::error(format!("{} has no rule", source.name)).help(EXAMPLE));
        }
        if errors.is_empty() { Ok(layout) } else { Err(errors.into()) }
    }

    fn add(&mut self, left: &'a str, arrow: &'a str, right: &'a str) {
        self.rules.push(RawRule { left, arrow, pieces: vec![right.trim()], is_cut: false });
    }

    /// Adds the rules of one line, which `;` or `,` may part.
    fn add_rules(&mut self, source: &Source, parts: (&'a str, &'a str, &'a str)) -> Result<(), Diagnostic> {
        let (mut left, mut arrow, mut right) = parts;
        left = without_label(left.trim());
        if left.is_empty() {
            left = self
                .rules
                .last()
                .ok_or_else(|| source.error(arrow, "this rule has no left side").help(EXAMPLE))?
                .left;
        }
        while let Some((between, next_arrow, rest)) = find_arrow(right) {
            let cut = between
                .rfind([';', ','])
                .filter(|&cut| !between[cut + 1..].trim().is_empty() && !between[cut..].contains('|'));
            let cut = cut.ok_or_else(|| second_arrow(source, next_arrow))?;
            self.rules.push(RawRule { left, arrow, pieces: vec![between[..cut].trim()], is_cut: true });
            (left, arrow, right) = (between[cut + 1..].trim(), next_arrow, rest);
        }
        self.add(left, arrow, right);
        Ok(())
    }

    pub fn directive(&self, name: &str) -> Option<&Directive<'a>> {
        self.directives.iter().find(|directive| directive.name == name)
    }

    /// Whether the file is laid out as grammars are printed, where every symbol stands for itself.
    pub fn is_printed(&self) -> bool {
        self.directive("%symbols").is_some() && self.rules[0].arrow == "->"
    }

    /// Takes off a `;`, `.` or `,` that ends every rule.
    pub fn drop_terminators(&mut self, source: &Source, context: &mut Context) {
        let end = |rule: &RawRule<'a>| rule.pieces.last().copied().unwrap_or_default();
        let has_cuts = self.rules.iter().any(|rule| rule.is_cut);
        let is_expected = has_cuts || !ARROWS.contains(&self.rules[0].arrow) || source.text.contains('"');
        let Some((last, others)) = self.rules.split_last().filter(|_| !self.is_printed()) else { return };
        let ends_all = |&mark: &char| {
            others.iter().all(|rule| rule.is_cut || end(rule).ends_with(mark))
                && (end(last).ends_with(mark) || has_cuts || mark == ',' && others.len() > 1)
        };
        let Some(mark) =
            [';', '.', ','].into_iter().find(ends_all).filter(|_| is_expected || !others.is_empty())
        else {
            return;
        };
        if !is_expected {
            let first = end(&self.rules[0]);
            let warning = source
                .warning(&first[first.len() - 1..], format!("`{mark}` is taken as the end of each rule"));
            context.warn(warning.help(format!("write \"{mark}\" if it is a terminal")));
        }
        for piece in
            self.rules.iter_mut().filter(|rule| !rule.is_cut).filter_map(|rule| rule.pieces.last_mut())
        {
            *piece = piece.strip_suffix(mark).unwrap_or(piece).trim_end();
        }
    }
}

impl RawRule<'_> {
    /// Whether the arrow is one that language manuals use, rather than courses.
    pub fn is_manual(&self) -> bool {
        self.arrow.contains([':', '=']) && self.arrow != "=>"
    }
}

const EXAMPLE: &str = "a rule looks like `S -> a S b | ε`";

fn no_arrow(source: &Source, line: &str) -> Diagnostic {
    source
        .error(line, "this line has no arrow")
        .help(format!("{EXAMPLE}; a line that goes on with one starts with `|`"))
}

fn second_arrow(source: &Source, arrow: &str) -> Diagnostic {
    let help = format!("give each rule a line of its own, or write \"{arrow}\" if it is a terminal");
    source.error(arrow, "this rule has a second arrow").help(help)
}

/// The blanks that open the line on which a slice stands, up to more than any indentation.
fn indent(source: &Source, part: &str) -> usize {
    let before =
        source.text[..source.span(part).start].chars().rev().take(200).take_while(|&letter| letter != '\n');
    before.fold(0, |width, letter| if letter.is_whitespace() { width + 1 } else { 0 })
}

/// What is before the first arrow, the arrow, and what is after it.
fn find_arrow(line: &str) -> Option<(&str, &str, &str)> {
    unquoted(line).find_map(|(at, rest)| {
        let arrow = scan::prefix(rest, &ARROWS)?;
        Some((&line[..at], arrow, &rest[arrow.len()..]))
    })
}

fn leading_arrow(text: &str) -> Option<(&str, &str)> {
    Some(text.split_at(scan::prefix(text, &ARROWS).or(scan::prefix(text, &WEAK_ARROWS))?.len()))
}

fn weak_rule(line: &str) -> Option<(&str, &str, &str)> {
    let (left, rest) = line.split_at(line.find([':', '='])?);
    let (arrow, right) = leading_arrow(rest)?;
    is_name(left.trim()).then(|| (left.trim(), arrow, right.trim()))
}

fn is_name(text: &str) -> bool {
    let is_bare = text.starts_with(char::is_alphabetic)
        && !text.contains(|letter: char| letter.is_whitespace() || letter == '|');
    is_bare || text.starts_with('<') && text.find('>') == Some(text.len() - 1)
}

/// A left side without the `1.`, `(2)`, `G:` or bullet that lecture notes put before it.
fn without_label(left: &str) -> &str {
    let is_label = |label: &str| {
        let number = label.trim_start_matches(['(', '[']).strip_suffix(['.', ')', ']']);
        number.is_some_and(|digits| digits.parse::<u32>().is_ok()) || label == "•"
    };
    match (left.split_once(':'), left.split_once(char::is_whitespace)) {
        (Some((label, rest)), _)
            if rest.starts_with(' ')
                && label.trim().chars().all(|letter| letter.is_alphanumeric() || letter == '\'') =>
        {
            rest.trim()
        }
        (_, Some((label, rest))) if is_label(label) => rest.trim(),
        _ => left,
    }
}

fn bracket_balance(piece: &str) -> isize {
    let change = |rest: &str| {
        isize::from(rest.starts_with(['(', '[', '{'])) - isize::from(rest.starts_with([')', ']', '}']))
    };
    unquoted(piece).map(|(_, rest)| change(rest)).sum()
}
