//! The five examples, each read by its `recover_` function to its own syntax tree.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use c::Bump;
use contestant::recovery::{Reading, Report, Statement};
use javascript::ast::Goal;
use syntagme::{Error, ErrorKind, Node, ParseError, Tree};

use crate::debug_text::statements;
use crate::figures::Original;
use crate::mistakes::{Unit, units};

pub struct Language {
    pub name: &'static str,
    pub extensions: &'static [&'static str],
    pub read: fn(&str) -> Reading,
    /// Whether the first error of a text is a lexical or a syntax error.
    pub is_broken: fn(&str) -> bool,
    /// `None` if the text has errors.
    pub units: fn(&Original) -> Option<Vec<Unit>>,
}

pub static LANGUAGES: [Language; 5] = [
    Language {
        name: "Lua",
        extensions: &["lua", "nse"],
        read: read_lua,
        is_broken: |text| is_syntax(lua::parse_chunk(text)),
        units: |file| units_of(lua::tree_chunk(&file.text), file),
    },
    Language {
        name: "TOML",
        extensions: &["toml"],
        read: read_toml,
        is_broken: |text| is_syntax(toml::parse(text)),
        units: |file| units_of(toml::grammar::tree_toml(&file.text), file),
    },
    Language {
        name: "C",
        extensions: &["c"],
        read: read_c,
        is_broken: |text| is_syntax(c::parse(text, &Bump::new())),
        units: |file| {
            units_of(c::grammar::tree_translation_unit(&file.text, &mut c::Context::new(&Bump::new())), file)
        },
    },
    Language {
        name: "JavaScript",
        extensions: &["js"],
        read: read_javascript,
        is_broken: |text| {
            let arena = Bump::new();
            is_syntax(javascript::grammar::parse_script(
                text,
                &mut javascript::Context::new(&arena, text, Goal::Script),
            ))
        },
        units: |file| {
            let (arena, text) = (Bump::new(), &file.text);
            let context = &mut javascript::Context::new(&arena, text, Goal::Script);
            units_of(javascript::grammar::tree_script(text, context), file)
        },
    },
    Language {
        name: "Python",
        extensions: &["py"],
        read: read_python,
        is_broken: |text| matches!(python::parse(text, &Bump::new()), Err(ParseError::Parser(error)) if error.kind() != ErrorKind::Limit),
        units: |file| units_of(python::tree_file(&file.text), file),
    },
];

fn is_syntax<T>(result: Result<T, Error>) -> bool {
    result.is_err_and(|error| matches!(error.kind(), ErrorKind::Lexical | ErrorKind::Syntax))
}

fn units_of((tree, errors): (Tree<'_>, Vec<Error>), file: &Original) -> Option<Vec<Unit>> {
    errors.is_empty().then(|| units(&tree, file.own_start))
}

fn report(error: &Error) -> Report {
    Report {
        at: error.span(),
        opener: error.opener().map(|span| span.start),
        suggestion: error.suggestion().map(|suggestion| suggestion.span().start),
        message: format!(
            "{} ({})",
            error.message(),
            error.suggestion().map_or(String::new(), ToString::to_string)
        ),
    }
}

fn own_report(at: Range<usize>, message: impl ToString) -> Report {
    Report { at, message: message.to_string(), ..Report::default() }
}

/// Lua's syntax tree has no positions, so those of a valid text come from its lossless tree.
fn read_lua(text: &str) -> Reading {
    let (chunk, errors) = lua::recover_chunk(text);
    let mut statements = statements(chunk, |_, parent| parent == "stats");
    if errors.is_empty() {
        let (tree, _) = lua::tree_chunk(text);
        let has_parts = |node: &Node<'_>| node.name() == "stat" && !matches!(node.text(), ";" | "break");
        let mut spans: Vec<_> = tree.root().descendants().filter(has_parts).map(Node::span).collect();
        spans.sort_by_key(|span| (span.end, span.len()));
        assert_eq!(spans.len(), statements.len());
        statements.iter_mut().zip(spans).for_each(|(statement, span)| statement.span = span);
    }
    Reading { errors: errors.iter().map(report).collect(), statements }
}

/// A statement is a key with a value that holds no table. The key is borrowed from the text, which shows its place.
fn read_toml(text: &str) -> Reading {
    let (document, errors) = toml::recover(text);
    let tree = errors.is_empty().then(|| toml::grammar::tree_toml(text).0);
    let span_of = |key: &str| {
        let token = tree.as_ref()?.token_at(key.as_ptr().addr().checked_sub(text.as_ptr().addr())?)?;
        token.ancestors().find(|node| node.name() == "keyval").map(Node::span)
    };
    let has_tables = |value: &toml::Value<'_>| format!("{value:?}").contains("TableId");
    let entries = document.iter().flat_map(toml::Document::tables).flat_map(toml::Table::entries);
    let statements = entries.filter(|(_, value)| !has_tables(value)).filter_map(|(key, value)| {
        let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(format!("{key}={value:?}"));
        Some(Statement { digest, span: if errors.is_empty() { span_of(key)? } else { 0..0 } })
    });
    let statements = statements.collect();
    Reading { errors: errors.iter().map(report).collect(), statements }
}

fn read_c(text: &str) -> Reading {
    let arena = Bump::new();
    let (unit, errors) = c::recover(text, &arena);
    let own_start = crate::figures::own_start(text);
    let own = unit.unwrap_or_default().iter().filter(|declaration| declaration.span.range().end > own_start);
    let is_statement = |name: &str, _: &str| matches!(name, "Statement" | "Declaration");
    let mut statements = statements(Vec::from_iter(own), is_statement);
    // A block's items are wrapped in variants of the same names, which have no place.
    statements.retain(|statement| !statement.span.is_empty());
    Reading { errors: errors.iter().map(report).collect(), statements }
}

fn read_javascript(text: &str) -> Reading {
    let arena = Bump::new();
    let (program, errors) = javascript::parse(&arena, text, Goal::Script);
    let errors = errors.iter().map(|error| match error {
        javascript::Error::Syntax(error) => report(error),
        early => own_report(early.span(), early.message()),
    });
    Reading { errors: errors.collect(), statements: statements(program, |name, _| name == "Statement") }
}

fn read_python(text: &str) -> Reading {
    let arena = Bump::new();
    let (module, errors) = python::recover(text, &arena);
    let errors = errors.iter().map(|error| match error {
        ParseError::Parser(error) => report(error),
        ParseError::User { error, span } => own_report(span.clone(), error),
    });
    Reading { errors: errors.collect(), statements: statements(module, |name, _| name == "Stmt") }
}
