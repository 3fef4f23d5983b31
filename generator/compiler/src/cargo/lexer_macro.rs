//! `#[derive(Lexer)]`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{lints, runtime_path};
use crate::diagnostic::{self, Diagnostic, compile_error};
use crate::emit::derived_lexer::Emitter;
use crate::lexer;
use crate::read::Code;
use crate::read::derive::attributes::Attributes;
use crate::read::derive::generics::Header;
use crate::read::derive::item::Enum;
use crate::read::derive::plan::Plan;
use crate::read::derive::soft;

const NEEDS_ALLOC: &str =
    "modes, indentation and trailing context of unbounded length need the `alloc` feature of syntagme";

/// The code that the derive adds after `input`, or else all of its mistakes.
pub fn expand(input: TokenStream) -> TokenStream {
    let item = match Enum::read(input) {
        Ok(item) => item,
        Err(fault) => return compile_error::tokens(&[*fault]),
    };
    let mut diagnostics = Vec::new();
    let attributes = Attributes::read(&item, &mut diagnostics);
    let runtime = attributes.options.runtime.as_ref().map_or_else(runtime_path::find, Code::to_stream);
    let header = Header::new(&item, &attributes.options, runtime, &mut diagnostics);
    let plan = Plan::new(&item, &attributes, &mut diagnostics);
    let soft = soft::keywords(&item, &attributes, &mut diagnostics);
    let lexer = lexer::compile(&plan.spec, &mut diagnostics);

    let has_errors = diagnostics.iter().any(Diagnostic::is_error);
    if has_errors {
        // They may be about what a faulty attribute has left out.
        diagnostics.retain(Diagnostic::is_error);
    }
    let lints = lints::find();
    let code = header.map(|header| {
        let emitter = Emitter { item: &item, attributes: &attributes, header: &header, lints: &lints };
        let Some(lexer) = lexer.filter(|_| !has_errors) else { return emitter.placeholder() };
        let (runtime, code) = (&header.runtime, emitter.lexer(&plan, &soft, &lexer));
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
