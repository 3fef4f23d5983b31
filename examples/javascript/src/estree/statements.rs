//! Statements, imports and exports.

use super::expressions::{class, function};
use super::{Json, NULL, Value, Writer, array, node};
use crate::ast::{
    Block, CatchClause, Declarator, Enumeration, ExportSpecifier, ForEach, ForHead, ImportKind,
    ImportSpecifier, Span, StatementKind as Kind, Stmt, SwitchCase, VariableDeclaration,
};

impl<'a, T: Into<Self>> From<ForHead<'a, T>> for Value<'a> {
    fn from(head: ForHead<'a, T>) -> Self {
        match head {
            ForHead::Declaration(declaration) => Self::Variables(declaration),
            ForHead::Plain(plain) => plain.into(),
        }
    }
}

fn for_each<'a>(span: Span, parts: &ForEach<'a>) -> Json<'a> {
    let fields = [("left", parts.left.into()), ("right", parts.right.into()), ("body", parts.body.into())];
    let is_await = parts.enumeration == Enumeration::AwaitOf;
    match parts.enumeration {
        Enumeration::In => node("ForInStatement", span, fields),
        _ => node("ForOfStatement", span, fields.into_iter().chain([("await", is_await.into())])),
    }
}

impl<'a> Writer<'a> {
    pub(super) fn statement(&self, statement: Stmt<'a>) -> Json<'a> {
        let span = statement.span;
        let export = |declaration, specifiers, source| {
            let fields = [("declaration", declaration), ("specifiers", specifiers), ("source", source)];
            node("ExportNamedDeclaration", span, fields)
        };
        let export_default =
            |declaration| node("ExportDefaultDeclaration", span, [("declaration", declaration)]);
        match statement.kind {
            Kind::Block(body) => self.block(&Block { span, body }),
            Kind::Variables(kind, declarators) => {
                self.variables(&VariableDeclaration { span, kind, declarators })
            }
            Kind::Function(parts) => function("FunctionDeclaration", parts),
            Kind::Class(parts) => class("ClassDeclaration", parts),
            Kind::Empty => node("EmptyStatement", span, []),
            Kind::Expression(value) => node("ExpressionStatement", span, [("expression", value.into())]),
            Kind::If { test, consequent, alternate } => {
                let fields = [
                    ("test", test.into()),
                    ("consequent", consequent.into()),
                    ("alternate", alternate.into()),
                ];
                node("IfStatement", span, fields)
            }
            Kind::DoWhile { body, test } => {
                node("DoWhileStatement", span, [("body", body.into()), ("test", test.into())])
            }
            Kind::While { test, body } => {
                node("WhileStatement", span, [("test", test.into()), ("body", body.into())])
            }
            Kind::For(parts) => {
                let head = [
                    ("init", parts.init.into()),
                    ("test", parts.test.into()),
                    ("update", parts.update.into()),
                ];
                node("ForStatement", span, head.into_iter().chain([("body", parts.body.into())]))
            }
            Kind::ForEach(parts) => for_each(span, parts),
            Kind::Continue(label) => node("ContinueStatement", span, [("label", label.into())]),
            Kind::Break(label) => node("BreakStatement", span, [("label", label.into())]),
            Kind::Return(value) => node("ReturnStatement", span, [("argument", value.into())]),
            Kind::With { object, body } => {
                node("WithStatement", span, [("object", object.into()), ("body", body.into())])
            }
            Kind::Switch { discriminant, cases } => node(
                "SwitchStatement",
                span,
                [("discriminant", discriminant.into()), ("cases", array(cases))],
            ),
            Kind::Labelled { label, body, .. } => {
                node("LabeledStatement", span, [("label", label.into()), ("body", body.into())])
            }
            Kind::Throw(value) => node("ThrowStatement", span, [("argument", value.into())]),
            Kind::Try(parts) => {
                let fields = [
                    ("block", (&parts.block).into()),
                    ("handler", parts.handler.as_ref().into()),
                    ("finalizer", parts.finalizer.as_ref().into()),
                ];
                node("TryStatement", span, fields)
            }
            Kind::Debugger => node("DebuggerStatement", span, []),
            Kind::Import { specifiers, source } => node(
                "ImportDeclaration",
                span,
                [("specifiers", array(specifiers)), ("source", source.into())],
            ),
            Kind::ExportAll { name, source } => {
                node("ExportAllDeclaration", span, [("exported", name.into()), ("source", source.into())])
            }
            Kind::ExportNamed { specifiers, source } => export(NULL, array(specifiers), source.into()),
            Kind::ExportDeclaration(declaration) => {
                export(declaration.into(), Json::Array(Vec::new()).into(), NULL)
            }
            Kind::ExportDefaultDeclaration(declaration) => export_default(declaration.into()),
            Kind::ExportDefault(value) => export_default(value.into()),
            Kind::Error => node("Error", span, []),
        }
    }

    pub(super) fn directive(&self, statement: Stmt<'a>) -> Json<'a> {
        let Kind::Expression(string) = statement.kind else { return self.statement(statement) };
        let raw = self.text(Span { start: string.span.start + 1, end: string.span.end - 1 });
        node(
            "ExpressionStatement",
            statement.span,
            [("expression", string.into()), ("directive", raw.into())],
        )
    }

    pub(super) fn block(&self, block: &Block<'a>) -> Json<'a> {
        node("BlockStatement", block.span, [("body", array(block.body.iter().copied()))])
    }

    pub(super) fn variables(&self, declaration: &VariableDeclaration<'a>) -> Json<'a> {
        let fields =
            [("declarations", array(declaration.declarators)), ("kind", declaration.kind.as_str().into())];
        node("VariableDeclaration", declaration.span, fields)
    }

    pub(super) fn declarator(&self, declarator: &Declarator<'a>) -> Json<'a> {
        let fields = [("id", declarator.target.into()), ("init", declarator.value.into())];
        node("VariableDeclarator", declarator.span, fields)
    }

    pub(super) fn switch_case(&self, case: &SwitchCase<'a>) -> Json<'a> {
        node(
            "SwitchCase",
            case.span,
            [("test", case.test.into()), ("consequent", array(case.body.iter().copied()))],
        )
    }

    pub(super) fn catch_clause(&self, clause: &'a CatchClause<'a>) -> Json<'a> {
        node(
            "CatchClause",
            clause.span,
            [("param", clause.parameter.into()), ("body", (&clause.body).into())],
        )
    }

    pub(super) fn import_specifier(&self, specifier: &ImportSpecifier<'a>) -> Json<'a> {
        let (span, local) = (specifier.span, ("local", specifier.local.into()));
        match specifier.kind {
            ImportKind::Default => node("ImportDefaultSpecifier", span, [local]),
            ImportKind::Namespace => node("ImportNamespaceSpecifier", span, [local]),
            ImportKind::Named(name) => node("ImportSpecifier", span, [("imported", name.into()), local]),
        }
    }

    pub(super) fn export_specifier(&self, specifier: &ExportSpecifier<'a>) -> Json<'a> {
        let fields = [("local", specifier.local.into()), ("exported", specifier.exported.into())];
        node("ExportSpecifier", specifier.span, fields)
    }
}
