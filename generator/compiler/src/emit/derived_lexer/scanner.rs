//! The token compiler's code, fitted to wherever the user keeps the runtime.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::lexer::{Host, emit_scanner};
use crate::lexer::Lexer;

/// Defines `__State`, `__scan` and `__open_at`.
///
/// The scanner lives in a module of its own, from which only an absolute path leads anywhere. Any other
/// path is resolved in a second module, which sees the names that the enum sees.
pub fn scanner(lexer: &Lexer, host: &Host, reported: &[bool]) -> TokenStream {
    let (runtime, allow) = (&host.runtime, host.lints.ours());
    let mut rest = runtime.clone().into_iter();
    let first = rest.next().map(|token| token.to_string());
    let path = match first.as_deref() {
        Some(":" | "crate" | "$crate") => return emit_scanner(lexer, host, reported),
        Some("self") => quote!(super::super #(#rest)*),
        Some("super") => quote!(super::super::#runtime),
        _ => runtime.clone(),
    };
    let inner =
        emit_scanner(lexer, &Host { runtime: quote!(super::path::runtime), ..host.clone() }, reported);
    quote! {
        #allow
        mod __scanner {
            mod path {
                use super::super::*;
                pub(crate) use #path as runtime;
            }
            #inner

            pub type State = __State;
            type Lexeme = path::runtime::__private::Lexeme;

            #[inline(always)]
            pub fn scan(state: &mut State, bytes: &[u8], at: usize) -> Lexeme {
                __scan(state, bytes, at)
            }

            #[inline(always)]
            pub fn open_at(state: &State, bytes: &[u8], at: usize) -> ::core::option::Option<usize> {
                __open_at(state, bytes, at)
            }
        }
        use __scanner::{State as __State, open_at as __open_at, scan as __scan};
    }
}
