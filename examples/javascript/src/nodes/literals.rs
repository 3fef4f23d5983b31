//! Numbers, strings, templates and regular expressions.

use bumpalo::collections::String as ArenaString;

use super::At;
use crate::Context;
use crate::ast::{Expr, ExpressionKind, RegularExpression, Span, Template, TemplateElement, Text};

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn number(&mut self, at: At, text: &'a str) -> Expr<'a> {
        let value = match *text.as_bytes() {
            [digit] => f64::from(digit - b'0'),
            [b'0', b'0'..=b'9', ..] => {
                self.pending.sloppy.push(at.clone(), "a number cannot start with 0 in strict code");
                let is_octal = text.bytes().all(|byte| matches!(byte, b'0'..=b'7'));
                to_float(if is_octal { 8 } else { 10 }, text)
            }
            _ => {
                let (radix, digits) = self.digits(text);
                to_float(radix, digits)
            }
        };
        self.expression(at, ExpressionKind::Number(value))
    }

    pub(crate) fn big_int(&self, at: At, text: &'a str) -> Expr<'a> {
        let (radix, digits) = self.digits(&text[..text.len() - 1]);
        self.expression(at, ExpressionKind::BigInt { radix, digits })
    }

    /// The radix of a number, and its text without the prefix and the separators.
    fn digits(&self, text: &'a str) -> (u32, &'a str) {
        let (radix, digits) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            [b'0', b'o' | b'O', ..] => (8, &text[2..]),
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        if !digits.contains('_') {
            return (radix, digits);
        }
        (radix, ArenaString::from_iter_in(digits.chars().filter(|&c| c != '_'), self.arena).into_bump_str())
    }

    #[inline]
    pub(crate) fn string(&self, at: At, text: &'a str) -> Expr<'a> {
        self.expression(at, ExpressionKind::String(Text::Utf8(&text[1..text.len() - 1])))
    }

    pub(crate) fn escaped_string(&mut self, at: At, text: &'a str) -> Expr<'a> {
        let Some(value) = self.unescape(&text[1..text.len() - 1]) else {
            self.error(at.clone(), r"this string has an invalid `\x` or `\u` escape");
            return self.string(at, text);
        };
        if value.has_legacy_escape {
            self.pending.sloppy.push(at.clone(), r"strict code cannot have octal escapes, `\8` or `\9`");
        }
        self.expression(at, ExpressionKind::String(value.text))
    }

    pub(crate) fn regular_expression(&mut self, at: At, text: &'a str) -> Expr<'a> {
        let (opened, flags) = text.rsplit_once('/').unwrap_or_default();
        self.check_regular_expression(at.start, opened, flags);
        let literal = self.alloc(RegularExpression { pattern: &opened[1..], flags });
        self.expression(at, ExpressionKind::RegularExpression(literal))
    }

    /// `text` is a token, with its delimiters.
    pub(crate) fn template_element(&mut self, at: At, text: &'a str) -> TemplateElement<'a> {
        let raw = text[1..].strip_suffix('`').unwrap_or_else(|| &text[1..text.len() - "${".len()]);
        let cooked = match raw.contains(['\\', '\r']) {
            true => self.unescape(raw).filter(|value| !value.has_legacy_escape).map(|value| value.text),
            false => Some(Text::Utf8(raw)),
        };
        TemplateElement { span: Span::from(at.start + 1..at.start + 1 + raw.len()), cooked }
    }

    pub(crate) fn template(
        &self,
        at: At,
        head: TemplateElement<'a>,
        rest: &'a [(Expr<'a>, TemplateElement<'a>)],
    ) -> &'a Template<'a> {
        self.alloc(Template { span: at.into(), head, rest })
    }

    pub(crate) fn untagged_template(&mut self, template: &'a Template<'a>) -> Expr<'a> {
        for element in template.elements().filter(|element| element.cooked.is_none()) {
            self.error(element.span, "a template without a tag cannot have an invalid or octal escape");
        }
        self.expression(template.span, ExpressionKind::Template(template))
    }
}

/// The nearest `f64`. The lexer has checked the digits.
fn to_float(radix: u32, digits: &str) -> f64 {
    if radix == 10 {
        return digits.parse().unwrap_or(f64::NAN);
    }
    // Digits far beyond the precision only scale the value, and tell whether it is exactly halfway.
    let (mut leading, mut scale) = (0u128, 1.0);
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if leading < 1 << 120 {
            leading = leading * u128::from(radix) + u128::from(digit);
        } else {
            leading |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    leading as f64 * scale
}
