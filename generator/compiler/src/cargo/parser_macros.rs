//! `#[derive(Parser)]` and `grammar!`.

use std::path::Path;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use super::{grammar, manifest};
use crate::analysis::Findings;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::compile_error;
use crate::diagnostic::source::Place;
use crate::emit::parser::Route;
use crate::read::derive::parser_item::ParserItem;
use crate::read::gram::Loader;

pub fn inline(input: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = input.clone().into_iter().collect();
    if let [TokenTree::Literal(only)] = &trees[..] {
        let error = Diagnostic::error("`grammar!` takes the grammar itself, without quotes")
            .at(Place::Tokens(only.span()))
            .help(
                "for a file, write `#[derive(syntagme::Parser)] #[grammar = \"src/name.gram\"] struct Name;`",
            );
        return compile_error::tokens(&[error]);
    }
    let mut loader = Loader::new(manifest::directory());
    loader.read_tokens(input);
    expand(loader, Route::Inline, Span::call_site())
}

pub fn derive(input: TokenStream) -> TokenStream {
    match ParserItem::read(input) {
        Ok(ParserItem { name, visibility, path, place }) => {
            expand(grammar::load(Path::new(&path)), Route::Derive(name, visibility), place.span())
        }
        Err(fault) => compile_error::tokens(&[*fault]),
    }
}

/// `span` is where rustc is to report the mistakes in files.
fn expand(loader: Loader, route: Route, span: Span) -> TokenStream {
    let (findings, code) = grammar::compile(loader, |job| job.expansion(route));
    // Including a file is how a macro has it watched.
    let files = findings.files.iter().filter(|file| file.is_file()).filter_map(|file| file.to_str());
    let messages = findings.shown().into_iter().map(|diagnostic| report(&diagnostic, &findings, span));
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)* #(#messages)* #code)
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
