//! The cursor that both engines parse with, fused with the lexer where that is possible.
//!
//! If a token's first byte can start no other, the cursor predicts the token from that byte and scans it
//! only when the parser takes it. The parser's jump on the kind is then the only one that is hard to predict.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::constants::Constants;
use super::direct::{Goal, direct_code};
use super::guess::Guesses;
use super::prediction::{Take, first_bytes, predicted_kinds};
use super::row::Gates;
use super::{Host, entry, inline_when_optimised, module, number, scanner};
use crate::emit::kinds::Kinds;
use crate::lexer::Lexer;

/// What the parser asks of its cursor.
#[derive(Clone, Debug)]
pub struct CursorOptions {
    pub host: Host,
    /// For each kind, how many places call its [`Take`]; with 0 there may be no such method.
    pub take_sites: Vec<usize>,
    pub kinds: Kinds,
}

/// A parser with more places that take a token calls the lexer, rather than holding a copy at each.
const MOST_FUSED_SITES: usize = 64;
/// The most nodes of a token's own code, over all its copies.
const MOST_INLINED_NODES: usize = 40;

/// Defines `__Cursor`, and `__lexemes` for all the lexemes of a text.
///
/// `__Cursor::new(bytes)` stands at the first token that is not skipped; `kind` and `start` describe it.
/// The [`Take`] of that kind, and `take_any()`, pass over it and give its end. The latter gives `None` if
/// the text turns out not to be that token.
pub fn emit_cursor(lexer: &Lexer, options: &CursorOptions) -> TokenStream {
    let hidden: Vec<bool> = lexer.spec.tokens.iter().map(|token| token.is_skipped).collect();
    let mut constants = Constants::new(&options.kinds);
    let guesses = Guesses::new(lexer, &hidden, Gates::Ignored);
    let (inner, outer) = if lexer.has_modes_or_layout() { (guesses, None) } else { (None, guesses) };
    let scanner = scanner::scanner(lexer, &hidden, inner.as_ref(), outer.is_some(), &mut constants);
    let is_small = options.take_sites.iter().sum::<usize>() <= MOST_FUSED_SITES;
    let predictable = predicted_kinds(lexer);
    let takes = Take::given(lexer, &predictable);
    let predicted = if is_small { predictable } else { vec![None; 256] };
    let mut methods =
        Methods { lexer, hidden: &hidden, takes: &takes, predicted: &predicted, constants: &mut constants };
    let (lex, seek, take_any) = (methods.lex(outer.as_ref()), methods.seek(), methods.take_any());
    let wanted =
        options.take_sites.iter().enumerate().filter(|&(kind, &sites)| sites > 0 && takes[kind].may_fail());
    let takes: TokenStream = wanted.map(|(kind, &sites)| methods.take(kind, sites)).collect();
    let byte_end = if is_small { quote!(self.start + 1) } else { quote!(self.end) };
    let inline = inline_when_optimised();
    let (end, is_text) = (options.kinds.one(hidden.len()), !lexer.spec.is_bytes);
    let items = quote! {
        #scanner

        pub struct Cursor<'src> {
            bytes: &'src [u8],
            pub start: usize,
            end: usize,
            pub kind: u16,
            state: State,
        }

        impl<'src> Cursor<'src> {
            #[inline]
            pub fn new(bytes: &'src [u8]) -> Self { let state = ::core::default::Default::default(); let mut cursor = Self { bytes, start: 0, end: 0, kind: 0, state }; cursor.seek(if #is_text && bytes.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 });
                cursor
            }

            #inline
            pub fn take_lexed(&mut self) -> usize {
                let end = self.end;
                self.seek(end);
                end
            }

            #inline
            pub fn take_byte(&mut self) -> usize {
                let end = #byte_end;
                self.seek(end);
                end
            }

            #lex
            #seek
            #take_any
            #takes
        }

        #[derive(::core::clone::Clone)]
        pub struct Lexemes<'src> {
            bytes: &'src [u8],
            at: usize,
            state: State,
        }

        impl ::core::iter::Iterator for Lexemes<'_> {
            type Item = rt::Lexeme;

            #[inline]
            fn next(&mut self) -> Option<rt::Lexeme> {
                let lexeme = scan(&mut self.state, self.bytes, self.at, true);
                self.at = lexeme.end;
                if lexeme.kind == #end { None } else { Some(lexeme) }
            }
        }

        #[inline]
        pub fn lexemes(bytes: &[u8]) -> Lexemes<'_> { Lexemes { bytes, at: 0, state: ::core::default::Default::default() }
        }
    };
    let module = module(lexer, &options.host, &constants, &items);
    let allow = options.host.lints.ours();
    quote! { #module #allow use __lexer::{__kind, Cursor as __Cursor, lexemes as __lexemes};
    }
}

struct Methods<'a> {
    lexer: &'a Lexer,
    hidden: &'a [bool],
    takes: &'a [Take],
    predicted: &'a [Option<usize>],
    constants: &'a mut Constants,
}

impl Methods<'_> {
    /// Scans the first token from `at`.
    ///
    /// The whole lexer takes as long to enter and leave as a guess does to make, so the guess has its own function.
    fn lex(&mut self, guesses: Option<&Guesses>) -> TokenStream {
        let found = quote! {
            (self.kind, self.start, self.end) = (lexeme.kind, lexeme.start, lexeme.end);
            return;
        };
        let guessing = guesses.map(|guesses| {
            let guess = guesses.code(self.constants, &found, &quote!());
            quote! {
                #[inline(never)]
                fn lex(&mut self, mut at: usize) {
                    let (state, bytes) = (&mut self.state, self.bytes);
                    #guess
                    self.lex_in_full(at);
                }
            }
        });
        let name = if guessing.is_some() { quote!(lex_in_full) } else { quote!(lex) };
        let layout = number(self.hidden.len() + 1);
        quote! {
            #guessing

            #[inline(never)]
            fn #name(&mut self, mut at: usize) {
                loop {
                    let lexeme = scan(&mut self.state, self.bytes, at, false);
                    if lexeme.kind != #layout { #found }
                    at = lexeme.end;
                }
            }
        }
    }

    /// Moves to the first token from `at`.
    fn seek(&mut self) -> TokenStream {
        let inline = inline_when_optimised();
        if self.predicted.iter().all(Option::is_none) {
            return quote!(#inline fn seek(&mut self, at: usize) { self.lex(at); });
        }
        let blanks = entry::blanks(self.lexer, 0, self.hidden);
        let (end, unknown, blank) = (self.hidden.len(), self.hidden.len() + 1, self.hidden.len() + 2);
        let kind_of =
            |byte: usize| if blanks.0[byte] { blank } else { self.predicted[byte].unwrap_or(unknown) };
        let kinds = self.constants.table((0..256).map(kind_of).collect());
        let (end, blank) = (self.constants.kinds.one(end), number(blank));
        let look = quote!(if at < bytes.len() { #kinds[bytes[at] as usize] as u16 } else { #end });
        let set = self.constants.set(&blanks);
        let run = if blanks.0[usize::from(b' ')] { quote!(run_of_indentation) } else { quote!(run) };
        quote! {
            #inline
            fn seek(&mut self, mut at: usize) {
                let bytes = self.bytes;
                let mut kind = #look;
                if kind > #end {
                    if kind == #blank {
                        at += 1;
                        kind = #look;
                        if kind == #blank {
                            at = #set.#run(bytes, at);
                            kind = #look;
                        }
                    }
                    if kind > #end {
                        return self.lex(at);
                    }
                }
                (self.kind, self.start) = (kind, at);
            }
        }
    }

    fn take(&mut self, kind: usize, sites: usize) -> TokenStream {
        let (name, inline) = (Take::Predicted(kind).method(), inline_when_optimised());
        let first_bytes = first_bytes(self.predicted, kind);
        let mut helper = None;
        let end = if first_bytes.len() == 0 {
            quote!(self.end)
        } else {
            let (direct, nodes) =
                direct_code(self.lexer, Goal::End { first_bytes: &first_bytes }, self.constants);
            let inline = if sites == 1 || sites * nodes <= MOST_INLINED_NODES {
                inline.clone()
            } else {
                quote!(#[inline])
            };
            let (name, kind) = (format_ident!("end_of_{kind}"), self.constants.kinds.one(kind));
            helper = Some(quote! {
                #inline
                fn #name(state: &mut State, bytes: &[u8], start: usize) -> Option<usize> {
                    let mut at = start;
                    'direct: { #direct }
                    let (kind, end) = interpret(state, bytes, start);
                    if kind == #kind { Some(end) } else { None }
                }
            });
            quote!(Self::#name(&mut self.state, self.bytes, self.start)?)
        };
        quote! {
            #helper

            #inline
            pub fn #name(&mut self) -> Option<usize> {
                let end = #end;
                self.seek(end);
                Some(end)
            }
        }
    }

    fn take_any(&self) -> TokenStream {
        let mut predicted: Vec<usize> = self.predicted.iter().flatten().copied().collect();
        predicted.sort_unstable();
        predicted.dedup();
        let (short, long): (Vec<_>, Vec<_>) =
            predicted.iter().partition(|&&kind| self.takes[kind] == Take::Byte);
        let arm = |kinds: &[usize], end| {
            (!kinds.is_empty())
                .then(|| self.constants.kinds.any_of(kinds.iter().copied()))
                .map(|kinds| quote!(#kinds => #end,))
        };
        let short = arm(&short, quote!(self.start + 1));
        let long = arm(
            &long,
            quote!({
                let kind = self.kind;
                self.lex(self.start);
                if self.kind != kind {
                    self.kind = kind;
                    return None;
                }
                self.end
            }),
        );
        let (end, inline) = (self.constants.kinds.one(self.hidden.len()), inline_when_optimised());
        quote! {
            #inline
            pub fn take_any(&mut self) -> Option<usize> {
                let end = match self.kind { #short #long #end.. => return None, _ => self.end };
                self.seek(end);
                Some(end)
            }
        }
    }
}
