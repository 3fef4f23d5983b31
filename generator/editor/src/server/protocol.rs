//! The protocol's spelling of paths, places and sorts.

use std::ops::Range;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use syntagme::{ColumnUnit, LineIndex, Position};

use crate::language::highlight::Class;
use crate::language::names::Sort;

/// The legend of semantic tokens.
const TOKEN_TYPES: [(Class, &str); 15] = [
    (Class::Keyword, "keyword"),
    (Class::Comment, "comment"),
    (Class::Text, "string"),
    (Class::Regex, "regexp"),
    (Class::Number, "number"),
    (Class::Attribute, "decorator"),
    (Class::Binding, "variable"),
    (Class::Type, "type"),
    (Class::Name(Sort::Rule), "function"),
    (Class::Name(Sort::Token), "enumMember"),
    (Class::Name(Sort::Parameter), "typeParameter"),
    (Class::Name(Sort::Flag), "parameter"),
    (Class::Name(Sort::Mode), "namespace"),
    (Class::Name(Sort::Subpattern), "macro"),
    (Class::Name(Sort::Level), "property"),
];

pub fn capabilities() -> Value {
    const WHOLE_TEXT: u8 = 1;
    let legend = json!({ "tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": [] });
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT, "save": true },
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "hoverProvider": true,
        "completionProvider": { "triggerCharacters": ["[", "&"] },
        "documentSymbolProvider": true,
        "semanticTokensProvider": { "legend": legend, "full": true },
        "documentFormattingProvider": true,
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
    })
}

pub fn token_type(class: Class) -> usize {
    TOKEN_TYPES.iter().position(|&(known, _)| known == class).expect("the legend has every class")
}

/// The protocol's `CompletionItemKind`. What has no sort is a keyword.
pub fn completion_kind(sort: Option<Sort>) -> u8 {
    match sort {
        None => 14,
        Some(Sort::Rule) => 3,
        Some(Sort::Token) => 20,
        Some(Sort::Parameter) => 25,
        Some(Sort::Flag) => 6,
        Some(Sort::Mode) => 9,
        Some(Sort::Subpattern | Sort::Level) => 21,
    }
}

/// The protocol's `SymbolKind`: a function, a member of an enum, or a constant.
pub fn symbol_kind(sort: Sort) -> u8 {
    match sort {
        Sort::Rule => 12,
        Sort::Token => 22,
        _ => 14,
    }
}

/// A document that is no file, such as `untitled:1`, has its URI for a path.
pub fn path(uri: &str) -> PathBuf {
    let Some(encoded) = uri.strip_prefix("file://") else { return uri.into() };
    let path = percent_decode_str(encoded).decode_utf8_lossy();
    match path.strip_prefix('/') {
        Some(with_drive) if cfg!(windows) => with_drive.into(),
        Some(_) => path.as_ref().into(),
        None => format!("//{path}").into(),
    }
}

pub fn uri(path: &Path) -> String {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~').remove(b':');
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/"));
    }
    format!("file://{}", utf8_percent_encode(&path, ESCAPED))
}

/// The protocol lets a lone `\r` end a line. It becomes `\n`, so that every byte stays where it is.
pub fn with_plain_line_ends(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

/// Turns bytes of a text into the protocol's positions, which count from 0 and in UTF-16, and back.
pub struct Lines<'a> {
    index: LineIndex<'a>,
    length: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { index: LineIndex::new(text), length: text.len() }
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let Position { line, column } = self.index.position(offset, ColumnUnit::Utf16);
        (line - 1, column - 1)
    }

    pub fn range(&self, span: &Range<usize>) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let (line, character) = self.line_and_column(offset);
            json!({ "line": line, "character": character })
        });
        json!({ "start": start, "end": end })
    }

    /// A position past the end of its line or of the text stands for that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |key: &str| Some(u32::try_from(position[key].as_u64()?).ok()? as usize + 1);
        let (line, column) = (number("line")?, number("character")?);
        let at = |column| self.index.offset(Position { line, column }, ColumnUnit::Utf16);
        let end = self.index.line_span(line).map_or(self.length, |span| span.end);
        Some(at(column).or_else(|| at(column - 1)).unwrap_or(end))
    }

    pub fn edit(&self, span: &Range<usize>, text: &str) -> Value {
        json!({ "range": self.range(span), "newText": text })
    }
}
