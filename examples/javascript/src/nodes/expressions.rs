//! Expressions, but for literals, functions and classes.

use super::At;
use crate::Context;
use crate::ast::{
    AssignmentOperator, BinaryOperator, Expr, Expression, ExpressionKind as Kind, Identifier, Key,
    LogicalOperator, Pattern, Property, Span, Template, UnaryOperator, UpdateOperator,
};
use crate::pending::Use;

/// A step of an optional chain.
#[derive(Clone, Copy)]
pub(crate) enum Link<'a> {
    Member(Key<'a>),
    Call(&'a [Expr<'a>]),
    Template(&'a Template<'a>),
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn expression(&self, at: impl Into<Span>, kind: Kind<'a>) -> Expr<'a> {
        self.alloc(Expression { span: at.into(), kind })
    }

    pub(crate) fn parenthesized(&self, at: At, first: Expr<'a>, others: &[Expr<'a>]) -> Expr<'a> {
        self.expression(at, Kind::Parenthesized(self.sequence(first, others)))
    }

    pub(crate) fn sequence(&self, first: Expr<'a>, others: &[Expr<'a>]) -> Expr<'a> {
        let Some(&last) = others.last() else { return first };

        self.expression(first.span.to(last.span), Kind::Sequence(self.joined(&[first], others)))
    }

    /// An empty last element only means that a comma, or nothing, stands before the `]`.
    pub(crate) fn array(&mut self, at: At, mut elements: &'a [Option<Expr<'a>>]) -> Expr<'a> {
        if let [others @ .., None] = elements {
            elements = others;
            if let Some(&Some(last)) = elements.last() {
                self.trailing_comma(last);
            }
        }
        self.expression(at, Kind::Array(elements))
    }

    pub(crate) fn object(&mut self, at: At, properties: &'a [&'a Property<'a>], has_comma: bool) -> Expr<'a> {
        let (span, mut has_prototype) = (Span::from(at), false);
        let fault = properties.iter().find_map(|property| match **property {
            Property::Shorthand(name, Some(_)) => {
                Some((name.span, "only a pattern can have a default value"))
            }
            Property::Value { key, .. }
                if key.is("__proto__") && std::mem::replace(&mut has_prototype, true) =>
            {
                Some((key.span(), "an object cannot set `__proto__` twice"))
            }
            _ => None,
        });
        if let Some(fault) = fault {
            self.pending.only_in_patterns.insert(span.end, fault);
        }
        if has_comma && let Some(Property::Spread(last)) = properties.last() {
            self.trailing_comma(last);
        }
        self.expression(span, Kind::Object(properties))
    }

    pub(crate) fn trailing_comma(&mut self, last: Expr<'a>) {
        if let Kind::Spread(_) = last.kind {
            self.pending.commas_after_spread.push(last.span.end);
        }
    }

    #[inline]
    pub(crate) fn member(&self, at: At, object: Expr<'a>, property: Key<'a>) -> Expr<'a> {
        self.expression(at, Kind::Member { object, property, optional: false })
    }

    #[inline]
    pub(crate) fn call(&self, at: At, callee: Expr<'a>, arguments: &'a [Expr<'a>]) -> Expr<'a> {
        self.expression(at, Kind::Call { callee, arguments, optional: false })
    }

    pub(crate) fn super_member(&mut self, at: At, keyword: At, property: Key<'a>) -> Expr<'a> {
        self.pending.uses.push(keyword.clone(), Use::SuperProperty);
        self.member(at, self.expression(keyword, Kind::Super), property)
    }

    pub(crate) fn super_call(&mut self, at: At, keyword: At, arguments: &'a [Expr<'a>]) -> Expr<'a> {
        self.pending.uses.push(keyword.clone(), Use::SuperCall);
        self.call(at, self.expression(keyword, Kind::Super), arguments)
    }

    pub(crate) fn new_target(&mut self, at: At) -> Expr<'a> {
        self.pending.uses.push(at.clone(), Use::NewTarget);
        self.expression(at, Kind::NewTarget)
    }

    pub(crate) fn import_meta(&mut self, at: At) -> Expr<'a> {
        if self.is_script() {
            self.error(at.clone(), "`import.meta` must be inside a module");
        }
        self.expression(at, Kind::ImportMeta)
    }

    pub(crate) fn link(&mut self, at: At, object: Expr<'a>, link: Link<'a>, optional: bool) -> Expr<'a> {
        if matches!(object.kind, Kind::New { callee, .. } if callee.span.end == object.span.end) {
            self.error(at.clone(), "`new` cannot be applied to an optional chain");
        }
        let kind = match link {
            Link::Member(property) => Kind::Member { object, property, optional },
            Link::Call(arguments) => Kind::Call { callee: object, arguments, optional },
            Link::Template(template) => {
                self.error(template.span, "an optional chain cannot be the tag of a template");
                Kind::TaggedTemplate(object, template)
            }
        };
        self.expression(at, kind)
    }

    pub(crate) fn update(
        &mut self,
        at: At,
        operator: UpdateOperator,
        prefix: bool,
        target: Expr<'a>,
    ) -> Expr<'a> {
        self.check_simple_target(target);
        self.expression(at, Kind::Update { operator, prefix, target })
    }

    pub(crate) fn delete(&mut self, at: At, operand: Expr<'a>) -> Expr<'a> {
        match operand.without_parentheses().kind {
            Kind::Identifier(_) => {
                self.pending.sloppy.push(at.clone(), "strict code cannot delete a variable")
            }
            Kind::Member { property: Key::Private(_), .. }
            | Kind::Chain(Expression { kind: Kind::Member { property: Key::Private(_), .. }, .. }) => {
                self.error(at.clone(), "a private member cannot be deleted");
            }
            _ => {}
        }
        self.expression(at, Kind::Unary(UnaryOperator::Delete, operand))
    }

    /// A `yield` or an `await`.
    pub(crate) fn suspension(&mut self, at: At, kind: Kind<'a>) -> Expr<'a> {
        self.pending.suspensions.push(at.clone(), ());
        self.expression(at, kind)
    }

    pub(crate) fn exponentiation(&mut self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        if let Kind::Unary(..) | Kind::Await(_) = left.kind {
            self.error(left.span, "a unary operation needs parentheses before `**`");
        }
        self.binary(left, BinaryOperator::Power, right)
    }

    #[inline]
    pub(crate) fn binary(&mut self, left: Expr<'a>, operator: BinaryOperator, right: Expr<'a>) -> Expr<'a> {
        use BinaryOperator::{BitAnd, BitOr, BitXor, Equal, NotEqual, StrictEqual, StrictNotEqual};
        if !matches!(operator, Equal | NotEqual | StrictEqual | StrictNotEqual | BitAnd | BitXor | BitOr) {
            self.check_tight_operand(right);
        }
        self.expression(left.span.to(right.span), Kind::Binary(left, operator, right))
    }

    pub(crate) fn private_in(&mut self, name: &'a Identifier<'a>, right: Expr<'a>) -> Expr<'a> {
        self.check_tight_operand(right);
        self.expression(name.span.to(right.span), Kind::PrivateIn(name, right))
    }

    /// Precedence lets `#name in` start any operand, as it does a prefix operator.
    #[inline]
    fn check_tight_operand(&mut self, operand: Expr<'a>) {
        if let Kind::PrivateIn(name, _) = operand.kind {
            self.error(name.span, "a private name must be the whole left side of `in`");
        }
    }

    #[inline]
    pub(crate) fn logical(&self, left: Expr<'a>, operator: LogicalOperator, right: Expr<'a>) -> Expr<'a> {
        self.expression(left.span.to(right.span), Kind::Logical(left, operator, right))
    }

    pub(crate) fn coalesce(&mut self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        for operand in [left, right] {
            if let Kind::Logical(_, LogicalOperator::And | LogicalOperator::Or, _) = operand.kind {
                self.error(operand.span, "`&&` and `||` need parentheses next to `??`");
            }
        }
        self.logical(left, LogicalOperator::Coalesce, right)
    }

    #[inline]
    pub(crate) fn assignment(&mut self, target: Expr<'a>, value: Expr<'a>) -> Expr<'a> {
        let pattern = self.assignment_target(target);
        self.expression(
            target.span.to(value.span),
            Kind::Assignment(pattern, AssignmentOperator::Plain, value),
        )
    }

    pub(crate) fn compound_assignment(
        &mut self,
        target: Expr<'a>,
        operator: AssignmentOperator,
        value: Expr<'a>,
    ) -> Expr<'a> {
        self.check_simple_target(target);
        self.expression(
            target.span.to(value.span),
            Kind::Assignment(Pattern::Target(target), operator, value),
        )
    }
}
