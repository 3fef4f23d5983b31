//! Diagnostics as tokens that make rustc report them, for procedural macros.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::diagnostic::Diagnostic;

/// Items that report each diagnostic at the tokens it is about.
pub fn tokens(diagnostics: &[Diagnostic]) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics {
        let mut labels = diagnostic.labels.iter();
        let first = labels.next();
        let span = first.map_or_else(Span::call_site, |label| label.place.span());
        let mut message = diagnostic.message.clone();
        let label = first.map(|label| &label.text).filter(|text| !text.is_empty());
        for note in label.into_iter().chain(&diagnostic.notes) {
            message += &format!("\nnote: {note}");
        }
        if let Some(help) = &diagnostic.help {
            message += &format!("\nhelp: {help}");
        }
        if diagnostic.is_error() {
            items.extend(error(&message, span));
            // rustc underlines one place for each message.
            for label in labels.filter(|label| !label.text.is_empty()) {
                items.extend(error(&label.text, label.place.span()));
            }
        } else {
            items.extend(warning(&message, span));
        }
    }
    items
}

/// An item that fails the build with `message`.
pub fn error(message: &str, span: Span) -> TokenStream {
    let mut message = Literal::string(message);
    message.set_span(span);
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// An item that makes rustc warn. A stable macro can only do so by using something deprecated.
pub fn warning(message: &str, span: Span) -> TokenStream {
    let name = quote_spanned!(span=> SYNTAGME_WARNING);
    // As from a build script, it stays a warning in a crate that denies them.
    quote! {
        #[warn(warnings)]
        const _: () = {
            #[deprecated(note = #message)]
            const #name: () = ();
            #name
        };
    }
}
