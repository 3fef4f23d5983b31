//! The cursor that both engines parse with, fused with the lexer where that is possible.
//!
//! If a token's first byte can start no other, the cursor presumes the token from that byte and scans it
//! only when the parser takes it. The parser's jump on the kind is then the only one that is hard to predict.

use crate::template::{format_ident, quote};
use proc_macro2::TokenStream;
use syntagme_theory::graph;

use super::byte_set::ByteSet;
use super::constants::Constants;
use super::direct::{Goal, direct_code};
use super::{entry, inline_when_optimised, module, number, pattern, scanner};
use crate::lexer::Lexer;

/// What the parser asks of its cursor.
#[derive(Clone, Debug)]
pub struct CursorOptions {
    /// The absolute path of the runtime crate.
    pub runtime: TokenStream,
    /// For each kind, how many places call its `take_`; with 0 there is no such method.
    pub take_sites: Vec<usize>,
}

/// A parser with more places that take a token calls the lexer, rather than holding a copy at each.
const MOST_FUSED_SITES: usize = 64;
/// The most nodes of a token's own code, over all its copies.
const MOST_INLINED_NODES: usize = 40;

/// Defines `__Cursor`, and `__lexemes` for all the lexemes of a text.
///
/// `__Cursor::new(text)` stands at the first token that is not skipped; `kind()` and `start()` describe it.
/// `take_k()`, for when the kind is `k`, and `take_any()` pass over it and give its end. They give `None`
/// if the text turns out not to be that token.
pub fn emit_cursor(lexer: &Lexer, options: &CursorOptions) -> TokenStream {
    let hidden: Vec<bool> = lexer.spec.tokens.iter().map(|token| token.is_skipped).collect();
    let mut constants = Constants::default();
    let scanner = scanner::scanner(lexer, &hidden, &mut constants);
    let is_small = options.take_sites.iter().sum::<usize>() <= MOST_FUSED_SITES;
    let presumed = if is_small { presumed_kinds(lexer) } else { vec![None; 256] };
    let mut methods = Methods { lexer, hidden: &hidden, presumed: &presumed, constants: &mut constants };
    let (seek, take_any) = (methods.seek(), methods.take_any());
    let wanted = options.take_sites.iter().enumerate().take(hidden.len()).filter(|&(_, &sites)| sites > 0);
    let takes: TokenStream = wanted.map(|(kind, &sites)| methods.take(kind, sites)).collect();
    let (end, layout) = (number(hidden.len()), number(hidden.len() + 1));
    let items = quote! {
        #scanner

        pub struct Cursor<'src> {
            bytes: &'src [u8],
            start: usize,
            end: usize,
            kind: u16,
            state: State,
        }

        impl<'src> Cursor<'src> {
            #[inline]
            pub fn new(text: &'src str) -> Self {
                let state = ::core::default::Default::default();
                let mut cursor = Self { bytes: text.as_bytes(), start: 0, end: 0, kind: 0, state };
                cursor.seek(if text.starts_with('\u{FEFF}') { 3 } else { 0 });
                cursor
            }

            #[inline(always)]
            pub fn kind(&self) -> u16 {
                self.kind
            }

            #[inline(always)]
            pub fn start(&self) -> usize {
                self.start
            }

            #[inline(never)]
            fn lex(&mut self, mut at: usize) {
                loop {
                    let lexeme = scan(&mut self.state, self.bytes, at, false);
                    if lexeme.kind != #layout {
                        (self.kind, self.start, self.end) = (lexeme.kind, lexeme.start, lexeme.end);
                        return;
                    }
                    at = lexeme.end;
                }
            }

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
        pub fn lexemes(text: &str) -> Lexemes<'_> {
            Lexemes { bytes: text.as_bytes(), at: 0, state: ::core::default::Default::default() }
        }
    };
    let module = module(lexer, &options.runtime, &constants, &items);
    quote! {
        #module
        #[allow(unused_imports)]
        use __lexer::{Cursor as __Cursor, lexemes as __lexemes};
    }
}

/// For each byte, the token that it is presumed to start. A token is presumed from all its first bytes or none.
fn presumed_kinds(lexer: &Lexer) -> Vec<Option<usize>> {
    let (union, alphabet) = (&lexer.union, &lexer.alphabet);
    let is_stateless = !(lexer.has_modes() || lexer.spec.indentation.is_some() || union.looks_behind());
    let Some(entry) = union.entries[0][0].filter(|_| is_stateless) else { return vec![None; 256] };
    let states = 0..union.dfa.state_count();
    let successors: Vec<Vec<usize>> = states
        .map(|state| {
            let mut targets: Vec<usize> = union.dfa.moves(state).into_iter().map(|(_, to)| to).collect();
            targets.dedup();
            targets
        })
        .collect();
    let mut is_presumable: Vec<bool> = lexer.spec.tokens.iter().map(|token| !token.is_skipped).collect();
    lexer.keywords.iter().for_each(|set| is_presumable[set.host] = false);
    let mut by_letter = vec![None; alphabet.len()];
    for (letter, next) in union.dfa.moves(entry) {
        let reached = graph::reachable(&successors, [next]);
        let choices =
            (0..reached.len()).filter(|&state| reached[state]).flat_map(|state| union.verdict(state));
        let kinds: Vec<usize> = choices.map(|choice| choice.kind).collect();
        if alphabet.wide_letters().contains(&letter) || kinds.iter().any(|&kind| kind != kinds[0]) {
            kinds.iter().for_each(|&kind| is_presumable[kind] = false);
        }
        by_letter[letter] = kinds.first().copied();
    }
    (0..256)
        .map(|byte| by_letter[alphabet.letter(byte)].filter(|&kind| byte < 0x80 && is_presumable[kind]))
        .collect()
}

struct Methods<'a> {
    lexer: &'a Lexer,
    hidden: &'a [bool],
    presumed: &'a [Option<usize>],
    constants: &'a mut Constants,
}

impl Methods<'_> {
    fn first_bytes(&self, kind: usize) -> ByteSet {
        ByteSet::of(|byte| self.presumed[byte] == Some(kind))
    }

    /// Whether the token is whole once one of these bytes has been seen.
    fn is_one_byte(&self, first_bytes: &ByteSet) -> bool {
        let union = &self.lexer.union;
        first_bytes.members().into_iter().all(|byte| {
            let next = union.entries[0][0]
                .and_then(|entry| union.next(entry, self.lexer.alphabet.letter(byte as u32)));
            next.is_some_and(|next| {
                let choice = union.verdict(next).first();
                union.dfa.moves(next).is_empty()
                    && choice.is_some_and(|choice| {
                        choice.guard.is_none() && self.lexer.tokens[choice.kind].closer.is_none()
                    })
            })
        })
    }

    /// Moves to the first token from `at`.
    fn seek(&mut self) -> TokenStream {
        let inline = inline_when_optimised();
        let entry = self.lexer.union.entries[0][0].filter(|_| self.presumed.iter().any(Option::is_some));
        let Some(entry) = entry else {
            return quote!(#inline fn seek(&mut self, at: usize) { self.lex(at); });
        };
        let blanks = entry::blanks(self.lexer, entry, self.hidden);
        let (end, unknown, blank) = (self.hidden.len(), self.hidden.len() + 1, self.hidden.len() + 2);
        let kind_of =
            |byte: usize| if blanks.0[byte] { blank } else { self.presumed[byte].unwrap_or(unknown) };
        let kinds = self.constants.table((0..256).map(kind_of).collect());
        let (end, blank) = (number(end), number(blank));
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
        let (name, inline) = (format_ident!("take_{kind}"), inline_when_optimised());
        let first_bytes = self.first_bytes(kind);
        let mut helper = None;
        let end = if first_bytes.len() == 0 {
            quote!(self.end)
        } else if self.is_one_byte(&first_bytes) {
            quote!(self.start + 1)
        } else {
            let (direct, nodes) =
                direct_code(self.lexer, Goal::End { first_bytes: &first_bytes }, self.constants);
            let inline = if sites == 1 || sites * nodes <= MOST_INLINED_NODES {
                inline.clone()
            } else {
                quote!(#[inline])
            };
            let (name, kind) = (format_ident!("end_of_{kind}"), number(kind));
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
        let mut presumed: Vec<usize> = self.presumed.iter().flatten().copied().collect();
        presumed.sort_unstable();
        presumed.dedup();
        let (short, long): (Vec<_>, Vec<_>) =
            presumed.iter().partition(|&&kind| self.is_one_byte(&self.first_bytes(kind)));
        let arm = |kinds: &[usize], end| {
            (!kinds.is_empty()).then(|| pattern(kinds, 2)).map(|kinds| quote!(#kinds => #end,))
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
        let (end, inline) = (number(self.hidden.len()), inline_when_optimised());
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
