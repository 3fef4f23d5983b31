//! Expressions and patterns.

use std::cell::Cell;

use super::{Builder, Place};
use crate::ast::{
    Arg, Argument, Constant, Context, Expr, ExprKind, Keyword, Operator, Pattern, PatternKind, UnaryOperator,
};
use crate::invalid::{Invalid, Problem};

#[inline(always)]
fn load() -> Cell<Context> {
    Cell::new(Context::Load)
}

impl<'a> Builder<'a> {
    #[inline(always)]
    pub fn expr(&self, at: Place, kind: ExprKind<'a>) -> &'a Expr<'a> {
        self.alloc(Expr { span: self.span(at), kind })
    }

    #[inline(always)]
    pub fn name(&self, at: Place, id: &'a str) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Name { id, ctx: load() })
    }

    #[inline(always)]
    pub fn constant(&self, at: Place, value: Constant<'a>) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Constant(value))
    }

    #[inline(always)]
    pub fn attribute(&self, at: Place, value: &'a Expr<'a>, attr: &'a str) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Attribute { value, attr, ctx: load() })
    }

    pub fn subscript(&self, at: Place, value: &'a Expr<'a>, slice: &'a Expr<'a>) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Subscript { value, slice, ctx: load() })
    }

    pub fn starred(&self, at: Place, value: &'a Expr<'a>) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Starred { value, ctx: load() })
    }

    pub fn tuple(&self, at: Place, elts: &'a [&'a Expr<'a>]) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Tuple { elts, ctx: load() })
    }

    /// A tuple of what are targets already.
    pub fn target_tuple(&self, at: Place, elts: &'a [&'a Expr<'a>]) -> &'a Expr<'a> {
        self.expr(at, ExprKind::Tuple { elts, ctx: Cell::new(Context::Store) })
    }

    pub fn list_display(&self, at: Place, elts: &'a [&'a Expr<'a>]) -> &'a Expr<'a> {
        self.expr(at, ExprKind::List { elts, ctx: load() })
    }

    pub fn unary(&self, at: Place, op: UnaryOperator, operand: &'a Expr<'a>) -> &'a Expr<'a> {
        self.expr(at, ExprKind::UnaryOp { op, operand })
    }

    pub fn binary(&self, at: Place, left: &'a Expr<'a>, op: Operator, right: &'a Expr<'a>) -> &'a Expr<'a> {
        self.expr(at, ExprKind::BinOp { left, op, right })
    }

    pub fn named(
        &self,
        at: Place,
        target: &'a Expr<'a>,
        value: &'a Expr<'a>,
    ) -> Result<&'a Expr<'a>, Invalid> {
        if !self.starts_with_bare_name(&at, target) && !matches!(target.kind, ExprKind::Error) {
            return Err(Invalid::new(target.span, Problem::NamedTarget));
        }
        Ok(self.expr(at, ExprKind::NamedExpr { target: target.as_target(Context::Store)?, value }))
    }

    /// Whether `first`, which the place starts with, is a name without parentheses.
    pub(super) fn starts_with_bare_name(&self, at: &Place, first: &Expr<'_>) -> bool {
        matches!(first.kind, ExprKind::Name { .. }) && first.span.start == self.span(at.clone()).start
    }

    pub fn keyword(&self, at: Place, arg: Option<&'a str>, value: &'a Expr<'a>) -> Argument<'a> {
        Argument::Keyword(self.alloc(Keyword { span: self.span(at), arg, value }))
    }

    pub fn arg(&self, at: Place, arg: &'a str, annotation: Option<&'a Expr<'a>>) -> &'a Arg<'a> {
        self.alloc(Arg { span: self.span(at), arg, annotation })
    }

    pub fn pattern(&self, at: Place, kind: PatternKind<'a>) -> &'a Pattern<'a> {
        self.alloc(Pattern { span: self.span(at), kind })
    }

    pub fn literal_pattern(&self, at: Place, value: &'a Expr<'a>) -> &'a Pattern<'a> {
        let kind = match value.kind {
            ExprKind::Constant(only @ (Constant::None | Constant::Bool(_))) => PatternKind::Singleton(only),
            _ => PatternKind::Value(value),
        };
        self.pattern(at, kind)
    }

    pub fn class_pattern(
        &self,
        at: Place,
        cls: &'a Expr<'a>,
        patterns: &'a [&'a Pattern<'a>],
        keywords: &'a [(&'a str, &'a Pattern<'a>)],
    ) -> Result<&'a Pattern<'a>, Invalid> {
        // Python takes a `_` after a positional pattern for one more.
        if let ([_, ..], [("_", _), ..]) = (patterns, keywords) {
            return Err(Invalid::new(self.span(at), Problem::Wildcard));
        }
        Ok(self.pattern(at, PatternKind::Class { cls: cls.as_pattern_name()?, patterns, keywords }))
    }

    /// A name that a pattern binds.
    pub fn capture(&self, at: Place, name: &'a str) -> Result<&'a str, Invalid> {
        if name == "_" { Err(Invalid::new(self.span(at), Problem::Wildcard)) } else { Ok(name) }
    }
}
