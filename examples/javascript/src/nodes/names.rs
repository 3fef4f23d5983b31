//! Names, and the words that are reserved in some code only.

use super::At;
use crate::Context;
use crate::ast::{Expr, ExpressionKind, Identifier, Span, Text};
use crate::pending::Use;
use crate::regexp::is_identifier_name;

/// ReservedWord, without `await` and `yield`.
#[rustfmt::skip]
pub(super) const RESERVED_WORDS: [&str; 36] = [
    "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do", "else", "enum",
    "export", "extends", "false", "finally", "for", "function", "if", "import", "in", "instanceof", "new", "null",
    "return", "super", "switch", "this", "throw", "true", "try", "typeof", "var", "void", "while", "with",
];

impl<'a> Identifier<'a> {
    #[inline]
    pub(crate) fn new(at: At, name: &'a str) -> Self {
        Self { span: at.into(), name }
    }
}

impl<'a> Context<'a> {
    #[inline]
    pub(crate) fn identifier(&mut self, identifier: Identifier<'a>) -> Identifier<'a> {
        match identifier.name {
            "implements" | "interface" | "let" | "package" | "private" | "protected" | "public"
            | "static" | "yield" => {
                self.pending.sloppy.push(identifier.span, "this word is reserved in strict code")
            }
            "await" if self.is_script() => self.pending.await_names.push(identifier.span, ()),
            "await" => self.error(identifier.span, "`await` is reserved in a module"),
            _ => {}
        }
        identifier
    }

    /// `keywords` are those of `yield` and `await` that are reserved here.
    pub(crate) fn escaped_identifier(&mut self, at: At, text: &'a str, keywords: &[&str]) -> Identifier<'a> {
        let identifier = self.escaped_name(at, text);
        if RESERVED_WORDS.contains(&identifier.name) || keywords.contains(&identifier.name) {
            return self.reserved(identifier);
        }
        self.identifier(identifier)
    }

    pub(crate) fn reserved(&mut self, word: Identifier<'a>) -> Identifier<'a> {
        self.error(word.span, format!("`{}` is reserved here", word.name));
        word
    }

    pub(crate) fn escaped_name(&mut self, at: At, text: &'a str) -> Identifier<'a> {
        // Each escape must be a character of its own, so two surrogates make no pair here.
        let has_surrogate = text.split("\\u").skip(1).any(|escape| {
            crate::escapes::unicode(&mut escape.chars()).is_some_and(|code| char::from_u32(code).is_none())
        });
        let name = self.unescape_name(text).filter(|_| !has_surrogate).unwrap_or_else(|| {
            self.error(at.clone(), "a name cannot have the character of this escape");
            text
        });
        Identifier::new(at, name)
    }

    pub(crate) fn unescape_name(&mut self, text: &str) -> Option<&'a str> {
        match self.unescape(text)?.text {
            Text::Utf8(name) if is_identifier_name(name) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn private_name(&mut self, at: At, text: &'a str) -> &'a Identifier<'a> {
        let name = &text[1..];
        let name = if name.contains('\\') { self.escaped_name(at, name) } else { Identifier::new(at, name) };
        self.alloc(name)
    }

    #[inline]
    pub(crate) fn reference(&mut self, Identifier { span, name }: Identifier<'a>) -> Expr<'a> {
        if name == "arguments" {
            self.pending.uses.push(span, Use::Arguments);
        }
        self.expression(span, ExpressionKind::Identifier(name))
    }

    #[inline]
    pub(crate) fn binding(&mut self, identifier: Identifier<'a>) -> &'a Identifier<'a> {
        self.note_assigned(identifier.span, identifier.name);
        self.alloc(identifier)
    }

    #[inline]
    pub(super) fn note_assigned(&mut self, span: Span, name: &str) {
        if let "eval" | "arguments" = name {
            self.pending.sloppy.push(span, "strict code cannot bind or assign `eval` or `arguments`");
        }
    }
}
