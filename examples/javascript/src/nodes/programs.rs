//! Scripts, modules and exports.

use super::At;
use super::names::RESERVED_WORDS;
use crate::Context;
use crate::ast::{Body, ExportSpecifier, Expr, ExpressionKind, Key, Program, StatementKind, Stmt, Text};
use crate::pending::Home;

impl<'a> Context<'a> {
    /// What is still pending is settled here.
    pub(crate) fn program(&mut self, items: &'a [Stmt<'a>]) -> Program<'a> {
        let body = Body::new(0..self.source.len(), items);
        if !self.is_script() || self.use_strict(&body).is_some() {
            self.close_strict(body.span);
        }
        self.close_home(body.span, Home::Program);
        while let Some((_, (at, message))) = self.pending.only_in_patterns.pop_first() {
            self.error(at, message);
        }
        let comments = self.arena.alloc_slice_copy(&self.comments);
        Program { goal: self.goal, source: self.source, body, comments }
    }

    pub(crate) fn string_export_name(&mut self, string: Expr<'a>) -> Key<'a> {
        if let ExpressionKind::String(Text::Utf16(_)) = string.kind {
            self.error(string.span, "the name of an export cannot have a lone surrogate");
        }
        Key::Literal(string)
    }

    pub(crate) fn named_exports(
        &mut self,
        at: At,
        specifiers: &'a [ExportSpecifier<'a>],
        source: Option<Expr<'a>>,
    ) -> Stmt<'a> {
        for specifier in specifiers.iter().filter(|_| source.is_none()) {
            match specifier.local {
                Key::Name(name) if !RESERVED_WORDS.contains(&name.name) => _ = self.identifier(*name),
                local => self.error(local.span(), "without `from`, only a variable can be exported"),
            }
        }
        self.statement(at, StatementKind::ExportNamed { specifiers, source })
    }
}
