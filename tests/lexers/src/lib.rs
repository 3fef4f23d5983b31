//! Generated lexers, compiled in the least welcoming crate that a user might have.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use syntagme::__private::Lexeme;

/// A token set and its lexer.
pub struct Set {
    /// The file's stem, or `random_` and a number.
    pub name: &'static str,
    /// The definitions.
    pub source: &'static str,
    /// The lexer.
    pub code: Code,
}

/// Receives lexemes.
pub type Sink<'a> = &'a mut dyn FnMut(Lexeme);

/// A way to run generated code over a whole input.
pub enum Code {
    /// Gives the lexemes that are not skips.
    Scanner {
        /// Runs it.
        scan: fn(&[u8], Sink),
        /// Where the first lexeme that more input could change starts, if the first that is no skip is one.
        open_at: fn(&[u8]) -> Option<usize>,
    },
    /// What a parser uses.
    Cursor {
        /// Gives every lexeme.
        lexemes: fn(&str, Sink),
        /// Takes tokens, by `take_any` if told so, until it cannot. Returns the kind that it stopped at.
        take_all: fn(&str, bool, Sink) -> u16,
    },
}

macro_rules! shadow_the_prelude {
    () => {
        #[allow(dead_code)]
        enum Names {
            Some,
            None,
            Ok,
            Err,
            Option,
            Result,
            Vec,
            Clone,
            Default,
            Iterator,
        }
        #[allow(unused_imports, clippy::enum_glob_use)]
        use Names::*;
    };
}

macro_rules! scanner {
    ($end:literal) => {
        crate::Code::Scanner {
            scan: |bytes, sink| {
                let mut state = <__State as core::default::Default>::default();
                let mut lexeme = __scan(&mut state, bytes, 0);
                while lexeme.kind != $end {
                    sink(lexeme);
                    lexeme = __scan(&mut state, bytes, lexeme.end);
                }
            },
            open_at: |bytes| __open_at(&<__State as core::default::Default>::default(), bytes, 0),
        }
    };
}

macro_rules! cursor {
    ($($kind:literal $take:ident)*) => {
        crate::Code::Cursor {
            lexemes: |text, sink| __lexemes(text.as_bytes()).for_each(sink),
            take_all: |text, takes_any, sink| {
                let mut cursor = __Cursor::new(text.as_bytes());
                loop {
                    let (kind, start) = (cursor.kind, cursor.start);
                    let end: core::option::Option<usize> = match kind {
                        $($kind if !takes_any => cursor.$take().into(),)*
                        _ => cursor.take_any(),
                    };
                    let core::option::Option::Some(end) = end else { return kind };
                    sink(crate::Lexeme { kind, start, end });
                }
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/sets.rs"));
