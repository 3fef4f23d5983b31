//! The tables and byte classes that direct code refers to, each defined once.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::byte_set::{ByteSet, Test};
use super::number;
use crate::emit::kinds::Kinds;

#[derive(Default)]
pub(super) struct Constants {
    pub(super) kinds: Kinds,
    /// Each with whether it is needed as a class for vectors.
    sets: Vec<(ByteSet, bool)>,
    tables: Vec<Vec<usize>>,
    keyword_hosts: Vec<usize>,
}

fn intern<T: PartialEq>(known: &mut Vec<T>, value: T) -> usize {
    known.iter().position(|other| *other == value).unwrap_or_else(|| {
        known.push(value);
        known.len() - 1
    })
}

impl Constants {
    pub(super) fn new(kinds: &Kinds) -> Self {
        Self { kinds: kinds.clone(), ..Self::default() }
    }

    fn set_number(&mut self, set: &ByteSet) -> usize {
        let known = self.sets.iter().position(|(known, _)| known == set);
        known.unwrap_or_else(|| intern(&mut self.sets, (*set, false)))
    }

    /// A `scan::ByteSet`.
    pub(super) fn set(&mut self, set: &ByteSet) -> Ident {
        format_ident!("SET_{}", self.set_number(set))
    }

    /// A `scan::Class`, if vectors pay for this set.
    pub(super) fn class(&mut self, set: &ByteSet) -> Option<Ident> {
        set.tests()?;
        let at = self.set_number(set);
        self.sets[at].1 = true;
        Some(format_ident!("CLASS_{at}"))
    }

    /// An array of `u8` if its entries fit, else of `u16`.
    pub(super) fn table(&mut self, entries: Vec<usize>) -> Ident {
        format_ident!("TABLE_{}", intern(&mut self.tables, entries))
    }

    /// A `scan::Keywords`.
    pub(super) fn keywords(&mut self, host: usize) -> Ident {
        intern(&mut self.keyword_hosts, host);
        format_ident!("KEYWORDS_{host}")
    }

    pub(super) fn items(&self) -> TokenStream {
        let mut items = self.kinds.module();
        for (at, eight) in self.sets.chunks(8).enumerate() {
            let bits = |byte: usize| {
                eight.iter().rev().fold(0, |bits, (set, _)| bits << 1 | usize::from(set.0[byte]))
            };
            items.extend(array(&format_ident!("SETS_{at}"), &(0..256).map(bits).collect::<Vec<_>>()));
        }
        for (at, (set, is_class)) in self.sets.iter().enumerate() {
            let (name, table, bit) =
                (format_ident!("SET_{at}"), format_ident!("SETS_{}", at / 8), number(1 << (at % 8)));
            items.extend(quote!(const #name: rt::ByteSet = rt::ByteSet(&#table, #bit);));
            if *is_class && let Some(described) = set.tests() {
                let (class, count, is_negated) =
                    (format_ident!("CLASS_{at}"), number(described.tests.len()), described.is_negated);
                let tests = described.tests.into_iter().map(test);
                items.extend(quote! {
                    const #class: rt::Class<#count> = rt::Class { set: #name, tests: [#(#tests),*], is_negated: #is_negated };
                });
            }
        }
        for (at, table) in self.tables.iter().enumerate() {
            items.extend(array(&format_ident!("TABLE_{at}"), table));
        }
        for &host in &self.keyword_hosts {
            let (name, host) = (format_ident!("KEYWORDS_{host}"), self.kinds.one(host));
            items.extend(quote!(const #name: rt::Keywords<'static> = rt::Automaton::new(&TABLES).keywords(#host).unwrap();));
        }
        items
    }
}

fn array(name: &Ident, entries: &[usize]) -> TokenStream {
    let length = number(entries.len());
    if let Ok(bytes) = entries.iter().map(|&entry| u8::try_from(entry)).collect::<Result<Vec<u8>, _>>() {
        let bytes = Literal::byte_string(&bytes);
        return quote!(static #name: [u8; #length] = *#bytes;);
    }
    let entries = entries.iter().map(|&entry| number(entry));
    quote!(static #name: [u16; #length] = [#(#entries),*];)
}

fn test(test: Test) -> TokenStream {
    let (name, bytes) = match test {
        Test::Is(byte) => (quote!(Is), vec![byte]),
        Test::Within(low, high) => (quote!(Within), vec![low, high]),
        Test::Folded(low, high) => (quote!(Folded), vec![low, high]),
    };
    let bytes = bytes.into_iter().map(Literal::byte_character);
    quote!(rt::Test::#name(#(#bytes),*))
}
