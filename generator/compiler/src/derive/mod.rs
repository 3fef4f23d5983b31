//! `#[derive(Lexer)]`: from an enum's attributes to its lexer. `#[derive(Parser)]` shares its reader of items.

mod attributes;
mod cursor;
mod definition;
mod emit;
mod generics;
mod indentation;
mod item;
mod names;
mod options;
#[cfg(feature = "parser")]
pub(crate) mod parser_item;
mod pattern;
mod plan;
mod priority;
mod scanner;
mod soft;

use crate::template::quote;
use proc_macro2::{Span, TokenStream};

use self::attributes::Attributes;
use self::cursor::Cursor;
use self::emit::Emitter;
use self::generics::Header;
use self::item::Enum;
use self::plan::Plan;
use crate::diagnostic::{self, Diagnostic};
use crate::source::Place;
use crate::{compile_error, lexer};

const NEEDS_ALLOC: &str =
    "modes, indentation and trailing context of unbounded length need the `alloc` feature of syntagme";

/// The code that the derive adds after `input`, or else all of its mistakes.
pub fn expand(input: TokenStream) -> TokenStream {
    let item = match Enum::read(Cursor::new(input, Span::call_site())) {
        Ok(item) => item,
        Err(fault) => return compile_error::tokens(&[fault]),
    };
    let mut diagnostics = Vec::new();
    let attributes = Attributes::read(&item, &mut diagnostics);
    let header = Header::new(&item, &attributes.options, &mut diagnostics);
    let plan = Plan::new(&item, &attributes, &mut diagnostics);
    let soft = soft::keywords(&item, &attributes, &mut diagnostics);
    let lexer = lexer::compile(&plan.spec, &mut diagnostics);

    let has_errors = diagnostics.iter().any(Diagnostic::is_error);
    if has_errors {
        // They may be about what a faulty attribute has left out.
        diagnostics.retain(Diagnostic::is_error);
    }
    let code = header.map(|header| {
        let emitter = Emitter { item: &item, attributes: &attributes, header: &header };
        let Some(lexer) = lexer.filter(|_| !has_errors) else { return emitter.placeholder() };
        let runtime = &header.runtime;
        let code = emitter.lexer(&plan, &soft, &scanner::scanner(&lexer, runtime, &plan.reported));
        if !lexer.needs_alloc() {
            return code;
        }
        let (refusal, placeholder) =
            (compile_error::error(NEEDS_ALLOC, item.name.span()), emitter.placeholder());
        quote!(#runtime::__if_alloc! { { #code } { #refusal #placeholder } })
    });
    let (allowances, messages) =
        (&attributes.allowances, compile_error::tokens(&diagnostic::shown(&diagnostics)));
    quote! {
        #allowances
        const _: () = { #messages #code };
    }
}

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).at(Place::Tokens(span))
}
