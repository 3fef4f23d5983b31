//! Token sets, written as grammars without rules.

use std::path::Path;

use syntagme_compiler::diagnostic::Diagnostic;
use syntagme_compiler::lexer::{self, spec::LexerSpec, Lexer};
use syntagme_compiler::lower::{self, TokenSource};
use syntagme_compiler::read::gram::Loader;

/// A set whose text starts with this line reads bytes.
pub const BYTES: &str = "// Reads bytes.\n";

/// The definitions, the lexer if they are sound, and the messages.
pub fn compile(source: &str) -> (LexerSpec, Option<Lexer>, Vec<String>) {
    let mut loader = Loader::new(".");
    loader.read_text(Path::new("set.gram"), source);
    let render = |found: &[Diagnostic]| found.iter().map(|one| one.render(&loader.sources, false)).collect();
    let messages: Vec<String> = render(&loader.diagnostics);
    assert!(messages.is_empty(), "{}", messages.join("\n"));
    let (vocabulary, _) = lower::lower(&loader.declarations, &mut Vec::new());
    let TokenSource::Text(mut spec) = vocabulary.source else { panic!("no patterns in {source}") };
    spec.is_bytes = source.starts_with(BYTES);
    let mut found = Vec::new();
    let lexer = lexer::compile(&spec, &mut found);
    (spec, lexer, render(&found))
}
