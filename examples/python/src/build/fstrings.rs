//! F-strings, where each grammar calls the other.

use syntagme::ParseError;

use super::{Builder, Place, stack_address};
use crate::ast::{Conversion, Expr, ExprKind};
use crate::invalid::{Invalid, Problem};
use crate::{fstring, grammar};

/// Each parse limits only its own stack. So a nested one starts only if those around it have used less than this.
const MOST_STACK: usize = 768 << 10;

impl<'a> Builder<'a> {
    /// Parses `text` as if it stood at `start`.
    fn nested<T>(
        &self,
        start: usize,
        text: &'a str,
        parse: impl FnOnce(&'a str, &mut Self) -> Result<T, ParseError<Invalid>>,
    ) -> Result<T, Invalid> {
        let span = self.span(start..start + text.len());
        if self.stack_start.abs_diff(stack_address()) > MOST_STACK {
            return Err(Invalid::new(span, Problem::TooDeep));
        }
        let mut inner = Self { text, base: span.start, ..*self };
        parse(text, &mut inner).map_err(|error| match error {
            ParseError::Parser(error) => Invalid::new(inner.span(error.span()), Problem::InFString(error)),
            ParseError::User { error, .. } => error,
        })
    }

    pub(super) fn fstring_pieces(
        &self,
        start: usize,
        text: &'a str,
        is_raw: bool,
    ) -> Result<&'a [&'a Expr<'a>], Invalid> {
        // A parser skips a byte-order mark at the start of its text, but here that is a character like any other.
        let rest = text.trim_start_matches('\u{FEFF}');
        let marks = &text[..text.len() - rest.len()];
        let parse = if is_raw { fstring::parse_raw } else { fstring::parse_escaped };
        let mut pieces = self.nested(start + marks.len(), rest, parse)?;
        if !marks.is_empty() {
            pieces = self.with_first(self.raw_text(start..start + marks.len(), marks), pieces);
        }
        Ok(pieces)
    }

    /// The parentheses let the expression run over several lines. The first takes the place of the `{`.
    pub fn field_expression(&self, at: Place) -> Result<&'a Expr<'a>, Invalid> {
        let mut text = bumpalo::collections::String::with_capacity_in(at.len() + 2, self.arena);
        text.extend(["(", &self.text[at.clone()], ")"]);
        self.nested(at.start - 1, text.into_bump_str(), grammar::parse_fstring)
    }

    /// A field such as `{x = }` also shows its own text, up to `shown_until`.
    pub fn field(
        &self,
        at: Place,
        value: &'a Expr<'a>,
        shown_until: Option<usize>,
        mut conversion: Option<Conversion>,
        format_spec: Option<&'a Expr<'a>>,
    ) -> &'a Expr<'a> {
        if shown_until.is_some() && format_spec.is_none() {
            conversion.get_or_insert(Conversion::Repr);
        }
        let field = self.expr(at.clone(), ExprKind::FormattedValue { value, conversion, format_spec });
        let Some(end) = shown_until else { return field };
        let shown = self.raw_text(at.start + 1..end, &self.text[at.start + 1..end]);
        self.expr(at, ExprKind::JoinedStr(self.alloc([shown, field])))
    }
}
