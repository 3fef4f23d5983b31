//! Classes and their members.

use super::{At, List};
use crate::Context;
use crate::ast::{
    Block, Class, ClassElement, Expr, Field, FunctionKind, Identifier, Key, Method, MethodKind, Span, Stmt,
};
use crate::pending::Home;

impl<'a> Context<'a> {
    pub(crate) fn class(
        &mut self,
        at: At,
        name: Option<&'a Identifier<'a>>,
        parent: Option<Expr<'a>>,
        body_at: At,
        body: &'a [ClassElement<'a>],
    ) -> &'a Class<'a> {
        let (span, body_span) = (Span::from(at), Span::from(body_at));
        let constructors = body.iter().filter_map(|element| match element {
            ClassElement::Method(method) if method.kind == MethodKind::Constructor => Some(method.span),
            _ => None,
        });
        constructors.skip(1).for_each(|at| self.error(at, "a class can have only one constructor"));
        while let Some((at, ())) = self.pending.super_calls.pop_inside(body_span) {
            if parent.is_none() {
                self.error(at, "`super()` needs a class that extends another");
            }
        }
        self.close_strict(span);
        self.alloc(Class { span, name, parent, body_span, body })
    }

    /// Without the stray semicolons.
    pub(crate) fn members(&self, elements: &[Option<ClassElement<'a>>]) -> &'a [ClassElement<'a>] {
        let mut members = List::with_capacity_in(elements.len(), self.arena);
        members.extend(elements.iter().flatten());
        members.into_bump_slice()
    }

    pub(crate) fn class_method(
        &mut self,
        at: At,
        is_static: bool,
        method: &'a mut Method<'a>,
    ) -> ClassElement<'a> {
        (method.span, method.is_static) = (at.into(), is_static);
        self.check_member_name(method.key, is_static);
        let is_constructor = !is_static && method.key.is("constructor");
        if is_constructor {
            if (method.kind, method.function.kind) != (MethodKind::Method, FunctionKind::Plain) {
                self.error(method.key.span(), "a constructor cannot be an accessor, a generator or async");
            }
            method.kind = MethodKind::Constructor;
        }
        self.close_home(method.function.span, if is_constructor { Home::Constructor } else { Home::Method });
        ClassElement::Method(method)
    }

    pub(crate) fn field(
        &mut self,
        at: At,
        is_static: bool,
        key: Key<'a>,
        value: Option<Expr<'a>>,
    ) -> ClassElement<'a> {
        self.check_member_name(key, is_static);
        if key.is("constructor") {
            self.error(key.span(), "a field cannot be named `constructor`");
        }
        if let Some(value) = value {
            self.close_home(value.span, Home::Initializer);
        }
        ClassElement::Field(self.alloc(Field { span: at.into(), is_static, key, value }))
    }

    pub(crate) fn static_block(&mut self, at: At, body: &'a [Stmt<'a>]) -> ClassElement<'a> {
        let span = Span::from(at);
        while let Some((at, ())) = self.pending.suspensions.pop_inside(span) {
            self.error(at, "a static block cannot use `await`");
        }
        self.close_home(span, Home::Initializer);
        ClassElement::StaticBlock(self.alloc(Block { span, body }))
    }

    fn check_member_name(&mut self, key: Key<'a>, is_static: bool) {
        if let Key::Private(Identifier { name: "constructor", .. }) = key {
            self.error(key.span(), "a member cannot be named `#constructor`");
        } else if is_static && key.is("prototype") {
            self.error(key.span(), "a static member cannot be named `prototype`");
        }
    }
}
