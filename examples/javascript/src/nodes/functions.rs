//! Functions, arrows and methods.

use super::{At, List};
use crate::Context;
use crate::ast::{
    Arrow, ArrowBody, Body, Expr, Expression, ExpressionKind, Function, FunctionKind, Identifier, Key,
    Method, MethodKind, Pattern, Property, Span, StatementKind, Stmt,
};
use crate::context::LINE_TERMINATORS;
use crate::pending::Home;

/// The string that a statement is, if it could be a directive.
fn directive(statement: Stmt<'_>) -> Option<Span> {
    match statement.kind {
        StatementKind::Expression(&Expression { span, kind: ExpressionKind::String(_) }) => Some(span),
        _ => None,
    }
}

fn are_simple(parameters: &[Pattern<'_>]) -> bool {
    parameters.iter().all(|parameter| matches!(parameter, Pattern::Binding(_)))
}

impl<'a> Body<'a> {
    pub(crate) fn new(at: At, all: &'a [Stmt<'a>]) -> Self {
        let count = all.iter().take_while(|statement| directive(statement).is_some()).count();
        let (directives, statements) = all.split_at(count);
        Self { span: at.into(), directives, statements }
    }
}

impl<'a> Context<'a> {
    /// Where the body says `"use strict"`.
    pub(super) fn use_strict(&self, body: &Body<'a>) -> Option<Span> {
        let mut strings = body.directives.iter().filter_map(|statement| directive(statement));
        strings.find(|&span| matches!(self.text(span), "'use strict'" | "\"use strict\""))
    }

    pub(crate) fn parameters(&mut self, at: At, all: &'a [Pattern<'a>]) -> &'a [Pattern<'a>] {
        while let Some((at, ())) = self.pending.suspensions.pop_inside(at.clone().into()) {
            self.error(at, "a parameter cannot use `yield` or `await`");
        }
        all
    }

    fn close_directives(&mut self, span: Span, parameters: &[Pattern<'a>], body: &Body<'a>) {
        if let Some(at) = self.use_strict(body) {
            if !are_simple(parameters) {
                self.error(at, "a function cannot say `use strict` unless its parameters are plain names");
            }
            self.close_strict(span);
        }
    }

    pub(crate) fn function(
        &mut self,
        at: At,
        kind: FunctionKind,
        name: Option<&'a Identifier<'a>>,
        parameters: &'a [Pattern<'a>],
        body: &'a Body<'a>,
    ) -> &'a Function<'a> {
        let span = Span::from(at);
        if !are_simple(parameters) {
            self.check_unique_names(parameters.iter().copied());
        } else if let Some(at) = self.repeated_name(parameters.iter().copied()) {
            self.pending.sloppy.push(at, "strict code cannot have two parameters of one name");
        }
        self.close_directives(span, parameters, body);
        self.close_home(span, Home::Function);
        self.alloc(Function { span, kind, name, parameters, body })
    }

    /// `first` and `others` were read as expressions.
    pub(crate) fn arrow_parameters(
        &mut self,
        at: At,
        first: Option<Expr<'a>>,
        others: &[Expr<'a>],
        rest: Option<Pattern<'a>>,
    ) -> &'a [Pattern<'a>] {
        let count = usize::from(first.is_some()) + others.len();
        let mut all = List::with_capacity_in(count + usize::from(rest.is_some()), self.arena);
        for &expression in first.iter().chain(others) {
            let element = self.assignment_element(expression, all.len() + 1 == count);
            all.push(self.parameter(element));
        }
        all.extend(rest);
        self.parameters(at, all.into_bump_slice())
    }

    /// What was read as a call.
    pub(crate) fn async_arrow_head(
        &mut self,
        callee: Expr<'a>,
        at: At,
        arguments: &[Expr<'a>],
    ) -> &'a [Pattern<'a>] {
        let between = self.text(Span::from(callee.span.range().end..at.start));
        if self.text(callee.span) != "async" || between.contains(LINE_TERMINATORS) {
            self.error(
                callee.span,
                "only `async`, on the same line, can come before the parameters of an arrow",
            );
        }
        while let Some((at, ())) = self.pending.await_names.pop_inside(callee.span) {
            self.error(at, "`await` is reserved here");
        }
        self.arrow_parameters(at, None, arguments, None)
    }

    pub(crate) fn arrow(
        &mut self,
        at: At,
        is_async: bool,
        parameters: &'a [Pattern<'a>],
        body: ArrowBody<'a>,
    ) -> Expr<'a> {
        let span = Span::from(at);
        self.check_unique_names(parameters.iter().copied());
        match body {
            ArrowBody::Expression(value) => self.close_body(value.span),
            ArrowBody::Block(body) => {
                self.close_directives(span, parameters, body);
                self.close_body(body.span);
            }
        }
        self.expression(span, ExpressionKind::Arrow(self.alloc(Arrow { is_async, parameters, body })))
    }

    /// The object or the class completes it.
    pub(crate) fn method(
        &mut self,
        at: At,
        kind: MethodKind,
        key: Key<'a>,
        function_kind: FunctionKind,
        (span, parameters, body): (Span, &'a [Pattern<'a>], &'a Body<'a>),
    ) -> &'a mut Method<'a> {
        match (kind, parameters) {
            (MethodKind::Get, [_, ..]) => self.error(span, "a getter takes no parameter"),
            (MethodKind::Set, [] | [Pattern::Rest(_)] | [_, _, ..]) => {
                self.error(span, "a setter takes one parameter")
            }
            _ => self.check_unique_names(parameters.iter().copied()),
        }
        self.close_directives(span, parameters, body);
        let function = Function { span, kind: function_kind, name: None, parameters, body };
        self.arena.alloc(Method { span: at.into(), kind, is_static: false, key, function })
    }

    pub(crate) fn object_method(&mut self, method: &'a Method<'a>) -> &'a Property<'a> {
        if let Key::Private(name) = method.key {
            self.error(name.span, "only a class can have a private method");
        }
        self.close_home(method.function.span, Home::Method);
        self.alloc(Property::Method(method))
    }
}
