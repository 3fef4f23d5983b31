//! The variables that no rule declares: for lists, soft keywords, and choices too many to write out.
//!
//! A list is left-recursive, so it needs no stack.

use syntagme_theory::grammar::Variable;
use syntagme_theory::specialize::Annotations;

use super::desugar::{Expanded, Expander, Sequence, Variant, shifted};
use super::{Origin, Production, Repetition, Term, Type, Value, VariableInfo};

impl Expander<'_> {
    /// The variable for `origin`, as the one way to write it.
    pub(super) fn helper(&mut self, origin: Origin, is_used: bool) -> Expanded<Variant> {
        Ok(Variant::new(vec![self.variable(origin, is_used)?.into()], Value::Symbol(0)))
    }

    pub(super) fn variable(&mut self, origin: Origin, is_used: bool) -> Expanded<Variable> {
        let key = (origin.clone(), is_used || self.always_valued.contains(&origin));
        let variable = match self.helpers.get(&key) {
            Some(&known) => known,
            None => {
                let variable = self.declare(&origin, key.1)?;
                self.helpers.insert(key.clone(), variable);
                self.define(variable, &origin, key.1)?;
                variable
            }
        };
        Ok(variable)
    }

    fn declare(&mut self, origin: &Origin, is_used: bool) -> Expanded<Variable> {
        let term = match origin.clone() {
            Origin::List { item, separator } => Term::Repetition(Box::new(Repetition {
                item,
                separator,
                at_least_one: true,
                may_trail: false,
            })),
            Origin::Choice(term) | Origin::Ahead(term) => term,
            Origin::Soft(token) => Term::Token(token),
            Origin::Rule => Term::Group(Vec::new()),
        };
        self.symbols.add(term.size(), self.place)?;
        let type_of = |term| self.program.type_of(term, self.vocabulary).unwrap_or(Type::Unit);
        let value_type = match origin {
            Origin::Soft(_) => Type::Lexeme,
            Origin::List { item, .. } if is_used && self.program.types.gathers => {
                Type::Gathering(Box::new(type_of(item)))
            }
            _ if is_used => type_of(&term),
            _ => Type::Unit,
        };
        self.expansion.variables.push(VariableInfo { place: self.place, value_type, origin: origin.clone() });
        Ok(self.expansion.grammar.add_variable(self.program.spell(&term, self.vocabulary)))
    }

    fn define(&mut self, left: Variable, origin: &Origin, is_used: bool) -> Expanded<()> {
        let place = self.place;
        let variants = match origin {
            Origin::List { item, separator } => self.list(left, item, separator.as_ref(), is_used)?,
            Origin::Choice(term) | Origin::Ahead(term) => self.variants(term, is_used)?,
            Origin::Soft(token) => {
                let tokens = std::iter::once(token).chain(&self.vocabulary.soft_keywords[token]);
                tokens.map(|&token| Variant::new(vec![token.into()], Value::Symbol(0))).collect()
            }
            Origin::Rule => Vec::new(),
        };
        for Variant { symbols, marks, value } in variants {
            // A keyword stays a keyword wherever the token after it allows that.
            let is_keyword = matches!(origin, Origin::Soft(token) if symbols != [(*token).into()]);
            let level = self.level_of(&symbols).filter(|_| !is_keyword);
            let value = if is_used { value } else { Value::Unit };
            self.add(
                left,
                symbols,
                Production { place, value, alternative: None, elements: Vec::new() },
                level,
                is_keyword,
            );
            self.expansion.annotations.push(Annotations { conditions: Vec::new(), marks });
        }
        Ok(())
    }

    fn list(
        &mut self,
        list: Variable,
        item: &Term,
        separator: Option<&Term>,
        is_used: bool,
    ) -> Expanded<Vec<Variant>> {
        let item = (item, is_used, self.place);
        let rest: Vec<_> =
            separator.map(|term| (term, false, self.place)).into_iter().chain([item]).collect();
        let mut variants = Vec::new();
        for (before, so_far, terms) in
            [(&[][..], Value::EmptyList, &[item][..]), (&[list.into()], Value::Symbol(0), &rest)]
        {
            for Sequence { symbols, marks, values, .. } in self.sequence(terms)? {
                let item = values.last().map_or(Value::Unit, |item| item.shifted(before.len()));
                variants.push(Variant {
                    symbols: [before, &symbols].concat(),
                    marks: shifted(&marks, before.len()),
                    value: Value::Push(Box::new([so_far.clone(), item])),
                });
            }
        }
        Ok(variants)
    }
}
