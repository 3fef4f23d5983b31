//! Rational expressions on terms, and their automata.

use std::collections::HashSet;
use std::fmt;

use super::{Name, RankedAlphabet, TreeAutomaton, TreeError};
use crate::Budget;

/// A set of terms, built from symbols by union, and by product and star at a variable.
///
/// Keep it within [`MAX_NESTING`](super::MAX_NESTING) levels.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TreeExpression {
    /// `f(A, B)`: a symbol above one term of each set.
    Apply(String, Vec<TreeExpression>),
    /// `A | B`, or `∅` if there is no member.
    Union(Vec<TreeExpression>),
    /// `A .x B`: see [`TreeAutomaton::concatenation`].
    Product(Box<TreeExpression>, String, Box<TreeExpression>),
    /// `A*x`: see [`TreeAutomaton::star`].
    Star(Box<TreeExpression>, String),
}

impl TreeExpression {
    /// An automaton for the set, over the symbols of `declared` and those of the expression.
    /// A variable that is left in no term is not one of them.
    pub fn automaton(
        &self,
        declared: &RankedAlphabet,
        budget: &mut Budget,
    ) -> Result<TreeAutomaton, TreeError> {
        let mut variables = HashSet::new();
        let built =
            self.build(&mut variables, budget)?.without_empty_rules(budget)?.trimmed().widened(declared)?;
        let used: HashSet<_> = built.transitions.iter().map(|way| way.label).collect();
        let alphabet = built.alphabet.sorted(|label| {
            let name = built.alphabet.name(label);
            used.contains(&label) || !variables.contains(name) || declared.find(name).is_some()
        });
        Ok(built.over(alphabet).renamed())
    }

    fn build<'a>(
        &'a self,
        variables: &mut HashSet<&'a str>,
        budget: &mut Budget,
    ) -> Result<TreeAutomaton, TreeError> {
        let parts = self.operands().into_iter().map(|operand| operand.build(variables, budget));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        let result = match self {
            Self::Apply(name, _) => side_by_side(Some(name), &parts)?,
            Self::Union(_) => side_by_side(None, &parts)?,
            Self::Product(_, variable, _) => parts[0].concatenation(variable, &parts[1])?,
            Self::Star(_, variable) => parts[0].star(variable)?,
        };
        if let Self::Product(_, variable, _) | Self::Star(_, variable) = self {
            variables.insert(variable);
        }
        budget.spend(4 * result.state_count() + result.transitions.len())?;
        Ok(result.renamed())
    }

    pub(super) fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Apply(_, operands) | Self::Union(operands) => operands.iter().collect(),
            Self::Product(outer, _, inner) => vec![outer, inner],
            Self::Star(repeated, _) => vec![repeated],
        }
    }

    /// Writes the expression, in brackets if it binds less tightly than `context`.
    fn write(&self, context: u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tightness = match self {
            Self::Union(members) if members.len() > 1 => 0,
            Self::Product(..) => 1,
            _ => 2,
        };
        let list = |members: &[Self], separator, context, f: &mut fmt::Formatter<'_>| {
            members.iter().enumerate().try_for_each(|(at, member)| {
                f.write_str(if at > 0 { separator } else { "" })?;
                member.write(context, f)
            })
        };
        f.write_str(if tightness < context { "(" } else { "" })?;
        match self {
            Self::Apply(name, children) if children.is_empty() => write!(f, "{}", Name(name))?,
            Self::Apply(name, children) => {
                write!(f, "{}(", Name(name))?;
                list(children, ", ", 0, f)?;
                f.write_str(")")?;
            }
            Self::Union(members) if members.is_empty() => f.write_str("∅")?,
            Self::Union(members) => list(members, " | ", if members.len() > 1 { 1 } else { context }, f)?,
            Self::Product(outer, variable, inner) => {
                outer.write(1, f)?;
                write!(f, " .{} ", Name(variable))?;
                inner.write(2, f)?;
            }
            Self::Star(repeated, variable) => {
                repeated.write(2, f)?;
                write!(f, "*{}", Name(variable))?;
            }
        }
        f.write_str(if tightness < context { ")" } else { "" })
    }
}

/// The automata of the operands under a symbol, or with no symbol their union.
fn side_by_side(symbol: Option<&str>, parts: &[TreeAutomaton]) -> Result<TreeAutomaton, TreeError> {
    let mut alphabet = RankedAlphabet::new();
    let label = symbol.map(|name| alphabet.add(name, parts.len())).transpose()?;
    for part in parts {
        alphabet.include(&part.alphabet)?;
    }
    let mut result = TreeAutomaton::new(alphabet);
    let mut roots = Vec::new();
    for part in parts {
        let states = result.embed(part, None);
        // Every construction here leaves exactly one accepting state.
        roots.extend(part.accepting_states().map(|state| states[state.index()]));
    }
    let root = result.add_numbered_state();
    result.set_accepting(root);
    match label {
        Some(label) => result.add_transition(label, roots, root),
        None => roots.into_iter().for_each(|member| result.add_empty_rule(member, root)),
    }
    Ok(result)
}

impl fmt::Display for TreeExpression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(0, f)
    }
}
