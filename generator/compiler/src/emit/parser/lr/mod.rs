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
use syntagme_theory::machine::{Machine, StateId};

use self::graph::Graph;
use self::layout::Layout;
use super::values::Needs;
use super::{Emitter, Mode};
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
    let is_direct = parser.state_count() <= MOST_DIRECT_STATES
        && !emitter.job.checked.declarations.wants_tables
        && emitter.mode == Mode::Values;
    let body = match is_direct.then(|| Graph::new(&lr.machine, lr.entries(), &lr.layout)).flatten() {
        Some(graph) => direct::body(&lr, &graph),
        None => tables::body(&lr),
    };
    let (names, types) = (
        &(0..lr.layout.stacks.len()).map(stack_name).collect::<Vec<_>>(),
        &lr.layout.stacks.iter().map(|it| emitter.rust_type(it)).collect::<Vec<_>>(),
    );
    let entries = lr.entries().iter().zip(&expansion.entries).enumerate().map(|(index, (&state, &entry))| {
let head = emitter.method(&format_ident!("__entry{index}"), &quote!(), emitter.type_of(entry.into()));
let (index, start, settle) = (number(index), emitter.start(lr.point(state)), emitter.settle(expansion.grammar.end()));
        let value = lr
            .layout
            .stack_of(entry)
            .map(stack_name)
            .map_or(quote!(__Some(())), |stack| quote!(_s.#stack.pop()));
        quote! {
            #[inline]
            #head {
                #start
                let mut _s = __Stacks { #(#names: __Vec::new(),)* gaps: __Vec::new(), parameters: __rt::PhantomData };
                __run(_p, &mut _s, #index)?;
                #settle
                #value
            }
        }
    });
    let (generics, arguments, bounds, phantom) =
        (emitter.generics.parameters(), emitter.generics.arguments(), emitter.bounds(), emitter.phantom());
    let head = emitter.method(
        &format_ident!("__run"),
        &quote!(_s: &mut __Stacks<#arguments>, mut _next: usize),
        &quote!(()),
    );
    quote! {
        struct __Stacks<#generics> #bounds {
            #(#names: __Vec<#types>,)*
            gaps: __Vec<(usize, usize)>,
            parameters: __rt::PhantomData<#phantom>,
        }

        #head {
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
    quote!((_p.end, _p.cursor.start))
}

impl Lr<'_> {
    /// Look-aheads have entries too, but no code.
    fn entries(&self) -> &[StateId] {
        &self.machine.entries[..self.emitter.program.entries.len()]
    }

    /// What is acceptable at an entry, or after the shift to a state.
    fn point(&self, state: StateId) -> usize {
        self.emitter.job.engines.points.of_state.get(state.index()).copied().flatten().unwrap_or(0)
    }

    fn stop_too_deep(&self) -> TokenStream {
        quote!(_p.stop = __rt::Stop::Limit(__rt::Limit::Depth, _p.cursor.start); return __None;)
    }
}
