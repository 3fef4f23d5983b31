//! The patterns of lexer rules.

use std::collections::HashMap;

use super::load::Placed;
use super::syntax::{Alternative, Atom};
use crate::common::{Context, Result, Source, with_suggestion};
use crate::gram::draft::names::{Names, snake_case};
use crate::gram::draft::{Class, Definitions, Pattern, Repetition, Subpattern, in_dependency_order};

/// The numbers of the rules that lead to no recursion, each after those that it uses.
fn without_recursion(rules: &[Placed]) -> Vec<usize> {
    let numbers: HashMap<&str, usize> = rules.iter().enumerate().map(|(at, it)| (it.rule.name, at)).collect();
    let used = |placed: &Placed| {
        placed.rule.atoms().iter().filter_map(|it| numbers.get(it.name()?).copied()).collect()
    };
    in_dependency_order(&Vec::from_iter(rules.iter().map(used)))
}

pub fn has_recursion(rules: &[Placed]) -> bool {
    without_recursion(rules).len() < rules.len()
}

/// Makes a subpattern of each lexer rule, and gives the patterns of each rule's alternatives. As many copies as
/// `depth` stand in for a rule that is recursive.
pub fn lower(
    rules: &[Placed],
    depth: usize,
    definitions: &mut Definitions,
    context: &mut Context,
) -> Result<Vec<Vec<Pattern>>> {
    let (order, mut names) = (without_recursion(rules), Names::default());
    // What stands for each rule. For a recursive one, that is the deepest copy so far.
    let mut stand_ins: HashMap<&str, Pattern> =
        rules.iter().map(|it| (it.rule.name, Pattern::NOTHING)).collect();
    let mut patterns = vec![Vec::new(); rules.len()];
    let mut is_recursive = vec![true; rules.len()];
    order.iter().for_each(|&at| is_recursive[at] = false);
    let recursive = Vec::from_iter((0..rules.len()).filter(|&at| is_recursive[at]));
    for &at in order.iter().chain(std::iter::repeat_n(&recursive, depth).flatten()) {
        let Placed { rule, source, comment, ignores_case, .. } = &rules[at];
        let lowering = Lowering { source, stand_ins: &stand_ins, definitions, ignores_case: *ignores_case };
        patterns[at] = rule.alternatives.iter().map(|it| lowering.sequence(it)).collect::<Result<_>>()?;
        let pattern = Pattern::choice(patterns[at].clone());
        if pattern != Pattern::NOTHING {
            let name = names.fresh(&snake_case(rule.name));
            let comment = if rule.is_fragment && !is_recursive[at] { comment.clone() } else { Vec::new() };
            definitions.add(Subpattern { comment, name: name.clone(), pattern });
            stand_ins.insert(rule.name, Pattern::Named(name));
        }
    }
    for Placed { rule, source, .. } in
        recursive.iter().map(|&at| &rules[at]).filter(|it| !it.rule.is_fragment)
    {
        let message =
            format!("`{}` is recursive, and a token cannot be: it nests at most {depth} deep", rule.name);
        context.warn(source.warning(rule.name, message).help("a mode that pushes itself nests to any depth"));
    }
    Ok(patterns)
}

struct Lowering<'a> {
    source: &'a Source,
    stand_ins: &'a HashMap<&'a str, Pattern>,
    definitions: &'a Definitions,
    ignores_case: bool,
}

impl Lowering<'_> {
    fn sequence(&self, alternative: &Alternative) -> Result<Pattern> {
        let mut parts = Vec::new();
        for element in &alternative.elements {
            let item = self.atom(&element.atom)?;
            let repeated =
                |sign: &str| item.clone().repeated(Repetition::of_sign(sign).bounds(), sign.len() > 1);
            parts.push(element.suffix.map_or_else(|| item.clone(), repeated));
        }
        Ok(Pattern::sequence(parts))
    }

    fn atom(&self, atom: &Atom) -> Result<Pattern> {
        let cased = |class: Class| if self.ignores_case { class.caseless() } else { class };
        Ok(match *atom {
            Atom::Name("EOF") => Pattern::Anchor(r"\z"),
            Atom::Name(name) | Atom::Call(name) => self.stand_ins.get(name).cloned().ok_or_else(|| {
                let error = self.source.error(name, format!("there is no lexer rule `{name}`"));
                with_suggestion(error, name, self.stand_ins.keys().copied())
            })?,
            Atom::Literal(written) => literal(written, self.source)?
                .map_or(Pattern::NOTHING, |it| Pattern::cased(&it, self.ignores_case)),
            Atom::Range(first, last) => {
                let end = |written| match code_points(written, self.source)?[..] {
                    [only] => Ok(only),
                    _ => Result::<u32>::Err(
                        self.source.error(written, "an end of a range is one character").into(),
                    ),
                };
                cased(Class::between(end(first)?, end(last)?)).into()
            }
            Atom::Set(written) => cased(self.set(written)?).into(),
            Atom::Any => Class::any().into(),
            Atom::Not(sign, ref inner) => {
                let class = self.definitions.class(&self.atom(inner)?);
                class
                    .ok_or_else(|| self.source.error(sign, "`~` takes a set of single characters"))?
                    .negated()
                    .into()
            }
            Atom::Group(ref choice) => {
                Pattern::choice(choice.iter().map(|it| self.sequence(it)).collect::<Result<Vec<_>>>()?)
            }
            Atom::Code(_) => Pattern::text(""),
        })
    }

    fn set(&self, written: &str) -> Result<Class> {
        let (mut rest, mut class, mut properties) =
            (&written[1..written.len() - 1], Class::none(), Vec::new());
        let mut ranges = Vec::new();
        while !rest.is_empty() {
            if let Some(end) = rest.find('}').filter(|_| rest.starts_with(r"\p{") || rest.starts_with(r"\P{"))
            {
                let (property, after) = rest.split_at(end + 1);
                let unknown = || self.source.error(property, "the regex crate has no such Unicode property");
                properties.push(Class::written(property).ok_or_else(unknown)?);
                rest = after;
                continue;
            }
            let first = code_point(&mut rest, self.source)?;
            ranges.push(match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
                Some(after) => {
                    rest = after;
                    (first, code_point(&mut rest, self.source)?)
                }
                None => (first, first),
            });
        }
        for (first, last) in ranges {
            if last < first {
                return Err(self.source.error(written, "a range of this set ends before it starts").into());
            }
            class = class.union(&Class::between(first, last));
        }
        Ok(properties.into_iter().fold(class, |all, it| if all.is_empty() { it } else { all.union(&it) }))
    }
}

/// The text between quotes; `None` if it holds a surrogate, which no text does.
pub fn literal(written: &str, source: &Source) -> Result<Option<String>> {
    Ok(code_points(written, source)?.into_iter().map(char::from_u32).collect())
}

fn code_points(written: &str, source: &Source) -> Result<Vec<u32>> {
    let mut rest = &written[1..written.len() - 1];
    std::iter::from_fn(|| (!rest.is_empty()).then(|| code_point(&mut rest, source))).collect()
}

fn code_point(rest: &mut &str, source: &Source) -> Result<u32> {
    let (written, mut characters) = (*rest, rest.chars());
    let first = characters.next().unwrap_or_default();
    let escaped = if first == '\\' { characters.next() } else { None };
    *rest = characters.as_str();
    Ok(match escaped {
        None => first.into(),
        Some('u') => {
            let parts =
                rest.strip_prefix('{').map_or(rest.split_at_checked(4), |inside| inside.split_once('}'));
            let value =
                parts.and_then(|(digits, after)| Some((u32::from_str_radix(digits, 16).ok()?, after)));
            let (value, after) =
                value.ok_or_else(|| source.error(&written[..2], "this escape is not valid"))?;
            *rest = after;
            value
        }
        Some(letter) => "bfnrt".find(letter).map_or(letter.into(), |at| b"\x08\x0C\n\r\t"[at].into()),
    })
}
