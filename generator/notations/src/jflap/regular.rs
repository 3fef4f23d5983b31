//! JFLAP's finite automata and regular expressions.

use std::collections::BTreeSet;

use syntagme_theory::regular::{Automaton, Expression, Nfa};

use super::{Jflap, Transition};
use crate::common::{Result, Source};
use crate::re::ExpressionFile;

/// How deep the parentheses of an expression may nest.
const DEEPEST: usize = 200;

/// A label of several letters reads them in turn, as in JFLAP, through states that are added here.
pub fn automaton(jflap: &Jflap, source: &Source) -> Result<Automaton> {
    let letters = alphabet(jflap, jflap.transitions.iter().flat_map(|transition| &transition.read));
    let mut nfa = Nfa::new(letters.len());
    let mut names: Vec<String> = jflap.states.iter().map(|state| state.name.clone()).collect();
    for state in &jflap.states {
        let number = nfa.add_state();
        nfa.set_label(number, state.is_final.then_some(0));
    }
    nfa.add_start(jflap.initial_state(source)?);
    for Transition { from, to, read, .. } in &jflap.transitions {
        let mut read = read.iter().map(|letter| letters.partition_point(|known| known < letter));
        let (last, mut at) = (read.next_back(), *from);
        for (count, letter) in (1..).zip(read) {
            let next = nfa.add_state();
            names.push(format!("{}.{count}", names[*from]));
            nfa.add_move(at, letter, next);
            at = next;
        }
        nfa.add(at, last, *to);
    }
    Ok(Automaton::new(letters, nfa).with_state_names(names))
}

/// An open parenthesis, or the whole expression.
#[derive(Default)]
struct Group {
    choices: Vec<Expression>,
    factors: Vec<Expression>,
}

/// `+` is a union and `!` the empty word. As in JFLAP, no operand may be left out.
pub fn expression(jflap: &Jflap, source: &Source) -> Result<ExpressionFile> {
    let constant = |symbol: &str| match symbol {
        "!" | "λ" | "ε" => Some(Expression::EPSILON),
        "ø" | "∅" => Some(Expression::NOTHING),
        _ => None,
    };
    let is_letter =
        |symbol: &&String| constant(symbol).is_none() && !["(", ")", "+", "*"].contains(&symbol.as_str());
    let letters = alphabet(jflap, jflap.expression.iter().filter(is_letter));
    let error = |message: &str| jflap.error(source, message);
    let end_choice = |group: &mut Group| {
        let lacking =
            error("this expression lacks an operand").help("in JFLAP, `+` is a union and `!` the empty word");
        let factors = Some(std::mem::take(&mut group.factors)).filter(|factors| !factors.is_empty());
        factors.map(|factors| group.choices.push(joined(factors, Expression::Sequence))).ok_or(lacking)
    };
    let (mut group, mut outer) = (Group::default(), Vec::new());
    for symbol in &jflap.expression {
        match symbol.as_str() {
            "(" if outer.len() == DEEPEST => {
                return Err(error(&format!("parentheses nest more than {DEEPEST} deep")).into());
            }
            "(" => outer.push(std::mem::take(&mut group)),
            ")" => {
                let around = outer.pop().ok_or_else(|| error("a `)` closes nothing"))?;
                end_choice(&mut group)?;
                let inner = std::mem::replace(&mut group, around);
                group.factors.push(joined(inner.choices, Expression::Choice));
            }
            "+" => end_choice(&mut group)?,
            "*" => {
                let starred = match group.factors.pop().ok_or_else(|| error("a `*` follows nothing"))? {
                    starred @ Expression::Repeat { .. } => starred,
                    plain => plain.repeat(0, None),
                };
                group.factors.push(starred);
            }
            _ => {
                let letter = || Expression::Letters(vec![letters.partition_point(|known| known < symbol)]);
                group.factors.push(constant(symbol).unwrap_or_else(letter));
            }
        }
    }
    if !outer.is_empty() {
        return Err(error("a `(` is never closed").into());
    }
    end_choice(&mut group)?;
    Ok(ExpressionFile { letters, expression: joined(group.choices, Expression::Choice) })
}

fn joined(mut parts: Vec<Expression>, join: fn(Vec<Expression>) -> Expression) -> Expression {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

/// The letters that are declared or used, sorted.
fn alphabet<'a>(jflap: &'a Jflap, used: impl Iterator<Item = &'a String>) -> Vec<String> {
    used.chain(&jflap.letters).collect::<BTreeSet<_>>().into_iter().cloned().collect()
}
