//! What the grammar's actions call: it puts nodes in the arena, and keeps the scopes in step.

use std::mem;
use std::ops::Range;

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use crate::Mistake;
use crate::ast::*;
use crate::scopes::{Meaning, Scopes};
use crate::specifiers::{Item, SpecifierList};

/// The parser's context, for one file.
pub struct Context<'a> {
    pub(crate) arena: &'a Bump,
    pub(crate) scopes: Scopes<'a>,
    /// What the innermost open declaration declares.
    declaring: Meaning,
}

pub(crate) struct DeclarationHead<'a> {
    specifiers: Specifiers<'a>,
    /// What the declaration around this one declares, as in `typedef int a[({ int n = 1; n; })], b;`.
    outer: Meaning,
}

pub(crate) struct FunctionHead<'a> {
    specifiers: Specifiers<'a>,
    declarator: &'a Declarator<'a>,
}

type Place = Range<usize>;

impl<'a> Context<'a> {
    /// A context whose nodes go to this arena.
    pub fn new(arena: &'a Bump) -> Self {
        Self { arena, scopes: Scopes::new(), declaring: Meaning::Other }
    }

    // Expressions

    #[inline]
    pub(crate) fn expression(&self, at: Place, kind: ExpressionKind<'a>) -> &'a Expression<'a> {
        self.arena.alloc(Expression { kind, span: Span::new(at) })
    }

    pub(crate) fn unary(
        &self,
        at: Place,
        operator: UnaryOperator,
        operand: &'a Expression<'a>,
    ) -> &'a Expression<'a> {
        self.expression(at, ExpressionKind::Unary { operator, operand })
    }

    pub(crate) fn binary(
        &self,
        at: Place,
        left: &'a Expression<'a>,
        operator: BinaryOperator,
        right: &'a Expression<'a>,
    ) -> &'a Expression<'a> {
        self.expression(at, ExpressionKind::Binary { left, operator, right })
    }

    // Statements

    #[inline]
    pub(crate) fn statement(&self, at: Place, kind: StatementKind<'a>) -> &'a Statement<'a> {
        self.arena.alloc(Statement { kind, span: Span::new(at) })
    }

    /// A statement that is a scope.
    #[inline]
    pub(crate) fn block(&mut self, at: Place, kind: StatementKind<'a>) -> &'a Statement<'a> {
        self.scopes.close(at.start);
        self.statement(at, kind)
    }

    // Declarations

    pub(crate) fn declaration(&self, at: Place, kind: DeclarationKind<'a>) -> &'a Declaration<'a> {
        self.arena.alloc(Declaration { kind, span: Span::new(at) })
    }

    #[inline]
    pub(crate) fn specify(
        &self,
        list: Option<SpecifierList<'a>>,
        next: impl Into<Item<'a>>,
    ) -> Result<SpecifierList<'a>, Mistake> {
        list.unwrap_or_else(|| SpecifierList::new(self.arena)).with(next)
    }

    pub(crate) fn qualifiers(&self, list: Option<SpecifierList<'a>>) -> &'a Specifiers<'a> {
        const NONE: &Specifiers<'_> = &Specifiers { keywords: Keywords::NONE, others: &[] };
        list.map_or(NONE, |list| self.arena.alloc(list.finish()))
    }

    pub(crate) fn concatenate(&self, lists: &[&'a [Attribute<'a>]]) -> &'a [Attribute<'a>] {
        match lists {
            [only] | [[], only] | [only, []] => only,
            _ => {
                ArenaVec::from_iter_in(lists.iter().copied().flatten().copied(), self.arena).into_bump_slice()
            }
        }
    }

    #[inline]
    pub(crate) fn declarator(
        &self,
        at: Place,
        inner: Option<&'a Declarator<'a>>,
        kind: DeclaratorKind<'a>,
    ) -> &'a Declarator<'a> {
        self.arena.alloc(Declarator { kind, inner, span: Span::new(at) })
    }

    pub(crate) fn begin_declaration(&mut self, specifiers: Specifiers<'a>) -> DeclarationHead<'a> {
        let meaning =
            if specifiers.keywords.contains(Keyword::Typedef) { Meaning::Type } else { Meaning::Other };
        DeclarationHead { specifiers, outer: mem::replace(&mut self.declaring, meaning) }
    }

    pub(crate) fn declare(&mut self, declarator: &Declarator<'a>) {
        self.declare_as(declarator, self.declaring);
    }

    fn declare_as(&mut self, declarator: &Declarator<'a>, meaning: Meaning) {
        if let Some(name) = declarator.name() {
            self.scopes.declare(name, declarator.span.range().start, meaning);
        }
    }

    pub(crate) fn end_declaration(
        &mut self,
        at: Place,
        DeclarationHead { specifiers, outer }: DeclarationHead<'a>,
        declarators: &'a [InitDeclarator<'a>],
    ) -> &'a Declaration<'a> {
        self.declaring = outer;
        self.declaration(at, DeclarationKind::Ordinary { specifiers, declarators })
    }

    // Functions

    pub(crate) fn parameter(
        &mut self,
        specifiers: Specifiers<'a>,
        declarator: &'a Declarator<'a>,
        attributes: &'a [Attribute<'a>],
    ) -> Parameter<'a> {
        self.declare_as(declarator, Meaning::Other);
        Parameter { specifiers, declarator: Some(declarator), attributes }
    }

    pub(crate) fn end_prototype(
        &mut self,
        at: Place,
        parameters: &'a [Parameter<'a>],
        is_variadic: bool,
    ) -> DeclaratorKind<'a> {
        self.scopes.close_prototype(at.start, at.end);
        DeclaratorKind::Function { parameters, is_variadic }
    }

    /// The function's own parameters are those nearest its name: `a` in `int (*f(int a))(int b)`.
    pub(crate) fn begin_function(
        &mut self,
        DeclarationHead { specifiers, .. }: DeclarationHead<'a>,
        declarator: &'a Declarator<'a>,
    ) -> Result<FunctionHead<'a>, Mistake> {
        use DeclaratorKind::{Attributed, Function, Name, OldStyleFunction};
        let derives_a_type = |it: &&Declarator<'_>| !matches!(it.kind, Name { .. } | Attributed { .. });
        let is_function = |it: &&Declarator<'_>| matches!(it.kind, Function { .. } | OldStyleFunction { .. });
        let nearest = declarator.inwards().filter(derives_a_type).last();
        let function = nearest.filter(is_function).ok_or(Mistake::NotAFunction)?;
        self.scopes.reopen_prototype(function.span.range().end, declarator.span.range().end);
        Ok(FunctionHead { specifiers, declarator })
    }

    pub(crate) fn end_function(
        &mut self,
        at: Place,
        FunctionHead { specifiers, declarator }: FunctionHead<'a>,
        parameters: &'a [&'a Declaration<'a>],
        body: &'a Statement<'a>,
    ) -> &'a Declaration<'a> {
        self.scopes.close(declarator.span.range().end);
        let definition = self.arena.alloc(FunctionDefinition { specifiers, declarator, parameters, body });
        self.declaration(at, DeclarationKind::Function { definition })
    }

    pub(crate) fn end_translation_unit(
        &self,
        at: Place,
        declarations: &'a [&'a Declaration<'a>],
    ) -> Result<&'a [&'a Declaration<'a>], Mistake> {
        u32::try_from(at.end).map(|_| declarations).map_err(|_| Mistake::TooLong)
    }
}
