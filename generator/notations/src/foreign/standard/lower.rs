//! Resolves the names of a standard's rules, and turns each rule into a pattern.

use std::collections::{HashMap, HashSet};

use syntagme_theory::Budget;

use super::syntax::{Commented, Definition, Expression};
use super::{Dialect, abnf};
use crate::common::limits::STATES;
use crate::common::{Context, Result, Source, with_suggestion};
use crate::foreign::Request;
use crate::gram::draft::names::{Names, snake_case};
use crate::gram::draft::{Definitions, Pattern, Subpattern, automata, in_dependency_order};

pub struct Rules {
    /// In the order of the file. The names in their patterns are each other's.
    pub all: Vec<Subpattern>,
    /// Those that lead to no recursion.
    pub regular: Definitions,
    /// The two sides of each regular rule that is one exception.
    pub exceptions: HashMap<String, [Pattern; 2]>,
    pub entries: Vec<usize>,
}

pub fn lower(
    dialect: Dialect,
    written: Vec<Commented>,
    is_document: bool,
    source: &Source,
    request: &Request,
    context: &mut Context,
) -> Result<Rules> {
    let (mut definitions, mut numbers) = joined(dialect, written, is_document, source, context)?;
    let own = definitions.len();
    for core in abnf::core_rules().filter(|_| dialect == Dialect::Abnf) {
        numbers.entry(dialect.key(core.1.name)).or_insert(definitions.len());
        definitions.push(core);
    }
    let number = |name: &str| numbers.get(&dialect.key(name)).copied();
    for (at, (_, definition)) in definitions.iter_mut().enumerate() {
        if let Some(body) = as_loop(&definition.body, &|name| number(name) == Some(at)) {
            definition.body = body;
        }
    }
    let references =
        Vec::from_iter(definitions.iter().map(|(_, it)| Vec::from_iter(it.body.names().filter_map(number))));
    let mut entries =
        request.starts_among(&Vec::from_iter(definitions[..own].iter().map(|(_, it)| it.name)))?;
    if entries.is_empty() {
        let mut is_used = vec![false; definitions.len()];
        for (user, used) in references.iter().enumerate() {
            used.iter().filter(|&&it| it != user).for_each(|&it| is_used[it] = true);
        }
        // The first rule is the start, unless the file builds up from its characters.
        entries = (0..own).filter(|&at| !is_used[at] || at == 0 && !references[0].is_empty()).collect();
        entries.extend(entries.is_empty().then_some(0));
        // A document's first rules are often examples, or small parts.
        if is_document {
            entries.sort_by_cached_key(|&at| std::cmp::Reverse(reached(at, &references)));
        }
    }

    let mut taken = Names::default();
    let names = Vec::from_iter(definitions.iter().map(|(_, it)| taken.fresh(&snake_case(it.name))));
    let mut lowering = Lowering {
        name_of: &|name| number(name).map(|at| names[at].clone()),
        known: definitions.iter().map(|(_, it)| it.name).collect(),
        regular: Definitions::default(),
        budget: context.budget(&STATES),
        source,
        context,
    };
    let (mut patterns, mut exceptions) = (vec![None; definitions.len()], HashMap::new());
    let subpattern = |at: usize, pattern| Subpattern {
        comment: definitions[at].0.clone(),
        name: names[at].clone(),
        pattern,
    };
    for at in in_dependency_order(&references) {
        let pattern = match &definitions[at].1.body {
            Expression::Except(sides, sign) => {
                let sides = [lowering.pattern(&sides[0])?, lowering.pattern(&sides[1])?];
                exceptions.insert(names[at].clone(), sides.clone());
                lowering.exception(sides, sign)?
            }
            body => lowering.pattern(body)?,
        };
        lowering.regular.add(subpattern(at, pattern.clone()));
        patterns[at] = Some(pattern);
    }
    let mut all = Vec::new();
    for (at, pattern) in patterns.into_iter().enumerate() {
        all.push(subpattern(at, pattern.map_or_else(|| lowering.pattern(&definitions[at].1.body), Ok)?));
    }
    Ok(Rules { all, regular: lowering.regular, exceptions, entries })
}

/// How many rules a rule needs.
fn reached(rule: usize, references: &[Vec<usize>]) -> usize {
    let (mut seen, mut waiting) = (HashSet::from([rule]), vec![rule]);
    while let Some(at) = waiting.pop() {
        waiting.extend(references[at].iter().filter(|&&it| seen.insert(it)));
    }
    seen.len()
}

/// One definition for each name, and its number by the name's key.
fn joined<'a>(
    dialect: Dialect,
    written: Vec<Commented<'a>>,
    is_document: bool,
    source: &Source,
    context: &mut Context,
) -> Result<(Vec<Commented<'a>>, HashMap<String, usize>)> {
    let (mut definitions, mut numbers) = (Vec::<Commented>::new(), HashMap::new());
    for (comment, definition) in written {
        let Definition { name, adds, .. } = definition;
        let at = *numbers.entry(dialect.key(name)).or_insert(definitions.len());
        let Some((comments, first)) = definitions.get_mut(at) else {
            if adds {
                let message =
                    format!("`{name}` has no rule here to add to, so it has only these alternatives");
                context.warn(source.warning(name, message));
            }
            definitions.push((comment, definition));
            continue;
        };
        if first.body == definition.body {
            continue;
        }
        if adds || dialect == Dialect::Iso {
            let earlier = std::mem::replace(&mut first.body, Expression::Choice(Vec::new()));
            let choices = |body| if let Expression::Choice(all) = body { all } else { vec![body] };
            first.body =
                Expression::Choice([earlier, definition.body].into_iter().flat_map(choices).collect());
            comments.extend(comment);
        } else if is_document {
            let warning =
                source.warning(name, format!("`{name}` is defined again, and this definition is taken"));
            context.warn(warning.label(source.place(first.name), "this one is left out"));
            (*comments, *first) = (comment, definition);
        } else {
            let error = source.error(name, format!("`{name}` is defined twice"));
            return Err(error.label(source.place(first.name), "it is also defined here").into());
        }
    }
    Ok((definitions, numbers))
}

/// `digits = digit | digit, digits` as `{digit}, digit`, which can be a token. Longer steps keep their recursion.
fn as_loop<'a>(body: &Expression<'a>, is_itself: &dyn Fn(&str) -> bool) -> Option<Expression<'a>> {
    let Expression::Choice(choices) = body else { return None };
    let recurs = |part: &Expression| part.names().any(is_itself);
    let is_call = |part: &Expression| matches!(part, Expression::Name(name) if is_itself(name));
    let (mut before, mut bases, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for choice in choices {
        match (choice, choice.parts()) {
            _ if !recurs(choice) => bases.push(choice.clone()),
            (Expression::Sequence(_), [step, last]) if is_call(last) && !recurs(step) => {
                before.push(step.clone())
            }
            (Expression::Sequence(_), [first, step]) if is_call(first) && !recurs(step) => {
                after.push(step.clone())
            }
            _ => return None,
        }
    }
    let any =
        |steps: Vec<Expression<'a>>| (!steps.is_empty()).then(|| Expression::choice(steps).repeated("*"));
    let is_loop = !bases.is_empty() && bases.len() < choices.len();
    let parts = [any(before), Some(Expression::choice(bases)), any(after)];
    is_loop.then(|| Expression::Sequence(parts.into_iter().flatten().collect()))
}

struct Lowering<'a> {
    name_of: &'a dyn Fn(&str) -> Option<String>,
    known: Vec<&'a str>,
    regular: Definitions,
    budget: Budget,
    source: &'a Source,
    context: &'a mut Context,
}

impl Lowering<'_> {
    fn pattern(&mut self, expression: &Expression) -> Result<Pattern> {
        // `0<pchar>` is how RFC 3986 writes the empty text.
        if let Expression::Count(_, (_, Some(0))) = expression {
            return Ok(Pattern::text(""));
        }
        let mut parts =
            expression.parts().iter().map(|part| self.pattern(part)).collect::<Result<Vec<_>>>()?;
        Ok(match *expression {
            Expression::Name(name) => {
                (self.name_of)(name).map_or_else(|| self.undefined(name), Pattern::Named)
            }
            Expression::Text { text, ignores_case } => Pattern::cased(text, ignores_case),
            Expression::Class(ref class, written) => {
                if [r"\t", r"\n", r"\r", r"\d", r"\s"].iter().any(|escape| written.contains(escape)) {
                    let warning =
                        self.source.warning(written, "a backslash in a class is a character of its own");
                    self.context.warn(warning.help("a tab is `#x9`, and a line break `#xA`"));
                }
                class.clone().into()
            }
            Expression::Prose(text) => {
                let message = "a description in words cannot be converted, and stands for its own text";
                self.context
                    .warn(self.source.warning(text, message).help("replace it with what it describes"));
                Pattern::text(text)
            }
            Expression::Sequence(_) => Pattern::sequence(parts),
            Expression::Choice(_) => Pattern::choice(parts),
            Expression::Repeat(_, repetition) => parts.remove(0).repeated(repetition.bounds(), false),
            Expression::Count(_, bounds) => parts.remove(0).repeated(bounds, false),
            Expression::Except(_, sign) => self.exception([parts.remove(0), parts.remove(0)], sign)?,
        })
    }

    fn undefined(&mut self, name: &str) -> Pattern {
        const MOST_SUGGESTIONS: usize = 20;
        let warning =
            self.source.warning(name, format!("`{name}` has no rule, and stands for the text `<{name}>`"));
        let known = self.known.iter().copied().filter(|_| self.context.warnings.len() < MOST_SUGGESTIONS);
        let warning = with_suggestion(
            warning.help("add its rule to the file"),
            name,
            Vec::from_iter(known).into_iter(),
        );
        self.context.warn(warning);
        Pattern::text(format!("<{name}>"))
    }

    fn exception(&mut self, [kept, removed]: [Pattern; 2], sign: &str) -> Result<Pattern> {
        let is_regular =
            |side: &Pattern| side.references().iter().all(|name| self.regular.get(name).is_some());
        Ok(match kept {
            // ISO's `{a}-`.
            Pattern::Repeat { item, min: 0, max, .. }
                if removed == Pattern::text("") && !self.regular.is_nullable(&item) && is_regular(&item) =>
            {
                item.repeated((1, max), false)
            }
            _ if is_regular(&kept) && is_regular(&removed) => {
                automata::difference(&kept, &removed, &self.regular, &mut self.budget)?
            }
            Pattern::Repeat { item, min: 0, max, .. } if removed == Pattern::text("") => {
                item.repeated((1, max), false)
            }
            _ => {
                let warning =
                    self.source.warning(sign, "this exception is left out, so the result accepts more");
                self.context.warn(warning.note("only rules without recursion can be subtracted"));
                kept
            }
        })
    }
}
