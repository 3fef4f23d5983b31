//! Strings, bytes, and several of them side by side.

use super::escapes::{self, Escapes, Malformed};
use super::{Builder, List, Place};
use crate::ast::{Constant, Expr, ExprKind, Span, Text};
use crate::invalid::{Invalid, Problem};

/// Where the text between the quotes is, in a token whose prefix has this length.
#[inline(always)]
fn inside(token: &str, prefix: usize) -> Place {
    let quotes = match token.as_bytes()[prefix..] {
        [first, second, _, ..] if first == second => 3,
        _ => 1,
    };
    prefix + quotes..token.len() - quotes
}

/// The value of a constant string, or of bytes.
fn contents<'a>(piece: &Expr<'a>) -> Option<&'a [u8]> {
    match piece.kind {
        ExprKind::Constant(Constant::Str { value: Text(value), .. } | Constant::Bytes(value)) => Some(value),
        _ => None,
    }
}

#[inline(always)]
fn string(value: &[u8], has_u_prefix: bool) -> Constant<'_> {
    Constant::Str { value: Text(value), has_u_prefix }
}

impl<'a> Builder<'a> {
    #[inline(always)]
    pub fn plain_string(&self, at: Place, token: &'a str) -> &'a Expr<'a> {
        self.constant(at, string(&token.as_bytes()[inside(token, 0)], false))
    }

    pub fn string(&self, at: Place, token: &'a str) -> Result<&'a Expr<'a>, Invalid> {
        let prefix = &token.as_bytes()[..token.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let has = |letter: u8| prefix.iter().any(|it| it.eq_ignore_ascii_case(&letter));
        let inside = inside(token, prefix.len());
        let (start, text) = (at.start + inside.start, &token[inside]);
        if has(b'f') {
            let pieces = self.fstring_pieces(start, text, has(b'r'))?;
            return Ok(self.joined(at, pieces, false));
        }
        if has(b'b') && !text.is_ascii() {
            return Err(Invalid::new(self.span(at), Problem::BytesNotAscii));
        }
        let escapes = if has(b'b') { Escapes::Bytes } else { Escapes::Unicode };
        let value =
            if has(b'r') { escapes::raw(text, self.arena) } else { self.unescape(start, text, escapes)? };
        Ok(self.constant(at, if has(b'b') { Constant::Bytes(value) } else { string(value, prefix == b"u") }))
    }

    pub fn raw_text(&self, at: Place, text: &'a str) -> &'a Expr<'a> {
        self.constant(at, string(escapes::raw(text, self.arena), false))
    }

    pub fn escaped_text(&self, at: Place, text: &'a str) -> Result<&'a Expr<'a>, Invalid> {
        let value = self.unescape(at.start, text, Escapes::Unicode)?;
        Ok(self.constant(at, string(value, false)))
    }

    fn unescape(&self, start: usize, text: &'a str, escapes: Escapes) -> Result<&'a [u8], Invalid> {
        escapes::unescape(text, escapes, self.arena).map_err(|Malformed(at, letter)| {
            Invalid::new(self.span(start + at.start..start + at.end), Problem::Escape(letter))
        })
    }

    pub fn concatenate(
        &self,
        at: Place,
        first: &'a Expr<'a>,
        rest: &[&'a Expr<'a>],
    ) -> Result<&'a Expr<'a>, Invalid> {
        let is_bytes = |piece: &Expr<'_>| matches!(piece.kind, ExprKind::Constant(Constant::Bytes(_)));
        if let Some(other) = rest.iter().find(|piece| is_bytes(piece) != is_bytes(first)) {
            return Err(Invalid::new(other.span, Problem::MixedStrings));
        }
        let pieces = self.with_first(first, rest);
        let has_u_prefix = matches!(first.kind, ExprKind::Constant(Constant::Str { has_u_prefix: true, .. }));
        if pieces.iter().any(|piece| contents(piece).is_none()) {
            return Ok(self.joined(at, pieces, has_u_prefix));
        }
        let value = self.all_contents(pieces);
        Ok(self
            .constant(at, if is_bytes(first) { Constant::Bytes(value) } else { string(value, has_u_prefix) }))
    }

    /// An f-string of constants, fields and other f-strings. Constants that touch become one.
    pub fn joined(&self, at: Place, pieces: &[&'a Expr<'a>], has_u_prefix: bool) -> &'a Expr<'a> {
        let mut flat = List::with_capacity_in(pieces.len(), self.arena);
        for &piece in pieces {
            match piece.kind {
                ExprKind::JoinedStr(inner) => flat.extend_from_slice_copy(inner),
                _ => flat.push(piece),
            }
        }
        let mut values = List::with_capacity_in(flat.len(), self.arena);
        for run in flat.chunk_by(|left, right| contents(left).is_some() && contents(right).is_some()) {
            let value = self.all_contents(run);
            if contents(run[0]).is_none() {
                values.push(run[0]);
            } else if !value.is_empty() {
                let span = Span { start: run[0].span.start, end: run[run.len() - 1].span.end };
                values.push(self.alloc(Expr { span, kind: ExprKind::Constant(string(value, has_u_prefix)) }));
            }
        }
        self.expr(at, ExprKind::JoinedStr(values.into_bump_slice()))
    }

    fn all_contents(&self, pieces: &[&'a Expr<'a>]) -> &'a [u8] {
        let parts = || pieces.iter().filter_map(|piece| contents(piece));
        if pieces.len() == 1 {
            return parts().next().unwrap_or_default();
        }
        let mut value = List::with_capacity_in(parts().map(<[u8]>::len).sum(), self.arena);
        parts().for_each(|part| value.extend_from_slice_copy(part));
        value.into_bump_slice()
    }
}
