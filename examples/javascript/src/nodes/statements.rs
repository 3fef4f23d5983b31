//! Statements and declarations of variables.

use super::At;
use crate::Context;
use crate::ast::{
    Block, CatchClause, DeclarationKind, Declarator, Enumeration, Expr, ExpressionKind, For, ForEach,
    ForHead, FunctionKind, Identifier, Pattern, Span, Statement, StatementKind as Kind, Stmt, SwitchCase,
    Try, VariableDeclaration,
};
use crate::pending::LabelUse;

const MISPLACED_DECLARATION: &str = "a declaration needs a block around it here";

fn without_labels(statement: Stmt<'_>) -> Stmt<'_> {
    if let Kind::Labelled { item, .. } = statement.kind { item } else { statement }
}

/// The expression that the text of this one starts with.
fn leftmost(mut expression: Expr<'_>) -> Expr<'_> {
    while let ExpressionKind::Member { object: inner, .. }
    | ExpressionKind::Call { callee: inner, .. }
    | ExpressionKind::TaggedTemplate(inner, _) = expression.kind
    {
        expression = inner;
    }
    expression
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn statement(&self, at: impl Into<Span>, kind: Kind<'a>) -> Stmt<'a> {
        self.alloc(Statement { span: at.into(), kind })
    }

    pub(crate) fn variables(
        &mut self,
        at: At,
        kind: DeclarationKind,
        declarators: &'a [Declarator<'a>],
    ) -> VariableDeclaration<'a> {
        if kind != DeclarationKind::Var {
            self.check_unique_names(declarators.iter().map(|declarator| declarator.target));
            if let Some(name) = self.bound_names.iter().find(|it| it.name == "let") {
                self.error(name.span, "`let` and `const` cannot bind the name `let`");
            }
        }
        VariableDeclaration { span: at.into(), kind, declarators }
    }

    pub(crate) fn declaration_statement(&mut self, at: At, declaration: VariableDeclaration<'a>) -> Stmt<'a> {
        self.check_initializers(&declaration);
        self.statement(at, Kind::Variables(declaration.kind, declaration.declarators))
    }

    fn check_initializers(&mut self, declaration: &VariableDeclaration<'a>) {
        for declarator in declaration.declarators.iter().filter(|declarator| declarator.value.is_none()) {
            if declaration.kind == DeclarationKind::Const || !matches!(declarator.target, Pattern::Binding(_))
            {
                self.error(declarator.span, "a constant or a pattern needs a value");
            }
        }
    }

    pub(crate) fn misplaced_declaration(&mut self, at: At) -> Stmt<'a> {
        self.error(at.clone(), MISPLACED_DECLARATION);
        self.statement(at, Kind::Error)
    }

    /// For the body of a loop or of `with`.
    #[inline]
    fn check_no_function(&mut self, body: Stmt<'a>) {
        if let Kind::Function(function) = without_labels(body).kind {
            self.error(function.span, MISPLACED_DECLARATION);
        }
    }

    /// Annex B lets a plain function follow `if`, `else` or a label, unless the code is strict.
    fn check_sloppy_function(&mut self, body: Stmt<'a>) {
        match body.kind {
            Kind::Function(function) if function.kind == FunctionKind::Plain => {
                self.pending
                    .sloppy
                    .push(body.span, "in strict code, a function needs a block around it here");
            }
            _ => self.check_no_function(body),
        }
    }

    pub(crate) fn if_statement(
        &mut self,
        at: At,
        test: Expr<'a>,
        consequent: Stmt<'a>,
        alternate: Option<Stmt<'a>>,
    ) -> Stmt<'a> {
        std::iter::once(consequent).chain(alternate).for_each(|body| self.check_sloppy_function(body));
        self.statement(at, Kind::If { test, consequent, alternate })
    }

    pub(crate) fn iteration(&mut self, at: At, body: Stmt<'a>, kind: Kind<'a>) -> Stmt<'a> {
        let span = Span::from(at);
        self.check_no_function(body);
        self.pending.breaks.allow_inside(span);
        self.pending.continues.allow_inside(span);
        self.statement(span, kind)
    }

    pub(crate) fn for_statement(&mut self, at: At, parts: For<'a>) -> Stmt<'a> {
        if let Some(ForHead::Declaration(declaration)) = parts.init {
            self.check_initializers(declaration);
        }
        self.iteration(at, parts.body, Kind::For(self.alloc(parts)))
    }

    pub(crate) fn for_binding(
        &mut self,
        at: At,
        kind: DeclarationKind,
        target: Pattern<'a>,
    ) -> ForHead<'a, Expr<'a>> {
        let declarator = Declarator { span: target.span(), target, value: None };
        let declaration = self.variables(at, kind, self.alloc([declarator]));
        ForHead::Declaration(self.alloc(declaration))
    }

    pub(crate) fn for_each(
        &mut self,
        at: At,
        enumeration: Enumeration,
        left: ForHead<'a, Expr<'a>>,
        right: Expr<'a>,
        body: Stmt<'a>,
    ) -> Stmt<'a> {
        if enumeration == Enumeration::AwaitOf {
            self.pending.suspensions.push(at.clone(), ());
        }
        let left = match left {
            ForHead::Declaration(declaration) => {
                self.check_for_binding(declaration, enumeration);
                ForHead::Declaration(declaration)
            }
            ForHead::Plain(target) => {
                if enumeration != Enumeration::In && self.text(leftmost(target).span) == "let"
                    || enumeration == Enumeration::Of && self.text(target.span) == "async"
                {
                    self.error(target.span, "this needs parentheses before `of`");
                }
                ForHead::Plain(self.assignment_target(target))
            }
        };
        self.iteration(at, body, Kind::ForEach(self.alloc(ForEach { enumeration, left, right, body })))
    }

    fn check_for_binding(&mut self, declaration: &VariableDeclaration<'a>, enumeration: Enumeration) {
        let message = "this loop must declare one variable or pattern, without a value";
        match (declaration.kind, declaration.declarators, enumeration) {
            (_, [Declarator { value: None, .. }], _) => {}
            (DeclarationKind::Var, [Declarator { target: Pattern::Binding(_), .. }], Enumeration::In) => {
                self.pending.sloppy.push(declaration.span, message);
            }
            _ => self.error(declaration.span, message),
        }
    }

    pub(crate) fn continue_statement(&mut self, at: At, label: Option<&'a Identifier<'a>>) -> Stmt<'a> {
        match label {
            Some(label) => self.use_label(label, LabelUse::Continue),
            None => self.pending.continues.push(at.clone(), ()),
        }
        self.statement(at, Kind::Continue(label))
    }

    pub(crate) fn break_statement(&mut self, at: At, label: Option<&'a Identifier<'a>>) -> Stmt<'a> {
        match label {
            Some(label) => self.use_label(label, LabelUse::Break),
            None => self.pending.breaks.push(at.clone(), ()),
        }
        self.statement(at, Kind::Break(label))
    }

    pub(crate) fn with_statement(&mut self, at: At, object: Expr<'a>, body: Stmt<'a>) -> Stmt<'a> {
        self.check_no_function(body);
        self.pending.sloppy.push(at.clone(), "strict code cannot use `with`");
        self.statement(at, Kind::With { object, body })
    }

    pub(crate) fn switch_statement(
        &mut self,
        at: At,
        discriminant: Expr<'a>,
        cases: &'a [SwitchCase<'a>],
    ) -> Stmt<'a> {
        for case in cases.iter().filter(|case| case.test.is_none()).skip(1) {
            self.error(case.span, "a `switch` can have only one `default`");
        }
        self.pending.breaks.allow_inside(at.clone().into());
        self.statement(at, Kind::Switch { discriminant, cases })
    }

    pub(crate) fn labelled_statement(
        &mut self,
        at: At,
        label: &'a Identifier<'a>,
        body: Stmt<'a>,
    ) -> Stmt<'a> {
        if let Kind::Function(_) = body.kind {
            self.check_sloppy_function(body);
        }
        let item = without_labels(body);
        let is_loop =
            matches!(item.kind, Kind::DoWhile { .. } | Kind::While { .. } | Kind::For(_) | Kind::ForEach(_));
        self.close_label(label, is_loop);
        self.statement(at, Kind::Labelled { label, body, item })
    }

    pub(crate) fn try_statement(
        &mut self,
        at: At,
        block: Block<'a>,
        handler: Option<CatchClause<'a>>,
        finalizer: Option<Block<'a>>,
    ) -> Stmt<'a> {
        self.check_unique_names(handler.and_then(|handler| handler.parameter));
        self.statement(at, Kind::Try(self.alloc(Try { block, handler, finalizer })))
    }
}
