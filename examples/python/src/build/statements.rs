//! Statements.

use super::{Builder, Line, List, Place};
use crate::ast::{Alias, Body, Context, ExceptHandler, Expr, Span, Stmt, StmtKind, Try};
use crate::invalid::Invalid;

impl<'a> Builder<'a> {
    #[inline(always)]
    pub fn stmt(&self, at: Place, kind: StmtKind<'a>) -> &'a Stmt<'a> {
        self.alloc(Stmt { span: self.span(at), kind })
    }

    #[inline(always)]
    pub fn compound(&self, at: Place, kind: StmtKind<'a>) -> &'a Stmt<'a> {
        self.alloc(Stmt { span: self.to_line_end(at), kind })
    }

    fn to_line_end(self, at: Place) -> Span {
        let start = self.span(at).start;
        // Recovery can make a block with no line in it.
        Span { start, end: self.line_end.max(start) }
    }

    #[inline(always)]
    pub fn line(&mut self, only: &'a Stmt<'a>) -> Line<'a> {
        self.line_end = only.span.end;
        Line::One(only)
    }

    /// A line with semicolons, which ends where `last` does.
    pub fn line_of(&mut self, all: Body<'a>, last: Place) -> Line<'a> {
        self.line_end = self.span(last).end;
        Line::Several(all)
    }

    pub fn body(&self, lines: &[Line<'a>]) -> Body<'a> {
        let mut body = List::with_capacity_in(lines.len(), self.arena);
        for line in lines {
            match *line {
                Line::One(only) => body.push(only),
                Line::Several(all) => body.extend_from_slice(all),
            }
        }
        body.into_bump_slice()
    }

    #[inline]
    pub fn assign(
        &self,
        at: Place,
        targets: &'a [&'a Expr<'a>],
        value: &'a Expr<'a>,
    ) -> Result<&'a Stmt<'a>, Invalid> {
        for target in targets {
            target.as_target(Context::Store)?;
        }
        Ok(self.stmt(at, StmtKind::Assign { targets, value }))
    }

    pub fn annotated_assign(
        &self,
        at: Place,
        target: &'a Expr<'a>,
        annotation: &'a Expr<'a>,
        value: Option<&'a Expr<'a>>,
    ) -> Result<&'a Stmt<'a>, Invalid> {
        if target.span.start == self.span(at.clone()).start {
            target.check_annotatable()?;
        }
        let simple = self.starts_with_bare_name(&at, target);
        Ok(self
            .stmt(at, StmtKind::AnnAssign { target: target.as_single_target()?, annotation, value, simple }))
    }

    pub fn alias(&self, at: Place, name: &'a str, asname: Option<&'a str>) -> &'a Alias<'a> {
        self.alloc(Alias { span: self.span(at), name, asname })
    }

    pub fn dotted(&self, parts: &[&'a str]) -> &'a str {
        if let [only] = parts {
            return only;
        }
        let mut name = bumpalo::collections::String::new_in(self.arena);
        name.extend(parts.iter().flat_map(|&part| [".", part]).skip(1));
        name.into_bump_str()
    }

    pub fn try_stmt(
        &self,
        at: Place,
        is_star: bool,
        body: Body<'a>,
        handlers: &'a [&'a ExceptHandler<'a>],
        orelse: Option<Body<'a>>,
        finalbody: Option<Body<'a>>,
    ) -> &'a Stmt<'a> {
        let (orelse, finalbody) = (orelse.unwrap_or_default(), finalbody.unwrap_or_default());
        self.compound(at, StmtKind::Try(self.alloc(Try { is_star, body, handlers, orelse, finalbody })))
    }

    pub fn handler(
        &self,
        at: Place,
        class: Option<&'a Expr<'a>>,
        name: Option<&'a str>,
        body: Body<'a>,
    ) -> &'a ExceptHandler<'a> {
        self.alloc(ExceptHandler { span: self.to_line_end(at), class, name, body })
    }
}
