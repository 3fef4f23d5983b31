//! Lexer code. It stands in a module of its own, out of reach of the user's names.
//!
//! Direct code takes the paths that are common and simple, and remembers nothing but its position. At
//! anything else (an error, a match that ended who knows where, a long trailing context, a closer) it
//! hands the token over to the runtime's interpreter, which starts it again from the tables.

#[cfg(feature = "parser")]
mod acceptance;
mod byte_set;
mod constants;
mod cursor;
mod direct;
#[cfg(feature = "parser")]
mod driven;
mod entry;
mod guess;
mod prediction;
mod row;
mod runs;
mod scanner;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use self::constants::Constants;
pub use self::cursor::{CursorOptions, emit_cursor};
use self::guess::Guesses;
pub use self::prediction::Take;
use self::row::Gates;
#[cfg(feature = "parser")]
pub use self::{acceptance::Rows, driven::emit_driven};
use crate::emit::fragments::{inline_when_optimised, number};
use crate::emit::lints::Lints;
use crate::lexer::Lexer;

/// What generated code must know of the crate that it goes into.
#[derive(Clone, Debug)]
pub struct Host {
    /// The absolute path of the runtime crate.
    pub runtime: TokenStream,
    pub lints: Lints,
}

/// Defines a lexer for a caller that keeps the position:
///
/// - `__State`, which is `Default` and `Clone` and belongs to one input;
/// - `__scan(&mut __State, &[u8], at) -> Lexeme`, the first lexeme from `at` that is not a hidden skip;
/// - `__open_at(&__State, &[u8], at) -> Option<usize>`, the start of the first of those lexemes, hidden
///   or not, that more input could change; with modes, the start of the hidden ones before it.
///
/// A skip is hidden unless `reported` has `true` for it.
pub fn emit_scanner(lexer: &Lexer, host: &Host, reported: &[bool]) -> TokenStream {
    let is_hidden = |kind: usize| lexer.spec.tokens[kind].is_skipped && reported.get(kind) != Some(&true);
    let hidden: Vec<bool> = (0..lexer.spec.tokens.len()).map(is_hidden).collect();
    let mut constants = Constants::default();
    let scanner = scanner::scanner(
        lexer,
        &hidden,
        Guesses::new(lexer, &hidden, Gates::Ignored).as_ref(),
        false,
        &mut constants,
    );
    let open_at = scanner::open_at(lexer);
    let inline = inline_when_optimised();
    let module = module(
        lexer,
        host,
        &constants,
        &quote! {
            #scanner
            #open_at

            #inline
            pub fn next(state: &mut State, bytes: &[u8], at: usize) -> rt::Lexeme {
                scan(state, bytes, at, false)
            }
        },
    );
    let allow = host.lints.ours();
    quote! { #module #allow use __lexer::{State as __State, next as __scan, open_at as __open_at};
    }
}

fn module(
    lexer: &Lexer,
    Host { runtime, lints }: &Host,
    constants: &Constants,
    items: &TokenStream,
) -> TokenStream {
    let (length, tables) = (number(lexer.tables.len()), Literal::byte_string(&lexer.tables));
    let (constants, allow) = (constants.items(), lints.ours());
    quote! {
        #allow
        mod __lexer {
            use ::core::option::Option::{self, None, Some};
            use #runtime::__private::{self as runtime, scan as rt};

            static TABLES: [u8; #length] = *#tables;
            pub static AUTOMATON: rt::Automaton<'static> = rt::Automaton::new(&TABLES);
            #constants
            #items
        }
    }
}

/// Sorted numbers as a pattern. Short ranges are spelt out, as rustc makes jump tables only of single values.
fn pattern(values: &[usize], longest_spelt: usize) -> TokenStream {
    let alternatives = values.chunk_by(|a, b| a + 1 == *b).flat_map(|run| {
        if run.len() <= longest_spelt {
            run.iter().map(|&value| number(value)).map(|value| quote!(#value)).collect()
        } else {
            let (low, high) = (number(run[0]), number(run[run.len() - 1]));
            vec![quote!(#low..=#high)]
        }
    });
    quote!(#(#alternatives)|*)
}
