//! In a left-recursive rule of ANTLR, an earlier alternative binds tighter. This makes a precedence table of that.

use std::collections::{BTreeSet, HashSet};

use syntagme_compiler::analysis::{Checked, Engines};
use syntagme_theory::grammar::{Associativity, Move};

use super::load::Placed;
use super::parser::Parser;
use crate::gram::draft::names::camel_case;
use crate::gram::draft::sets::Sets;
use crate::gram::draft::{Alternative, Draft, Element, Level, Rule, Symbol};

/// An alternative that starts or ends with its own rule.
struct Operator {
    rule: usize,
    alternative: usize,
    has_left: bool,
    has_right: bool,
}

fn operators(rules: &[Rule]) -> Vec<Operator> {
    let mut all = Vec::new();
    for (at, rule) in rules.iter().enumerate() {
        let is_itself = |it: Option<&Element>| matches!(it, Some(Element { symbol: Symbol::Name(name), .. }) if *name == rule.name);
        let operator = |(alternative, Alternative { elements, .. }): (usize, &Alternative)| {
            let (has_left, has_right) = (is_itself(elements.first()), is_itself(elements.last()));
            (elements.len() > 1 && (has_left || has_right)).then_some(Operator {
                rule: at,
                alternative,
                has_left,
                has_right,
            })
        };
        let own = Vec::from_iter(rule.alternatives.iter().enumerate().filter_map(operator));
        // Without both, no operand lies between two operators.
        if own.iter().any(|it| it.has_left) && own.iter().any(|it| it.has_right) {
            all.extend(own);
        }
    }
    all
}

/// The rules of the draft are still those of `written`, one for one.
pub fn add_levels(parser: &mut Parser, written: &[Placed]) {
    let operators = operators(&parser.draft.rules);
    if operators.is_empty() {
        return;
    }
    // Each operator loses its left operand, so that what follows its rule is what follows it elsewhere.
    let mut rules = parser.draft.rules.clone();
    let probe = |at: usize| Symbol::Name(format!("<operator {at}>"));
    for (at, operator) in operators.iter().enumerate().filter(|(_, it)| it.has_left) {
        let alternative = &mut rules[operator.rule].alternatives[operator.alternative];
        let rest = Alternative::new(alternative.elements.split_off(1));
        alternative.elements = vec![Symbol::NOTHING.into(), probe(at).into()];
        rules.push(Rule::new(probe(at).to_string(), vec![rest]));
    }
    let sets = Sets::new(&rules);
    // Tightest first.
    let mut levels: Vec<Level> = Vec::new();
    let numbered = Vec::from_iter(operators.iter().enumerate());
    for own in numbered.chunk_by(|one, other| one.1.rule == other.1.rule) {
        let Placed { rule, source, .. } = &written[own[0].1.rule];
        let itself = Symbol::Name(parser.draft.rules[own[0].1.rule].name.clone());
        let (outside, mut next) = (sets.follow(&itself), 0);
        for (rank, &(at, operator)) in own.iter().enumerate() {
            let (as_written, tokens) = (&rule.alternatives[operator.alternative], sets.first(&probe(at)));
            let is_right = as_written.is_right || !operator.has_left;
            let associativity = if is_right { Associativity::Right } else { Associativity::Left };
            let level_of = |token: &Symbol| levels.iter().position(|level| level.members.contains(token));
            let taken = BTreeSet::from_iter(tokens.iter().filter_map(|token| level_of(token)));
            let fresh =
                Vec::from_iter(tokens.iter().filter(|token| level_of(token).is_none()).map(|&it| it.clone()));
            let shared =
                taken.first().copied().filter(|&it| it >= next && levels[it].associativity == associativity);
            if taken.len() > usize::from(shared.is_some()) {
                let message = "a token of this operator already has another level, which it keeps: trees may group otherwise";
                parser.warnings.push(source.warning(as_written.text, message));
            }
            let has_looser = own[rank + usize::from(!is_right)..].iter().any(|it| it.1.has_right);
            if let Some(token) = tokens.iter().find(|token| has_looser && outside.contains(token)) {
                let message = format!(
                    "{token} can also follow a whole `{}`, but after a looser operator it is always taken for this one",
                    rule.name
                );
                parser.warnings.push(source.warning(as_written.text, message));
            }
            let level = shared.unwrap_or(next);
            if shared.is_none() {
                levels.insert(level, Level { associativity, members: Vec::new() });
            }
            levels[level].members.extend(fresh);
            next = level + 1;
            let alternative = &parser.draft.rules[operator.rule].alternatives[operator.alternative];
            if operator.has_right && !has_level(alternative, &levels[level]) {
                let name = alternative
                    .node
                    .clone()
                    .unwrap_or_else(|| format!("{}{}", camel_case(rule.name), operator.alternative + 1));
                let name = Symbol::Name(parser.fresh(&name));
                levels[level].members.push(name.clone());
                parser.draft.rules[operator.rule].alternatives[operator.alternative].level = Some(name);
            }
        }
    }
    parser.draft.levels = levels.into_iter().rev().filter(|level| !level.members.is_empty()).collect();
}

/// Whether it is `e op e`, and takes the level from its tokens.
fn has_level(alternative: &Alternative, level: &Level) -> bool {
    let [_, Element { symbol, .. }, _] = &alternative.elements[..] else { return false };
    let is_member =
        |choice: &Vec<Element>| matches!(&choice[..], [only] if level.members.contains(&only.symbol));
    symbol.clone().into_choices().iter().all(is_member)
}

/// The names of the rules in which the table settles a choice that is not between operators.
///
/// A token has its level throughout a `.gram` file, and ANTLR would look ahead instead.
pub fn overreach(draft: &Draft, checked: &Checked, engines: &Engines) -> BTreeSet<String> {
    let operators: HashSet<_> =
        operators(&draft.rules).iter().map(|it| (&*draft.rules[it.rule].name, it.alternative)).collect();
    let (expansion, mut names) = (&checked.expansion, BTreeSet::new());
    for choice in engines.lr.choices().iter().filter(|choice| choice.kept.len() < choice.moves.len()) {
        for &candidate in &choice.moves {
            let Move::Reduce(rule) = candidate else { continue };
            let name = expansion.grammar.name(expansion.grammar.rule(rule).left);
            let is_operator = expansion.productions[rule.index()]
                .alternative
                .is_some_and(|at| operators.contains(&(name, at)));
            if !is_operator && expansion.preferences.rule_level(rule).is_some() {
                names.insert(name.to_owned());
            }
        }
    }
    names
}
