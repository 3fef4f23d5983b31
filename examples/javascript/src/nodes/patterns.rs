//! Patterns, and the expressions that turn out to be patterns: the specification's cover grammars.
//!
//! These functions recur once for each bracket, so the parser's limit on nesting bounds their stack.

use super::List;
use crate::Context;
use crate::ast::{
    ArrayPattern, AssignmentOperator, DefaultPattern, Expr, Expression, ExpressionKind as Kind, Identifier,
    Key, ObjectPattern, Pattern, PatternProperty, Property, RestPattern, Span,
};

impl<'a> Context<'a> {
    pub(crate) fn object_pattern(
        &self,
        at: impl Into<Span>,
        properties: &'a [PatternProperty<'a>],
        rest: Option<Pattern<'a>>,
    ) -> Pattern<'a> {
        Pattern::Object(self.alloc(ObjectPattern { span: at.into(), properties, rest }))
    }

    pub(crate) fn array_pattern(
        &self,
        at: impl Into<Span>,
        elements: &'a [Option<Pattern<'a>>],
    ) -> Pattern<'a> {
        Pattern::Array(self.alloc(ArrayPattern { span: at.into(), elements }))
    }

    pub(crate) fn rest(&self, at: impl Into<Span>, target: Pattern<'a>) -> Pattern<'a> {
        Pattern::Rest(self.alloc(RestPattern { span: at.into(), target }))
    }

    #[inline]
    pub(crate) fn with_default(&self, target: Pattern<'a>, value: Option<Expr<'a>>) -> Pattern<'a> {
        value.map_or(target, |value| {
            Pattern::Default(self.alloc(DefaultPattern { span: target.span().to(value.span), target, value }))
        })
    }

    pub(crate) fn shorthand(
        &self,
        name: &'a Identifier<'a>,
        target: Pattern<'a>,
        default: Option<Expr<'a>>,
    ) -> PatternProperty<'a> {
        let value = self.with_default(target, default);
        PatternProperty { span: value.span(), key: Key::Name(name), value, shorthand: true }
    }

    #[inline]
    pub(super) fn check_simple_target(&mut self, target: Expr<'a>) {
        let inner = target.without_parentheses();
        match inner.kind {
            Kind::Identifier(name) => self.note_assigned(inner.span, name),
            Kind::Member { .. } | Kind::Error => {}
            _ => self.error(target.span, "this cannot be assigned to"),
        }
    }

    /// What stands before `=`, `in` or `of`.
    pub(super) fn assignment_target(&mut self, target: Expr<'a>) -> Pattern<'a> {
        match target.kind {
            Kind::Array(elements) => {
                let is_last = |at: usize| at + 1 == elements.len();
                let elements = self.arena.alloc_slice_fill_with(elements.len(), |at| {
                    elements[at].map(|element| self.assignment_element(element, is_last(at)))
                });
                self.array_pattern(target.span, elements)
            }
            Kind::Object(properties) => self.object_assignment(target.span, properties),
            _ => {
                self.check_simple_target(target);
                Pattern::Target(target)
            }
        }
    }

    /// A target, which may have a default value or be a rest element.
    pub(super) fn assignment_element(&mut self, element: Expr<'a>, is_last: bool) -> Pattern<'a> {
        match element.kind {
            Kind::Assignment(target, AssignmentOperator::Plain, value) => {
                self.with_default(target, Some(value))
            }
            Kind::Spread(target) => {
                if !is_last || self.pending.commas_after_spread.binary_search(&element.span.end).is_ok() {
                    self.error(element.span, "nothing can follow a rest element, not even a comma");
                }
                let target = self.assignment_target(target);
                self.rest(element.span, target)
            }
            _ => self.assignment_target(element),
        }
    }

    fn object_assignment(&mut self, span: Span, properties: &'a [&'a Property<'a>]) -> Pattern<'a> {
        self.pending.only_in_patterns.remove(&span.end);
        let (mut converted, mut rest) = (List::with_capacity_in(properties.len(), self.arena), None);
        for (at, property) in properties.iter().enumerate() {
            match **property {
                Property::Shorthand(target, default) => {
                    let Kind::Identifier(name) = target.kind else { continue };
                    let name = self.alloc(Identifier { span: target.span, name });
                    let target = self.assignment_target(target);
                    converted.push(self.shorthand(name, target, default));
                }
                Property::Value { span, key, value } => {
                    let value = self.assignment_element(value, false);
                    converted.push(PatternProperty { span, key, value, shorthand: false });
                }
                Property::Method(method) => self.error(method.span, "a pattern cannot have a method"),
                Property::Spread(spread) => {
                    if let Kind::Spread(Expression { span, kind: Kind::Array(_) | Kind::Object(_) }) =
                        spread.kind
                    {
                        self.error(*span, "the rest of an object cannot be a pattern");
                    }
                    rest = Some(self.assignment_element(spread, at + 1 == properties.len()));
                }
            }
        }
        self.object_pattern(span, converted.into_bump_slice(), rest)
    }

    /// The pattern of an assignment, as the parameter of an arrow.
    pub(super) fn parameter(&mut self, pattern: Pattern<'a>) -> Pattern<'a> {
        match pattern {
            Pattern::Target(&Expression { span, kind: Kind::Identifier(name) }) => {
                Pattern::Binding(self.alloc(Identifier { span, name }))
            }
            Pattern::Binding(_) | Pattern::Target(Expression { kind: Kind::Error, .. }) => pattern,
            Pattern::Target(target) => {
                // This is nearer the truth than that it cannot be assigned to.
                self.errors.pop_if(|error| error.span() == target.span.range());
                self.error(target.span, "a parameter must be a name or a pattern");
                pattern
            }
            Pattern::Object(&ObjectPattern { span, properties, rest }) => {
                let arena = self.arena;
                let bound =
                    |old: &PatternProperty<'a>| PatternProperty { value: self.parameter(old.value), ..*old };
                let properties = arena.alloc_slice_fill_iter(properties.iter().map(bound));
                let rest = rest.map(|rest| self.parameter(rest));
                self.object_pattern(span, properties, rest)
            }
            Pattern::Array(&ArrayPattern { span, elements }) => {
                let elements = self.arena.alloc_slice_fill_with(elements.len(), |at| {
                    elements[at].map(|element| self.parameter(element))
                });
                self.array_pattern(span, elements)
            }
            Pattern::Default(&DefaultPattern { target, value, .. }) => {
                let target = self.parameter(target);
                self.with_default(target, Some(value))
            }
            Pattern::Rest(&RestPattern { span, target }) => {
                let target = self.parameter(target);
                self.rest(span, target)
            }
        }
    }

    /// Leaves the names that the patterns bind in `bound_names`, and gives one that they bind twice.
    pub(super) fn repeated_name(&mut self, patterns: impl IntoIterator<Item = Pattern<'a>>) -> Option<Span> {
        self.bound_names.clear();
        patterns.into_iter().for_each(|pattern| add_bound_names(pattern, &mut self.bound_names));
        self.bound_names.sort_unstable_by_key(|it| (it.name.len(), it.name, it.span));
        self.bound_names.windows(2).find(|pair| pair[0].name == pair[1].name).map(|pair| pair[1].span)
    }

    pub(crate) fn check_unique_names(&mut self, patterns: impl IntoIterator<Item = Pattern<'a>>) {
        if let Some(at) = self.repeated_name(patterns) {
            self.error(at, "this name is bound twice");
        }
    }
}

fn add_bound_names<'a>(pattern: Pattern<'a>, names: &mut Vec<&'a Identifier<'a>>) {
    match pattern {
        Pattern::Binding(name) => names.push(name),
        Pattern::Target(_) => {}
        Pattern::Object(object) => {
            let parts = object.properties.iter().map(|property| property.value).chain(object.rest);
            parts.for_each(|part| add_bound_names(part, names));
        }
        Pattern::Array(array) => {
            array.elements.iter().flatten().for_each(|&part| add_bound_names(part, names))
        }
        Pattern::Default(DefaultPattern { target, .. }) | Pattern::Rest(RestPattern { target, .. }) => {
            add_bound_names(*target, names);
        }
    }
}
