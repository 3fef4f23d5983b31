//! Compiles flags, look-aheads and `same_line` away, and carries the values over to the copies of each production.

use std::ops::Range;

use syntagme_theory::grammar::{RuleId, Variable};
use syntagme_theory::specialize::{Annotated, Flags, Marker, Origin};
use syntagme_theory::{Budget, OverBudget, lr};

use super::{Entry, Expansion, Production, Program, Value, Vocabulary};

/// How a specialised expansion relates to the one that was written.
#[derive(Clone, Debug)]
pub struct Copies {
    written: Expansion,
    variables: Vec<Variable>,
    rules: Vec<Origin>,
    markers: Vec<Marker>,
}

impl Expansion {
    pub fn has_annotations(&self) -> bool {
        self.annotations.iter().any(|it| !it.conditions.is_empty() || !it.marks.is_empty())
    }

    /// A plain expansion and its parser. The entries of look-aheads follow the program's.
    pub fn specialized(
        self,
        program: &Program,
        vocabulary: &Vocabulary,
        budget: &Budget,
    ) -> Result<(Self, lr::Parser), OverBudget> {
        let flags_of = |variable: usize| program.rules.get(variable).map_or(Flags::MAX, |rule| rule.flags);
        let annotated = Annotated {
            grammar: &self.grammar,
            preferences: &self.preferences,
            entries: &self.entries,
            may_end_early: &program.entries.iter().map(Entry::may_end_early).collect::<Vec<_>>(),
            annotations: &self.annotations,
            flags: &(0..self.variables.len()).map(flags_of).collect::<Vec<_>>(),
            implied: &vocabulary.implied().map(|(token, _)| token).collect::<Vec<_>>(),
        };
        let (plain, parser) = annotated.specialize(budget)?;

        let variables: Vec<_> =
            plain.variables.iter().map(|written| self.variables[written.index()].clone()).collect();
        let productions =
            plain.rules.iter().zip(plain.grammar.rules()).map(|(origin, rule)| match origin.rule {
                Some(written) => self.productions[written.index()].moved(&origin.positions, rule.right.len()),
                None => {
                    let position =
                        rule.right.iter().position(|symbol| symbol.variable().is_some()).unwrap_or(0);
                    let place = variables[rule.left.index()].place;
                    Production {
                        place,
                        value: Value::Symbol(position),
                        alternative: None,
                        elements: Vec::new(),
                    }
                }
            });
        let productions = productions.collect();
        let expansion = Self {
            grammar: plain.grammar,
            preferences: plain.preferences,
            entries: plain.entries,
            variables,
            productions,
            has_twin_lists: self.has_twin_lists,
            annotations: Vec::new(),
            stand_ins: Vec::new(),
            copies: Some(Box::new(Copies {
                written: self,
                variables: plain.variables,
                rules: plain.rules,
                markers: plain.markers,
            })),
        };
        Ok((expansion, parser))
    }

    /// The expansion before any copies were made.
    pub fn written(&self) -> &Self {
        self.copies.as_ref().map_or(self, |copies| &copies.written)
    }

    pub fn written_variable(&self, variable: Variable) -> Variable {
        self.copies.as_ref().map_or(variable, |copies| copies.variables[variable.index()])
    }

    /// `None` for a rule that only hands on the value of a copy.
    pub fn written_rule(&self, rule: RuleId) -> Option<RuleId> {
        self.copies.as_ref().map_or(Some(rule), |copies| copies.rules[rule.index()].rule)
    }

    /// Where a symbol of the written rule stands in its copy.
    pub fn position(&self, rule: RuleId, written: usize) -> usize {
        self.copies.as_ref().map_or(written, |copies| copies.rules[rule.index()].positions[written])
    }

    /// The terminals after the vocabulary's own, if it has been specialised.
    pub fn markers(&self) -> Option<&[Marker]> {
        Some(&self.copies.as_ref()?.markers)
    }
}

impl Production {
    /// The same, with its symbols at `positions` among `length`.
    fn moved(&self, positions: &[usize], length: usize) -> Self {
        let run = |symbols: &Range<usize>| match symbols.is_empty() {
            true => positions.get(symbols.start).map_or(length..length, |&next| next..next),
            false => positions[symbols.start]..positions[symbols.end - 1] + 1,
        };
        Self {
            value: self.value.moved(&|at| positions[at], &run),
            elements: self.elements.iter().map(run).collect(),
            ..*self
        }
    }
}
