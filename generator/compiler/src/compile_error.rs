//! Diagnostics as tokens that make rustc report them, for procedural macros.

use crate::template::quote_spanned;
use proc_macro2::{Literal, Span, TokenStream};

use crate::diagnostic::Diagnostic;
use crate::source::Place;

/// Items that report each diagnostic at the tokens it is about.
pub fn tokens(diagnostics: &[Diagnostic]) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics {
        let mut labels = diagnostic.labels.iter();
        let first = labels.next();
        let span = first.map_or_else(Span::call_site, |label| span_of(label.place));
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
                items.extend(error(&label.text, span_of(label.place)));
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
    crate::template::quote! {
        #[warn(warnings)]
        const _: () = {
            #[deprecated(note = #message)]
            const #name: () = ();
            #name
        };
    }
}

fn span_of(place: Place) -> Span {
    match place {
        Place::Tokens(span) => span,
        Place::File { .. } => Span::call_site(),
    }
}
