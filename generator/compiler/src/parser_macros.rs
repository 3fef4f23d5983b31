//! `#[derive(Parser)]` and `grammar!`.

use std::env;
use std::path::Path;

use crate::template::quote;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::analysis::Findings;
use crate::compile_error;
use crate::diagnostic::Diagnostic;
use crate::emit::{self, Route};
use crate::source::Place;
use crate::string_literal::StringLiteral;
use crate::syntax::Loader;

fn loader() -> Loader {
    Loader::new(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
}

pub fn inline(input: TokenStream) -> TokenStream {
    let mut loader = loader();
    loader.read_tokens(input);
    expand(loader, Route::Inline, Span::call_site())
}

pub fn derive(input: TokenStream) -> TokenStream {
    match read_item(input) {
        Ok((route, path, span)) => {
            let mut loader = loader();
            loader.read_file(Path::new(&path));
            expand(loader, route, span)
        }
        Err((message, span)) => compile_error::error(message, span),
    }
}

/// `#[grammar = "path"] pub struct Name …`
fn read_item(input: TokenStream) -> Result<(Route, String, Span), (&'static str, Span)> {
    let trees: Vec<TokenTree> = input.into_iter().collect();
    let is_keyword = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if ["struct", "enum", "union"].iter().any(|it| word == it));
    let (before, after) = trees.split_at(trees.iter().position(is_keyword).unwrap_or(0));
    let name: &Ident = match after {
        [_, _, TokenTree::Punct(next), ..] if next.as_char() == '<' => {
            return Err(("a parser's type cannot be generic", next.span()));
        }
        [_, TokenTree::Ident(name), ..] => name,
        _ => return Err(("`Parser` is derived on a struct", Span::call_site())),
    };
    let (mut path, mut visibility) = (None, TokenStream::new());
    for tree in before {
        match tree {
            TokenTree::Group(attribute) if attribute.delimiter() == Delimiter::Bracket => {
                let found = grammar_path(attribute.stream())?;
                if let (Some(_), Some((_, span))) = (&path, &found) {
                    return Err(("a parser has one grammar file, which may `import` others", *span));
                }
                path = path.or(found);
            }
            TokenTree::Punct(_) => {}
            _ => visibility.extend([tree.clone()]),
        }
    }
    let (path, span) = path
        .ok_or(("add `#[grammar = \"src/name.gram\"]`, with a path relative to Cargo.toml", name.span()))?;
    Ok((Route::Derive(name.clone(), visibility), path, span))
}

fn grammar_path(attribute: TokenStream) -> Result<Option<(String, Span)>, (&'static str, Span)> {
    let trees: Vec<TokenTree> = attribute.into_iter().collect();
    let Some(name) = trees.first().filter(|name| name.to_string() == "grammar") else { return Ok(None) };
    match (&trees[1..], trees.last().and_then(|path| StringLiteral::read(&path.to_string()))) {
        ([TokenTree::Punct(_), literal], Some(StringLiteral::Text(path))) => Ok(Some((path, literal.span()))),
        _ => Err(("expected `#[grammar = \"path\"]`", name.span())),
    }
}

/// `span` is where rustc is to report the mistakes in files.
fn expand(loader: Loader, route: Route, span: Span) -> TokenStream {
    let (findings, code) = emit::compile(loader, |job| job.expansion(route));
    // Including a file is how a macro has it watched.
    let files = findings.files.iter().filter(|file| file.is_file()).filter_map(|file| file.to_str());
    let messages = findings.shown().into_iter().map(|diagnostic| report(&diagnostic, &findings, span));
    quote!(#(const _: &[u8] = ::core::include_bytes!(#files);)* #(#messages)* #code)
}

fn report(diagnostic: &Diagnostic, findings: &Findings, span: Span) -> TokenStream {
    if let Some(Place::Tokens(_)) = diagnostic.labels.first().map(|label| label.place) {
        return compile_error::tokens(std::slice::from_ref(diagnostic));
    }
    let text = diagnostic.render(&findings.sources, false);
    match text.strip_prefix("error: ") {
        Some(text) => compile_error::error(text, span),
        None => compile_error::warning(text.trim_start_matches("warning: "), span),
    }
}
