//! LALRPOP's nonterminals as rules.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::actions::Locals;
use super::syntax::{self, Element, Selection, Symbol, selected, setting, symbols};
use super::terminals::spelling;
use super::{Grammar, rust};
use crate::common::{Result, count, with_suggestion};
use crate::foreign::Reading;
use crate::gram::draft::names::{Names, snake_case};
use crate::gram::draft::{self, Alternative, Repetition, Rule};

pub struct Lowering<'a, 'g> {
    pub grammar: &'g Grammar<'a>,
    rule: &'g syntax::Rule<'a>,
    names: &'g mut Names,
    /// In an alternative with a precedence, the level that each mention of the rule itself stands for.
    operands: VecDeque<String>,
    /// The rules for groups that need an action, by their alternative.
    helpers: HashMap<String, usize>,
    made: Vec<Rule>,
    /// How many lists and macros are around the symbol at hand. Their copies are told apart by spelling, so in them
    /// a flag is always written out.
    nesting: usize,
}

/// The rule, then those for its levels and its groups.
pub fn lower<'a>(
    rule: &syntax::Rule<'a>,
    grammar: &Grammar<'a>,
    names: &mut Names,
    reading: &mut Reading,
) -> Result<Vec<Rule>> {
    let (source, own) = (grammar.source, &grammar.names[rule.name]);
    let untyped = || {
        source
            .error(rule.name, format!("the type of `{}` cannot be inferred", rule.name))
            .help("declare it, as LALRPOP would need too")
    };
    let mut lowering = Lowering {
        grammar,
        rule,
        names,
        operands: VecDeque::new(),
        helpers: HashMap::new(),
        made: Vec::new(),
        nesting: 0,
    };
    let Some(value_type) = grammar.types.get(rule.name) else {
        // A name that is not declared is the likelier cause.
        rule.alternatives
            .iter()
            .flat_map(|it| &it.elements)
            .try_for_each(|it| lowering.symbol(&it.symbol).map(drop))?;
        return Err(untyped().into());
    };
    let (comment, ranks) = (reading.comments_before(rule.name), ranks(rule, grammar)?);
    let mut levels: BTreeMap<u32, Rule> =
        ranks.iter().map(|rank| (rank.0, lowering.empty_rule(own, value_type))).collect();
    for (number, level) in levels.iter_mut().rev().skip(1) {
        level.name = lowering.names.fresh(&format!("{own}_{number}"));
    }
    for (written, (number, side)) in rule.alternatives.iter().zip(ranks) {
        let (same, tighter) =
            (&levels[&number].name, levels.range(..number).next_back().map(|it| &it.1.name));
        let count = symbols(&written.elements).iter().filter(|it| it.name() == Some(rule.name)).count();
        let operand = |at: usize| match side {
            "all" => Some(same),
            "left" if at == 0 => Some(same),
            "right" if at + 1 == count => Some(same),
            _ => tighter,
        };
        let operands = (0..count).map(|at| operand(at).cloned()).collect::<Option<_>>();
        lowering.operands =
            operands.ok_or_else(|| source.error(written.text, "the first level has no associativity"))?;
        written.action.inspect(|action| reading.keep_comments_in(action.0));
        let alternative = Alternative {
            comment: reading.comments_through(written.text),
            condition: written.condition.as_ref().map(|it| grammar.macros.condition(it)),
            ..lowering.sequence(&written.elements, written.action, value_type)?
        };
        levels.entry(number).and_modify(|level| level.alternatives.push(alternative));
    }
    let mut rules = Vec::from_iter(levels.into_values().rev());
    for at in 1..rules.len() {
        let tighter = lowering.with_own_parameters(&rules[at].name);
        rules[at - 1].alternatives.push(Alternative::new(vec![tighter.into()]));
    }
    if let Some(first) = rules.first_mut() {
        (first.comment, first.is_inline) = (comment, grammar.is_inline(rule.name) && first.flags.is_empty());
    }
    rules.extend(lowering.made);
    for rule in rules.iter_mut().filter(|rule| rule.alternatives.iter().all(|it| it.action.is_none())) {
        rule.value_type.take_if(|it| it == "()");
    }
    Ok(rules)
}

/// The level and the associativity of each alternative. One that names no level is like the one before.
fn ranks<'a>(rule: &syntax::Rule<'a>, grammar: &Grammar) -> Result<Vec<(u32, &'a str)>> {
    let (mut ranks, mut rank) = (Vec::new(), (0, "all"));
    for alternative in &rule.alternatives {
        if let Some(level) = setting(&alternative.attributes, "precedence") {
            rank =
                (level.parse().map_err(|_| grammar.source.error(level, "a level is a whole number"))?, "all");
        }
        rank.1 = setting(&alternative.attributes, "assoc").unwrap_or(rank.1);
        if !["left", "right", "none", "all"].contains(&rank.1) {
            return Err(grammar
                .source
                .error(rank.1, "the sides are `left`, `right`, `none` and `all`")
                .into());
        }
        ranks.push(rank);
    }
    Ok(ranks)
}

impl<'a> Lowering<'a, '_> {
    fn empty_rule(&self, name: &str, value_type: &str) -> Rule {
        let (flags, parameters) =
            (self.grammar.macros.flags_of(self.rule), self.grammar.macros.kept(self.rule));
        Rule { flags, parameters, value_type: Some(value_type.to_owned()), ..Rule::new(name, Vec::new()) }
    }

    fn with_own_parameters(&self, name: &str) -> draft::Symbol {
        let arguments = self.grammar.macros.kept(self.rule).into_iter().map(draft::Symbol::Name).collect();
        draft::Symbol::Application { name: name.to_owned(), flags: Vec::new(), arguments }
    }

    pub fn symbol(&mut self, symbol: &Symbol<'a>) -> Result<draft::Symbol> {
        let Grammar { source, terminals, names, .. } = self.grammar;
        Ok(match *symbol {
            Symbol::Name(name) if self.rule.parameters.contains(&name) => {
                draft::Symbol::Name(name.to_owned())
            }
            Symbol::Name(name) if names.contains_key(name) => self.application(name, &[])?,
            Symbol::Name(written) | Symbol::Quoted(written) => {
                let unknown = || source.error(written, format!("there is no rule or token `{written}`"));
                terminals
                    .get(&spelling(written, source)?)
                    .ok_or_else(|| with_suggestion(unknown(), written, names.keys().copied()))?
                    .0
            }
            Symbol::Macro(name, ref arguments) => self.application(name, arguments)?,
            Symbol::Group(ref elements) if elements.iter().any(|it| it.symbol.is_location()) => {
                self.helper(elements)?
            }
            Symbol::Group(ref elements) => {
                let (mut locals, mut members) = (Locals::new([]), Vec::new());
                for (element, is_selected) in elements.iter().zip(selected(elements)) {
                    let binding = (is_selected && element.selection != Selection::None)
                        .then(|| locals.for_symbol(&element.symbol));
                    members.push(draft::Element {
                        binding,
                        span: None,
                        symbol: self.symbol(&element.symbol)?,
                    });
                }
                if members.len() == 1 {
                    members.remove(0).symbol
                } else {
                    draft::Symbol::Group(vec![members])
                }
            }
            Symbol::Repeat(ref item, repetition) => draft::Symbol::Repeat(
                Box::new(if repetition == Repetition::Optional {
                    self.symbol(item)?
                } else {
                    self.nested(item)?
                }),
                repetition,
            ),
            Symbol::Start => self.helper(&[Element { selection: Selection::None, symbol: Symbol::Start }])?,
            Symbol::End => self.helper(&[Element { selection: Selection::None, symbol: Symbol::End }])?,
            Symbol::Error(_) => draft::Symbol::Name("error".to_owned()),
        })
    }

    fn nested(&mut self, symbol: &Symbol<'a>) -> Result<draft::Symbol> {
        self.nesting += 1;
        self.symbol(symbol).inspect(|_| self.nesting -= 1)
    }

    fn application(&mut self, name: &'a str, written: &[Element<'a>]) -> Result<draft::Symbol> {
        let Grammar { source, macros, names, .. } = self.grammar;
        let unknown = || {
            with_suggestion(
                source.error(name, format!("there is no macro `{name}`")),
                name,
                names.keys().copied(),
            )
        };
        let parameters = macros.parameters.get(name).ok_or_else(unknown)?;
        if parameters.len() != written.len() {
            return Err(source
                .error(
                    name,
                    format!("`{name}` takes {}, not {}", count(parameters.len(), "argument"), written.len()),
                )
                .into());
        }
        let level = if name == self.rule.name { self.operands.pop_front() } else { None };
        // A flag is off unless it is set, or handed on by the rule that this stands in.
        let (own, hands_on_all) = (macros.flags_of(self.rule), !macros.kept(self.rule).is_empty());
        let (mut flags, mut arguments, mut is_captured) = (Vec::new(), Vec::new(), false);
        for (parameter, Element { symbol, .. }) in parameters.iter().zip(written) {
            if parameter.is_kept {
                arguments.push(self.nested(symbol)?);
                let handed_in =
                    Vec::from_iter(symbol.all().iter().filter_map(|it| {
                        self.rule.parameters.iter().position(|&own| it.name() == Some(own))
                    }));
                let theirs = |flag: &String| {
                    parameters
                        .iter()
                        .zip(written)
                        .any(|(it, argument)| it.flags.contains(flag) && argument.symbol.name().is_none())
                };
                is_captured |= handed_in
                    .iter()
                    .any(|&at| macros.parameters[self.rule.name][at].flags.iter().any(theirs));
            }
            match symbol {
                Symbol::Name(given) if self.rule.parameters.contains(given) => {}
                Symbol::Quoted(text) => {
                    let text = rust::unquoted(text).unwrap_or_default();
                    let settings =
                        parameter.flags.iter().map(|flag| (flag.clone(), macros.holds(flag, &text)));
                    flags.extend(settings.filter(|(flag, is_on)| {
                        *is_on || self.nesting > 0 || hands_on_all || own.contains(flag)
                    }));
                }
                _ if parameter.flags.is_empty() => {}
                _ => {
                    return Err(source
                        .error(name, "an argument that a condition tests must be a string")
                        .into());
                }
            }
        }
        if is_captured {
            let error = source.error(
                name,
                "this sets a condition that one of its arguments tests too, which one flag cannot say",
            );
            return Err(error.help("give that argument a macro whose parameter has another name").into());
        }
        let name = level.unwrap_or_else(|| names[name].clone());
        Ok(if flags.is_empty() && arguments.is_empty() {
            draft::Symbol::Name(name)
        } else {
            draft::Symbol::Application { name, flags, arguments }
        })
    }

    /// A group has no action, so one with a location gets a rule.
    fn helper(&mut self, elements: &[Element<'a>]) -> Result<draft::Symbol> {
        let value_type = self.grammar.type_of_sequence(elements, self.rule).unwrap_or_default();
        let alternative = self.sequence(elements, None, &value_type)?;
        let at = *self.helpers.entry(alternative.to_string()).or_insert(self.made.len());
        if at == self.made.len() {
            let inside =
                symbols(elements).iter().find_map(|it| it.name()).map_or("place".to_owned(), snake_case);
            let name = self.names.fresh(&format!("located_{inside}"));
            let mut rule = self.empty_rule(&name, &value_type);
            rule.flags.retain(|_| symbols(elements).iter().any(|it| matches!(it, Symbol::Macro(..))));
            self.made.push(Rule {
                is_inline: rule.flags.is_empty(),
                alternatives: vec![alternative],
                ..rule
            });
        }
        Ok(self.with_own_parameters(&self.made[at].name))
    }
}
