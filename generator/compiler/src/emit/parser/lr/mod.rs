//! The LR engine: one function that never calls itself, with its stacks on the heap.
//!
//! A small automaton becomes `direct` code. A large one is run from the `tables` that errors need anyway,
//! which is slower but costs almost nothing to compile.

mod direct;
mod graph;
mod layout;
mod reduction;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syntagme_theory::grammar::RuleId;
use syntagme_theory::lr::Parser;
use syntagme_theory::machine::Machine;

use self::graph::Graph;
use self::layout::Layout;
use super::Emitter;
use super::values::Needs;
use crate::emit::fragments::number;

/// Past this many states, rustc takes too long to optimise direct code.
const MOST_DIRECT_STATES: usize = 800;

struct Lr<'a> {
    emitter: &'a Emitter<'a>,
    machine: Machine,
    /// By rule.
    needs: Vec<Needs>,
    layout: Layout,
}

pub(super) fn parser(emitter: &Emitter<'_>, parser: &Parser) -> TokenStream {
    let (expansion, machine) = (emitter.expansion, parser.machine());
    let needs: Vec<Needs> =
        (0..expansion.productions.len()).map(|rule| emitter.needs(RuleId::new(rule))).collect();
    let lr = Lr { emitter, layout: Layout::new(expansion, parser, &machine, &needs), machine, needs };
    let is_direct =
        parser.state_count() <= MOST_DIRECT_STATES && !emitter.job.checked.declarations.wants_tables;
    let body = match is_direct.then(|| Graph::new(&lr.machine, &lr.layout)).flatten() {
        Some(graph) => direct::body(&lr, &graph),
        None => tables::body(&lr),
    };
    let (names, types) =
        (&(0..lr.layout.stacks.len()).map(stack_name).collect::<Vec<_>>(), &lr.layout.stacks);
    let entries = expansion.entries.iter().enumerate().map(|(index, &entry)| {
        let (name, index, result) =
            (format_ident!("__entry{index}"), number(index), emitter.type_of(entry.into()));
        let value = lr
            .layout
            .stack_of(entry)
            .map(stack_name)
            .map_or(quote!(__Some(())), |stack| quote!(s.#stack.pop()));
        quote! {
            #[inline]
            fn #name<'src>(p: &mut __Parser<'src, '_>) -> __Option<#result> {
                let mut s = __Stacks { #(#names: __Vec::new(),)* gaps: __Vec::new(), source: &() };
                __run(p, &mut s, #index)?;
                #value
            }
        }
    });
    quote! {
        struct __Stacks<'src> {
            #(#names: __Vec<#types>,)*
            gaps: __Vec<(usize, usize)>,
            source: &'src (),
        }

        fn __run<'src>(p: &mut __Parser<'src, '_>, s: &mut __Stacks<'src>, mut next: usize) -> __Option<()> {
            #body
        }

        #(#entries)*
    }
}

fn stack_name(stack: usize) -> Ident {
    format_ident!("values{stack}")
}

/// Where the parser stands: the end of the last token, and the start of the next.
fn gap_here() -> TokenStream {
    quote!((p.end, p.cursor.start))
}

impl Lr<'_> {
    fn stop_too_deep(&self) -> TokenStream {
        let limit = self.emitter.depth_limit();
        quote! {
            p.stop = __rt::Stop::TooDeep { at: p.cursor.start, limit: #limit };
            return __None;
        }
    }
}
